package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Archive;
import dev.extrema.engine.pareto.Pruner;
import dev.extrema.engine.pareto.Ranges;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Permutation;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.permutation.OtherVariables;
import dev.extrema.engine.solver.permutation.Rearrangement;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Anneals one weighted sum of the objectives after another, and keeps every point on the way that no other beats: E. L.
 * Ulungu, J. Teghem, P. H. Fortemps and D. Tuyttens, "MOSA method: a tool for solving multiobjective combinatorial
 * optimization problems", Journal of Multi-Criteria Decision Analysis 8, 1999.
 *
 * <p>Departures: each walk starts from the kept point that suits its weights, and walks grow longer. After each come
 * single moves from the kept points, which reach the parts of a front that no weighted sum leads to.
 */
public final class PermutationFront {
    private static final Parameter<Integer> ARCHIVE =
            Parameter.integer("archiveSize", 100, 2, 1000, "The most points that the returned front holds.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "permutation-front",
                    "Annealing over orders, for a front",
                    Kind.MULTI_OBJECTIVE,
                    "E. L. Ulungu, J. Teghem, P. H. Fortemps and D. Tuyttens, MOSA method: a tool for solving multiobjective"
                            + " combinatorial optimization problems, Journal of Multi-Criteria Decision Analysis 8, 1999",
                    "Reverses, moves and exchanges parts of an order to trade several objectives off, with any other variables beside it.",
                    List.of(ARCHIVE),
                    settings -> search -> new PermutationFront(search, settings.get(ARCHIVE)).run())
            .withMemory((settings, shape) -> (6.0 * settings.get(ARCHIVE) + 2) * AlgorithmSpec.bytesPerPoint(shape))
            .needing(Trait.PERMUTATION);

    /** Temperatures, as shares of the usual worsening. */
    private static final double HOTTEST = 0.15;

    private static final double COLDEST = 0.01;

    /** A walk takes about this share of the evaluations spent before it, and a turn of single moves half as many. */
    private static final double SHARE_A_WALK = 0.05;

    private final Search search;
    private final Rng random;
    private final Archive archive;
    private final Point current;
    private final Point trial;
    private final int[] others;
    private final double[] weights;
    private final Rearrangement move = new Rearrangement();

    private PermutationFront(Search search, int size) {
        this.search = search;
        random = search.random();
        current = search.newPoint();
        trial = search.newPoint();
        weights = new double[search.shape().objectives()];
        archive = new Archive(size, current, Pruner.byHypervolume(weights.length, size));
        others = OtherVariables.of(search);
    }

    private void run() {
        search.answerWith(archive::members);
        for (int i = 0; i < 10; i++) {
            search.sample(trial.x);
            search.box().snap(trial.x);
            search.evaluate(trial);
            search.box().snap(trial.x);
            archive.offer(trial);
        }
        for (long walks = 0; ; walks++) {
            long length = 20L * search.dimension() + (long) (SHARE_A_WALK * search.evaluations());
            weigh(walks < weights.length || random.chance(0.25) ? (int) (walks % weights.length) : -1);
            anneal(length);
            for (long moves = 0; moves < length / 2; moves++) {
                tryNeighbourOf(archive.get(random.index(archive.size())));
            }
        }
    }

    /** @param end the objective that nearly alone counts; -1 for random weights */
    private void weigh(int end) {
        Ranges ranges = archive.ranges();
        Arrays.setAll(weights, k -> end < 0 ? -StrictMath.log(1 - random.uniform()) : k == end ? 1 : 1e-3);
        Arrays.setAll(weights, k -> weights[k] / ranges.span(k));
    }

    private void anneal(long length) {
        current.set(Collections.min(archive.members(), Comparator.comparingDouble(this::sum)));
        double heat = StrictMath.pow(HOTTEST / COLDEST, random.uniform());
        double usualWorsening = 0;
        for (long step = 0; step < length; step++) {
            tryNeighbourOf(current);
            boolean accepted = trial.violation <= current.violation;
            if (trial.feasible() && current.feasible()) {
                double rise = sum(trial) - sum(current);
                if (rise > 0) {
                    usualWorsening =
                            usualWorsening == 0 ? rise : usualWorsening * (rise > usualWorsening ? 1.05 : 0.95);
                }
                double temperature = usualWorsening * COLDEST * StrictMath.pow(heat, 1 - (double) step / length);
                accepted = rise <= -temperature * StrictMath.log(1 - random.uniform());
            }
            if (accepted) {
                current.set(trial);
            }
        }
    }

    private void tryNeighbourOf(Point point) {
        System.arraycopy(point.x, 0, trial.x, 0, trial.x.length);
        boolean reorders = random.index(search.dimension()) >= others.length;
        if (reorders) {
            Permutation order = search.box()
                    .permutations()
                    .get(random.index(search.box().permutations().size()));
            move.draw(order.length(), random);
            move.apply(point.x, trial.x, order.first());
        }
        for (boolean more = !reorders || (others.length > 0 && random.chance(0.2)); more; more = random.chance(0.3)) {
            int j = others[random.index(others.length)];
            // Each order of magnitude of a step is as likely, down to one level or a ten-thousandth of the range.
            double step =
                    search.width(j) * StrictMath.pow(Math.min(1e4, search.box().levels(j)), -random.uniform());
            trial.x[j] = Points.clamp(search, j, trial.x[j] + (random.coin() ? step : -step));
        }
        search.box().snap(trial.x);
        search.evaluate(trial);
        archive.offer(trial);
    }

    private double sum(Point point) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * point.objectives[k];
        }
        return sum;
    }
}
