package dev.extrema.engine.benchmark.bbob;

import dev.extrema.engine.benchmark.classic.Functions;
import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Powers;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * One instance of one BBOB function. The formulas are those of the definitions; the seeds, and which rotation stands for
 * the definitions' R and Q, are COCO's. So is f4's optimum being positive in every other coordinate.
 */
final class BbobInstance {
    private static final int SECOND_STREAM = 1_000_000;
    private static final double SCHWEFEL_OPTIMUM = 4.2096874637;
    private static final double LUNACEK_CENTRE = 2.5;

    final double minimum;
    final double[] optimum;

    private final int number;
    private final int n;
    private final long seed;
    private final double[][] a;
    private final double[][] b;
    private final double rosenbrockScale;

    BbobInstance(int number, int dimension, int instance) {
        this.number = number;
        n = dimension;
        seed = (number == 4 || number == 18 ? number - 1 : number) + 10_000L * instance;
        a = CocoRandom.rotation(n, seed + SECOND_STREAM);
        b = CocoRandom.rotation(n, seed);
        rosenbrockScale = Math.max(1, Math.sqrt(n) / 8);
        double ratio = CocoRandom.gaussian(1, seed)[0] / CocoRandom.gaussian(1, seed + 1)[0];
        minimum = Math.max(-1000, Math.min(1000, Math.floor(1e4 * ratio + 0.5) / 100));
        optimum = number == 21 || number == 22 ? peaks().optimum : drawOptimum();
    }

    private double[] drawOptimum() {
        double[] u = CocoRandom.uniform(n, number == 12 ? seed + SECOND_STREAM : seed);
        double[] g = CocoRandom.gaussian(n, seed);
        double[] x = new double[n];
        Arrays.setAll(x, j -> {
            double onGrid = 8 * Math.floor(1e4 * u[j]) / 1e4 - 4;
            double usual = onGrid == 0 ? -1e-5 : onGrid;
            return switch (number) {
                case 4 -> j % 2 == 0 ? Math.abs(usual) : usual;
                case 5 -> Math.copySign(BbobSuite.BOUND, usual);
                case 8 -> 0.75 * usual;
                case 9, 19 -> Arrays.stream(b).mapToDouble(row -> row[j]).sum() / (2 * rosenbrockScale);
                case 20 -> Math.copySign(SCHWEFEL_OPTIMUM / 2, u[j] - 0.5);
                case 24 -> Math.copySign(LUNACEK_CENTRE / 2, g[j]);
                default -> usual;
            };
        });
        return x;
    }

    /** For one run. */
    ToDoubleFunction<double[]> newFunction() {
        ToDoubleFunction<double[]> excess = excess();
        double weight = switch (number) {
            case 4 -> 100;
            case 7, 21, 22, 23 -> 1;
            case 16 -> 10.0 / n;
            case 17, 18 -> 10;
            case 24 -> 1e4;
            default -> 0;
        };
        return x -> excess.applyAsDouble(x) + (weight > 0 ? weight * BbobKernels.penalty(x) : 0) + minimum;
    }

    /** How far the value is above the minimum, within the box. */
    private ToDoubleFunction<double[]> excess() {
        Warp z = new Warp(n).from(optimum);
        return switch (number) {
            case 1 -> z.into(Functions::sphere);
            case 2 -> z.oscillate().condition(1e6).into(Functions::sphere);
            case 3 -> z.oscillate().skew(0.2).condition(10).into(BbobKernels::rastrigin);
            case 4 ->
                z.oscillate()
                        .condition(10)
                        .then(BbobInstance::stretchOddPositives)
                        .into(BbobKernels::rastrigin);
            case 5 -> z.times(Warp.ladder(n, 10)).into(this::slope);
            case 6 -> z.rotate(b).condition(10).rotate(a).into(this::sector);
            case 7 -> z.rotate(b).condition(10).into(steps());
            case 8 -> z.affine(rosenbrockScale, 1).into(BbobKernels::rosenbrock);
            case 9 -> new Warp(n).rotate(b).affine(rosenbrockScale, 0.5).into(BbobKernels::rosenbrock);
            case 10 -> z.rotate(a).oscillate().condition(1e6).into(Functions::sphere);
            case 11 -> z.rotate(a).oscillate().into(v -> 1e6 * v[0] * v[0] + Functions.squaresAfterFirst(v));
            case 12 -> z.rotate(a).skew(0.5).rotate(a).into(v -> v[0] * v[0] + 1e6 * Functions.squaresAfterFirst(v));
            case 13 ->
                z.rotate(b)
                        .condition(10)
                        .rotate(a)
                        .into(v -> v[0] * v[0] + 100 * Math.sqrt(Functions.squaresAfterFirst(v)));
            case 14 -> z.rotate(a).into(BbobKernels::differentPowers);
            case 15 ->
                z.rotate(a)
                        .oscillate()
                        .skew(0.2)
                        .rotate(b)
                        .condition(10)
                        .rotate(a)
                        .into(BbobKernels::rastrigin);
            case 16 ->
                z.rotate(a).oscillate().rotate(b).condition(0.01).rotate(a).into(BbobKernels::weierstrass);
            case 17, 18 ->
                z.rotate(a)
                        .skew(0.5)
                        .rotate(b)
                        .condition(number == 17 ? 10 : 1000)
                        .into(Functions::schafferF7);
            case 19 -> new Warp(n).rotate(b).affine(rosenbrockScale, 0.5).into(BbobKernels::griewankRosenbrock);
            case 20 ->
                mirrored(z)
                        .then(BbobInstance::couple)
                        .condition(10)
                        .affine(1, SCHWEFEL_OPTIMUM)
                        .into(BbobKernels::schwefel);
            case 21, 22 -> new Warp(n).rotate(b).into(peaks()::value);
            case 23 -> z.rotate(b).condition(100).rotate(a).into(BbobKernels::katsuura);
            case 24 -> mirrored(z).into(twoFunnels());
            default -> throw new IllegalArgumentException("BBOB has no function " + number);
        };
    }

    /** The definitions count coordinates from 1. */
    private static void stretchOddPositives(double[] z) {
        for (int j = 0; j < z.length; j += 2) {
            z[j] *= z[j] > 0 ? 10 : 1;
        }
    }

    /** Level beyond the optimum's corner of the box. */
    private double slope(double[] z) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += Math.max(0, optimum[j] > 0 ? -z[j] : z[j]);
        }
        return sum;
    }

    private double sector(double[] z) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += (z[j] * optimum[j] > 0 ? 1e4 : 1) * z[j] * z[j];
        }
        return Powers.pow(Warp.oscillate(sum), 0.9);
    }

    private ToDoubleFunction<double[]> steps() {
        Warp rounding = new Warp(n).then(z -> {
            for (int j = 0; j < n; j++) {
                z[j] = Math.abs(z[j]) > 0.5 ? Math.floor(z[j] + 0.5) : Math.floor(10 * z[j] + 0.5) / 10;
            }
        });
        ToDoubleFunction<double[]> terraces = rounding.rotate(a).condition(100).into(Functions::sphere);
        return z -> 0.1 * Math.max(Math.abs(z[0]) / 1e4, terraces.applyAsDouble(z));
    }

    /** Doubles each coordinate, and turns it toward the optimum's side. */
    private Warp mirrored(Warp z) {
        return z.times(Arrays.stream(optimum).map(x -> Math.copySign(2, x)).toArray());
    }

    private static void couple(double[] z) {
        for (int j = z.length - 1; j > 0; j--) {
            z[j] += 0.25 * z[j - 1];
        }
    }

    private GallagherPeaks peaks() {
        return number == 21
                ? new GallagherPeaks(101, Math.sqrt(1000), 10, seed, b)
                : new GallagherPeaks(21, 1000, 9.8, seed, b);
    }

    private ToDoubleFunction<double[]> twoFunnels() {
        double s = 1 - 1 / (2 * Math.sqrt(n + 20.0) - 8.2);
        double apart = LUNACEK_CENTRE + Math.sqrt((LUNACEK_CENTRE * LUNACEK_CENTRE - 1) / s);
        ToDoubleFunction<double[]> wider = new Warp(n).affine(1, apart).into(Functions::sphere);
        ToDoubleFunction<double[]> ripples =
                new Warp(n).rotate(b).condition(100).rotate(a).into(BbobKernels::ripples);
        return z -> Math.min(Matrices.dot(z, z), n + s * wider.applyAsDouble(z)) + ripples.applyAsDouble(z);
    }
}
