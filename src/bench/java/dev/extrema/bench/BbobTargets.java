package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Findings;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Recorder;
import dev.extrema.engine.spec.Benchmark;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The per cent of COCO's 51 targets that an algorithm reaches on BBOB within 100, 1,000 and 10,000 evaluations a
 * variable, given the last as its budget. There is one run on each instance.
 */
public final class BbobTargets {
    private static final String USAGE =
            "usage: scripts/bench BbobTargets ALGORITHM DIMENSION FIRST_INSTANCE LAST_INSTANCE SEED [FUNCTION ...]";
    private static final int FUNCTIONS = 24;
    private static final long[] EVALUATIONS_A_VARIABLE = {100, 1000, 10_000};
    private static final double[] TARGETS = IntStream.rangeClosed(0, 50)
            .mapToDouble(k -> Math.pow(10, 2 - k / 5.0))
            .toArray();

    private BbobTargets() {}

    public static void main(String[] arguments) {
        if (arguments.length < 5) {
            throw new IllegalArgumentException(USAGE);
        }
        int dimension = Integer.parseInt(arguments[1]);
        int first = Integer.parseInt(arguments[2]);
        int last = Integer.parseInt(arguments[3]);
        long seed = Long.parseLong(arguments[4]);
        int[] functions = arguments.length > 5
                ? Arrays.stream(arguments).skip(5).mapToInt(Integer::parseInt).toArray()
                : IntStream.rangeClosed(1, FUNCTIONS).toArray();
        double[] mean = new double[EVALUATIONS_A_VARIABLE.length];
        for (int function : functions) {
            double[] shares = new double[mean.length];
            for (int instance = first; instance <= last; instance++) {
                Benchmark benchmark =
                        Runs.benchmark("bbob-f" + function, Map.of("dimension", dimension, "instance", instance));
                double[] errors = errors(arguments[0], benchmark, Rng.derive(Rng.derive(seed, function), instance));
                for (int stage = 0; stage < shares.length; stage++) {
                    shares[stage] += perCentReached(errors[stage]) / (last - first + 1);
                }
            }
            print("f" + function, shares);
            Arrays.setAll(mean, stage -> mean[stage] + shares[stage] / functions.length);
        }
        print("mean", mean);
    }

    /** The least error within each of the three budgets. */
    private static double[] errors(String algorithm, Benchmark benchmark, long seed) {
        int dimension = benchmark.problem().space().dimension();
        double optimum = benchmark.problem().truth().optimum();
        double[] errors = new double[EVALUATIONS_A_VARIABLE.length];
        Arrays.fill(errors, Double.POSITIVE_INFINITY);
        Recorder.Factory watcher = run -> new Recorder() {
            @Override
            public void record(long evaluations, Point point, boolean improved) {
                for (int stage = 0; improved && stage < errors.length; stage++) {
                    if (evaluations <= EVALUATIONS_A_VARIABLE[stage] * dimension) {
                        errors[stage] = point.objectives[0] - optimum;
                    }
                }
            }

            @Override
            public Findings findings() {
                return benchmark.recorder().watch(run).findings();
            }
        };
        Plan plan = Extrema.plan(algorithm, Map.of(), benchmark, EVALUATIONS_A_VARIABLE[errors.length - 1] * dimension);
        new Plan(plan.problem(), plan.algorithm(), watcher, plan.budget())
                .withTargetError(TARGETS[TARGETS.length - 1])
                .run(seed);
        return errors;
    }

    private static double perCentReached(double error) {
        return 100.0 * Arrays.stream(TARGETS).filter(target -> error <= target).count() / TARGETS.length;
    }

    private static void print(String label, double[] shares) {
        System.out.printf("%-4s %5.1f %5.1f %5.1f%n", label, shares[0], shares[1], shares[2]);
    }
}
