package dev.extrema.engine.solver.cmaes;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Convergence;
import java.util.Arrays;

/** One run of {@link CovarianceMatrixAdaptation}: a normal distribution that moves until it has converged. */
public final class AdaptiveGaussian {
    private static final double WIDEST_DEVIATION = 0.5; // in box widths
    private static final double LEAST_LEVELS = 0.22; // the least deviation of a discrete coordinate, in its steps
    private static final double LEAST_SHRINKAGE = 1e-13;
    private static final double HOPELESS_GAP = 100; // in recent spreads of a generation's costs
    private static final double FADING = 0.8;

    private final Search search;
    private final int n;
    private final int size;
    private final CmaDistribution distribution;
    private final double[][] positions;
    private final double[] costs;
    private final int[] ranking;
    private final double firstStepSize;
    private boolean mayGiveUp;

    /** @param stepSize in box widths */
    public AdaptiveGaussian(Search search, double[] start, double stepSize, int size) {
        this.search = search;
        this.size = size;
        firstStepSize = stepSize;
        n = search.dimension();
        distribution = new CmaDistribution(search, size);
        distribution.restart(start, stepSize);
        Arrays.setAll(distribution.mean, j -> SmoothFold.unfold(start[j], search.lower(j), search.upper(j)));
        Arrays.setAll(distribution.units, search::width);
        positions = new double[size][n];
        costs = new double[size];
        ranking = new int[size];
    }

    /** Lets the run end once its values move far too little to catch up with the best point known. */
    public void giveUpWhenBehind() {
        mayGiveUp = true;
    }

    public void run() {
        double movement = 0;
        Stagnation stagnation =
                new Stagnation(10 + 30 * n / size, search.shape().noisy());
        while (boundDeviations()) {
            for (int i = 0; i < size; i++) {
                distribution.draw(i, positions[i]);
                for (int j = 0; j < n; j++) {
                    positions[i][j] = SmoothFold.fold(positions[i][j], search.lower(j), search.upper(j));
                }
            }
            search.evaluateAll(positions, size, costs);
            Ranks.sort(costs, size, ranking);
            double lowest = costs[ranking[0]];
            movement = Math.max(FADING * movement, costs[ranking[size / 2]] - lowest);
            if (mayGiveUp && movement > 0 && lowest - search.best().cost > HOPELESS_GAP * movement) {
                return;
            }
            if (stagnation.reached(costs[ranking[0]], costs[ranking[size / 2]]) || !distribution.learn(ranking)) {
                return;
            }
            if (costs[ranking[0]] == costs[ranking[size * 7 / 10]]) {
                distribution.widen(1.3); // to see past a plateau
            }
        }
    }

    /** Keeps steps within the box's size, and long enough to change an integer; false once all have shrunk away. */
    private boolean boundDeviations() {
        boolean moving = false;
        for (int j = 0; j < n; j++) {
            double span = distribution.deviation(j);
            double least = LEAST_LEVELS * search.width(j) / search.box().levels(j);
            double bounded = Math.max(least, Math.min(span, WIDEST_DEVIATION * search.width(j)));
            if (bounded != span) {
                distribution.units[j] *= bounded / span;
            }
            double mean = distribution.mean[j];
            moving |= bounded > LEAST_SHRINKAGE * firstStepSize * search.width(j) && mean + bounded != mean;
        }
        return moving && distribution.stepSize < 1e50 && distribution.stepSize > 1e-50;
    }

    /** Sees when generations have been level for a while, or have not improved for much longer. */
    private static final class Stagnation {
        private final int window;
        private final int patience;
        private double lowest = Double.POSITIVE_INFINITY;
        private double lowestMedian = Double.POSITIVE_INFINITY;
        private double levelAt = Double.NaN;
        private int levelFor;
        private int idleFor;

        Stagnation(int window, boolean noisy) {
            this.window = window;
            patience = noisy ? window : 100 + 3 * window;
        }

        boolean reached(double best, double median) {
            if (Convergence.level(Math.min(best, levelAt), Math.max(best, levelAt))) {
                levelFor++;
            } else {
                levelAt = best;
                levelFor = 0;
            }
            idleFor = best < lowest || median < lowestMedian ? 0 : idleFor + 1;
            lowest = Math.min(lowest, best);
            lowestMedian = Math.min(lowestMedian, median);
            return levelFor > window || idleFor > patience;
        }
    }
}
