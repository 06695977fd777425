package dev.extrema.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps docs/catalogue.md equal to what the code declares. With -DupdateDocs it rewrites the page. */
class CatalogueDocTest {
    private static final Path PAGE = Path.of("docs/catalogue.md");

    private final StringBuilder text = new StringBuilder("""
            # Catalogue

            Every algorithm and benchmark, as the code declares them; `CatalogueDocTest` writes this page. Beside them stands
            `auto`, which picks among the algorithms of the problem's kind and takes no parameters.
            """);

    @Test
    void thePageListsWhatTheCodeDeclares() throws IOException {
        for (Kind kind : Kind.values()) {
            text.append("\n## Algorithms: ").append(kind.id()).append('\n');
            Extrema.algorithms().stream().filter(spec -> spec.kind() == kind).forEach(this::algorithm);
        }
        Map<String, List<BenchmarkSpec>> suites = Extrema.benchmarks().stream()
                .collect(Collectors.groupingBy(BenchmarkSpec::citation, LinkedHashMap::new, Collectors.toList()));
        text.append("\n## Benchmarks\n");
        suites.forEach(this::suite);
        if (System.getProperty("updateDocs") != null) {
            Files.writeString(PAGE, text);
        }

        assertThat(PAGE).as("run this test with -DupdateDocs").hasContent(text.toString());
    }

    private void algorithm(AlgorithmSpec spec) {
        text.append(
                "\n### `%s`: %s\n\n%s\n\n%s.\n".formatted(spec.id(), spec.name(), spec.description(), spec.citation()));
        parameters(spec.parameters().stream().map(CatalogueDocTest::row).toList());
    }

    private void suite(String citation, List<BenchmarkSpec> specs) {
        String last = specs.size() > 1 ? " to `" + specs.get(specs.size() - 1).id() + "`" : "";
        text.append("\n### `%s`%s\n\n%s.\n\n".formatted(specs.get(0).id(), last, citation));
        text.append("| Id | Name | Kind | Variables | Budget | About |\n|---|---|---|--:|--:|---|\n");
        Map<String, List<String>> users = new LinkedHashMap<>();
        for (BenchmarkSpec spec : specs) {
            Benchmark benchmark = spec.create(Map.of(), null);
            Problem problem = benchmark.problem();
            text.append(cells(
                    "`" + spec.id() + "`",
                    spec.name(),
                    problem.kind().id(),
                    problem.space().size(),
                    benchmark.budget() > 0 ? benchmark.budget() : "",
                    spec.description()));
            spec.parameters()
                    .forEach(parameter -> users.computeIfAbsent(row(parameter), key -> new ArrayList<>())
                            .add(spec.id()));
        }
        parameters(users.entrySet().stream()
                .map(entry -> entry.getValue().size() == specs.size()
                        ? entry.getKey()
                        : entry.getKey()
                                .replaceFirst(" \\|\n", " For " + String.join(", ", entry.getValue()) + ". |\n"))
                .toList());
    }

    private void parameters(List<String> rows) {
        if (!rows.isEmpty()) {
            text.append("\n| Parameter | Default | Takes | Meaning |\n|---|---|---|---|\n");
            rows.forEach(text::append);
        }
    }

    private static String row(Parameter<?> parameter) {
        Object fallback = parameter.defaultValue();
        return cells(
                "`" + parameter.name() + "`",
                fallback == null ? parameter.defaultRule() : Wording.show(fallback),
                parameter.range(),
                parameter.meaning());
    }

    private static String cells(Object... cells) {
        return List.of(cells).stream()
                .map(cell -> cell.toString().replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
