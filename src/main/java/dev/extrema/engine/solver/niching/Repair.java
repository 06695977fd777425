package dev.extrema.engine.solver.niching;

import dev.extrema.engine.linalg.LeastNormStep;
import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.search.Search;
import java.util.Arrays;

/**
 * Moves a point onto the constraints that it violates by Newton steps of least length, with gradients from forward
 * differences. Violated constraints are solved together, since taking them in turn zigzags in a narrow corner. Discrete
 * variables stay as they are.
 */
final class Repair {
    private static final int MOST_STEPS = 50;
    private static final double DIFFERENCE = 1e-7;
    private static final double NEGLIGIBLE = 1e-15;

    private final Search search;
    private final double[] values;
    private final double[] shifted;
    private final double[][] gradients;
    private final int[] lastViolated;
    private final boolean[] fixed;
    private final LeastNormStep newton;

    Repair(Search search) {
        this.search = search;
        int constraints = search.shape().constraints();
        values = new double[constraints];
        shifted = new double[constraints];
        gradients = new double[constraints][search.dimension()];

        lastViolated = new int[constraints];
        fixed = new boolean[search.dimension()];
        newton = new LeastNormStep(search.dimension(), constraints);
    }

    /** Returns whether x is feasible afterwards. */
    boolean apply(double[] x) {
        Arrays.fill(lastViolated, -2);
        for (int j = 0; j < x.length; j++) {
            fixed[j] = search.box().discrete(j);
        }
        // Rounding can leave a point a hair outside an inequality, so the aim goes inside by a margin that doubles.
        double margin = NEGLIGIBLE / 4;
        search.referee().probeConstraints(x, values);
        for (int round = 0; round < MOST_STEPS && markViolated(round); round++) {
            differentiate(x);
            double length = solve(round, margin);
            if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
                break;
            }
            move(x);
            margin *= length < 1e3 * margin ? 2 : 1;
            search.referee().probeConstraints(x, values);
            if (length < 1e5 * NEGLIGIBLE && feasible()) {
                break;
            }
        }
        return feasible();
    }

    private boolean markViolated(int round) {
        boolean any = false;
        for (int i = 0; i < values.length; i++) {
            if (values[i] > 0 || (equality(i) && values[i] < 0)) {
                lastViolated[i] = round;
                any = true;
            }
        }
        return any;
    }

    private boolean feasible() {
        for (int i = 0; i < values.length; i++) {
            if (search.referee().miss(i, values[i]) != 0) {
                return false;
            }
        }
        return true;
    }

    private boolean equality(int i) {
        return search.referee().equality(i);
    }

    /** Gradients are per unit of the box, so that no variable is favoured for being narrow. */
    private void differentiate(double[] x) {
        for (int j = 0; j < x.length; j++) {
            double original = x[j];
            double change = 0;
            if (!fixed[j]) {
                double difference = Math.max(DIFFERENCE * search.width(j), Math.ulp(original));
                x[j] += search.box().inside(j, original + difference) ? difference : -difference;
                change = (x[j] - original) / search.width(j);
                search.referee().probeConstraints(x, shifted);
                x[j] = original;
            }
            for (int i = 0; i < values.length; i++) {
                gradients[i][j] = fixed[j] ? 0 : (shifted[i] - values[i]) / change;
            }
        }
    }

    /** Finds the step that meets the constraints violated now and then, as far as it can, those of the round before. */
    private double solve(int round, double margin) {
        newton.clear();
        for (int age = 0; age <= 1; age++) {
            for (int i = 0; i < values.length; i++) {
                if (lastViolated[i] == round - age) {
                    search.checkStop();
                    double inside = equality(i) ? 0 : margin * Matrices.length(gradients[i]);
                    newton.meet(gradients[i], values[i] + inside, equality(i));
                }
            }
        }
        return Matrices.length(newton.step);
    }

    /** A coordinate that is pushed against the bound it already lies on takes no part in further steps. */
    private void move(double[] x) {
        for (int j = 0; j < x.length; j++) {
            double wanted = x[j] + newton.step[j] * search.width(j);
            double reached = Math.max(search.lower(j), Math.min(search.upper(j), wanted));
            fixed[j] |= reached != wanted && reached == x[j];
            x[j] = reached;
        }
    }
}
