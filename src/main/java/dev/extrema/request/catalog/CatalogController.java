package dev.extrema.request.catalog;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.web.Refusal;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import dev.extrema.web.request.BodyReader;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Catalogue", description = "What can be asked for.")
class CatalogController {
    private static final String KIND = "Only those for this kind: single, multimodal, dynamic or multi-objective.";

    private final Subjects subjects;
    private final BodyReader bodies;

    private record Wrapped(@Nullable Map<String, Object> parameters) {}

    CatalogController(Subjects subjects, BodyReader bodies) {
        this.subjects = subjects;
        this.bodies = bodies;
    }

    @GetMapping("/algorithms")
    @Operation(summary = "List the algorithms")
    Page<AlgorithmView> listAlgorithms(
            @Parameter(description = KIND) @RequestParam(required = false) @Nullable String kind,
            @ParameterObject Paging paging) {
        List<String> kinds = kinds(kind);
        return paging.slice(Stream.concat(
                        Stream.of(AlgorithmView.auto()),
                        Extrema.algorithms().stream().map(AlgorithmView::of))
                .filter(algorithm -> algorithm.kinds().stream().anyMatch(kinds::contains))
                .toList());
    }

    @GetMapping("/algorithms/{id}")
    @Operation(summary = "Describe an algorithm")
    AlgorithmView getAlgorithm(@Parameter(description = "Its id.", example = "ibsa") @PathVariable String id) {
        return id.equalsIgnoreCase(Extrema.AUTO)
                ? AlgorithmView.auto()
                : AlgorithmView.of(Refusal.unlessFound(() -> Extrema.algorithm(id)));
    }

    @GetMapping("/benchmarks")
    @Operation(summary = "List the benchmarks")
    Page<BenchmarkView> listBenchmarks(
            @Parameter(description = KIND) @RequestParam(required = false) @Nullable String kind,
            @ParameterObject Paging paging) {
        List<String> kinds = kinds(kind);
        return paging.slice(Extrema.benchmarks().stream()
                .filter(spec -> kinds.contains(spec.kind().id()))
                .map(spec -> BenchmarkView.of(spec, subjects.benchmark(spec, null), false))
                .toList());
    }

    @GetMapping("/benchmarks/{id}")
    @Operation(summary = "Describe a benchmark")
    BenchmarkView getBenchmark(
            @Parameter(description = "Its id.", example = "cec2019-f6") @PathVariable String id,
            @Parameter(description = "benchmarkParameters as JSON, to see the bounds, optima and front that they give.")
                    @RequestParam(required = false)
                    @Nullable
                    String parameters) {
        BenchmarkSpec spec = Refusal.unlessFound(() -> Extrema.benchmark(id));
        byte[] json = ("{\"parameters\": " + parameters + "}").getBytes(StandardCharsets.UTF_8);
        return bodies.read(json, Wrapped.class).check(given -> {
            Faults faults = new Faults();
            Subject subject = subjects.read(spec.id(), given.parameters(), null, false, faults);
            if (subject == null) {
                throw faults.exception();
            }
            return BenchmarkView.of(spec, subject, true);
        });
    }

    private static List<String> kinds(@Nullable String filter) {
        List<String> all = Arrays.stream(Kind.values()).map(Kind::id).toList();
        List<String> wanted = all.stream()
                .filter(kind -> filter == null || kind.equalsIgnoreCase(filter))
                .toList();
        if (filter != null && wanted.isEmpty()) {
            throw new InvalidInput("kind", Wording.unknown("kind", filter, all));
        }
        return wanted;
    }
}
