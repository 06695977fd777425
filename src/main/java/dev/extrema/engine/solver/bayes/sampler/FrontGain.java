package dev.extrema.engine.solver.bayes.sampler;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Dominance;
import dev.extrema.engine.solver.bayes.evidence.Beliefs.Belief;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The expected gain in hypervolume, measured along random rays from a reference point: R. Zhang and D. Golovin, "Random
 * hypervolume scalarizations for provable multi-objective black box optimization", ICML 2020.
 */
final class FrontGain {
    private static final int RAYS = 384;
    private static final int DRAWS = 24;

    /** How far beyond the front's worst values the reference point lies, as a share of its range. */
    private static final double BEYOND = 0.2;

    private final List<Belief> beliefs;
    private final double[] reference;
    private final double[] ranges;

    /** The reciprocals of each ray's direction. */
    private final double[][] rays;

    /** How far along each ray the front reaches. */
    private final double[] reaches = new double[RAYS];

    private final double[][] draws;

    /** @param known the objectives of at least one feasible trial */
    FrontGain(List<Belief> beliefs, List<double[]> known, double exploration, Rng random) {
        this.beliefs = beliefs;
        int count = beliefs.size();
        List<double[]> front = Dominance.front(known, Function.identity());
        reference = new double[count];
        ranges = new double[count];
        for (int k = 0; k < count; k++) {
            int objective = k;
            double[] onFront = front.stream()
                    .mapToDouble(vector -> vector[objective])
                    .sorted()
                    .toArray();
            double[] everywhere = known.stream()
                    .mapToDouble(vector -> vector[objective])
                    .sorted()
                    .toArray();
            // A front of one or two points has no range of its own yet.
            double worst =
                    Math.max(onFront[onFront.length - 1], front.size() > 2 ? onFront[0] : everywhere[known.size() / 2]);
            ranges[k] = worst > onFront[0] ? worst - onFront[0] : Math.max(1e-100, Math.abs(worst));
            reference[k] = worst + BEYOND * ranges[k];
        }
        draws = new double[DRAWS][count];
        for (double[] draw : draws) {
            Arrays.setAll(draw, k -> exploration * random.gaussian());
        }
        rays = new double[RAYS][count];
        List<double[]> gains = front.stream().map(this::gains).toList();
        for (int r = 0; r < RAYS; r++) {
            double[] ray = rays[r];
            Arrays.setAll(ray, k -> Math.abs(random.gaussian()) + 1e-9);
            double length = Matrices.length(ray);
            Arrays.setAll(ray, k -> length / ray[k]);
            reaches[r] = gains.stream().mapToDouble(gain -> reach(gain, ray)).reduce(0, Math::max);
        }
    }

    private double[] gains(double[] objectives) {
        double[] gains = new double[objectives.length];
        Arrays.setAll(gains, k -> (reference[k] - objectives[k]) / ranges[k]);
        return gains;
    }

    private static double reach(double[] gains, double[] ray) {
        double reach = Double.POSITIVE_INFINITY;
        for (int k = 0; k < ray.length; k++) {
            reach = Math.min(reach, gains[k] * ray[k]);
        }
        return reach;
    }

    /** Where no draw gains anything it is very low, and still rises towards the front. */
    double logAt(double[] u) {
        int count = beliefs.size();
        double[][] outcomes = new double[DRAWS][count];
        for (int k = 0; k < count; k++) {
            Belief belief = beliefs.get(k);
            double mean = belief.surface().moveTo(u);
            double deviation = belief.surface().deviation();
            for (int d = 0; d < DRAWS; d++) {
                outcomes[d][k] = (reference[k] - belief.warp().undo(mean + deviation * draws[d][k])) / ranges[k];
            }
        }
        double sum = 0;
        double nearestMiss = -1e100;
        for (int r = 0; r < RAYS; r++) {
            double reach = reach(outcomes[r % DRAWS], rays[r]);
            nearestMiss = Math.max(nearestMiss, reach - reaches[r]);
            if (reach > reaches[r]) {
                sum += StrictMath.pow(Math.min(reach, 1e9), count) - StrictMath.pow(reaches[r], count);
            }
        }
        return StrictMath.log(Math.max(0, sum) + 1e-12) + 100 * Math.min(0, nearestMiss);
    }
}
