package dev.extrema.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The packaged service: a kill in the middle of a study, and the example jobs. */
class StudiesIT {
    private static final Path EXAMPLES = Path.of("examples");
    private static final Path FOLDER = LocalService.scratchFolder();

    private static ServiceProcess service;

    @BeforeAll
    static void start() {
        service = new ServiceProcess(FOLDER, "--extrema.workers=1");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void aKillLosesNoAmendmentAndChangesNothingAboutThePointsAsked() {
        String request = "'seed': 42, 'budget': 60, " + RemoteStudy.BOWL;
        RemoteStudy study = RemoteStudy.create(service.api(), request);
        List<JsonNode> asked = new ArrayList<>(study.workOnBowl(30));
        List<JsonNode> open = study.ask("'worker': 'w'");
        Runnable checkAmended = amendStudies();
        service.kill();
        start();

        checkAmended.run();
        RemoteStudy resumed = study.at(service.api());
        assertThat(resumed.read().at("/progress/evaluations").asInt()).isEqualTo(30);
        assertThat(resumed.ask("'worker': 'w'")).isEqualTo(open);
        resumed.tellBowl(open.get(0));
        asked.addAll(open);
        asked.addAll(resumed.workOnBowl(99));
        assertThat(asked)
                .hasSize(60)
                .isEqualTo(RemoteStudy.create(service.api(), request).workOnBowl(99));
    }

    /** Imports, corrects and extends, and gives the check that the studies go on as their undisturbed twins did. */
    private static Runnable amendStudies() {
        List<RemoteStudy> studies = new ArrayList<>();
        for (String algorithm : List.of("auto", "de", "auto", "de")) {
            RemoteStudy study = RemoteStudy.create(
                    service.api(),
                    "'algorithm': '%s', 'seed': 1, 'budget': 3, %s".formatted(algorithm, RemoteStudy.BOWL));
            study.workOnBowl(3);
            study.upload("x,y,f\n1,-1,1\n").expect(201);
            study.patch("/trials/2", "'objectives': [-1]").expect(200);
            study.patch("", "'budget': 7").expect(200);
            studies.add(study);
        }
        List<List<JsonNode>> undisturbed =
                List.of(studies.get(0).workOnBowl(99), studies.get(1).workOnBowl(99));
        return () -> IntStream.range(0, 2).forEach(i -> {
            RemoteStudy resumed = studies.get(2 + i).at(service.api());
            assertThat(resumed.workOnBowl(99)).hasSize(4).isEqualTo(undisturbed.get(i));
            assertThat(resumed.read().at("/best/objectives/0").asDouble()).isEqualTo(-1);
        });
    }

    @Test
    void theExampleJobsFindTheirAnswers() throws IOException {
        Api api = service.api();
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
