package dev.extrema.engine.solver.tracking;

import dev.extrema.engine.search.Search;

/** Measures with each variable's range as the unit. Positions that stand for the same discrete value are together. */
public final class Distances {
    private final Search search;
    private final boolean discrete;
    private final double[] perUnit;
    private final double[] from;
    private final double[] to;

    public Distances(Search search) {
        this.search = search;
        discrete = search.shape().discrete() > 0;
        perUnit = new double[search.dimension()];
        for (int j = 0; j < perUnit.length; j++) {
            perUnit[j] = 1 / Math.max(Double.MIN_NORMAL, search.width(j));
        }
        from = new double[perUnit.length];
        to = new double[perUnit.length];
    }

    public double between(double[] a, double[] b) {
        double[] first = discrete ? snapped(a, from) : a;
        double[] second = discrete ? snapped(b, to) : b;
        double sum = 0;
        for (int j = 0; j < perUnit.length; j++) {
            double difference = (first[j] - second[j]) * perUnit[j];
            sum += difference * difference;
        }
        return Math.sqrt(sum);
    }

    private double[] snapped(double[] x, double[] copy) {
        System.arraycopy(x, 0, copy, 0, x.length);
        search.box().snap(copy);
        return copy;
    }
}
