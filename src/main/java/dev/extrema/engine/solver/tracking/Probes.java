package dev.extrema.engine.solver.tracking;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;

/** The points round a climber's centre, a pair for each variable. All climbers share one set. */
public final class Probes {
    final Chart chart;
    final Parabola parabola;

    /** First the pairs along the frame's axes, then one pair for each discrete variable. */
    public final Point[] points;

    /** The centre, read again after the probes. */
    final Point centreAgain;

    private final Search search;

    public Probes(Search search) {
        this.search = search;
        chart = new Chart(search);
        parabola = new Parabola(search, chart.reals.length);
        points = Points.blank(search, 2 * search.dimension());
        centreAgain = search.newPoint();
    }

    /** @param place the centre in the chart */
    void surround(double[] centre, double[] place, ProbeFrame frame, double radius) {
        int reals = chart.reals.length;
        for (int p = 0; p < points.length; p++) {
            double[] x = points[p].x;
            double reach = p % 2 == 0 ? radius : -radius;
            System.arraycopy(centre, 0, x, 0, x.length);
            if (p / 2 < reals) {
                chart.toBox(place, reach, frame.axes[p / 2], x);
            } else {
                stepToAnotherValue(x, chart.discretes[p / 2 - reals], reach);
            }
        }
    }

    /** Goes as far as {@code reach}, or to the next value if that is further. At the last value it stays. */
    private void stepToAnotherValue(double[] x, int j, double reach) {
        search.box().snap(x);
        double origin = x[j];
        // The gaps between the values of a log scale differ, so the stride starts below the mean gap and doubles.
        double stride = Math.max(Math.abs(reach), 0.03 / search.box().levels(j)) * search.width(j);
        for (double tried = origin; x[j] == origin && search.box().inside(j, tried); stride *= 2) {
            tried = origin + Math.copySign(stride, reach);
            x[j] = tried;
            search.box().snap(x);
        }
    }

    /** Gives x each discrete value that beat the centre by more than the margin, and says if there was one. */
    boolean adoptBetterValues(double[] x, double centreCost, double margin) {
        boolean moved = false;
        for (int i = 0; i < chart.discretes.length; i++) {
            int pair = 2 * (chart.reals.length + i);
            Point better = points[points[pair].cost < points[pair + 1].cost ? pair : pair + 1];
            if (better.cost < centreCost - margin) {
                x[chart.discretes[i]] = better.x[chart.discretes[i]];
                moved = true;
            }
        }
        return moved;
    }

    boolean allCost(double cost) {
        for (Point point : points) {
            if (point.cost != cost) {
                return false;
            }
        }
        return true;
    }

    /** The parabola's spread, with the discrete variables'. A next value that is worse hides nothing, and adds none. */
    double spread(Point centre, double radius) {
        double spread = parabola.spread();
        int first = 2 * chart.reals.length;
        for (int p = first; p < points.length; p++) {
            double rise = points[p].valid() ? Outputs.of(points[p], 0) - Outputs.of(centre, 0) : 0;
            if (points[p].cost < centre.cost) {
                spread += Math.abs(rise);
            } else if (radius * search.box().levels(chart.discretes[(p - first) / 2]) > 1) {
                spread += Math.abs(rise) / points.length;
            }
        }
        return spread;
    }
}
