package dev.extrema.engine.solver.hillvalley;

import dev.extrema.engine.solver.niching.Site;
import dev.extrema.engine.solver.niching.UnitBox;
import java.util.Arrays;

/**
 * Fits the tolerances to the first optimum. Where the bounds are far wider than the region that holds the optima, the
 * first samples have huge values, and tolerances taken from them are too loose. So this probes ever closer to the optimum, a
 * decade at a time, until the cost grows only quadratically with the distance.
 */
final class ToleranceCalibration {
    private static final double WIDEST = 1e-2;
    private static final double NARROWEST = 1e-11;

    /** Over a decade of distance a quadratic rises 100-fold. A rise above this means that the probe is still far out. */
    private static final double WALL = 300;

    /** A bottom that is flat at every distance says nothing of the scale, and narrows it by this at most. */
    private static final double FLAT_NARROWING = 1e-5;

    private static final double LEAST_RISE_IN_ULPS = 1e3;

    private final UnitBox box;
    private final Site[] probes;
    private final double[] line;
    private double distance = WIDEST;
    private double firstNarrowing = Double.NaN;
    private boolean done;

    ToleranceCalibration(UnitBox box) {
        this.box = box;
        probes = box.newSites(2);
        line = new double[box.dimension];
    }

    /** Returns whether the tolerances became finer, so that the optimum must be polished and shown again. */
    boolean refinesAt(Site optimum) {
        if (done) {
            return false;
        }
        boolean refined = Double.isNaN(firstNarrowing) ? seesWalls(optimum) : closesIn(optimum);
        done = !refined;
        return refined;
    }

    /** How far a new descent from the optimum should look. */
    double radius() {
        return distance / 10;
    }

    private boolean seesWalls(Site optimum) {
        Arrays.setAll(line, j -> (box.search.random().coin() ? 1 : -1) / Math.sqrt(line.length));
        // The sampled relief spans about a tenth of the box: 100 times this distance, where a parabola is 1e4 times as
        // high.
        firstNarrowing = box.scale.shareOfSampled(1e4 * rise(optimum, distance / 10));
        boolean walls = firstNarrowing > 0 && firstNarrowing < 0.1;
        box.scale.narrow(walls ? firstNarrowing : 1, 1);
        return walls;
    }

    private boolean closesIn(Site optimum) {
        double outer = rise(optimum, distance);
        double inner = rise(optimum, distance / 10);
        if (distance < NARROWEST || inner < LEAST_RISE_IN_ULPS * Math.ulp(optimum.cost())) {
            box.scale.narrow(Math.max(FLAT_NARROWING, firstNarrowing), 1);
            return false;
        }
        if (outer <= WALL * inner) {
            measureStretch(optimum, outer);
            return false;
        }
        distance /= 10;
        box.scale.narrow(box.scale.shareOfSampled(inner), distance / WIDEST);
        return true;
    }

    /** The steepest axis has set the distance, and the others may reach much farther before they rise as much. */
    private void measureStretch(Site optimum, double height) {
        double[] stretch = box.scale.stretch;
        for (int j = 0; j < line.length; j++) {
            Arrays.fill(line, 0);
            line[j] = 1;
            while (3 * stretch[j] * distance < WIDEST && rise(optimum, 3 * stretch[j] * distance) < height) {
                stretch[j] *= 3;
            }
        }
    }

    /** The larger rise in cost at this distance on either side; 0 if neither side is feasible. */
    private double rise(Site optimum, double offset) {
        for (int j = 0; j < line.length; j++) {
            probes[0].at[j] = optimum.at[j] + offset * line[j];
            probes[1].at[j] = optimum.at[j] - offset * line[j];
        }
        box.place(probes[0]);
        box.place(probes[1]);
        box.evaluate(probes, 2);
        double rise = 0;
        for (Site probe : probes) {
            rise = probe.point.feasible() ? Math.max(rise, probe.cost() - optimum.cost()) : rise;
        }
        return rise;
    }
}
