package dev.extrema.engine.pareto;

import java.util.Arrays;

/** The range of each objective over some vectors, mapped onto [0, 1] so that objectives of any scale weigh alike. */
public final class Ranges {
    private final double[] low;
    private final double[] high;

    public Ranges(int objectives) {
        low = new double[objectives];
        high = new double[objectives];
        clear();
    }

    /** @param vectors at least one */
    public static Ranges of(Iterable<double[]> vectors) {
        Ranges ranges = new Ranges(vectors.iterator().next().length);
        vectors.forEach(ranges::include);
        return ranges;
    }

    public void clear() {
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
    }

    public void include(double[] vector) {
        for (int k = 0; k < low.length; k++) {
            if (vector[k] < low[k]) {
                low[k] = vector[k];
            }
            if (vector[k] > high[k]) {
                high[k] = vector[k];
            }
        }
    }

    public int objectives() {
        return low.length;
    }

    public double low(int k) {
        return low[k];
    }

    public double high(int k) {
        return high[k];
    }

    /** What maps to a length of 1. An objective that does not vary is measured by its own size, or by 1 if that is 0. */
    public double span(int k) {
        double span = high[k] - low[k];
        if (span > 0) {
            return span < Double.MAX_VALUE ? span : Double.MAX_VALUE;
        }
        return low[k] == 0 ? 1 : Math.abs(low[k]);
    }

    public double scale(int k, double value) {
        if (high[k] - low[k] > Double.MAX_VALUE) {
            return (value / 2 - low[k] / 2) / (high[k] / 2 - low[k] / 2);
        }
        return (value - low[k]) / span(k);
    }

    public void scale(double[] vector, double[] scaled) {
        for (int k = 0; k < low.length; k++) {
            scaled[k] = scale(k, vector[k]);
        }
    }

    public double[] scaled(double[] vector) {
        double[] scaled = new double[vector.length];
        scale(vector, scaled);
        return scaled;
    }

    /** Between two vectors, once scaled. */
    public double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < low.length; k++) {
            double gap = (a[k] - b[k]) / span(k);
            sum += gap * gap;
        }
        return sum;
    }

    /** The same, counting only the objectives in which a is the better: 0 if b covers a. */
    public double squaredLead(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < low.length; k++) {
            double lead = a[k] < b[k] ? (b[k] - a[k]) / span(k) : 0;
            sum += lead * lead;
        }
        return sum;
    }
}
