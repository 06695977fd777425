package dev.extrema.engine.algorithm.multiobjective.firefly;

import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Ranges;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.front.Crossover;
import dev.extrema.engine.solver.population.Points;

/** The second phase of {@link FireflyHybrid}. Each mating ranks the members by a weighted sum of its own. */
final class GeneticPhase {
    private static final double CROSSOVER_RATE = 0.9;

    private final Flock flock;
    private final Flight flight;
    private final Search search;
    private final Rng random;
    private final Point[] children;
    private final Ranges ranges;
    private final double[] weights;
    private final double[] scores;

    GeneticPhase(Flock flock, Flight flight) {
        this.flock = flock;
        this.flight = flight;
        search = flock.search;
        random = search.random();
        children = Points.blank(search, 2);
        ranges = new Ranges(search.shape().objectives());
        weights = new double[search.shape().objectives()];
        scores = new double[flock.members.length];
    }

    void run() {
        for (int mating = 0; mating < scores.length / 2; mating++) {
            score();
            int worst = worstExcept(-1);
            for (Point child : children) {
                Points.copy(flock.members[roulette(scores[worst])].x, child.x);
            }
            if (random.chance(CROSSOVER_RATE)) {
                Crossover.CLAMPED.cross(search, children[0].x, children[1].x);
            }
            for (Point child : children) {
                mutate(child.x);
            }
            int born = Points.evaluate(search, children, children.length);
            for (int k = 0; k < born; k++) {
                int place = k == 0 ? worst : worstExcept(worst);
                flock.replace(place, children[k]);
                flight.replaced(place);
            }
        }
    }

    /** Feasible members score from 0 to 1, and the others above 1 by their violation. */
    private void score() {
        double total = 0;
        for (int k = 0; k < weights.length; k++) {
            weights[k] = 1 - random.uniform();
            total += weights[k];
        }
        ranges.clear();
        for (Point member : flock.members) {
            if (member.feasible()) {
                ranges.include(member.objectives);
            }
        }
        for (int i = 0; i < scores.length; i++) {
            Point member = flock.members[i];
            scores[i] = member.feasible() ? weightedSum(member) / total : 2 - 1 / (1 + member.violation);
        }
    }

    private double weightedSum(Point member) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * ranges.scale(k, member.objectives[k]);
        }
        return sum;
    }

    private int worstExcept(int excluded) {
        int worst = excluded == 0 ? 1 : 0;
        for (int i = 0; i < scores.length; i++) {
            if (i != excluded && scores[i] > scores[worst]) {
                worst = i;
            }
        }
        return worst;
    }

    /** Draws a member in proportion to its lead over the worst, or uniformly if none has any. */
    private int roulette(double worstScore) {
        double total = 0;
        for (double score : scores) {
            total += worstScore - score;
        }
        double ball = total * random.uniform();
        for (int i = 0; i < scores.length; i++) {
            ball -= worstScore - scores[i];
            if (ball < 0) {
                return i;
            }
        }
        return random.index(scores.length);
    }

    /** Non-uniform mutation: toward either bound, by a share of the way that shrinks as the budget is spent. */
    private void mutate(double[] x) {
        double left = 1 - search.progress();
        for (int j = 0; j < x.length; j++) {
            if (random.index(x.length) == 0) {
                double bound = random.coin() ? search.lower(j) : search.upper(j);
                x[j] += (bound - x[j]) * (1 - Powers.pow(random.uniform(), left * left));
            }
        }
    }
}
