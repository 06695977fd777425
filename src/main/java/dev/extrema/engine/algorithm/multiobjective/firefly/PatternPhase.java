package dev.extrema.engine.algorithm.multiobjective.firefly;

import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Archive;
import dev.extrema.engine.pareto.Crowding;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;

/**
 * The third phase of {@link FireflyHybrid}: short Hooke-Jeeves searches from lonely members of the archive. Unlike
 * {@code hooke-jeeves} it compares by dominance, repeats a pattern move without exploring, and shrinks its step at
 * random.
 */
final class PatternPhase {
    private static final double LONGEST_STEP = 0.3;
    private static final double DECADES_OF_STEPS = 2;
    private static final int FAILED_SWEEPS = 2;
    private static final int VARIABLES_A_CANDIDATE = 3;

    private final Search search;
    private final Rng random;
    private final Archive archive;
    private final Crowding crowding;
    private final double[] previous;
    private final Point current;
    private final Point trial;
    private int trialsLeft;

    PatternPhase(Search search, Archive archive, int archiveSize) {
        this.search = search;
        this.archive = archive;
        random = search.random();
        crowding = new Crowding(archiveSize + 1);
        previous = new double[search.dimension()];
        current = search.newPoint();
        trial = search.newPoint();
    }

    void run(int evaluations) {
        trialsLeft = evaluations;
        while (trialsLeft > 0) {
            int before = trialsLeft;
            descend();
            if (trialsLeft == before) {
                return; // the box is so narrow that rounding swallows every step
            }
        }
    }

    /**
     * The paper sends the search to the archive's sparse regions. In many variables a phase pays for only one or two
     * searches, so the tournament grows with them: a start wasted on a crowded stretch leaves a thin one unfilled.
     */
    private Point lonelyMember() {
        archive.measure(crowding);
        int winner = random.index(archive.size());
        for (int entered = 1; entered < Math.max(2, previous.length / VARIABLES_A_CANDIDATE); entered++) {
            int rival = random.index(archive.size());
            winner = crowding.distance(rival) > crowding.distance(winner) ? rival : winner;
        }
        return archive.get(winner);
    }

    private void descend() {
        current.set(lonelyMember());
        double step = LONGEST_STEP * Powers.pow(10, -DECADES_OF_STEPS * random.uniform());
        int k = 1;
        while (k <= FAILED_SWEEPS && trialsLeft > 0) {
            Points.copy(current.x, previous);
            if (sweep(step)) {
                followPattern();
            } else {
                step *= 1 - Powers.pow(random.uniform(), k / 2.0);
                k++;
            }
        }
    }

    private boolean sweep(double step) {
        boolean improved = false;
        int first = random.index(previous.length);
        for (int i = 0; i < previous.length && trialsLeft > 0; i++) {
            int j = (first + i) % previous.length;
            improved |= tryStep(j, step) || tryStep(j, -step);
        }
        return improved;
    }

    private boolean tryStep(int j, double step) {
        double value = Points.clamp(search, j, current.x[j] + step * search.width(j));
        if (value == current.x[j]) {
            return false;
        }
        Points.copy(current.x, trial.x);
        trial.x[j] = value;
        return trialDominates();
    }

    private void followPattern() {
        boolean moves;
        do {
            moves = false;
            for (int j = 0; j < previous.length; j++) {
                trial.x[j] = Points.clamp(search, j, 2 * current.x[j] - previous[j]);
                moves |= trial.x[j] != current.x[j];
            }
            Points.copy(current.x, previous);
        } while (moves && trialDominates());
    }

    /** Evaluates the trial while the phase lasts, and moves there if it dominates the current point. */
    private boolean trialDominates() {
        if (trialsLeft == 0) {
            return false;
        }
        trialsLeft--;
        search.evaluate(trial);
        archive.offer(trial);
        boolean better = trial.dominates(current);
        if (better) {
            current.set(trial);
        }
        return better;
    }
}
