package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.algorithm.multimodal.QuadraticModel.Limit;
import dev.extrema.engine.math.Matrices;
import dev.extrema.engine.search.Search;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sequential quadratic programming on central differences along the real variables; without constraints, BFGS in a box.
 * On a smooth basin it needs a tenth of the evaluations of an evolution strategy. On anything else it gives up early.
 */
final class QuasiNewton {
    private static final int MOST_BACKTRACKS = 6;
    private static final double LEAST_DIFFERENCE = 1e-6;
    private static final double MOST_DIFFERENCE = 1e-3;

    /** How far inside an inequality it aims, as a share of the box, so that rounding leaves the point feasible. */
    private static final double MARGIN = 1e-14;

    private final Landscape landscape;
    private final Search search;
    private final int[] axes;
    private final int constraints;
    private final QuadraticModel model;

    /** The constraints, then each axis's lower and upper bound. */
    private final Limit[] limits;

    private final Site[] stencil;
    private final Site current;
    private final Site trial;
    private final double[] gradient;
    private final double[] curvature;
    private final double[] gradientChange;
    private final double[] step;
    private double reach;

    QuasiNewton(Landscape landscape) {
        this.landscape = landscape;
        search = landscape.search;
        boolean suitable = landscape.dimension <= MatrixAdaptation.FULL_MATRIX_UP_TO
                && !search.shape().noisy();
        axes = IntStream.range(0, suitable ? landscape.dimension : 0)
                .filter(j -> !landscape.discrete(j))
                .toArray();
        int count = axes.length;
        constraints = search.shape().constraints();
        model = new QuadraticModel(count);
        limits = new Limit[constraints + 2 * count];
        Arrays.setAll(limits, i -> new Limit(count, i < constraints && !Double.isNaN(search.equalityTolerance(i))));
        for (int k = 0; k < count; k++) {
            bound(k, 0).normal[k] = -1;
            bound(k, 1).normal[k] = 1;
        }
        stencil = landscape.newSites(2 * count);
        current = landscape.newSite();
        trial = landscape.newSite();
        gradient = new double[count];
        curvature = new double[count];
        gradientChange = new double[count];
        step = new double[count];
    }

    /** Moves the bottom downhill, by a first step of at most the radius. Returns whether it is on a smooth minimum. */
    boolean descend(Bottom bottom, double radius) {
        reach = radius;
        current.set(bottom.site);
        Arrays.stream(limits).forEach(limit -> limit.multiplier = 0);
        double gain = Double.POSITIVE_INFINITY;
        for (int iteration = 0; axes.length > 0 && iteration < 40 + 4 * axes.length && measure(); iteration++) {
            if (iteration == 0 || !model.learn(step, gradientChange)) {
                model.reset(gradient, curvature, reach);
            }
            model.solve(gradient, limits, step, search::checkStop);
            for (int i = 0; i < constraints; i++) {
                if (limits[i].equality && current.point.feasible()) {
                    landscape.scale.price(i, Math.abs(limits[i].multiplier));
                }
            }
            double promised = Math.abs(Matrices.dot(gradient, step)) / 2;
            double precision = landscape.scale.precision(current.point.objectives[0]);
            // The model may understate the gain along a valley, so the last step must have been small too. Where trials
            // are costly that second look is not worth its price.
            boolean confirmed = gain <= 1e3 * precision || (search.shape().costly() && iteration > axes.length);
            if (promised <= precision && confirmed && current.point.feasible()) {
                return accept(bottom);
            }
            gain = searchLine(precision);
            if (gain < 0) {
                return promised <= 1e2 * precision && current.point.feasible() && accept(bottom);
            }
            if (current.cost() < bottom.cost()) {
                bottom.site.set(current);
            }
        }
        return false;
    }

    /** Takes the point as the minimum, unless it is only level. */
    private boolean accept(Bottom bottom) {
        boolean held = Arrays.stream(limits).anyMatch(limit -> limit.multiplier != 0);
        if (!held && !Arrays.stream(curvature).allMatch(value -> value > 0)) {
            return false;
        }
        bottom.site.set(current);
        return true;
    }

    /** Evaluates the stencil and derives the slopes. Returns false next to an invalid point. */
    private boolean measure() {
        double value = current.point.objectives[0];
        double h = 0.1 * StrictMath.cbrt(Math.ulp(value) / landscape.scale.share(1, value));
        h = Math.max(LEAST_DIFFERENCE, Math.min(MOST_DIFFERENCE, h));
        for (int i = 0; i < stencil.length; i++) {
            int j = axes[i / 2];
            double offset = i % 2 == 0 ? h : -h;
            double wanted = current.at[j] + offset;
            stencil[i].set(current);
            stencil[i].at[j] = wanted >= 0 && wanted <= 1 ? wanted : current.at[j] - 2 * offset;
            landscape.place(stencil[i]);
        }
        landscape.evaluate(stencil, stencil.length);
        for (int k = 0; k < axes.length; k++) {
            curvature[k] = 0;
            gradientChange[k] = 0;
            differentiate(k, site -> site.point.objectives[0], gradient, 1);
            for (int i = 0; i < constraints; i++) {
                int index = i;
                differentiate(k, site -> site.point.constraints[index], limits[i].normal, limits[i].multiplier);
            }
            bound(k, 0).value = -current.at[axes[k]];
            bound(k, 1).value = current.at[axes[k]] - 1;
        }
        for (int i = 0; i < constraints; i++) {
            double steepness = Math.sqrt(Matrices.dot(limits[i].normal, limits[i].normal));
            limits[i].value = current.point.constraints[i] + (limits[i].equality ? 0 : MARGIN * steepness);
        }
        return Arrays.stream(stencil).allMatch(site -> site.point.valid());
    }

    /** Renews one slope, and adds its share to the Lagrangian's curvature and change of gradient. */
    private void differentiate(int k, ToDoubleFunction<Site> quantity, double[] slopes, double weight) {
        Site a = stencil[2 * k];
        Site b = stencil[2 * k + 1];
        double toA = a.at[axes[k]] - current.at[axes[k]];
        double toB = b.at[axes[k]] - current.at[axes[k]];
        double here = quantity.applyAsDouble(current);
        double slopeToA = (quantity.applyAsDouble(a) - here) / toA;
        double bend = 2 * (slopeToA - (quantity.applyAsDouble(b) - here) / toB) / (toA - toB);
        double slope = slopeToA - bend * toA / 2;
        curvature[k] += weight * bend;
        gradientChange[k] += weight == 0 ? 0 : weight * (slope - slopes[k]);
        slopes[k] = slope;
    }

    /** Moves to the first point along the step that has a lower merit, and returns the gain; -1 if there is none. */
    private double searchLine(double precision) {
        double restoring = 0;
        for (int i = 0; i < constraints; i++) {
            restoring += limits[i].multiplier * limits[i].value;
        }
        double slope = -Math.abs(Matrices.dot(gradient, step) - restoring);
        // The last steps onto a constraint change the merit by less than rounding does, so they are taken on trust.
        boolean finishing = -slope <= 2e2 * precision;
        boolean trusted = finishing && (Math.abs(restoring) > precision || !current.point.feasible());
        double length = Math.sqrt(Matrices.dot(step, step));
        double share = Math.min(1, reach / length);
        for (int backtracks = 0; backtracks <= MOST_BACKTRACKS && length > 0 && share > 0; backtracks++) {
            trial.set(current);
            for (int k = 0; k < axes.length; k++) {
                trial.at[axes[k]] += share * step[k];
                for (int side = 0; side <= 1 && share == 1; side++) {
                    trial.at[axes[k]] = bound(k, side).multiplier > 0 ? side : trial.at[axes[k]];
                }
            }
            landscape.place(trial);
            landscape.evaluate(trial);
            double gain = merit(current) - merit(trial);
            if (gain > 0 || (trusted && trial.point.valid())) {
                reach *= backtracks == 0 && share < 1 ? 2 : 1;
                Arrays.setAll(step, k -> trial.at[axes[k]] - current.at[axes[k]]);
                current.set(trial);
                return Math.max(0, gain);
            }
            if (finishing) {
                break;
            }
            double lowestOfParabola = slope * share / (2 * (gain + slope * share));
            share *= lowestOfParabola > 0.1 ? Math.min(0.5, lowestOfParabola) : 0.1;
        }
        return -1;
    }

    /** An augmented Lagrangian, which unlike a plain penalty accepts full steps along a curved constraint. */
    private double merit(Site site) {
        double merit = site.point.objectives[0];
        for (int i = 0; i < constraints; i++) {
            Limit limit = limits[i];
            if (limit.multiplier != 0) {
                double value = limit.value + (site.point.constraints[i] - current.point.constraints[i]);
                merit += value * (limit.multiplier + value / limit.yield);
            }
        }
        return site.point.valid() ? merit : Double.POSITIVE_INFINITY;
    }

    /** @param side 0 for the lower bound, 1 for the upper */
    private Limit bound(int k, int side) {
        return limits[constraints + 2 * k + side];
    }
}
