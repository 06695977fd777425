package dev.extrema.engine.pareto;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Point;
import java.util.Arrays;

/** Points for tests. */
final class Samples {
    private Samples() {}

    static Point point(double violation, double... objectives) {
        Point point = new Point(0, objectives.length, 0);
        System.arraycopy(objectives, 0, point.objectives, 0, objectives.length);
        point.violation = violation;
        return point;
    }

    /** On a coarse grid, so that ties and repeats are common. One in five is infeasible. */
    static Point onGrid(Rng random, int objectives) {
        double[] values = new double[objectives];
        Arrays.setAll(values, k -> random.index(6) * (random.coin() ? 1.0 : -1.0));
        return point(random.chance(0.2) ? 1 + random.index(3) : 0, values);
    }

    static double[] onSphere(Rng random, int objectives) {
        double[] values = new double[objectives];
        Arrays.setAll(values, k -> Math.abs(random.gaussian()));
        double length = Math.sqrt(Arrays.stream(values).map(v -> v * v).sum());
        return Arrays.stream(values).map(v -> v / length).toArray();
    }
}
