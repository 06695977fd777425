package dev.extrema.engine.solver.bayes.domain;

import dev.extrema.engine.linalg.LeastNormStep;
import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Rng;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Moves a point to a nearby one that meets the rules: onto breakpoints, by Newton steps of least length, and then by single steps of the
 * variables that are not real. It uses differences, as a rule's variables may take only separate values.
 */
public final class RuleRepair {
    private static final double NUDGE = 1e-7;

    /** How far inside an inequality a step aims, as a share of the rule's size. */
    private static final double MARGIN = 1e-10;

    private static final int COARSE_STEPS = 3;
    private static final int FINE_STEPS = 15;
    private static final int HOPS_A_VARIABLE = 12;

    /**
     * In coordinates computed: about two seconds, which only rules on a hundred variables or more use up. It is a count, so
     * that a seed still repeats a study.
     */
    private static final double MOST_WORK = 2e7;

    private final UnitCube cube;
    private final Rulebook rules;
    private final Rng random;
    private final int[] discrete;
    private double work;

    public RuleRepair(UnitCube cube, Rulebook rules, Rng random) {
        this.cube = cube;
        this.rules = rules;
        this.random = random;
        discrete = IntStream.range(0, cube.dimension()).filter(j -> !isReal(j)).toArray();
    }

    private boolean isReal(int j) {
        return Double.isInfinite(cube.levels(j));
    }

    /** Empty if it finds none. */
    public Optional<Spot> near(double[] u) {
        return Optional.of(attempt(u)).filter(this::holds);
    }

    /** Where the repair ends, whether or not the rules hold there. Once all its work is spent, it moves no more points. */
    public Spot attempt(double[] u) {
        Spot spot = snap(u);
        if (work > MOST_WORK) {
            return spot;
        }
        if (!cube.space().breakpoints().isEmpty() && !holds(spot)) {
            double[] met = rules.withConditionsMet(spot.values());
            spot = cube.hasFixedValues(met)
                    ? cube.locate(met)
                    : snap(cube.locate(met).u());
        }
        if (discrete.length > 0) {
            spot = project(spot, j -> !cube.isLabel(j), COARSE_STEPS);
        }
        spot = project(spot, this::isReal, FINE_STEPS);
        return discrete.length == 0 || holds(spot) ? spot : project(hop(spot), this::isReal, FINE_STEPS);
    }

    private Spot snap(double[] u) {
        work += u.length + rules.count();
        return cube.snap(u);
    }

    private boolean holds(Spot spot) {
        return rules.violation(spot.values()) == 0;
    }

    private Spot project(Spot start, IntPredicate movable, int steps) {
        Spot spot = start;
        boolean[] active = new boolean[rules.count()];
        for (int step = 0; step < steps && !holds(spot); step++) {
            Spot next = newtonStep(spot, movable, active);
            if (Arrays.equals(next.u(), spot.u())) {
                break;
            }
            spot = next;
        }
        return spot;
    }

    /** @param active the inequalities that have been broken on the way, which stay on their edge */
    private Spot newtonStep(Spot spot, IntPredicate movable, boolean[] active) {
        double[] excesses = rules.measure(spot.values());
        for (int k = 0; k < active.length; k++) {
            active[k] = rules.isEquality(k) || excesses[k] > -MARGIN / 2 || (active[k] && excesses[k] > -1e-3);
        }
        int[] rows = IntStream.range(0, active.length).filter(k -> active[k]).toArray();
        double[] gaps = Arrays.stream(rows)
                .mapToDouble(k -> excesses[k] + (rules.isEquality(k) ? 0 : MARGIN))
                .toArray();
        double[][] jacobian = new double[rows.length][cube.dimension()];
        for (int j = 0; j < cube.dimension(); j++) {
            if (movable.test(j) && cube.exists(j, spot) && !cube.rests(j, spot)) {
                addColumn(spot, j, excesses, rows, jacobian);
            }
        }
        double[] move = shortestMove(jacobian, gaps);
        while (holdAtBounds(spot.u(), move, jacobian)) {
            move = shortestMove(jacobian, gaps);
        }
        double[] u = cube.filled(spot, random);
        Matrices.addScaled(u, 1, move);
        return snap(u);
    }

    private void addColumn(Spot spot, int j, double[] excesses, int[] rows, double[][] jacobian) {
        int direction = spot.u()[j] < 0.5 ? 1 : -1;
        double[] u = cube.filled(spot, random);
        u[j] = isReal(j) ? u[j] + direction * NUDGE : cube.beside(j, spot, direction);
        Spot nudged = snap(u);
        double[] after = rules.measure(nudged.values());
        for (int row = 0; row < rows.length; row++) {
            double derivative = (after[rows[row]] - excesses[rows[row]]) / (nudged.u()[j] - spot.u()[j]);
            jacobian[row][j] = Double.isFinite(derivative) ? derivative : 0;
        }
    }

    private double[] shortestMove(double[][] jacobian, double[] gaps) {
        work += (double) gaps.length * gaps.length * cube.dimension() / 100; // a product is far quicker than a snap
        LeastNormStep newton = new LeastNormStep(cube.dimension(), gaps.length);
        if (Arrays.stream(gaps).allMatch(Double::isFinite)) {
            IntStream.range(0, gaps.length).forEach(row -> newton.meet(jacobian[row].clone(), gaps[row], true));
        }
        return newton.step;
    }

    /** Takes away the derivatives of each coordinate that the move would push through its bound; false if there is none. */
    private boolean holdAtBounds(double[] u, double[] move, double[][] jacobian) {
        boolean any = false;
        for (int j = 0; j < u.length; j++) {
            double edge = 0.75 / cube.levels(j);
            if ((move[j] < 0 && u[j] <= edge) || (move[j] > 0 && u[j] >= 1 - edge)) {
                any = true;
                for (double[] row : jacobian) {
                    row[j] = 0;
                }
            }
        }
        return any;
    }

    /** Changes one or two variables at a time, and keeps each change that does no harm. */
    private Spot hop(Spot start) {
        Spot spot = start;
        double violation = rules.violation(spot.values());
        for (int hop = 0; hop < HOPS_A_VARIABLE * discrete.length && violation > 0; hop++) {
            double[] u = cube.filled(spot, random);
            for (int changes = 1 + random.index(2); changes > 0; changes--) {
                int j = discrete[random.index(discrete.length)];
                u[j] = cube.isLabel(j) || !cube.exists(j, spot)
                        ? random.uniform()
                        : cube.beside(j, spot, random.coin() ? 1 : -1);
            }
            Spot next = snap(u);
            double after = rules.violation(next.values());
            if (after <= violation) {
                spot = next;
                violation = after;
            }
        }
        return spot;
    }
}
