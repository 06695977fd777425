package dev.extrema.catalog;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.BenchmarkSpec;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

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
                example(spec.id(), spec.kind()));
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
                example(Extrema.AUTO, Kind.SINGLE));
    }

    private static Map<String, Object> example(String algorithm, Kind kind) {
        BenchmarkSpec benchmark = Extrema.benchmarks().stream()
                .filter(spec -> spec.kind() == kind)
                .findFirst()
                .orElseThrow();
        return new TreeMap<>(Map.of("algorithm", algorithm, "benchmark", benchmark.id(), "budget", EXAMPLE_BUDGET));
    }
}
