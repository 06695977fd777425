package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.math.Matrices;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Cost;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;

/**
 * MA-ES: H.-G. Beyer and B. Sendhoff, "Simplify your covariance matrix adaptation evolution strategy", 2017. It learns
 * as CMA-ES does but decomposes nothing, which suits thousands of short runs.
 *
 * <p>Ours: the worst samples shrink the matrix, which in many dimensions is diagonal; and a sample that had to be moved
 * into the box or repaired is ranked with a penalty, so that the mean stays near the feasible region.
 */
final class MatrixAdaptation {
    static final int FULL_MATRIX_UP_TO = 100;

    private static final Comparator<Sample> BEST_FIRST = (a, b) ->
            a.rankedBy != b.rankedBy ? Double.compare(a.rankedBy, b.rankedBy) : Double.compare(a.moved, b.moved);

    private static final class Sample {
        final Site site;
        final double[] normal;
        final double[] direction;
        double moved;
        double rankedBy;

        Sample(Site site) {
            this.site = site;
            normal = new double[site.at.length];
            direction = new double[site.at.length];
        }
    }

    private final Landscape landscape;
    private final int dimension;
    private final boolean diagonal;
    private final Sample[] samples;
    private final Site[] sites;
    private final double[] weights;
    private final double[] mean;
    private final double[] path;
    private final double[] stretchedPath;
    private final double[][] matrix;
    private final double pathRate;
    private final double pathGain;
    private final double damping;
    private final double rankOneRate;
    private final double rankManyRate;
    private final double weightSum;
    private double sigma;
    private double squaredStep;
    private double lowest;
    private double median;
    private Site leader;

    MatrixAdaptation(Landscape landscape, double[] start, double sigma, int size) {
        this.landscape = landscape;
        this.sigma = sigma;
        dimension = landscape.dimension;
        diagonal = dimension > FULL_MATRIX_UP_TO;
        sites = landscape.newSites(size);
        leader = sites[0];
        samples = Arrays.stream(sites).map(Sample::new).toArray(Sample[]::new);
        mean = start.clone();
        path = new double[dimension];
        stretchedPath = new double[dimension];
        matrix = new double[dimension][diagonal ? 1 : dimension];
        for (int j = 0; j < dimension; j++) {
            matrix[j][diagonal ? 0 : j] = 1;
        }

        weights = new double[size];
        Arrays.setAll(weights, i -> StrictMath.log((size + 1) / (2.0 * (i + 1))));
        double positive = Arrays.stream(weights).filter(w -> w > 0).sum();
        double negative = -Arrays.stream(weights).filter(w -> w < 0).sum();
        double parents = positive
                * positive
                / Arrays.stream(weights).filter(w -> w > 0).map(w -> w * w).sum();
        pathRate = (parents + 2) / (dimension + parents + 5);
        pathGain = Math.sqrt(parents * pathRate * (2 - pathRate));
        damping = 1 + pathRate + 2 * Math.max(0, Math.sqrt((parents - 1) / (dimension + 1)) - 1);
        double entries = diagonal ? 3 * (dimension + 2.0) : (dimension + 2.0) * (dimension + 2);
        rankOneRate = 2 / (entries + parents);
        rankManyRate = Math.min(1 - rankOneRate, 2 * (parents - 1.75 + 1 / parents) / (entries + parents));
        double shrinking = Math.min(1, (1 - rankOneRate - rankManyRate) / (dimension * rankManyRate));
        Arrays.setAll(weights, i -> weights[i] * (weights[i] > 0 ? 1 / positive : shrinking / negative));
        weightSum = 1 - shrinking;
    }

    static int defaultSize(int dimension) {
        return 4 + (int) (3 * StrictMath.log(dimension + 1.0));
    }

    /** Draws a generation. The caller may move its sites before {@link #advance}. */
    Site[] draw() {
        Rng random = landscape.search.random();
        squaredStep = 0;
        for (Sample sample : samples) {
            landscape.search.checkStop();
            for (int j = 0; j < dimension; j++) {
                sample.normal[j] = random.gaussian();
            }
            transform(sample.normal, sample.direction);
            for (int j = 0; j < dimension; j++) {
                sample.site.at[j] = mean[j] + sigma * sample.direction[j];
            }
            squaredStep += sigma * sigma * Matrices.dot(sample.direction, sample.direction) / samples.length;
        }
        return sites;
    }

    /** Evaluates the generation drawn and learns from it. Sites that are not admissible rank last. */
    void advance(Predicate<Site> admissible) {
        boolean anyMoved = false;
        for (Sample sample : samples) {
            sample.moved = landscape.settleAndMeasure(sample.site);
            anyMoved |= sample.moved > 0;
        }
        landscape.evaluate(sites, sites.length);
        for (Sample sample : samples) {
            sample.rankedBy = admissible.test(sample.site) ? sample.site.cost() : Cost.INVALID;
        }
        Arrays.sort(samples, BEST_FIRST);
        leader = samples[0].site;
        lowest = samples[0].rankedBy;
        int middle = samples.length / 2;
        while (middle > 1 && Cost.feasible(lowest) && !Cost.feasible(samples[middle].rankedBy)) {
            middle--;
        }
        median = samples[middle].rankedBy;
        if (anyMoved && Cost.feasible(lowest) == Cost.feasible(median)) {
            for (Sample sample : samples) {
                sample.rankedBy += (median - lowest) * sample.moved * dimension / Math.max(squaredStep, 1e-40);
            }
            Arrays.sort(samples, BEST_FIRST);
        }
        learn();
    }

    /** The last generation's best site, until the next is drawn. */
    Site leader() {
        return leader;
    }

    double lowest() {
        return lowest;
    }

    /** How much the better half of the last generation differed in cost. */
    double spread() {
        return median - lowest;
    }

    /** The typical distance of a sample from the mean. */
    double step() {
        return Math.sqrt(squaredStep);
    }

    private void learn() {
        for (int j = 0; j < dimension; j++) {
            path[j] *= 1 - pathRate;
        }
        for (int i = 0; weights[i] > 0; i++) {
            Matrices.addScaled(mean, sigma * weights[i], samples[i].direction);
            Matrices.addScaled(path, pathGain * weights[i], samples[i].normal);
        }
        transform(path, stretchedPath);
        double kept = 1 - (rankOneRate + rankManyRate * weightSum) / 2;
        for (double[] row : matrix) {
            for (int k = 0; k < row.length; k++) {
                row[k] *= kept;
            }
        }
        addOuterProduct(rankOneRate / 2, stretchedPath, path);
        for (int i = 0; i < samples.length; i++) {
            double[] normal = samples[i].normal;
            // A long bad step must not shrink its direction past zero.
            double weight = weights[i] > 0 ? weights[i] : weights[i] * dimension / Matrices.dot(normal, normal);
            addOuterProduct(rankManyRate / 2 * weight, samples[i].direction, normal);
        }
        double expectedLength = Math.sqrt(dimension) * (1 - 1 / (4.0 * dimension) + 1 / (21.0 * dimension * dimension));
        double excess = Math.sqrt(Matrices.dot(path, path)) / expectedLength - 1;
        sigma *= StrictMath.exp(Math.min(1, pathRate / damping * excess));
        sigma /= Math.max(1, Math.sqrt(squaredStep / dimension));
    }

    private void transform(double[] vector, double[] product) {
        for (int j = 0; j < dimension; j++) {
            product[j] = diagonal ? matrix[j][0] * vector[j] : Matrices.dot(matrix[j], vector);
        }
    }

    private void addOuterProduct(double factor, double[] column, double[] row) {
        for (int j = 0; j < dimension; j++) {
            if (diagonal) {
                matrix[j][0] += factor * column[j] * row[j];
            } else {
                Matrices.addScaled(matrix[j], factor * column[j], row);
            }
        }
    }
}
