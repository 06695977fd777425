package dev.extrema.fit;

import dev.extrema.web.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import tools.jackson.databind.JsonNode;

/** One of NIST's Statistical Reference Datasets for nonlinear regression, with its certified values. */
public record NistProblem(JsonNode given) {
    public static List<NistProblem> read(Path file) throws IOException {
        return Json.read(Files.readString(file), JsonNode.class)
                .valueStream()
                .map(NistProblem::new)
                .toList();
    }

    @Override
    public String toString() {
        return given.path("name").asString();
    }

    public Fitting fromFarStart(Map<String, ?> more, long seed) {
        List<Map<String, Object>> variables = given.path("start1")
                .propertyStream()
                .map(start -> Map.<String, Object>of("name", start.getKey(), "start", start.getValue()))
                .toList();
        Map<String, Object> fields = new HashMap<>(more);
        fields.put("variables", variables);
        return Fitting.of(given.path("model").asString(), given.path("data"), fields, seed);
    }

    public Fitting withoutStart(Map<String, ?> more, long seed) {
        return Fitting.of(given.path("model").asString(), given.path("data"), more, seed);
    }

    /** Lanczos1's residuals are 1e-13 of its data, so doubles hold only two or three digits of their squares. */
    public boolean beyondDoubles() {
        return given.path("sumOfSquares").asDouble() < 1e-20;
    }

    public boolean reached(double sumOfSquares) {
        return Math.abs(sumOfSquares / given.path("sumOfSquares").asDouble() - 1) <= (beyondDoubles() ? 1e-2 : 1e-6);
    }

    public double digitsOfParameters(Fitting fit) {
        return digits("certified", fit::value);
    }

    public double digitsOfErrors(Fitting fit) {
        return digits("standardErrors", fit::error);
    }

    private double digits(String field, ToDoubleFunction<String> found) {
        return -Math.log10(given.path(field)
                .propertyStream()
                .mapToDouble(right -> Math.abs(
                        found.applyAsDouble(right.getKey()) / right.getValue().asDouble() - 1))
                .reduce(1e-11, Math::max));
    }
}
