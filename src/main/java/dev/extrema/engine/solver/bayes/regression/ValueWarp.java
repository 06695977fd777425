package dev.extrema.engine.solver.bayes.regression;

import dev.extrema.engine.math.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Compresses an objective's high values for a model, as log(1 + (value - lowest) / offset). */
public record ValueWarp(double lowest, double offset) {
    /**
     * Offsets to choose among, as multiples of the median excess over the lowest value. The small ones are for a plateau of
     * bad results, beside which the good ones differ by a tiny share of that excess.
     */
    public static final List<Double> FINE = List.of(100.0, 1.0, 0.2, 0.05, 0.01);

    /** Under noise the lowest value is a lucky one, and a small offset would magnify its luck. */
    public static final List<Double> MILD = List.of(1e4, 10.0, 1.0);

    /** Solves the process, whose sites are in place, for the likeliest warp of the values. */
    public static ValueWarp ofObjective(GaussianProcess process, double[] values, List<Double> offsets) {
        double lowest = Arrays.stream(values).min().orElseThrow();
        double typical = typicalSize(values, lowest);
        ValueWarp likeliest = new ValueWarp(lowest, offsets.get(0) * typical);
        double leastMisfit = Double.POSITIVE_INFINITY;
        for (double offset : offsets) {
            ValueWarp warp = new ValueWarp(lowest, offset * typical);
            double misfit = warp.solve(process, values);
            likeliest = misfit < leastMisfit ? warp : likeliest;
            leastMisfit = Math.min(leastMisfit, misfit);
        }
        likeliest.solve(process, values);
        return likeliest;
    }

    /** Solves the process for each constraint's values, compressed on both sides of 0. */
    public static void ofConstraints(GaussianProcess process, IntFunction<double[]> constraints) {
        for (int k = 0; k < process.targets.length; k++) {
            double[] values = constraints.apply(k);
            ValueWarp warp = new ValueWarp(0, 3 * typicalSize(values, 0));
            for (int i = 0; i < values.length; i++) {
                process.targets[k][i] = warp.apply(values[i]);
            }
        }
        process.solve();
    }

    /** Returns the negative log likelihood of a raw value, up to a constant. */
    private double solve(GaussianProcess process, double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            process.targets[0][i] = apply(values[i]);
            sum += process.targets[0][i];
        }
        process.solve();
        return StrictMath.log(process.scale(0) * offset) + sum / values.length;
    }

    public double apply(double value) {
        double excess = (value - lowest) / offset;
        return Math.copySign(StrictMath.log1p(Math.min(Math.abs(excess), Double.MAX_VALUE)), excess);
    }

    /** Below the lowest value it is a straight line, as a model's guess there deserves no magnifying. */
    public double undo(double warped) {
        return lowest + offset * (warped < 0 ? warped : StrictMath.expm1(Math.min(warped, 200)));
    }

    /** The median distance of a value from the origin, among those that have any. */
    private static double typicalSize(double[] values, double origin) {
        return Ranks.typicalSize(
                Arrays.stream(values).map(value -> Math.abs(value - origin)).filter(size -> size > 1e-300));
    }
}
