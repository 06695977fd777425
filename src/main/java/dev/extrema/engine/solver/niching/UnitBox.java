package dev.extrema.engine.solver.niching;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A search as the niching methods see it: the unit box, with constraint repair and a sense of the values' scale. */
public final class UnitBox {
    private static final double UNLIKE_WIDTHS = 4;

    public final Search search;
    public final int dimension;
    public final ValueScale scale;

    /** Stretches the unit box back to its true proportions, unless the widths are too unlike to share a unit. */
    public final double[] aspect;

    private final @Nullable Repair repair;

    /** Whether several positions may stand for one point: with whole values, and with conditions in formulas. */
    private final boolean snaps;

    private final double[] before;
    private final Site[] single;
    private Point[] batch = new Point[1];
    private int[] slices = {};

    /** @param tolerance see {@link ValueScale#TOLERANCE} */
    public UnitBox(Search search, double tolerance) {
        this.search = search;
        dimension = search.dimension();
        scale = new ValueScale(search, tolerance);
        repair = search.shape().constraints() > 0 && !search.shape().costly() ? new Repair(search) : null;
        aspect = IntStream.range(0, dimension).mapToDouble(search::width).toArray();
        double widest = Arrays.stream(aspect).max().orElseThrow();
        boolean alike = Arrays.stream(aspect).allMatch(width -> width > widest / UNLIKE_WIDTHS);
        Arrays.setAll(aspect, j -> alike ? aspect[j] / widest : 1);
        snaps = search.shape().discrete() > 0
                || (search.shape().has(Trait.FORMULAS) && !search.shape().has(Trait.SMOOTH));
        before = new double[dimension];
        single = new Site[1];
    }

    /** The memory of a landscape with this many sites. */
    public static double bytes(double sites, Shape shape) {
        return (2 * sites + shape.constraints()) * AlgorithmSpec.bytesPerPoint(shape);
    }

    public Site newSite() {
        return new Site(search.newPoint());
    }

    public Site[] newSites(int count) {
        Site[] sites = new Site[count];
        Arrays.setAll(sites, i -> newSite());
        return sites;
    }

    /** The same sites, with new ones behind them if there are fewer than {@code count}. */
    public Site[] atLeast(Site[] sites, int count) {
        if (sites.length >= count) {
            return sites;
        }
        Site[] more = Arrays.copyOf(sites, Math.max(count, sites.length * 3 / 2));
        for (int i = sites.length; i < more.length; i++) {
            more[i] = newSite();
        }
        return more;
    }

    /** Between two places, with the box in its true proportions. */
    double squaredSpan(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < dimension; j++) {
            double difference = aspect[j] * (a[j] - b[j]);
            sum += difference * difference;
        }
        return sum;
    }

    public boolean discrete(int j) {
        return search.box().discrete(j);
    }

    /** A copy of the run's best point, which may belong to a batch that is still being evaluated. */
    public Site best() {
        return siteOf(search.best());
    }

    public Site siteOf(Point point) {
        Site site = new Site(point.copy());
        Arrays.setAll(site.at, j -> toUnit(j, point.x[j]));
        return site;
    }

    /** Draws the first {@code count} sites as a Latin hypercube: one in each of as many slices of every axis. */
    public void stratify(Site[] sites, int count) {
        slices = slices.length < count ? new int[count] : slices;
        for (int i = 0; i < count; i++) {
            slices[i] = i;
        }
        for (int j = 0; j < dimension; j++) {
            search.checkStop();
            for (int i = 0; i < count - 1; i++) {
                int other = i + search.random().index(count - i);
                int slice = slices[other];
                slices[other] = slices[i];
                slices[i] = slice;
            }
            for (int i = 0; i < count; i++) {
                sites[i].at[j] = (slices[i] + search.random().uniform()) / count;
            }
        }
    }

    public void scatter(Site site) {
        for (int j = 0; j < dimension; j++) {
            site.at[j] = search.random().uniform();
        }
    }

    /** Readies a site whose place was set for evaluation: moves it into the box and onto whole values. */
    public void place(Site site) {
        for (int j = 0; j < dimension; j++) {
            site.at[j] = site.at[j] > 0 ? Math.min(1, site.at[j]) : 0;
            site.point.x[j] = fromUnit(j, site.at[j]);
        }
        if (snaps) {
            search.box().snap(site.point.x);
            follow(site);
        }
    }

    /** Places a site and, where constraints can be probed, repairs it. Returns false if that repair failed. */
    public boolean settle(Site site) {
        place(site);
        if (repair == null) {
            return true;
        }
        boolean repaired = repair.apply(site.point.x);
        follow(site);
        return repaired;
    }

    /** Settles a site, and returns the square of how far that moved it along the real variables. */
    public double settleAndMeasure(Site site) {
        System.arraycopy(site.at, 0, before, 0, dimension);
        settle(site);
        boolean allReal = search.shape().discrete() == 0;
        double squared = 0;
        for (int j = 0; j < dimension; j++) {
            double move = site.at[j] - before[j];
            squared += allReal || !discrete(j) || before[j] < 0 || before[j] > 1 ? move * move : 0;
        }
        return squared;
    }

    /** Settles a site on the next value of discrete variable j, up or down by the sign. Returns false if there is none. */
    public boolean placeBeside(Site site, Site origin, int j, int sign) {
        // On a log scale the values are unevenly spaced, so the stride starts small and grows.
        for (double stride = 0.02 / search.box().levels(j); stride < 2; stride *= 1.5) {
            site.set(origin);
            site.point.x[j] = fromUnit(j, Math.max(0, origin.at[j] + sign * stride));
            search.box().snap(site.point.x);
            if (site.point.x[j] != origin.point.x[j]) {
                follow(site);
                settle(site);
                return true;
            }
        }
        return false;
    }

    /** Evaluates the first {@code count} sites, which must be placed, side by side. */
    public void evaluate(Site[] sites, int count) {
        if (batch.length < count) {
            batch = new Point[count];
        }
        for (int i = 0; i < count; i++) {
            batch[i] = sites[i].point;
        }
        search.evaluateAll(batch, count);
        for (int i = 0; i < count; i++) {
            follow(sites[i]);
        }
    }

    public void evaluate(Site site) {
        single[0] = site;
        evaluate(single, 1);
    }

    /** Catches up with a point that was repaired, or replaced by one of the user's start points. */
    private void follow(Site site) {
        for (int j = 0; j < dimension; j++) {
            if (site.point.x[j] != fromUnit(j, site.at[j])) {
                site.at[j] = toUnit(j, site.point.x[j]);
            }
        }
    }

    private double fromUnit(int j, double share) {
        return share >= 1 ? search.upper(j) : search.lower(j) + share * search.width(j);
    }

    private double toUnit(int j, double x) {
        // The logarithms of two neighbouring doubles can be equal.
        return search.width(j) > 0 ? (x - search.lower(j)) / search.width(j) : 0;
    }
}
