package dev.extrema.experiment;

import static dev.extrema.experiment.Experiments.each;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.Prerequisites;
import dev.extrema.catalog.Catalog;
import dev.extrema.experiment.grid.ExperimentLimits;
import dev.extrema.experiment.grid.ExperimentRequest;
import dev.extrema.experiment.grid.Grid;
import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.web.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class PresetTest {
    private final Api api = LocalService.shared().api();

    private record Printed(int status, String out, String error) {}

    @Test
    void everyPresetIsAValidGridWithAutoAndThePapersFigures() {
        List<JsonNode> presets = api.all("experiments/presets");

        assertThat(presets).hasSize(10).allSatisfy(preset -> {
            JsonNode request = preset.get("request");
            Grid.check(
                    Json.read(request.toString(), ExperimentRequest.class),
                    LocalService.shared().bean(Catalog.class),
                    LocalService.shared().bean(ExperimentLimits.class));
            assertThat(each(request.get("algorithms"), "/algorithm")).contains("auto");
            assertThat(request.at("/tables/0/published")).isNotEmpty();
            assertThat(api.get("experiments/presets/" + preset.get("id").asString())
                            .json())
                    .isEqualTo(preset);
        });
    }

    @Test
    void theQuotedDigitScoresAddUpToThePapersTotals() {
        JsonNode published =
                api.get("experiments/presets/IBSA/request").expect(200).at("/tables/0/published");

        assertThat(published
                        .valueStream()
                        .mapToDouble(column -> column.get("values")
                                .valueStream()
                                .mapToDouble(JsonNode::asDouble)
                                .sum())
                        .toArray())
                .containsExactly(new double[] {54.12, 38.2, 52.36, 51.84, 25.68, 11.12}, within(1e-9));
    }

    private Printed reproduce(String preset, Path folder) throws IOException, InterruptedException {
        Prerequisites.require(
                new ProcessBuilder("sh", "-c", "command -v curl").start().waitFor() == 0, "curl");
        ProcessBuilder command = new ProcessBuilder("scripts/reproduce", preset)
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("error").toFile());
        command.environment().put("EXTREMA_URL", api.uri("/").toString());
        int status = command.start().waitFor();
        return new Printed(status, Files.readString(folder.resolve("out")), Files.readString(folder.resolve("error")));
    }

    @Test
    void oneCommandRunsAPresetAndPrintsItsTable(@TempDir Path folder) throws IOException, InterruptedException {
        Printed printed = reproduce("gcaco-quick", folder);

        assertThat(printed.status()).as(printed.error()).isZero();
        assertThat(printed.out())
                .startsWith("# GCACO")
                .contains("GCACO (paper)")
                .doesNotContain("Partial")
                .containsPattern("\\| T4 +\\| [0-9.]+ +\\| 3.582 ");
    }

    @Test
    void theCommandPassesOnTheServicesHint(@TempDir Path folder) throws IOException, InterruptedException {
        Printed printed = reproduce("ibas", folder);

        assertThat(printed.status()).isEqualTo(1);
        assertThat(printed.error()).contains("did you mean 'ibsa'?");
    }
}
