package dev.extrema.fit;

import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Noisy data made from a model of y against x, at known parameters.
 *
 * @param lossAtTruth the sum of squares at those parameters, which a right fit is below
 */
public record Simulated(
        String name, String model, Map<String, Double> truth, double[] x, double[] y, double lossAtTruth) {
    /**
     * @param line {@code name | right side | a=1 b=2 | from to rows noise [log]}, with the noise as a share of the
     *     range of y
     */
    public static Simulated of(String line, long seed) {
        String[] parts = line.split("\\s*\\|\\s*", -1);
        Map<String, Double> truth = new LinkedHashMap<>();
        Arrays.stream(parts[2].split(" ", -1))
                .map(pair -> pair.split("=", -1))
                .forEach(pair -> truth.put(pair[0], Double.valueOf(pair[1])));
        String[] design = parts[3].split(" ", -1);
        double from = Double.parseDouble(design[0]);
        double to = Double.parseDouble(design[1]);
        double[] x = new double[Integer.parseInt(design[2])];
        Arrays.setAll(
                x,
                i -> design.length > 4
                        ? from * Math.pow(to / from, i / (x.length - 1.0))
                        : from + (to - from) * i / (x.length - 1));
        Formulas formulas = Formulas.over(new Space(List.of(Variable.real("x", from, to))));
        truth.forEach(formulas::define);
        Evaluator curve = formulas.objective(Objective.minimize("y"), parts[1])
                .compile()
                .build()
                .newEvaluator(0);
        double[] y = Arrays.stream(x)
                .map(at -> {
                    double[] value = new double[1];
                    curve.evaluate(new double[] {at}, value, new double[0]);
                    return value[0];
                })
                .toArray();
        double range =
                Arrays.stream(y).max().orElseThrow() - Arrays.stream(y).min().orElseThrow();
        Rng random = new Rng(seed);
        double loss = 0;
        for (int i = 0; i < y.length; i++) {
            double noise = Double.parseDouble(design[3]) * range * random.gaussian();
            y[i] += noise;
            loss += noise * noise;
        }
        return new Simulated(parts[0], "y = " + parts[1], truth, x, y, loss);
    }

    /** Lines for {@link #of}. The search was not tuned on these, so replace any on which it comes to be. */
    public static List<String> unseenModels() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/unseen-models.txt"));
    }

    public Fitting fit(Map<String, ?> more, long seed) {
        return Fitting.of(model, Map.of("x", x, "y", y), more, seed);
    }

    @Override
    public String toString() {
        return name;
    }
}
