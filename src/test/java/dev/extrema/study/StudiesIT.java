package dev.extrema.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.support.Api;
import dev.extrema.support.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The example jobs, on the packaged service. */
class StudiesIT {
    private static final Path EXAMPLES = Path.of("examples");

    @Test
    void theExampleJobsFindTheirAnswers() throws IOException {
        Api api = ServiceProcess.shared().api();
        Map<String, List<JsonNode>> found = new HashMap<>();
        try (Stream<Path> files = Files.list(EXAMPLES.resolve("jobs"))) {
            for (Path file : files.toList()) {
                String id = api.run(Files.readString(file)).get("id").asString();
                found.put(file.getFileName().toString(), api.all("jobs/" + id + "/solutions"));
            }
        }
        assertThat(found.values())
                .allSatisfy(solutions -> assertThat(solutions)
                        .isNotEmpty()
                        .allMatch(solution -> solution.get("feasible").asBoolean()));
        assertThat(objective(found.get("spring.json").get(0))).isBetween(0.012665, 0.0128);
        assertThat(objective(found.get("curve-fit.json").get(0))).isCloseTo(0.12455138894, within(1e-6));
        assertThat(objective(found.get("moving-target.json").get(0))).isLessThan(0.01);
        assertThat(found.get("every-root.json")).hasSize(4).allMatch(root -> objective(root) < 1e-6);
        assertThat(found.get("portfolio.json")).hasSizeGreaterThan(20);
    }

    private static double objective(JsonNode solution) {
        return solution.at("/objectives/0").asDouble();
    }
}
