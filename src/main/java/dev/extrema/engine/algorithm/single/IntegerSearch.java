package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.nlp.LocalDescent;
import dev.extrema.engine.solver.population.SeenPoints;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.Arrays;
import java.util.List;

/**
 * A walk over integers and choices that takes a move no worse than the present point or than the point of a fixed number
 * of moves ago: E. K. Burke and Y. Bykov, "The late acceptance hill-climbing heuristic", European Journal of Operational
 * Research 258, 2017.
 *
 * <p>A move changes a few discrete variables. The real ones are then fitted to it by a short {@link LocalDescent}, since
 * a thinner wall, say, pays only with a smaller radius. Recent moves are remembered, and not evaluated again.
 */
public final class IntegerSearch implements Algorithm {

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "integer-search",
                    "Late acceptance over integers",
                    Kind.SINGLE,
                    "E. K. Burke and Y. Bykov, The late acceptance hill-climbing heuristic, European Journal of"
                            + " Operational Research 258, 2017",
                    "Walks over integers and choices, and fits any real variables to each move.",
                    List.of(),
                    settings -> new IntegerSearch())
            .withMemory((settings, shape) -> 2 * SeenPoints.BYTES + LocalDescent.memory(shape));

    private static final int FITTING_ITERATIONS = 8;
    private static final int MOST_RECALLS_IN_A_ROW = 50;
    private static final int LONGEST_HISTORY = 5000;

    @Override
    public void run(Search search) {
        Walk walk = new Walk(search);
        double[] x = new double[search.dimension()];
        while (true) {
            search.start(x);
            walk.from(x, search.remaining(), true);
        }
    }

    public static final class Walk {
        private final Search search;
        private final Rng random;
        private final int[] discrete;
        private final boolean mixed;
        private final LocalDescent descent;
        private final double[] current;
        private final double[] trial;
        private final SeenPoints seen;
        private int recallsInARow;

        public Walk(Search search) {
            this.search = search;
            random = search.random();
            discrete = search.box().discretes();
            seen = new SeenPoints(j -> search.box().discrete(j));
            mixed = discrete.length < search.dimension();
            descent = new LocalDescent(search);
            current = new double[search.dimension()];
            trial = new double[search.dimension()];
        }

        /**
         * Walks until it has long gained nothing, or has spent about so many evaluations.
         *
         * @param roam whether it may first go uphill, and so leave the neighbourhood of the start
         */
        public void from(double[] start, long evaluations, boolean roam) {
            long end = search.evaluations() + evaluations;
            long moves = evaluations / (mixed ? FITTING_ITERATIONS * (trial.length - discrete.length + 1L) : 1);
            double[] history = new double[roam ? (int) Math.min(LONGEST_HISTORY, 1 + moves / (20L * trial.length)) : 1];
            System.arraycopy(start, 0, trial, 0, trial.length);
            search.box().snap(trial);
            double cost = evaluateTrial();
            System.arraycopy(trial, 0, current, 0, trial.length);
            Arrays.fill(history, cost);
            long patience = discrete.length * (history.length + 20L * discrete.length);
            for (long move = 0, idle = 0; idle < patience && search.evaluations() < end; move++) {
                makeMove();
                double trialCost = recallOrEvaluate(cost);
                int slot = (int) (move % history.length);
                idle = trialCost < cost ? 0 : idle + 1;
                if (trialCost <= cost || trialCost < history[slot]) {
                    cost = trialCost;
                    System.arraycopy(trial, 0, current, 0, trial.length);
                }
                history[slot] = Math.min(history[slot], cost);
            }
        }

        private void makeMove() {
            System.arraycopy(current, 0, trial, 0, trial.length);
            int count = 1;
            while (count < discrete.length && random.chance(count == 1 ? 0.65 : 0.4)) {
                count++;
            }
            random.shuffleFront(discrete, count);
            for (int i = 0; i < count; i++) {
                int j = discrete[i];
                double levels = search.box().levels(j);
                // Mostly the next value; else any distance, each order of magnitude being as likely.
                double stride = random.chance(0.6) ? 1 : Math.floor(StrictMath.pow(levels, random.uniform()));
                double step = (random.coin() ? stride : -stride) * search.width(j) / levels;
                double value = search.box().inside(j, trial[j] + step) ? trial[j] + step : trial[j] - step;
                trial[j] = search.box().inside(j, value) ? value : search.sample(j);
            }
            search.box().snap(trial);
        }

        private double recallOrEvaluate(double currentCost) {
            double remembered = seen.cost(trial);
            // With reals, the remembered cost belongs to values that are gone, so it can only rule a move out.
            boolean known = mixed ? remembered >= currentCost : !Double.isNaN(remembered);
            if (known && recallsInARow++ < MOST_RECALLS_IN_A_ROW) {
                return mixed ? Double.POSITIVE_INFINITY : remembered;
            }
            double cost = evaluateTrial();
            seen.add(trial, cost);
            return cost;
        }

        private double evaluateTrial() {
            recallsInARow = 0;
            Point fitted = descent.approach(trial, FITTING_ITERATIONS);
            System.arraycopy(fitted.x, 0, trial, 0, trial.length);
            return fitted.cost;
        }
    }
}
