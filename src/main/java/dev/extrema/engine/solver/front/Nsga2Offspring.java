package dev.extrema.engine.solver.front;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;
import java.util.Arrays;

/**
 * Crosses and mutates pairs of children. The random draws are made at once, but the arithmetic waits until enough has
 * gathered for the processor to take several roots in one instruction.
 */
public final class Nsga2Offspring {
    private static final int BATCH = 512;
    private static final int SLICES = 512;

    private final Search search;
    private final Rng random;
    private final Point[] children;
    private final Crossover crossover;
    private final Mutation mutation;

    /** The chance that a mutation spares k + 1 variables in a row. */
    private final double[] allSpared;

    /** For each slice of the unit interval, how many variables any draw in it spares at least. */
    private final int[] surelySpared = new int[SLICES];

    // Each crossing fills two places: first for the value below the parents' middle, then for the one above.
    private final int[] crossedChild;
    private final int[] crossedVariable;
    private final double[] middles;
    private final double[] halves;
    private final double[] rooms;
    private final double[] quantiles;
    private int crossed;

    private final int[] mutatedChild;
    private final int[] mutatedVariable;
    private final boolean[] downward;
    private final double[] mutationDraws;
    private int mutated;

    public Nsga2Offspring(
            Search search, Point[] children, Crossover crossover, Mutation mutation, double mutationRate) {
        this.search = search;
        this.children = children;
        this.crossover = crossover;
        this.mutation = mutation;
        random = search.random();
        allSpared = new double[search.dimension()];
        Arrays.setAll(allSpared, k -> (k == 0 ? 1 : allSpared[k - 1]) * (1 - mutationRate));
        for (int slice = SLICES - 1, spared = 0; slice >= 0; slice--) {
            while (spared < allSpared.length && allSpared[spared] > (slice + 1.0) / SLICES) {
                spared++;
            }
            surelySpared[slice] = spared;
        }
        int capacity = BATCH + 2 * search.dimension();
        crossedChild = new int[capacity];
        crossedVariable = new int[capacity];
        middles = new double[capacity];
        halves = new double[capacity];
        rooms = new double[capacity];
        quantiles = new double[capacity];
        mutatedChild = new int[capacity];
        mutatedVariable = new int[capacity];
        downward = new boolean[capacity];
        mutationDraws = new double[capacity];
    }

    /** Varies the children {@code first}, which is even, and {@code first + 1}. They are whole after {@link #finish}. */
    public void vary(int first, boolean cross) {
        if (cross) {
            drawCrossings(first);
        }
        drawMutations(first);
        drawMutations(first + 1);
        if (Math.max(crossed, mutated) >= BATCH) {
            finish();
        }
    }

    private void drawCrossings(int first) {
        double[] a = children[first].x;
        double[] b = children[first + 1].x;
        int place = crossed;
        for (int block = 0; block < a.length; block += Long.SIZE) {
            long chosen = random.bits() >>> Math.max(0, block + Long.SIZE - a.length);
            // Equal values are passed over, and sides are taken, by arithmetic: a branch would often be mispredicted.
            int end = place;
            for (; chosen != 0; chosen &= chosen - 1) {
                int j = block + Long.numberOfTrailingZeros(chosen);
                crossedVariable[end] = j;
                end += (int) (-Double.doubleToRawLongBits(Math.abs(a[j] - b[j])) >>> 63) * 2;
            }
            for (; place < end; place += 2) {
                int j = crossedVariable[place];
                double middle = 0.5 * (a[j] + b[j]);
                middles[place] = middle;
                halves[place] = halves[place + 1] = 0.5 * Math.abs(a[j] - b[j]);
                rooms[place] = middle - search.lower(j);
                rooms[place + 1] = search.upper(j) - middle;
                quantiles[place] = quantiles[place + 1] = random.uniform();
                crossedChild[place] = first + (int) (random.bits() >>> 63);
            }
        }
        crossed = place;
    }

    /** One draw decides how many variables in a row are spared. */
    private void drawMutations(int child) {
        int j = 0;
        for (double draw = random.uniform();
                j < allSpared.length && allSpared[allSpared.length - 1 - j] <= draw;
                draw = random.uniform()) {
            int spared = surelySpared[(int) (draw * SLICES)];
            while (allSpared[spared] > draw) {
                spared++;
            }
            mutatedChild[mutated] = child;
            mutatedVariable[mutated] = j + spared;
            downward[mutated] = random.coin();
            mutationDraws[mutated++] = random.uniform();
            j += spared + 1;
        }
    }

    public void finish() {
        double[] reaches = rooms;
        crossover.roomsToReaches(quantiles, halves, reaches, crossed);
        for (int k = 0; k < crossed; k += 2) {
            int j = crossedVariable[k];
            children[crossedChild[k]].x[j] = Points.clamp(search, j, middles[k] - reaches[k]);
            children[crossedChild[k] ^ 1].x[j] = Points.clamp(search, j, middles[k] + reaches[k + 1]);
        }
        for (int k = 0; k < mutated; k++) {
            mutation.mutate(search, children[mutatedChild[k]].x, mutatedVariable[k], downward[k], mutationDraws[k]);
        }
        crossed = 0;
        mutated = 0;
    }
}
