package dev.extrema.engine.benchmark.multiobjective;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/** Two Gaussian wells on the diagonal of the box. The segment between their centres is the Pareto set. */
public final class FonsecaFleming {
    private static final String ID = "fonseca-fleming";
    private static final Parameter<Integer> DIMENSION = Parameter.dimension(3, 1);

    public static final BenchmarkSpec SPEC = new BenchmarkSpec(
            ID,
            "Fonseca-Fleming",
            Kind.MULTI_OBJECTIVE,
            "C. M. Fonseca and P. J. Fleming, An overview of evolutionary algorithms in multiobjective optimization,"
                    + " Evolutionary Computation 3(1), 1995",
            "Two objectives with a concave front, on a plain that is nearly flat elsewhere.",
            List.of(DIMENSION),
            setup -> Fronts.benchmark(
                    Space.box(setup.get(DIMENSION), -4, 4),
                    2,
                    (x, f, constraints) -> evaluate(x, f),
                    Fronts.cached(ID, () -> Fronts.along(FonsecaFleming::onFront)),
                    null));

    private FonsecaFleming() {}

    private static void evaluate(double[] x, double[] f) {
        double centre = 1 / Math.sqrt(x.length);
        double toFirst = 0;
        double toSecond = 0;
        for (double value : x) {
            toFirst += (value - centre) * (value - centre);
            toSecond += (value + centre) * (value + centre);
        }
        f[0] = 1 - Math.exp(-toFirst);
        f[1] = 1 - Math.exp(-toSecond);
    }

    private static double[] onFront(double t) {
        return new double[] {1 - Math.exp(-4 * t * t), 1 - Math.exp(-4 * (1 - t) * (1 - t))};
    }
}
