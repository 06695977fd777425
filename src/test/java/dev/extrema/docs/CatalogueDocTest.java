package dev.extrema.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.spec.BenchmarkSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps docs/catalogue.md equal to what the code declares. With -DupdateDocs it rewrites the page. */
class CatalogueDocTest {
    private static final Path PAGE = Path.of("docs/catalogue.md");

    private static final Map<Kind, String> PURPOSES = Map.of(
            Kind.SINGLE, "The best point",
            Kind.MULTIMODAL, "Every optimum",
            Kind.DYNAMIC, "An optimum that moves",
            Kind.MULTI_OBJECTIVE, "Trade-offs between objectives");

    private final StringBuilder text = new StringBuilder("""
            # Catalogue

            Look up what to write for a job's `algorithm` or `benchmark`. The default, `auto`, chooses among the algorithms for you.
            The service gives each entry's paper and its parameters, with their defaults, ranges and meanings:

            ```sh
            curl localhost:8080/api/v1/algorithms/ibsa
            curl localhost:8080/api/v1/benchmarks/zdt1
            ```

            `./mvnw test -Dtest=CatalogueDocTest -DupdateDocs` writes this page from the code.
            """);

    @Test
    void thePageListsWhatTheCodeDeclares() throws IOException {
        text.append("\n## Algorithms\n\n| Id | Name | What it does |\n|---|---|---|\n");
        for (Kind kind : Kind.values()) {
            row("", "**%s** (`%s`)".formatted(PURPOSES.get(kind), kind.id()), "");
            Extrema.algorithms().stream()
                    .filter(spec -> spec.kind() == kind)
                    .forEach(spec -> row(code(spec.id()), spec.name(), spec.description()));
        }
        text.append("\n## Benchmarks\n\n| Ids | Kind | Source |\n|---|---|---|\n");
        Extrema.benchmarks().stream()
                .collect(Collectors.groupingBy(BenchmarkSpec::citation, LinkedHashMap::new, Collectors.toList()))
                .forEach((citation, suite) -> row(ids(suite), kinds(suite), citation));
        if (System.getProperty("updateDocs") != null) {
            Files.writeString(PAGE, text);
        }

        assertThat(PAGE).as("run this test with -DupdateDocs").hasContent(text.toString());
    }

    /** A range, where the suite is numbered without a gap. */
    private static String ids(List<BenchmarkSpec> suite) {
        List<String> ids = suite.stream().map(BenchmarkSpec::id).toList();
        String stem = ids.get(0).replaceFirst("1$", "");
        boolean numbered = ids.size() > 2
                && IntStream.range(0, ids.size()).allMatch(i -> ids.get(i).equals(stem + (i + 1)));
        return numbered
                ? code(ids.get(0)) + " to " + code(ids.get(ids.size() - 1))
                : ids.stream().map(CatalogueDocTest::code).collect(Collectors.joining(", "));
    }

    private static String kinds(List<BenchmarkSpec> suite) {
        return suite.stream()
                .map(spec -> spec.create(Map.of(), null).problem().kind().id())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private static String code(String id) {
        return "`" + id + "`";
    }

    private void row(String... cells) {
        text.append(Stream.of(cells)
                .map(cell -> cell.replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |\n")));
    }
}
