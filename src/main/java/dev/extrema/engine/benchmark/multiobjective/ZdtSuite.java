package dev.extrema.engine.benchmark.multiobjective;

import dev.extrema.engine.math.Trig;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** The real-valued ZDT problems: f1 depends on the first variable, g on the rest, and f2 = g h(f1, g). */
public final class ZdtSuite {
    private static final String CITATION = "E. Zitzler, K. Deb and L. Thiele, Comparison of multiobjective evolutionary"
            + " algorithms: empirical results, Evolutionary Computation 8(2), 2000";

    /** The least f1 of ZDT6, where the derivative of its logarithm vanishes: tan(6 pi x) = 9 pi. */
    private static final double LEAST_SKEWED = skewed(Math.atan(9 * Math.PI) / (6 * Math.PI));

    public static final List<BenchmarkSpec> ALL = List.of(
            new Zdt(1, 0, 1, x -> x, ZdtSuite::linear, ZdtSuite::convex, t -> t * t).spec(30, "A convex front."),
            new Zdt(2, 0, 1, x -> x, ZdtSuite::linear, ZdtSuite::concave, t -> t).spec(30, "A concave front."),
            new Zdt(3, 0, 1, x -> x, ZdtSuite::linear, ZdtSuite::broken, t -> t * t)
                    .spec(30, "A front in five pieces."),
            new Zdt(4, -5, 5, x -> x, ZdtSuite::rippled, ZdtSuite::convex, t -> t * t)
                    .spec(10, "A convex front behind a great many local ones."),
            new Zdt(6, 0, 1, ZdtSuite::skewed, ZdtSuite::steep, ZdtSuite::concave, t -> 1 - t * (1 - LEAST_SKEWED))
                    .spec(10, "A concave front along which, and toward which, points thin out."));

    private ZdtSuite() {}

    /**
     * @param min with {@code max}, the bounds of all variables but the first, which lies in [0, 1]
     * @param f1OnFront spaces the reference points
     */
    private record Zdt(
            int number,
            double min,
            double max,
            DoubleUnaryOperator f1,
            ToDoubleFunction<double[]> g,
            DoubleBinaryOperator h,
            DoubleUnaryOperator f1OnFront) {

        BenchmarkSpec spec(int defaultDimension, String description) {
            Parameter<Integer> dimension = Parameter.dimension(defaultDimension, 2);
            return new BenchmarkSpec(
                    "zdt" + number,
                    "ZDT" + number,
                    Kind.MULTI_OBJECTIVE,
                    CITATION,
                    description,
                    List.of(dimension),
                    setup -> create(setup.get(dimension)));
        }

        private Benchmark create(int dimension) {
            double[] lower = new double[dimension];
            double[] upper = new double[dimension];
            Arrays.fill(lower, 1, dimension, min);
            Arrays.fill(upper, max);
            upper[0] = 1;
            return Fronts.benchmark(
                    Space.box(lower, upper),
                    2,
                    (x, f, constraints) -> evaluate(x, f),
                    Fronts.cached("zdt" + number, () -> Fronts.along(this::onFront)),
                    null);
        }

        private void evaluate(double[] x, double[] f) {
            double distance = g.applyAsDouble(x);
            f[0] = f1.applyAsDouble(x[0]);
            f[1] = distance * h.applyAsDouble(f[0], distance);
        }

        private double[] onFront(double t) {
            double first = f1OnFront.applyAsDouble(t);
            return new double[] {first, h.applyAsDouble(first, 1)};
        }
    }

    private static double skewed(double x) {
        return 1 - Math.exp(-4 * x) * Math.pow(Math.sin(6 * Math.PI * x), 6);
    }

    private static double meanOfRest(double[] x) {
        double sum = 0;
        for (int i = 1; i < x.length; i++) {
            sum += x[i];
        }
        return sum / (x.length - 1);
    }

    private static double linear(double[] x) {
        return 1 + 9 * meanOfRest(x);
    }

    private static double steep(double[] x) {
        return 1 + 9 * Math.sqrt(Math.sqrt(meanOfRest(x)));
    }

    private static double rippled(double[] x) {
        double sum = 1;
        for (int i = 1; i < x.length; i++) {
            sum += x[i] * x[i] + 20 * Trig.sinPiSquared(2 * x[i]);
        }
        return sum;
    }

    private static double convex(double f1, double g) {
        return 1 - Math.sqrt(f1 / g);
    }

    private static double concave(double f1, double g) {
        return 1 - (f1 / g) * (f1 / g);
    }

    private static double broken(double f1, double g) {
        return convex(f1, g) - f1 / g * Trig.sin2Pi(5 * f1);
    }
}
