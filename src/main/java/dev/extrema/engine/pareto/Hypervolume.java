package dev.extrema.engine.pareto;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The volume that some vectors dominate, up to a reference point.
 *
 * <p>Beyond three objectives it is estimated. Rays are cast from the reference point, in fixed quasi-random directions,
 * into the smallest box that holds the vectors. A ray that stays dominated for the share t of its way through the box
 * stands for a cone of which the share t^m is dominated.
 */
public final class Hypervolume {
    /** How many rays an estimate casts, unless fewer are asked for. */
    public static final int RAYS = 16_384;

    private static final int EXACT_UP_TO = 3;
    private static final Map<Integer, float[][]> SLOWNESS_BY_OBJECTIVES = new ConcurrentHashMap<>();

    private Hypervolume() {}

    public static boolean isEstimated(int objectives) {
        return objectives > EXACT_UP_TO;
    }

    /** Repeats, dominated vectors and those beyond the reference point add nothing. */
    public static double of(List<double[]> vectors, double[] reference) {
        return of(vectors, reference, RAYS);
    }

    /** @param rays for an estimate; at most {@link #RAYS} */
    public static double of(List<double[]> vectors, double[] reference, int rays) {
        if (isEstimated(reference.length)) {
            List<double[]> inside =
                    vectors.stream().filter(vector -> inside(vector, reference)).toList();
            return inside.isEmpty() ? 0 : estimate(inside, reference, rays);
        }
        boolean flat = reference.length == 2;
        Sweep sweep = new Sweep(vectors.size());
        sweep.begin(reference[0], reference[1], flat ? 1 : reference[2]);
        for (double[] vector : vectors) {
            sweep.add(vector[0], vector[1], flat ? 0 : vector[2]);
        }
        return sweep.volume();
    }

    private static boolean inside(double[] vector, double[] reference) {
        for (int k = 0; k < reference.length; k++) {
            if (vector[k] >= reference[k]) {
                return false;
            }
        }
        return true;
    }

    private static double estimate(List<double[]> vectors, double[] reference, int rays) {
        int objectives = reference.length;
        float[][] slowness = SLOWNESS_BY_OBJECTIVES.computeIfAbsent(objectives, Hypervolume::slowness);
        Ranges ranges = Ranges.of(vectors);
        float[] reach = new float[rays];
        float[] reachOfOne = new float[rays];
        for (double[] vector : vectors) {
            Arrays.fill(reachOfOne, 1);
            for (int k = 0; k < objectives; k++) {
                float depth = (float) ((reference[k] - vector[k]) / (reference[k] - ranges.low(k)));
                shorten(reachOfOne, depth, slowness[k]);
            }
            for (int ray = 0; ray < rays; ray++) {
                reach[ray] = Math.max(reach[ray], reachOfOne[ray]);
            }
        }
        double volume = 0;
        for (float share : reach) {
            double cone = 1.0 / rays;
            for (int k = 0; k < objectives; k++) {
                cone *= share;
            }
            volume += cone;
        }
        for (int k = 0; k < objectives; k++) {
            volume *= reference[k] - ranges.low(k);
        }
        return volume;
    }

    private static void shorten(float[] reach, float depth, float[] slowness) {
        for (int ray = 0; ray < reach.length; ray++) {
            reach[ray] = Math.min(reach[ray], depth * slowness[ray]);
        }
    }

    /** By objective and ray, the reciprocal of the coordinate at which the ray leaves the unit box. */
    private static float[][] slowness(int objectives) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(objectives);
        float[][] slowness = new float[objectives][RAYS];
        for (int ray = 0; ray < RAYS; ray++) {
            // Half a cell's shift keeps every coordinate above 0.
            double[] through = Arrays.stream(sequence.nextVector())
                    .map(u -> u + 0.5 / RAYS)
                    .toArray();
            double longest = Arrays.stream(through).max().orElseThrow();
            for (int k = 0; k < objectives; k++) {
                slowness[k][ray] = (float) (longest / through[k]);
            }
        }
        return slowness;
    }
}
