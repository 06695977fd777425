package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.math.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * BFGS within the box, on central differences along the real variables. On a smooth basin it needs a tenth of the
 * evaluations of an evolution strategy; on anything else it gives up early and says so.
 */
final class QuasiNewton {
    private static final int MOST_BACKTRACKS = 6;
    private static final double LEAST_DIFFERENCE = 1e-6;
    private static final double MOST_DIFFERENCE = 1e-3;

    private final Landscape landscape;
    private final int[] axes;
    private final Site[] stencil;
    private final Site trial;
    private final double[][] inverseHessian;
    private final double[] gradient;
    private final double[] curvature;
    private final double[] gradientChange;
    private final double[] step;
    private final double[] product;
    private final boolean[] blocked;
    private boolean learned;
    private double reach;

    QuasiNewton(Landscape landscape) {
        this.landscape = landscape;
        boolean suitable = landscape.dimension <= MatrixAdaptation.FULL_MATRIX_UP_TO
                && !landscape.search.shape().noisy();
        axes = IntStream.range(0, suitable ? landscape.dimension : 0)
                .filter(j -> !landscape.discrete(j))
                .toArray();
        int count = axes.length;
        stencil = landscape.newSites(2 * count);
        trial = landscape.newSite();
        inverseHessian = new double[count][count];
        gradient = new double[count];
        curvature = new double[count];
        gradientChange = new double[count];
        step = new double[count];
        product = new double[count];
        blocked = new boolean[count];
    }

    /**
     * Moves the site downhill, and returns whether it ended on a smooth minimum.
     *
     * @param firstReach the longest first step
     */
    boolean descend(Site site, double firstReach) {
        learned = false;
        reach = firstReach;
        if (axes.length == 0
                || !site.point.feasible()
                || landscape.search.shape().equalities() > 0) {
            return false;
        }
        double gain = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < 40 + 4 * axes.length && differentiate(site); iteration++) {
            if (learned) {
                learn();
            } else {
                startFromCurvature();
            }
            double promised = chooseStep();
            double precision = landscape.scale.share(ValueScale.PRECISION, site.cost());
            if (promised <= precision && gain <= 1e3 * precision) {
                return curvesUpwards();
            }
            gain = promised > 0 ? searchLine(site) : 0;
            if (gain == 0) {
                return promised <= 1e2 * precision && curvesUpwards();
            }
        }
        return false;
    }

    /** Returns false next to a constraint or an invalid point, where differences mean nothing. */
    private boolean differentiate(Site site) {
        double rounding = Math.ulp(site.cost()) / landscape.scale.share(1, site.cost());
        double h = Math.max(LEAST_DIFFERENCE, Math.min(MOST_DIFFERENCE, 0.1 * StrictMath.cbrt(rounding)));
        for (int i = 0; i < stencil.length; i++) {
            int j = axes[i / 2];
            double offset = i % 2 == 0 ? h : -h;
            double wanted = site.at[j] + offset;
            stencil[i].set(site);
            stencil[i].at[j] = wanted >= 0 && wanted <= 1 ? wanted : site.at[j] - 2 * offset;
            if (landscape.settleAndMeasure(stencil[i]) > 0) {
                return false;
            }
        }
        landscape.evaluate(stencil, stencil.length);
        for (int k = 0; k < axes.length; k++) {
            double at = site.at[axes[k]];
            Site a = stencil[2 * k];
            Site b = stencil[2 * k + 1];
            double toA = a.at[axes[k]] - at;
            double toB = b.at[axes[k]] - at;
            if (!a.point.feasible() || !b.point.feasible()) {
                return false;
            }
            double slopeToA = (a.cost() - site.cost()) / toA;
            curvature[k] = 2 * (slopeToA - (b.cost() - site.cost()) / toB) / (toA - toB);
            double slope = slopeToA - curvature[k] * toA / 2;
            boolean nowBlocked = (at == 0 && slope > 0) || (at == 1 && slope < 0);
            learned &= nowBlocked == blocked[k];
            blocked[k] = nowBlocked;
            gradientChange[k] = nowBlocked ? 0 : slope - gradient[k];
            gradient[k] = nowBlocked ? 0 : slope;
        }
        return true;
    }

    private void startFromCurvature() {
        double leastCurvature = Math.sqrt(Matrices.dot(gradient, gradient)) / reach;
        for (int k = 0; k < axes.length; k++) {
            Arrays.fill(inverseHessian[k], 0);
            double assumed = curvature[k] > 0 ? Math.max(curvature[k], Math.abs(gradient[k]) / reach) : leastCurvature;
            inverseHessian[k][k] = assumed > 0 ? 1 / assumed : 0;
        }
        learned = true;
    }

    private void learn() {
        double alignment = Matrices.dot(step, gradientChange);
        if (!(alignment > 0)) {
            startFromCurvature();
            return;
        }
        Matrices.multiply(inverseHessian, gradientChange, product);
        double factor = 1 + Matrices.dot(gradientChange, product) / alignment;
        for (int k = 0; k < axes.length; k++) {
            Matrices.addScaled(inverseHessian[k], (factor * step[k] - product[k]) / alignment, step);
            Matrices.addScaled(inverseHessian[k], -step[k] / alignment, product);
        }
    }

    /** Sets the Newton step, and returns the gain that the model promises for it. */
    private double chooseStep() {
        Matrices.multiply(inverseHessian, gradient, step);
        Arrays.setAll(step, k -> -step[k]);
        return Math.abs(Matrices.dot(gradient, step)) / 2;
    }

    /** Moves the site to the first better point along the step, and returns the gain; 0 if there is none. */
    private double searchLine(Site site) {
        double length = Math.sqrt(Matrices.dot(step, step));
        double slope = Matrices.dot(gradient, step);
        double share = Math.min(1, reach / length);
        for (int backtracks = 0; backtracks <= MOST_BACKTRACKS; backtracks++) {
            trial.set(site);
            for (int k = 0; k < axes.length; k++) {
                trial.at[axes[k]] += share * step[k];
            }
            double gain = site.cost() - landscape.visit(trial);
            if (gain > 0) {
                reach *= backtracks == 0 && share < 1 ? 2 : 1;
                Arrays.setAll(step, k -> trial.at[axes[k]] - site.at[axes[k]]);
                site.set(trial);
                return gain;
            }
            double lowestOfParabola = slope * share / (2 * (gain + slope * share));
            share *= lowestOfParabola > 0.1 ? Math.min(0.5, lowestOfParabola) : 0.1;
        }
        return 0;
    }

    private boolean curvesUpwards() {
        return IntStream.range(0, axes.length).allMatch(k -> blocked[k] || curvature[k] > 0);
    }
}
