package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.cmaes.AdaptiveGaussian;
import dev.extrema.engine.solver.cmaes.CmaDistribution;
import dev.extrema.engine.solver.population.Workers;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * CMA-ES with negative weights: N. Hansen, "The CMA evolution strategy: a tutorial", arXiv:1604.00772, 2016. Each restart
 * doubles the population: A. Auger and N. Hansen, "A restart CMA evolution strategy with increasing population size",
 * IEEE Congress on Evolutionary Computation, 2005. {@link AdaptiveGaussian} is one run.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>Steps are shaped by a Cholesky factor, not by an eigendecomposition (Krause, Arbones and Igel, 2016).
 *   <li>Above 150 variables the matrix is diagonal (Ros and Hansen, 2008).
 *   <li>The space is mirrored at the bounds, and a discrete coordinate's deviation has a floor.
 *   <li>The population stops growing where the budget left would be too few generations, and at 2,048.
 * </ul>
 */
public record CovarianceMatrixAdaptation(int firstSize, double stepSize) implements Algorithm {
    public static final double WIDE_STEP = 0.25;

    private static final int LARGEST_GROWN = 2048;
    private static final int MOST_NUMBERS_GROWN = 1 << 20;
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(10, 4)
            .derived(
                    "4 + 3 ln(variables), rounded up to a multiple of the workers",
                    CovarianceMatrixAdaptation::defaultSize);
    private static final Parameter<Double> STEP = Parameter.number(
            "stepSize", WIDE_STEP, 1e-12, 1, "Sigma: the first deviation of a step, as a share of each range.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "cma-es",
                    "CMA-ES with restarts",
                    Kind.SINGLE,
                    "N. Hansen, The CMA evolution strategy: a tutorial, arXiv:1604.00772, 2016",
                    "Learns the shape of a valley from ranks alone, and restarts with ever larger populations. For"
                            + " ill-conditioned, non-smooth or noisy functions.",
                    List.of(POPULATION, STEP),
                    settings -> new CovarianceMatrixAdaptation(settings.get(POPULATION), settings.get(STEP)))
            .withMemory((settings, shape) -> memory(settings.get(POPULATION), shape));

    public static int defaultSize(Shape shape) {
        return Workers.roundUp(4 + (int) (3 * StrictMath.log(Math.max(1, shape.dimension()))), shape);
    }

    public static int largestSize(Shape shape) {
        return Math.min(LARGEST_GROWN, MOST_NUMBERS_GROWN / Math.max(1, shape.dimension()));
    }

    public static double memory(int firstSize, Shape shape) {
        double points = 3.0 * Math.max(firstSize, largestSize(shape)) + 10;
        return points * AlgorithmSpec.bytesPerPoint(shape)
                + 16.0 * CmaDistribution.MOST_FULL * CmaDistribution.MOST_FULL;
    }

    @Override
    public void run(Search search) {
        double[] start = new double[search.dimension()];
        search.start(start);
        int size = firstSize;
        while (true) {
            long before = search.evaluations();
            new AdaptiveGaussian(search, start, stepSize, size).run();
            boolean affordable = search.remaining() > search.evaluations() - before;
            size = affordable && 2 * size <= largestSize(search.shape()) ? 2 * size : size;
            search.sample(start);
        }
    }
}
