package dev.extrema.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class ComposeTest {
    @Test
    void eachNodeOfTheClusterHasAMemoryLimitThatTheUserCanSet() throws IOException {
        Map<String, Map<String, Map<String, Object>>> file =
                new Yaml().load(Files.readString(Path.of("docker-compose.cluster.yml")));

        assertThat(file.get("services").values())
                .filteredOn(service -> service.containsKey("build"))
                .hasSize(3)
                .allMatch(node -> String.valueOf(node.get("mem_limit")).matches("\\$\\{\\w+:-\\w+}"));
    }
}
