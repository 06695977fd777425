package dev.extrema.experiment.preset;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.Suite;
import dev.extrema.web.Refusal;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/suites")
@Tag(name = "Catalogue")
class SuiteController {
    @Schema(name = "Suite", description = "Benchmarks that one entry of an experiment can stand for.")
    record SuiteView(
            @Schema(description = "What an entry's suite names it by.")
            String id,

            @Schema(description = "Its name in full.") String name,

            @Schema(description = "The kind of problem that it holds.")
            String kind,

            @Schema(description = "Where its first benchmark was published.")
            String citation,

            @Schema(description = "The ids of its benchmarks.")
            List<String> benchmarks,

            @Schema(description = "What benchmarkParameters may hold: the names that all its benchmarks take.")
            List<String> parameters) {

        static SuiteView of(Suite suite) {
            BenchmarkSpec first = suite.benchmarks().get(0);
            return new SuiteView(
                    suite.id(),
                    suite.name(),
                    first.kind().id(),
                    first.citation(),
                    suite.benchmarks().stream().map(BenchmarkSpec::id).toList(),
                    names(first).stream()
                            .filter(name -> suite.benchmarks().stream()
                                    .allMatch(other -> names(other).contains(name)))
                            .toList());
        }

        private static List<String> names(BenchmarkSpec spec) {
            return spec.parameters().stream().map(parameter -> parameter.name()).toList();
        }
    }

    @GetMapping
    @Operation(summary = "List the suites of benchmarks")
    Page<SuiteView> listSuites(@ParameterObject Paging paging) {
        return paging.slice(Extrema.suites().stream().map(SuiteView::of).toList());
    }

    @GetMapping("/{id}")
    @Operation(summary = "Describe a suite")
    SuiteView getSuite(@Parameter(description = "Its id.", example = "cec2022") @PathVariable String id) {
        return SuiteView.of(Refusal.unlessFound(() -> Extrema.suite(id)));
    }
}
