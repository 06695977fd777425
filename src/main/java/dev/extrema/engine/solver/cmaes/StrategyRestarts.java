package dev.extrema.engine.solver.cmaes;

import dev.extrema.engine.math.Powers;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Workers;

/**
 * Restarts CMA-ES in two regimes: N. Hansen, "Benchmarking a BI-population CMA-ES on the BBOB-2009 function testbed",
 * GECCO workshops, 2009. Ever larger populations look past ripples, and small ones with short steps suit landscapes
 * without an overall trend.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>The large population starts at four times the default and grows fivefold, but only to a size that the budget
 *       left can bring to an end.
 *   <li>The first run and most small ones start from the best point. All runs but the first are given up once they seem unable to catch up
 *       with it; the first may need long to learn a ridge.
 *   <li>A run's length is limited, as one can creep along a rough ridge for ever. The limit grows whenever it stops a
 *       run that has set a record.
 * </ul>
 */
public final class StrategyRestarts {
    private static final double WIDE_STEP = 0.2;
    private static final double DECADES_OF_STEPS = 2.5;
    private static final double CHANCE_OF_STARTING_AT_BEST = 0.7;
    private static final int FIRST_GROWTH = 4;
    private static final int GROWTH = 5;

    // A run may take so many generations, and besides so many evaluations times n (n + 10) to learn its matrix.
    private static final int GENERATIONS = 250;
    private static final int LEARNING_WHEN_LARGE = 50;
    private static final int LEARNING_WHEN_SMALL = 15;

    private final Search search;
    private final String method;
    private final int leastSize;
    private final int largestSize;
    private final double[] start;
    private int size;
    private double patience = 1;
    private long spentOnLarge;
    private long spentOnSmall;

    /** @param method the name under which the runs are listed */
    public StrategyRestarts(Search search, String method, int leastSize, int largestSize) {
        this.search = search;
        this.method = method;
        this.leastSize = leastSize;
        this.largestSize = largestSize;
        start = new double[search.dimension()];
        size = leastSize;
    }

    /** Runs whichever regime has spent less, until the phase ends. */
    public void alternate() {
        while (true) {
            if (spentOnSmall < spentOnLarge) {
                runSmall();
            } else {
                runLarge();
            }
        }
    }

    /** Until the phase ends. */
    public void repeatSmall() {
        while (true) {
            runSmall();
        }
    }

    public void runLarge() {
        boolean first = spentOnLarge == 0;
        long affordable = search.remaining() / (150 + 8L * start.length);
        long wanted = Math.min(largestSize, (first ? FIRST_GROWTH : GROWTH) * size);
        size = (int) Math.max(leastSize, Math.min(wanted, affordable));
        chooseStart(first);
        adapt(first ? WIDE_STEP / 2 : WIDE_STEP, size, true);
    }

    private void runSmall() {
        double step =
                WIDE_STEP * Powers.pow(10, -DECADES_OF_STEPS * search.random().uniform());
        double draw = search.random().uniform();
        chooseStart(search.random().chance(CHANCE_OF_STARTING_AT_BEST));
        adapt(step, (int) (leastSize * Powers.pow((double) size / leastSize, draw * draw)), false);
    }

    private void chooseStart(boolean atBest) {
        if (atBest && search.best().valid()) {
            System.arraycopy(search.best().x, 0, start, 0, start.length);
        } else {
            search.sample(start);
        }
    }

    private void adapt(double step, int wanted, boolean large) {
        int population = Workers.roundUp(wanted, search.shape());
        double learning = (large ? LEARNING_WHEN_LARGE : LEARNING_WHEN_SMALL) * (start.length + 10.0) * start.length;
        long most = population * (long) Math.min(Integer.MAX_VALUE, patience * (GENERATIONS + learning / population));
        long before = search.evaluations();
        double record = search.best().cost;
        AdaptiveGaussian strategy = new AdaptiveGaussian(search, start, step, population);
        if (spentOnLarge > 0) {
            strategy.giveUpWhenBehind();
        }
        try {
            search.referee().phase(method, most, strategy::run);
        } finally {
            // The end of the caller's phase ends a run too, and what that run spent counts in the next phase.
            long spent = Math.max(1, search.evaluations() - before);
            spentOnLarge += large ? spent : 0;
            spentOnSmall += large ? 0 : spent;
            patience *= spent >= most && search.best().cost < record ? 1.5 : 1;
        }
    }
}
