package dev.extrema.engine.linalg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The problem of making |A x + b| small, where the rows fall into blocks that each use few of the unknowns. An unknown of
 * one block alone is eliminated within it, so the work grows only linearly with the blocks: Å. Björck, Numerical Methods
 * for Least Squares Problems, 1996, on block angular form. A dense problem is one block.
 */
public final class BlockQr {
    /** @param unknowns which one each of its columns belongs to */
    public record Block(int[] unknowns, HouseholderQr rows) {
        double[] own(double[] x) {
            double[] part = new double[unknowns.length];
            Arrays.setAll(part, c -> x[unknowns[c]]);
            return part;
        }
    }

    private static final int MOST_PASSES = 12;

    private final List<Block> blocks;
    private final double[] lengths;
    private final BitSet shared = new BitSet();

    public BlockQr(int size, List<Block> blocks) {
        this.blocks = blocks;
        lengths = new double[size];
        BitSet seen = new BitSet();
        for (Block block : blocks) {
            for (int c = 0; c < block.unknowns.length; c++) {
                int j = block.unknowns[c];
                lengths[j] += Matrices.dot(block.rows.columns()[c], block.rows.columns()[c]);
                shared.set(j, seen.get(j));
                seen.set(j);
            }
        }
        Arrays.setAll(lengths, j -> Math.sqrt(lengths[j]));
    }

    public int size() {
        return lengths.length;
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** Whether more than one block uses the unknown. */
    public boolean shared(int unknown) {
        return shared.get(unknown);
    }

    /** Of the unknown's column. */
    public double length(int unknown) {
        return lengths[unknown];
    }

    /** How much x lowers |A x + b|^2 from |b|^2. */
    public double gain(double[] x) {
        double gain = 0;
        for (Block block : blocks) {
            gain += block.rows.gain(block.own(x));
        }
        return gain;
    }

    /**
     * The x between the bounds, which must allow 0, that minimises |A x + b|^2 + |damping x|^2. Each pass holds the
     * unknowns that left their bounds, and frees those that pull inward.
     */
    public double[] solve(double[] damping, double[] lower, double[] upper) {
        double[] x = new double[size()];
        boolean[] held = new boolean[x.length];
        double[] gradient = halfGradient(x);
        for (int j = 0; j < x.length; j++) {
            held[j] = pushesOut(j, 0, gradient[j], lower, upper);
        }
        boolean changed = true;
        for (int pass = 0; changed && pass < MOST_PASSES; pass++) {
            solveFree(x, held, damping);
            gradient = halfGradient(x);
            changed = false;
            for (int j = 0; j < x.length; j++) {
                double derivative = gradient[j] + damping[j] * damping[j] * x[j];
                boolean hold =
                        held[j] ? pushesOut(j, x[j], derivative, lower, upper) : x[j] < lower[j] || x[j] > upper[j];
                changed |= hold != held[j];
                held[j] = hold;
                x[j] = Math.max(lower[j], Math.min(upper[j], x[j]));
            }
        }
        return x;
    }

    private static boolean pushesOut(int j, double x, double derivative, double[] lower, double[] upper) {
        return (x <= lower[j] && derivative >= 0) || (x >= upper[j] && derivative <= 0);
    }

    /** A'(A x + b). */
    private double[] halfGradient(double[] x) {
        double[] gradient = new double[x.length];
        for (Block block : blocks) {
            double[] rest = block.rows.at(block.own(x));
            for (int c = 0; c < block.unknowns.length; c++) {
                gradient[block.unknowns[c]] += Matrices.dot(block.rows.columns()[c], rest);
            }
        }
        return gradient;
    }

    /** A block with its damping, reduced anew so that its own free unknowns come before the shared ones. */
    private record Triangle(Block block, int own) {
        int firstShared() {
            return block.rows.rankOf(own);
        }
    }

    private void solveFree(double[] x, boolean[] held, double[] damping) {
        Arrays.setAll(x, j -> held[j] ? x[j] : 0);
        Triangle[] triangles = new Triangle[blocks.size()];
        Arrays.setAll(triangles, k -> triangle(blocks.get(k), x, held, damping));
        if (!shared.isEmpty()) {
            solveShared(triangles, x, held, damping);
        }
        for (Triangle triangle : triangles) {
            double[] part = triangle.block.own(x);
            triangle.block.rows.backSubstitute(part, triangle.own);
            for (int c = 0; c < triangle.own; c++) {
                x[triangle.block.unknowns[c]] = part[c];
            }
        }
    }

    private Triangle triangle(Block block, double[] x, boolean[] held, double[] damping) {
        int[] order = new int[block.unknowns.length];
        int own = choose(block, held, false, order, 0);
        int count = choose(block, held, true, order, own);
        int top = block.rows.b().length;
        int[] unknowns = new int[count];
        double[][] stacked = new double[count][];
        for (int k = 0; k < count; k++) {
            unknowns[k] = block.unknowns[order[k]];
            stacked[k] = Arrays.copyOf(block.rows.columns()[order[k]], top + own);
            if (k < own) {
                stacked[k][top + k] = damping[unknowns[k]];
            }
        }
        double[] rest = Arrays.copyOf(block.rows.at(block.own(x)), top + own);
        return new Triangle(new Block(unknowns, HouseholderQr.reduce(stacked, rest, top + own)), own);
    }

    /** Appends the block's free columns of one kind, and gives the new count. */
    private int choose(Block block, boolean[] held, boolean ofShared, int[] order, int from) {
        int count = from;
        for (int c = 0; c < block.unknowns.length; c++) {
            if (!held[block.unknowns[c]] && shared.get(block.unknowns[c]) == ofShared) {
                order[count++] = c;
            }
        }
        return count;
    }

    /** By the rows that each block has left once its own unknowns are eliminated. */
    private void solveShared(Triangle[] triangles, double[] x, boolean[] held, double[] damping) {
        int[] free = shared.stream().filter(j -> !held[j]).toArray();
        int rows = free.length;
        for (Triangle triangle : triangles) {
            rows += triangle.block.rows.b().length - triangle.firstShared();
        }
        double[][] columns = new double[free.length][rows];
        double[] rest = new double[rows];
        int row = 0;
        for (Triangle triangle : triangles) {
            HouseholderQr part = triangle.block.rows;
            int first = triangle.firstShared();
            int count = part.b().length - first;
            for (int c = triangle.own; c < part.columns().length; c++) {
                double[] column = columns[Arrays.binarySearch(free, triangle.block.unknowns[c])];
                System.arraycopy(part.columns()[c], first, column, row, count);
            }
            System.arraycopy(part.b(), first, rest, row, count);
            row += count;
        }
        for (int k = 0; k < free.length; k++) {
            columns[k][row + k] = damping[free[k]];
        }
        double[] values = new double[free.length];
        HouseholderQr.reduce(columns, rest, rows).backSubstitute(values, free.length);
        for (int k = 0; k < free.length; k++) {
            x[free[k]] = values[k];
        }
    }
}
