package dev.extrema.bench;

import dev.extrema.engine.benchmark.classic.Functions;
import dev.extrema.engine.math.Rng;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH timings of the hand-written kernels, each beside the textbook loop that it replaces, at 10 variables. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class Kernels {
    private static final int POINTS = 256;
    private static final double[] AMPLITUDES =
            IntStream.range(0, 21).mapToDouble(k -> Math.pow(0.5, k)).toArray();
    private static final double[] FREQUENCIES = IntStream.range(0, 21)
            .mapToDouble(k -> 2 * Math.PI * Math.pow(3, k))
            .toArray();

    private final double[][] points = new double[POINTS][10];
    private int next;

    public Kernels() {
        Rng random = new Rng(1);
        for (double[] point : points) {
            Arrays.setAll(point, j -> random.uniform(-0.5, 0.5));
        }
    }

    /** @param args JMH's own */
    public static void main(String[] args) throws IOException {
        org.openjdk.jmh.Main.main(args);
    }

    private double[] point() {
        return points[next++ & (POINTS - 1)];
    }

    @Benchmark
    public double rastrigin() {
        return Functions.rastrigin(point());
    }

    @Benchmark
    public double rastriginTextbook() {
        double sum = 0;
        for (double value : point()) {
            sum += value * value + 10 - 10 * Math.cos(2 * Math.PI * value);
        }
        return sum;
    }

    @Benchmark
    public double weierstrass() {
        return Functions.weierstrass(point());
    }

    @Benchmark
    public double weierstrassTextbook() {
        double sum = 0;
        for (double value : point()) {
            for (int k = 0; k < AMPLITUDES.length; k++) {
                sum += AMPLITUDES[k] * (Math.cos(FREQUENCIES[k] * (value + 0.5)) + 1);
            }
        }
        return sum;
    }
}
