package dev.extrema.engine.solver.front;

import dev.extrema.engine.pareto.Archive;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.solver.population.SeenPoints;
import java.util.Arrays;

/**
 * Spends computing time to save evaluations. It lets a copy of the pool evolve on a {@link CubicModel}, and proposes
 * the points of the front so foreseen that lead the real one by the most. Its share of the children falls when the
 * model misleads.
 */
public final class Forecast {
    private static final int FORESEEN_CHILDREN = 500;
    private static final double RENEWAL_GROWTH_WHEN_COSTLY = 0.03;
    private static final double RENEWAL_GROWTH = 0.15;
    private static final double LEAST_SHARE = 0.2;
    private static final double GREATEST_SHARE = 0.9;
    private static final double LEARNING_RATE = 0.1;

    /** A bred child is a small step, so its success counts for less than a proposal's. */
    private static final double WEIGHT_OF_OTHERS = 0.3;

    /** Of its proposals. */
    public final SuccessRate success = new SuccessRate(LEARNING_RATE);

    private final SuccessRate successOfOthers = new SuccessRate(LEARNING_RATE);
    private final Search search;
    private final ParentPool pool;
    private final ParentPool foreseen;
    private final SeenPoints recent;
    private final Breeder breeder;
    private final CubicModel model;
    private final Point child;

    /** For each member of the foreseen front, its squared lead over the real one and the proposals made; 0 if none. */
    private final double[] leads;

    private long learnt;
    private long renewalDue;

    /** @param foreseen a pool of the same sizes as the real one, to work in */
    public Forecast(Search search, ParentPool pool, ParentPool foreseen, SeenPoints recent, int archiveSize) {
        this.search = search;
        this.pool = pool;
        this.foreseen = foreseen;
        this.recent = recent;
        breeder = new Breeder(search, foreseen, recent);
        model = new CubicModel(search);
        child = search.newPoint();
        leads = new double[archiveSize];
    }

    /** Hears of every evaluated point, where it came from and whether it entered the archive. */
    public void learn(Point point, SuccessRate source, boolean entered) {
        if (source != success) {
            successOfOthers.record(entered);
        }
        model.learn(point);
        learnt++;
    }

    /** Sets x to the most promising point not yet proposed, unless it returns false to leave x to the breeder. */
    public boolean propose(double[] x) {
        double merit = success.value() / (success.value() + WEIGHT_OF_OTHERS * successOfOthers.value());
        if (!search.random().chance(LEAST_SHARE + (GREATEST_SHARE - LEAST_SHARE) * merit)) {
            return false;
        }
        if (learnt >= renewalDue) {
            // Ever rarer, so that the whole cost grows with the logarithm of the budget.
            double growth = search.shape().costly() ? RENEWAL_GROWTH_WHEN_COSTLY : RENEWAL_GROWTH;
            renewalDue = learnt + 1 + (long) (learnt * growth);
            renew();
        }
        Archive front = foreseen.archive;
        int best = 0;
        for (int i = 1; i < front.size(); i++) {
            best = leads[i] > leads[best] ? i : best;
        }
        if (leads[best] == 0 || recent.contains(front.get(best).x)) {
            leads[best] = 0;
            return false;
        }
        Points.copy(front.get(best).x, x);
        discount(front.get(best));
        return true;
    }

    private void renew() {
        Arrays.fill(leads, 0);
        if (!model.fit()) {
            return;
        }
        foreseen.set(pool);
        for (int i = 0; i < FORESEEN_CHILDREN; i++) {
            search.checkStop();
            SuccessRate source = breeder.breed(child.x);
            source.record(model.predict(child) && foreseen.offer(child));
        }
        Arrays.fill(leads, 0, foreseen.archive.size(), Double.POSITIVE_INFINITY);
        for (int i = 0; i < pool.archive.size(); i++) {
            discount(pool.archive.get(i));
        }
    }

    /** Lowers each lead to what it is over this point. */
    private void discount(Point rival) {
        Archive front = foreseen.archive;
        for (int i = 0; i < front.size(); i++) {
            Point member = front.get(i);
            if (rival.feasible()) {
                leads[i] = Math.min(leads[i], front.ranges().squaredLead(member.objectives, rival.objectives));
            } else if (rival.violation <= member.violation) {
                leads[i] = 0;
            }
        }
    }
}
