package dev.extrema.request.catalog;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.BenchmarkSpec;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

@Schema(name = "Algorithm", description = "An algorithm that can be asked for.")
record AlgorithmView(
        @Schema(description = "What a request names it by.") String id,
        @Schema(description = "Its name in full.") String name,

        @Schema(description = "The kinds of problem that it solves.")
        List<String> kinds,

        @Schema(description = "What it is good for.") String description,
        @Schema(description = "Where it was published.") String citation,

        @Schema(description = "What algorithmParameters may hold.")
        List<ParameterView> parameters,

        @Schema(description = "A job that uses it, ready to post.", implementation = JobRequest.class)
        Map<String, Object> request) {

    private static final int EXAMPLE_BUDGET = 20_000;

    static AlgorithmView of(AlgorithmSpec spec) {
        return new AlgorithmView(
                spec.id(),
                spec.name(),
                List.of(spec.kind().id()),
                spec.description(),
                spec.citation(),
                spec.parameters().stream()
                        .map(parameter -> ParameterView.of(parameter, parameter.defaultValue()))
                        .toList(),
                example(spec.id(), spec.kind(), spec.needs()));
    }

    static AlgorithmView auto() {
        return new AlgorithmView(
                Extrema.AUTO,
                "Automatic choice",
                Arrays.stream(Kind.values()).map(Kind::id).toList(),
                "Picks the strongest algorithm for the problem's kind, variables, constraints and budget."
                        + " The job says which ran.",
                "Extrema's own; each algorithm that it picks has its citation",
                List.of(),
                example(Extrema.AUTO, Kind.SINGLE, null));
    }

    private static Map<String, Object> example(String algorithm, Kind kind, @Nullable Trait needs) {
        if (needs != null) {
            return new TreeMap<>(
                    Map.of("algorithm", algorithm, "problem", problem(kind, needs), "budget", EXAMPLE_BUDGET));
        }
        BenchmarkSpec benchmark = Extrema.benchmarks().stream()
                .filter(spec -> spec.kind() == kind)
                .findFirst()
                .orElseThrow();
        return new TreeMap<>(Map.of("algorithm", algorithm, "benchmark", benchmark.id(), "budget", EXAMPLE_BUDGET));
    }

    /** No benchmark has a trait, so an algorithm that needs one is shown on formulas. */
    private static Map<String, Object> problem(Kind kind, Trait needs) {
        Map<String, Object> variable = new TreeMap<>(Map.of("name", "x", "size", 6));
        variable.putAll(
                switch (needs) {
                    case PERMUTATION -> Map.of("type", "permutation");
                    case LINEAR, FORMULAS -> Map.of("type", "integer", "min", 1, "max", 9);
                    default -> Map.of("min", 0);
                });
        String first = needs == Trait.LINEAR ? "sum(i, 1, 6, (i - 3.5)*x[i])" : "sum(i, 1, 6, (i*x[i] - 12)^2)";
        List<String> formulas =
                kind == Kind.MULTI_OBJECTIVE ? List.of(first, "sum(i, 1, 6, abs(x[i] - i))") : List.of(first);
        return new TreeMap<>(Map.of(
                "variables", List.of(variable),
                "objectives",
                        formulas.stream()
                                .map(formula -> Map.of("formula", formula))
                                .toList()));
    }
}
