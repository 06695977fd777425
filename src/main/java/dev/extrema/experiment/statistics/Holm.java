package dev.extrema.experiment.statistics;

import dev.extrema.engine.math.Ranks;

/** Holm's step-down correction, which bounds the chance of any false finding within a family of tests. */
public final class Holm {
    private Holm() {}

    /** The adjusted p-values, in the order given. */
    public static double[] adjust(double[] pValues) {
        int[] order = new int[pValues.length];
        Ranks.sort(pValues, pValues.length, order);
        double[] adjusted = new double[pValues.length];
        double floor = 0;
        for (int i = 0; i < order.length; i++) {
            floor = Math.max(floor, Math.min(1, (order.length - i) * pValues[order[i]]));
            adjusted[order[i]] = floor;
        }
        return adjusted;
    }
}
