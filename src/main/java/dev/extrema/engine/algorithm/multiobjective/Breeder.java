package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import java.util.Arrays;
import java.util.function.Consumer;

/** Makes the children of {@link AdaptiveArchive}, more often by the operators whose children have lately survived. */
final class Breeder {
    private static final Mutation MUTATION = new Mutation(Mutation.USUAL_INDEX, false);
    private static final double MUTATION_SHARE = 0.25;
    private static final double LEAST_SHARE = 0.1;
    private static final double SCALE = 0.5;
    private static final double SPARSE_RATE = 0.1;
    private static final int DRAWS_FOR_A_NEIGHBOUR = 10;

    /** Beyond these, a small discrete space is taken to be used up nearby. */
    private static final int TRIES_FOR_A_NEW_POINT = 20;

    /** A way to turn a copy of the parent into a child, with a running mean of how often that child survived. */
    static final class Operator {
        private static final double LEARNING_RATE = 0.02;
        private static final double LEAST_SUCCESS = 1e-6;

        private final Consumer<double[]> vary;
        private double success = 0.3;

        private Operator(Consumer<double[]> vary) {
            this.vary = vary;
        }

        void reward(boolean survived) {
            success = Math.max(LEAST_SUCCESS, success + LEARNING_RATE * ((survived ? 1 : 0) - success));
        }
    }

    /** Its share is fixed: it seldom succeeds, yet it is what leaves a local front. */
    private final Operator mutation = new Operator(this::mutateOne);

    private final Operator[] competing = {
        new Operator(this::cross),
        new Operator(x -> addDifference(x, SPARSE_RATE)),
        new Operator(x -> addDifference(x, 1))
    };

    private final Search search;
    private final Rng random;
    private final ParentPool pool;
    private final RecentPositions recent;
    private final double[] sibling;
    private Point parent;
    private boolean matesAreNear;

    Breeder(Search search, ParentPool pool, RecentPositions recent) {
        this.search = search;
        this.pool = pool;
        this.recent = recent;
        random = search.random();
        sibling = new double[search.dimension()];
        parent = search.newPoint();
    }

    /** Sets x to a child that is no copy of its parent, nor of a recent point if that can be helped. */
    Operator breed(double[] x) {
        parent = pool.draw(random);
        matesAreNear = random.coin();
        Operator operator = choose();
        Points.copy(parent.x, x);
        operator.vary.accept(x);
        search.snap(x);
        for (int tries = 0; tries < TRIES_FOR_A_NEW_POINT && isRepeat(x); tries++) {
            mutateOne(x);
            search.snap(x);
        }
        return operator;
    }

    private boolean isRepeat(double[] x) {
        return Arrays.equals(x, parent.x) || recent.contains(x);
    }

    private Operator choose() {
        if (random.chance(MUTATION_SHARE)) {
            return mutation;
        }
        double total = 0;
        for (Operator operator : competing) {
            total += operator.success;
        }
        double ball = random.uniform();
        for (Operator operator : competing) {
            ball -= LEAST_SHARE + (1 - competing.length * LEAST_SHARE) * operator.success / total;
            if (ball < 0) {
                return operator;
            }
        }
        return competing[0];
    }

    private double[] mate() {
        return matesAreNear ? pool.drawNear(parent, DRAWS_FOR_A_NEIGHBOUR, random).x : pool.draw(random).x;
    }

    private void cross(double[] x) {
        Points.copy(mate(), sibling);
        Crossover.CLAMPED.cross(search, x, sibling);
        MUTATION.mutateSome(search, x, 1.0 / x.length);
    }

    /** Differential evolution: in a few variables for separable problems, in all for variables that interact. */
    private void addDifference(double[] x, double rate) {
        double[] plus = mate();
        double[] minus = mate();
        int always = random.index(x.length);
        for (int j = 0; j < x.length; j++) {
            if (rate == 1 || j == always || random.chance(rate)) {
                x[j] = Points.clamp(search, j, x[j] + SCALE * (plus[j] - minus[j]));
            }
        }
    }

    /** A discrete variable moves by at least one level, and half of the time anywhere, as choices have no order. */
    private void mutateOne(double[] x) {
        int j = random.index(x.length);
        double before = x[j];
        MUTATION.mutate(search, x, j);
        double level = search.width(j) / search.levels(j);
        if (Math.abs(x[j] - before) < level) {
            x[j] = random.coin()
                    ? search.sample(j)
                    : Points.clamp(search, j, before + (random.coin() ? level : -level));
        }
    }
}
