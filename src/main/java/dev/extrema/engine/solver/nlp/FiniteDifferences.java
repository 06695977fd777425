package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;

/**
 * A search's real coordinates as a smooth program, measured in box widths from an origin that also fixes the discrete
 * ones. Gradients are forward differences at first, and central ones of other steps each time that they are sharpened.
 */
final class FiniteDifferences implements SmoothProgram {
    /**
     * The relative steps, in the order tried. Short ones suit a narrow valley with uneven walls, and the last, long one
     * suits values with few good digits.
     */
    private static final double[] STEPS = {2e-8, 2e-9, 1e-10, 2e-6};

    private static final double[] STEPS_WITH_CONSTRAINTS = {2e-8, 2e-6};

    /** The lowest point evaluated since the origin was set. */
    final Point best;

    private final Search search;
    private final int[] reals;
    private final double[] origin;
    private final Point centre;
    private final Point[] probes;
    private final double[] above;
    private final double[] below;
    private final double[] steps;
    private boolean central;
    private int sharpness;
    private boolean maySharpen;

    FiniteDifferences(Search search) {
        this.search = search;
        reals = search.box().reals();
        origin = new double[search.dimension()];
        best = search.newPoint();
        centre = search.newPoint();
        probes = Points.blank(search, 2 * Math.min(search.shape().workers(), reals.length));
        above = new double[Inequalities.count(search.shape()) + 1];
        below = new double[above.length];
        steps = search.shape().constraints() > 0 ? STEPS_WITH_CONSTRAINTS : STEPS;
    }

    int size() {
        return reals.length;
    }

    void setOrigin(double[] position, boolean maySharpen) {
        System.arraycopy(position, 0, origin, 0, origin.length);
        System.arraycopy(position, 0, centre.x, 0, origin.length);
        best.cost = Double.POSITIVE_INFINITY;
        central = false;
        sharpness = 0;
        this.maySharpen = maySharpen;
    }

    @Override
    public double lower(int k) {
        return (search.lower(reals[k]) - origin[reals[k]]) / width(k);
    }

    @Override
    public double upper(int k) {
        return (search.upper(reals[k]) - origin[reals[k]]) / width(k);
    }

    /** On a log scale, a range a few doubles wide may have none. */
    private double width(int k) {
        return Math.max(Double.MIN_NORMAL, search.width(reals[k]));
    }

    @Override
    public boolean values(double[] x, double[] values) {
        place(x);
        search.evaluate(centre);
        if (centre.cost < best.cost) {
            best.set(centre);
        }
        Inequalities.read(search, centre, values);
        return centre.valid();
    }

    private void place(double[] x) {
        for (int k = 0; k < reals.length; k++) {
            int j = reals[k];
            double inside = Math.max(search.lower(j), Math.min(search.upper(j), origin[j] + x[k] * width(k)));
            centre.x[j] = x[k] <= lower(k) ? search.lower(j) : x[k] >= upper(k) ? search.upper(j) : inside;
        }
    }

    @Override
    public void gradients(double[] x, double[] values, double[][] gradients) {
        place(x);
        int sides = central ? 2 : 1;
        for (int first = 0; first < reals.length; first += probes.length / 2) {
            int count = Math.min(probes.length / 2, reals.length - first);
            for (int i = 0; i < count * sides; i++) {
                displace(probes[i], reals[first + i / sides], i % sides == 0 ? 1 : -1);
            }
            search.evaluateAll(probes, count * sides);
            for (int i = 0; i < count; i++) {
                Point ahead = probes[i * sides];
                if (!central && !ahead.valid()) {
                    displace(ahead, reals[first + i], -1);
                    search.evaluate(ahead);
                }
                int k = first + i;
                double run =
                        read(ahead, k, values, above) - read(central ? probes[2 * i + 1] : centre, k, values, below);
                for (int row = 0; row < values.length; row++) {
                    gradients[row][k] = run == 0 ? 0 : (above[row] - below[row]) / run;
                }
            }
        }
    }

    private void displace(Point probe, int j, int side) {
        double at = centre.x[j];
        double scale = Math.min(search.width(j), Math.max(Math.abs(at), (central ? 1e-4 : 1e-2) * search.width(j)));
        double step = side * Math.max(steps[sharpness] * scale, 16 * Math.ulp(at));
        System.arraycopy(centre.x, 0, probe.x, 0, probe.x.length);
        // At a bound, a central difference becomes a short one-sided one.
        probe.x[j] = search.box().inside(j, at + step) ? at + step : at - (central ? 0 : step);
    }

    /** Reads a probe, or the centre in place of an invalid one, and returns how far along coordinate k it lies. */
    private double read(Point probe, int k, double[] atCentre, double[] values) {
        double offset = (probe.x[reals[k]] - centre.x[reals[k]]) / width(k);
        if (offset == 0 || !probe.valid()) {
            System.arraycopy(atCentre, 0, values, 0, values.length);
            return 0;
        }
        Inequalities.read(search, probe, values);
        return offset;
    }

    @Override
    public boolean sharpen() {
        boolean sharper = maySharpen && sharpness + 1 < steps.length;
        sharpness += sharper ? 1 : 0;
        central |= sharper;
        return sharper;
    }
}
