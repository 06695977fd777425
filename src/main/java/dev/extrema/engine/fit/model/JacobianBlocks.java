package dev.extrema.engine.fit.model;

import dev.extrema.engine.linalg.BlockQr;
import dev.extrema.engine.linalg.HouseholderQr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns derivatives by slot into derivatives by parameter, with one block for each group of the grouping that leads the rows' order. */
public final class JacobianBlocks {
    private final @Nullable FitModel model;

    /** @param model null where each slot is one parameter */
    public JacobianBlocks(@Nullable FitModel model) {
        this.model = model != null && model.grouped() ? model : null;
    }

    public int parameter(int slot, int row) {
        return model == null ? slot : model.slots().get(slot).parameter(model.rows(), row);
    }

    /**
     * Spoils its arguments.
     *
     * @param jacobian empty for a slot to leave out
     */
    public List<BlockQr.Block> reduce(double[][] jacobian, double[] residuals) {
        int[] slots = IntStream.range(0, jacobian.length)
                .filter(k -> jacobian[k].length > 0)
                .toArray();
        List<BlockQr.Block> blocks = new ArrayList<>();
        if (model == null) {
            double[][] columns = new double[slots.length][];
            Arrays.setAll(columns, c -> jacobian[slots[c]]);
            blocks.add(new BlockQr.Block(slots, HouseholderQr.reduce(columns, residuals, residuals.length)));
            return blocks;
        }
        int[] labels = model.rows().labels()[0];
        for (int from = 0, to = 1; from < residuals.length; to++) {
            if (to == residuals.length || labels[to] != labels[from]) {
                blocks.add(block(slots, jacobian, residuals, from, to));
                from = to;
            }
        }
        return blocks;
    }

    private BlockQr.Block block(int[] slots, double[][] jacobian, double[] residuals, int from, int to) {
        BitSet used = new BitSet();
        for (int slot : slots) {
            for (int row = from; row < to; row++) {
                used.set(parameter(slot, row));
            }
        }
        int[] unknowns = used.stream().toArray();
        double[][] columns = new double[unknowns.length][to - from];
        for (int slot : slots) {
            for (int row = from; row < to; row++) {
                columns[Arrays.binarySearch(unknowns, parameter(slot, row))][row - from] = jacobian[slot][row];
            }
        }
        return new BlockQr.Block(
                unknowns, HouseholderQr.reduce(columns, Arrays.copyOfRange(residuals, from, to), to - from));
    }
}
