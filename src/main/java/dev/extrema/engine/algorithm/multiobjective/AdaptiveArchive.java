package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.solver.front.Breeder;
import dev.extrema.engine.solver.front.CubicModel;
import dev.extrema.engine.solver.front.Forecast;
import dev.extrema.engine.solver.front.ParentPool;
import dev.extrema.engine.solver.front.SuccessRate;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.solver.population.SeenPoints;
import dev.extrema.engine.solver.population.Workers;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Settings;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Extrema's own design: a steady-state archive that keeps the most hypervolume, in the manner of SMS-EMOA (N. Beume, B.
 * Naujoks and M. Emmerich, 2007). Its children come from a {@link Breeder}, whose operators compete for their share,
 * and where evaluations are few or costly also from a {@link Forecast}. It makes one child at a time for each worker.
 */
public final class AdaptiveArchive implements Algorithm {
    private static final int MOST_VARIABLES_TO_FORECAST = 100;
    private static final int SMALL_BUDGET = 3000;

    private static final Parameter<Integer> ARCHIVE =
            Parameter.integer("archiveSize", 100, 2, 1000, "The most points that the returned front holds.");
    private static final Parameter<Integer> POPULATION = Parameter.integer(
                    "populationSize", 60, 4, 1000, "While the front has fewer points, dominated ones are parents too.")
            .derived(
                    "0.4 sqrt(budget), from 20 to 100, but at most a fifth of the budget",
                    AdaptiveArchive::populationFor);
    private static final Parameter<Boolean> SURROGATE = Parameter.flag(
                    "surrogate",
                    false,
                    "Whether a model of the results so far proposes most points, at a cost in time.")
            .derived(
                    "true with up to 100 variables, in a study or with a budget of up to 3,000",
                    shape -> shape.dimension() <= MOST_VARIABLES_TO_FORECAST
                            && (shape.costly() || shape.budget() <= SMALL_BUDGET));

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "adaptive-archive",
                    "Adaptive hypervolume archive",
                    Kind.MULTI_OBJECTIVE,
                    "Extrema's own, after N. Beume, B. Naujoks and M. Emmerich, SMS-EMOA: multiobjective selection based"
                            + " on dominated hypervolume, European Journal of Operational Research 181(3), 2007",
                    "Keeps the points that add the most hypervolume, and learns which operators make them. It suits"
                            + " two to ten objectives, and any budget.",
                    List.of(ARCHIVE, POPULATION, SURROGATE),
                    AdaptiveArchive::new)
            .withMemory(AdaptiveArchive::memory);

    private final int archiveSize;
    private final int populationSize;
    private final boolean surrogate;

    private AdaptiveArchive(Settings settings) {
        archiveSize = settings.get(ARCHIVE);
        populationSize = settings.get(POPULATION);
        surrogate = settings.get(SURROGATE);
    }

    private static int populationFor(Shape shape) {
        double size = Math.max(20, Math.min(100, 0.4 * Math.sqrt((double) shape.budget())));
        return (int) Math.max(POPULATION.min(), Math.min(size, shape.budget() / 5.0));
    }

    private static double memory(Settings settings, Shape shape) {
        double points = 6.0 * (settings.get(ARCHIVE) + settings.get(POPULATION)) + shape.workers();
        return points * AlgorithmSpec.bytesPerPoint(shape)
                + SeenPoints.BYTES
                + (settings.get(SURROGATE) && shape.dimension() <= MOST_VARIABLES_TO_FORECAST
                        ? CubicModel.bytes(shape)
                        : 0);
    }

    @Override
    public void run(Search search) {
        ParentPool pool = new ParentPool(search, archiveSize, populationSize);
        // An earlier method's front comes back as start points, and stays the answer until the archive has seen them
        // all.
        List<Point> earlier = List.copyOf(search.referee().answer());
        long[] offered = {0};
        search.answerWith(() -> offered[0] < earlier.size() ? earlier : pool.archive.members());
        SeenPoints recent = new SeenPoints();
        Breeder breeder = new Breeder(search, pool, recent);
        Forecast forecast = forecast(search, pool, recent);

        int workers = search.shape().workers();
        Point[] children = firstPoints(search, Workers.roundUp(populationSize, search.shape()), recent);
        SuccessRate[] sources = new SuccessRate[children.length];
        Arrays.fill(sources, new SuccessRate(0));
        for (int wanted = children.length; ; wanted = workers) {
            int count = Points.evaluate(search, children, wanted);
            for (int i = 0; i < count; i++) {
                boolean entered = pool.offer(children[i]);
                sources[i].record(entered);
                if (forecast != null) {
                    forecast.learn(children[i], sources[i], entered);
                }
            }
            offered[0] += count;
            for (int i = 0; i < workers; i++) {
                double[] x = children[i].x;
                sources[i] = forecast != null && forecast.propose(x) ? forecast.success : breeder.breed(x);
                recent.add(x, 0);
            }
        }
    }

    private @Nullable Forecast forecast(Search search, ParentPool pool, SeenPoints recent) {
        if (surrogate && search.dimension() > MOST_VARIABLES_TO_FORECAST) {
            search.referee()
                    .warn(
                            Warning.Type.METHOD,
                            "The surrogate was not used: it models up to %s variables, not %s."
                                    .formatted(MOST_VARIABLES_TO_FORECAST, search.dimension()));
            return null;
        }
        return surrogate
                ? new Forecast(search, pool, new ParentPool(search, archiveSize, populationSize), recent, archiveSize)
                : null;
    }

    private static Point[] firstPoints(Search search, int count, SeenPoints recent) {
        Point[] points = Points.sample(search, count);
        for (Point point : points) {
            search.box().snap(point.x);
            recent.add(point.x, 0);
        }
        return points;
    }
}
