package dev.extrema.engine.solver.front;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.solver.population.SeenPoints;
import java.util.Arrays;
import java.util.function.Consumer;

/** Makes the children of {@code AdaptiveArchive}, more often by the operators whose children have lately survived. */
public final class Breeder {
    private static final double LONER_SHARE = 0.6;
    private static final double MUTATION_SHARE = 0.25;
    private static final double LEAST_SHARE = 0.1;
    private static final double LEARNING_RATE = 0.02;

    private static final double LEAST_SCALE = 0.1;
    private static final double GREATEST_SCALE = 0.9;
    private static final double SPARSE_RATE = 0.1;
    private static final double BORROWED_BASE_SHARE = 0.7;

    private static final Mutation POLYNOMIAL = new Mutation(Mutation.USUAL_INDEX, false);
    private static final double MUTATIONS_AFTER_CROSSOVER = 0.5;
    private static final double REDRAW_SHARE = 0.45;
    private static final double ANY_SCALE_SHARE = 0.2;
    private static final double LOG_OF_FINEST_SCALE = -9;

    /** Beyond these, a small discrete space is taken to be used up nearby. */
    private static final int TRIES_FOR_A_NEW_POINT = 20;

    /** @param vary turns a copy of the parent into a child */
    private record Operator(Consumer<double[]> vary, SuccessRate success) {
        Operator(Consumer<double[]> vary) {
            this(vary, new SuccessRate(LEARNING_RATE));
        }
    }

    /** Its share is fixed: it seldom succeeds, yet it is what leaves a local front or finds a lost piece. */
    private final Operator mutation = new Operator(this::mutateOne);

    private final Operator[] competing = {
        new Operator(this::cross), new Operator(this::differInFew), new Operator(this::differInAll)
    };

    private final Search search;
    private final Rng random;
    private final ParentPool pool;
    private final SeenPoints recent;
    private final double[] sibling;
    private Point parent;
    private boolean matesAreNear;

    public Breeder(Search search, ParentPool pool, SeenPoints recent) {
        this.search = search;
        this.pool = pool;
        this.recent = recent;
        random = search.random();
        sibling = new double[search.dimension()];
        parent = search.newPoint();
    }

    /**
     * Sets x to a child that is no copy of its parent, nor of a recent point, if that can be helped. Returns where its
     * fate is to be recorded.
     */
    public SuccessRate breed(double[] x) {
        parent = random.chance(LONER_SHARE) ? pool.drawLoner() : pool.draw();
        matesAreNear = random.coin();
        Operator operator = choose();
        Points.copy(parent.x, x);
        operator.vary().accept(x);
        search.box().snap(x);
        for (int tries = 0; tries < TRIES_FOR_A_NEW_POINT && isRepeat(x); tries++) {
            mutateOne(x);
            search.box().snap(x);
        }
        return operator.success();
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
            total += operator.success().value();
        }
        double ball = random.uniform();
        for (Operator operator : competing) {
            ball -= LEAST_SHARE
                    + (1 - competing.length * LEAST_SHARE) * operator.success().value() / total;
            if (ball < 0) {
                return operator;
            }
        }
        return competing[0];
    }

    private double[] mate() {
        return (matesAreNear ? pool.drawNear(parent) : pool.draw()).x;
    }

    private void cross(double[] x) {
        Points.copy(mate(), sibling);
        Crossover.CLAMPED.cross(search, x, sibling);
        POLYNOMIAL.mutateSome(search, x, MUTATIONS_AFTER_CROSSOVER / x.length);
    }

    /** For separable problems. A base borrowed from a mate carries a good value of a variable along the front. */
    private void differInFew(double[] x) {
        addDifference(x, random.chance(BORROWED_BASE_SHARE) ? mate() : x, SPARSE_RATE);
    }

    /** For variables that interact. */
    private void differInAll(double[] x) {
        addDifference(x, x, 1);
    }

    /** Differential evolution: x takes base + F (b - c) in one variable, and in each other with probability rate. */
    private void addDifference(double[] x, double[] base, double rate) {
        double[] plus = mate();
        double[] minus = mate();
        double scale = random.uniform(LEAST_SCALE, GREATEST_SCALE);
        int always = random.index(x.length);
        for (int j = 0; j < x.length; j++) {
            if (rate == 1 || j == always || random.chance(rate)) {
                x[j] = Points.clamp(search, j, base[j] + scale * (plus[j] - minus[j]));
            }
        }
    }

    /** Redraws one variable, or steps it at a random scale or polynomially; a discrete one by at least a level. */
    private void mutateOne(double[] x) {
        int j = random.index(x.length);
        double before = x[j];
        double kind = random.uniform();
        if (kind < REDRAW_SHARE) {
            x[j] = search.sample(j);
        } else if (kind < REDRAW_SHARE + ANY_SCALE_SHARE) {
            x[j] += search.width(j) * random.gaussian() * StrictMath.exp(LOG_OF_FINEST_SCALE * random.uniform());
        } else {
            POLYNOMIAL.mutate(search, x, j);
        }
        double level = search.width(j) / search.box().levels(j);
        if (Math.abs(x[j] - before) < level) {
            x[j] = before + (random.coin() ? level : -level);
        }
        x[j] = Points.clamp(search, j, x[j]);
    }
}
