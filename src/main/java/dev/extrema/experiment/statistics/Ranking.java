package dev.extrema.experiment.statistics;

import dev.extrema.engine.math.Ranks;

/**
 * The ranks of some values, from 1 for the lowest. Equal values share the mean of their ranks.
 *
 * @param ties the sum of t^3 - t over the groups of t equal values, by which the tests correct their variance
 */
record Ranking(double[] ranks, double ties) {
    /** @param values infinite ones are welcome, NaN is not */
    static Ranking of(double[] values) {
        int[] order = new int[values.length];
        Ranks.sort(values, values.length, order);
        double[] ranks = new double[values.length];
        double ties = 0;
        for (int from = 0, to; from < order.length; from = to) {
            to = from + 1;
            while (to < order.length && values[order[to]] == values[order[from]]) {
                to++;
            }
            for (int i = from; i < to; i++) {
                ranks[order[i]] = (from + 1 + to) / 2.0;
            }
            double size = to - from;
            ties += size * size * size - size;
        }
        return new Ranking(ranks, ties);
    }
}
