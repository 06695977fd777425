package dev.extrema.engine.solver.hillvalley;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Powers;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.niching.Site;
import dev.extrema.engine.solver.niching.UnitBox;
import dev.extrema.engine.solver.nlp.SequentialQuadratic;
import dev.extrema.engine.solver.nlp.SmoothProgram;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Hands one basin to {@link SequentialQuadratic}, and judges whether it ended on a minimum: a search for every optimum
 * must not list a point where the solver merely stalled. Gradients are central differences along the real variables.
 */
final class SmoothSlide implements SmoothProgram {
    private static final int MOST_VARIABLES = 100;
    private static final int MOST_SWEEPS = 200;

    /** A jump in slope across the stencil, as a share of the relief, that no smooth basin shows. */
    private static final double KINK = 0.1;

    // Distances, as shares of the box.
    private static final double LEAST_DIFFERENCE = 1e-6;
    private static final double MOST_DIFFERENCE = 1e-3;
    private static final double INSIDE_INEQUALITY = 1e-14;
    private static final double BESIDE_EQUALITY = 1e-14;
    private static final double TOUCHING = 1e-8;
    private static final double LEAST_SHARE = 1e-15;

    private final UnitBox box;
    private final Search search;
    private final int[] axes;

    /** The constraint behind each of the solver's inequalities. An equality has two; the second is complemented. */
    private final int[] rows;

    private final SequentialQuadratic solver;
    private final Site[] stencil;
    private final Site origin;
    private final Site current;

    /** Where the gradients were last measured, which is where the solver stands. */
    private final Site standing;

    private final double[] offset;
    private final double[][] gradients;
    private final double[] curvature;
    private final double[] shifts;
    private final double[] multipliers;
    private final double[] imbalance;
    private double unit;

    SmoothSlide(UnitBox box) {
        this.box = box;
        search = box.search;
        boolean suitable = box.dimension <= MOST_VARIABLES && !search.shape().noisy();
        axes = IntStream.range(0, suitable ? box.dimension : 0)
                .filter(j -> !box.discrete(j))
                .toArray();
        rows = IntStream.range(0, search.shape().constraints())
                .flatMap(i -> search.referee().equality(i) ? IntStream.of(i, ~i) : IntStream.of(i))
                .toArray();
        solver = new SequentialQuadratic(this, axes.length, rows.length);
        stencil = box.newSites(2 * axes.length);
        origin = box.newSite();
        current = box.newSite();
        standing = box.newSite();
        offset = new double[axes.length];
        gradients = new double[rows.length + 1][axes.length];
        curvature = new double[axes.length];
        shifts = new double[rows.length + 1];
        multipliers = new double[rows.length + 1];
        imbalance = new double[axes.length];
    }

    /** Moves the bottom downhill, by a first step of about the radius. Returns whether it is on a smooth minimum. */
    boolean descend(Bottom bottom, double radius) {
        if (axes.length == 0 || !(radius > 0) || !bottom.site.point.valid()) {
            return false;
        }
        origin.set(bottom.site);
        current.set(origin);
        unit = 10 * radius; // the solver's first step is a tenth of its unit
        // The solver stops at a gain that is small beside the value, so the value is given the size of the relief.
        double first = origin.point.objectives[0];
        shifts[0] = box.scale.share(1, first) - first;
        Arrays.fill(offset, 0);
        solver.minimize(offset, 40 + 4 * axes.length);
        moveTo(offset);
        boolean minimum = current.point.feasible() && current.distance(standing) < leastDifference() && balanced();
        if (minimum || current.cost() < bottom.cost()) {
            bottom.site.set(current);
        }
        return minimum;
    }

    /** The Karush-Kuhn-Tucker test: whether a Newton step on the projected gradient predicts no decrease worth having. */
    private boolean balanced() {
        System.arraycopy(gradients[0], 0, imbalance, 0, axes.length);
        Arrays.fill(multipliers, 0);
        boolean held = false;
        for (int sweep = 0; sweep < MOST_SWEEPS && rows.length > 0; sweep++) {
            search.checkStop();
            for (int row = 1; row <= rows.length; row++) {
                held |= lean(row);
            }
        }
        double value = current.point.objectives[0];
        double predicted = 0;
        for (int k = 0; k < axes.length; k++) {
            if (!onBound(k)) {
                double bend = held ? Math.max(curvature[k], box.scale.share(1, value)) : curvature[k];
                // Differences round a kink off, so that a point beside it would seem balanced.
                boolean smooth = !held || bend * leastDifference() * box.scale.grain() < box.scale.share(KINK, value);
                predicted += bend > 0 && smooth ? imbalance[k] * imbalance[k] / (2 * bend) : Double.POSITIVE_INFINITY;
            }
        }
        for (int row = 1; row <= rows.length; row++) {
            if (search.referee().equality(constraintOf(row))) {
                box.scale.price(constraintOf(row), multipliers[row]);
            }
        }
        return predicted <= 1e2 * box.scale.precision(value);
    }

    /** Gives an active constraint the multiplier that cancels most of the gradient. Returns whether that is positive. */
    private boolean lean(int row) {
        double[] normal = gradients[row];
        double push = 0;
        double squared = 0;
        for (int k = 0; k < axes.length; k++) {
            push += onBound(k) ? 0 : normal[k] * imbalance[k];
            squared += onBound(k) ? 0 : normal[k] * normal[k];
        }
        if (squared > 0 && read(current, row) >= -TOUCHING * Matrices.length(normal)) {
            double change = Math.max(-push / squared, -multipliers[row]);
            multipliers[row] += change;
            Matrices.addScaled(imbalance, change, normal);
        }
        return multipliers[row] > 0;
    }

    private boolean onBound(int k) {
        return imbalance[k] > 0 ? current.at[axes[k]] == 0 : imbalance[k] < 0 && current.at[axes[k]] == 1;
    }

    @Override
    public double lower(int k) {
        return -origin.at[axes[k]] / unit;
    }

    @Override
    public double upper(int k) {
        return (1 - origin.at[axes[k]]) / unit;
    }

    @Override
    public boolean values(double[] x, double[] values) {
        moveTo(x);
        for (int row = 0; row < values.length; row++) {
            values[row] = read(current, row) + shifts[row];
        }
        return current.point.valid();
    }

    /** Evaluates the place unless it is the last one evaluated, or the one where the solver stands. */
    private void moveTo(double[] x) {
        boolean moved = false;
        for (int k = 0; k < axes.length; k++) {
            double at = origin.at[axes[k]] + unit * x[k];
            at = at < LEAST_SHARE ? 0 : at > 1 - LEAST_SHARE ? 1 : at;
            moved |= at != current.at[axes[k]];
            current.at[axes[k]] = at;
        }
        if (moved && Arrays.equals(current.at, standing.at) && standing.point.valid()) {
            current.set(standing);
        } else if (moved) {
            box.place(current);
            box.evaluate(current);
        }
    }

    private int constraintOf(int row) {
        return Math.max(rows[row - 1], ~rows[row - 1]);
    }

    private double read(Site site, int row) {
        return row == 0
                ? site.point.objectives[0]
                : (rows[row - 1] < 0 ? -1 : 1) * site.point.constraints[constraintOf(row)];
    }

    @Override
    public void gradients(double[] x, double[] values, double[][] scaled) {
        moveTo(x);
        standing.set(current);
        evaluateStencil();
        for (int row = 0; row < scaled.length; row++) {
            for (int k = 0; k < axes.length; k++) {
                differentiate(row, k);
                scaled[row][k] = unit * gradients[row][k];
            }
            if (row > 0) {
                double steepness = Matrices.length(gradients[row]);
                shifts[row] = steepness
                        * (search.referee().equality(constraintOf(row)) ? -BESIDE_EQUALITY : INSIDE_INEQUALITY);
                values[row] = read(current, row) + shifts[row];
            }
        }
    }

    private double leastDifference() {
        return Math.max(1e2 * LEAST_SHARE, LEAST_DIFFERENCE * box.scale.grain());
    }

    private void evaluateStencil() {
        double value = current.point.objectives[0];
        double h = 0.1 * Powers.pow(Math.ulp(value) / box.scale.share(1, value), 1.0 / 3);
        h = Math.max(leastDifference(), box.scale.grain() * Math.min(MOST_DIFFERENCE, h));
        for (int i = 0; i < stencil.length; i++) {
            int j = axes[i / 2];
            double step = i % 2 == 0 ? h : -h;
            double wanted = current.at[j] + step;
            stencil[i].set(current);
            stencil[i].at[j] = wanted >= 0 && wanted <= 1 ? wanted : current.at[j] - 2 * step;
            box.place(stencil[i]);
        }
        box.evaluate(stencil, stencil.length);
    }

    /** By the parabola through three points. Beside an invalid point there is no slope, and so no minimum. */
    private void differentiate(int row, int k) {
        Site a = stencil[2 * k];
        Site b = stencil[2 * k + 1];
        double toA = a.at[axes[k]] - current.at[axes[k]];
        double toB = b.at[axes[k]] - current.at[axes[k]];
        double slopeToA = (read(a, row) - read(current, row)) / toA;
        double bend = 2 * (slopeToA - (read(b, row) - read(current, row)) / toB) / (toA - toB);
        boolean known = a.point.valid() && b.point.valid() && Double.isFinite(bend);
        gradients[row][k] = known ? slopeToA - bend * toA / 2 : 0;
        if (row == 0) {
            curvature[k] = known ? bend : Double.NaN;
        }
    }
}
