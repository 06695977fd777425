package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.algorithm.multiobjective.Breeder.Operator;
import dev.extrema.engine.pareto.Archive;
import dev.extrema.engine.pareto.Pruner;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Settings;
import java.util.List;

/**
 * Extrema's own design: a steady-state archive that keeps the most hypervolume, in the manner of SMS-EMOA (N. Beume, B.
 * Naujoks and M. Emmerich, 2007), fed by operators that compete for their share of the children.
 */
public final class AdaptiveArchive implements Algorithm {
    private static final Parameter<Integer> ARCHIVE =
            Parameter.integer("archiveSize", 100, 2, 1000, "The most points that the returned front holds.");
    private static final Parameter<Integer> POPULATION = Parameter.integer(
                    "populationSize", 60, 4, 1000, "While the front has fewer points, dominated ones are parents too.")
            .derived("the square root of the budget, over 3, from 8 to 100", AdaptiveArchive::populationFor);

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "adaptive-archive",
                    "Adaptive hypervolume archive",
                    Kind.MULTI_OBJECTIVE,
                    "Extrema's own, after N. Beume, B. Naujoks and M. Emmerich, SMS-EMOA: multiobjective selection based"
                            + " on dominated hypervolume, European Journal of Operational Research 181(3), 2007",
                    "The best front for the evaluations spent, with two to ten objectives and at any budget.",
                    List.of(ARCHIVE, POPULATION),
                    settings -> new AdaptiveArchive(settings.get(ARCHIVE), settings.get(POPULATION)))
            .withMemory(AdaptiveArchive::memory);

    private final int archiveSize;
    private final int populationSize;

    private AdaptiveArchive(int archiveSize, int populationSize) {
        this.archiveSize = archiveSize;
        this.populationSize = populationSize;
    }

    private static int populationFor(Shape shape) {
        return (int) Math.max(8, Math.min(100, Math.sqrt((double) shape.budget()) / 3));
    }

    private static double memory(Settings settings, Shape shape) {
        double points = 3.0 * (settings.get(ARCHIVE) + settings.get(POPULATION)) + shape.workers();
        return points * AlgorithmSpec.bytesPerPoint(shape) + RecentPositions.BYTES;
    }

    @Override
    public void run(Search search) {
        int workers = search.shape().workers();
        Archive archive = new Archive(
                archiveSize,
                search.newPoint(),
                Pruner.byHypervolume(search.shape().objectives(), archiveSize));
        search.answerWith(archive::members);
        ParentPool pool = new ParentPool(search, archive, populationSize);
        RecentPositions recent = new RecentPositions();
        Breeder breeder = new Breeder(search, pool, recent);

        Point[] children = Points.sample(search, (populationSize + workers - 1) / workers * workers);
        for (Point child : children) {
            search.snap(child.x);
        }
        int count = Points.evaluate(search, children, children.length);
        for (int i = 0; i < count; i++) {
            recent.add(children[i].x);
            pool.offer(children[i]);
        }
        Operator[] operators = new Operator[workers];
        while (true) {
            for (int i = 0; i < workers; i++) {
                operators[i] = breeder.breed(children[i].x);
                recent.add(children[i].x);
            }
            count = Points.evaluate(search, children, workers);
            for (int i = 0; i < count; i++) {
                operators[i].reward(pool.offer(children[i]));
            }
        }
    }
}
