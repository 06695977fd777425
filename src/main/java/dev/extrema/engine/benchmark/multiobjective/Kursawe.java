package dev.extrema.engine.benchmark.multiobjective;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.spec.BenchmarkSpec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Kursawe's problem in three variables. Its front has no formula: the reference is 2,315 points found numerically. */
public final class Kursawe {
    private static final String ID = "kursawe";
    private static final String FRONT_FILE = "kursawe-front.csv";

    public static final BenchmarkSpec SPEC = new BenchmarkSpec(
            ID,
            "Kursawe",
            Kind.MULTI_OBJECTIVE,
            "F. Kursawe, A variant of evolution strategies for vector optimization, Parallel Problem Solving from"
                    + " Nature, 1991",
            "Two objectives with a front of three arcs and a lone point.",
            List.of(),
            setup -> Fronts.benchmark(
                    Space.box(3, -5, 5),
                    2,
                    (x, f, constraints) -> evaluate(x, f),
                    Fronts.cached(ID, Kursawe::readFront),
                    null));

    private Kursawe() {}

    private static void evaluate(double[] x, double[] f) {
        f[0] = 0;
        f[1] = 0;
        for (int i = 0; i + 1 < x.length; i++) {
            f[0] -= 10 * Math.exp(-0.2 * Math.sqrt(x[i] * x[i] + x[i + 1] * x[i + 1]));
        }
        for (double value : x) {
            f[1] += Math.pow(Math.abs(value), 0.8) + 5 * Math.sin(value * value * value);
        }
    }

    private static List<double[]> readFront() {
        try (InputStream file = Objects.requireNonNull(Kursawe.class.getResourceAsStream(FRONT_FILE), FRONT_FILE)) {
            return new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> Arrays.stream(line.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
