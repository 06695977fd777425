package dev.extrema.maintenance;

import static dev.extrema.support.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extrema.release.Release;
import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.Postgres;
import dev.extrema.support.SmallWork;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

/** Opens the databases that each release wrote, so that every later migration and format must keep them whole. */
@ParameterizedClass
@MethodSource(Release.EACH)
@Tag("slow")
class StoredDatabaseTest {
    private final Release release;
    private final JsonNode stored;

    StoredDatabaseTest(Release release) {
        this.release = release;
        stored = Api.JSON.readTree(release.read("answers.json"));
    }

    private Path dataFolder() throws IOException {
        return Files.write(LocalService.scratchFolder().resolve("extrema.mv.db"), release.read("extrema.mv.db"))
                .getParent();
    }

    @Test
    void theH2FileOpensWhole() throws IOException {
        try (LocalService service = new LocalService(dataFolder(), "--extrema.workers=1")) {
            isWhole(service.api());
            retentionRemovesOnlyWhatEndedLongAgo(service);
            requestsCanBePostedAgain(service.api());
        }
    }

    @Test
    void thePostgresDumpOpensWhole() {
        Postgres.Database database = Postgres.shared().newDatabase();
        database.jdbc().execute(release.text("postgres.sql"));
        try (LocalService service =
                new LocalService(LocalService.scratchFolder(), database.setting(), "--extrema.workers=1")) {
            isWhole(service.api());
            retentionRemovesOnlyWhatEndedLongAgo(service);
            requestsCanBePostedAgain(service.api());
        }
    }

    @Test
    void theH2FileMovesToPostgresWholeAndOnce() throws IOException {
        Postgres.Database database = Postgres.shared().newDatabase();
        Path folder = dataFolder();
        try (LocalService migrated = new LocalService(folder, "--extrema.workers=0")) {
            List<String> tables = migrated.bean(JdbcTemplate.class)
                    .queryForList(
                            "select table_name from information_schema.tables where table_schema = 'PUBLIC'",
                            String.class);
            assertThat(tables.stream().map(name -> name.toLowerCase(Locale.ROOT)))
                    .filteredOn(name -> !Import.TABLES.contains(name))
                    .containsExactlyInAnyOrder("flyway_schema_history", "generated_key");
        }
        try (LocalService service = new LocalService(
                LocalService.scratchFolder(),
                database.setting(),
                "--extrema.workers=1",
                "--extrema.import-from=" + folder)) {
            isWhole(service.api());
            assertThatThrownBy(() -> service.bean(Import.class).from(folder)).hasMessageContaining("already holds");
        }
    }

    /** Every answer is as it was, and the job that was queued and the study that was half done both finish. */
    private void isWhole(Api api) {
        assertThat(stored.get("answers").size()).isGreaterThan(30);
        stored.get("answers").forEachEntry((path, then) -> holds(api.get(path).expect(200), then, path));
        for (JsonNode job : api.all("jobs")) {
            if (job.hasNonNull("finishedAt")) {
                boolean proved = job.at("/proof/status").asString("").equals("optimal");
                assertThat(job.get("outcome").asString()).as("%s", job).isEqualTo(proved ? "OPTIMAL" : "BEST_FOUND");
                assertThat(job.get("outcomeReason").asString()).endsWith(".");
            }
        }
        for (String list : List.of("jobs", "studies", "experiments")) {
            for (JsonNode work : api.all(list)) {
                String title = URLEncoder.encode(work.get("title").asString(), StandardCharsets.UTF_8);
                assertThat(api.get(list + "?name=" + title).expect(200).findValuesAsString("id"))
                        .as(title)
                        .contains(work.get("id").asString());
            }
        }
        assertThat(api.ended("jobs/" + stored.get("queuedJob").asString())
                        .get("status")
                        .asString())
                .isEqualTo("SUCCEEDED");
        String study = stored.get("study").asString();
        while (!api.get("studies/" + study).expect(200).hasNonNull("finishedAt")) {
            SmallWork.workOn(api, study, 1);
        }
        assertThat(api.get("studies/" + study).expect(200).get("status").asString())
                .isEqualTo("SUCCEEDED");
        assertThat(api.all("studies/" + study + "/trials")).hasSize(40);
    }

    private void requestsCanBePostedAgain(Api api) {
        List<String> posted = new ArrayList<>();
        stored.get("answers").forEachEntry((path, then) -> {
            if (path.matches("\\w+/\\w+")) {
                String collection = path.substring(0, path.indexOf('/'));
                boolean study = collection.equals("studies");
                JsonNode again =
                        api.post(collection, then.get("request").toString()).expect(study ? 201 : 202);
                holds(again.get("request"), then.get("request"), path + " again");
                if (!study) {
                    JsonNode ended =
                            api.ended(collection + "/" + again.get("id").asString());
                    assertThat(ended.get("status").asString()).as(path).isEqualTo("SUCCEEDED");
                }
                posted.add(collection);
            }
        });
        assertThat(posted).contains("jobs", "studies", "experiments");
    }

    /** A later release may add fields, but not drop or change one. */
    private static void holds(JsonNode now, JsonNode then, String place) {
        if (then.isObject()) {
            then.forEachEntry((name, value) -> holds(now.path(name), value, place + "." + name));
        } else if (then.isArray()) {
            assertThat(now.size()).as(place).isEqualTo(then.size());
            for (int i = 0; i < then.size(); i++) {
                holds(now.get(i), then.get(i), place + "[" + i + "]");
            }
        } else {
            assertThat(now).as(place).isEqualTo(then);
        }
    }

    private void retentionRemovesOnlyWhatEndedLongAgo(LocalService service) {
        Api api = service.api();
        String study = "studies/"
                + api.post("studies", SmallWork.STUDY).expect(201).get("id").asString();
        Instant cutoff = Instant.now();
        eventually(Instant::now, now -> now.isAfter(cutoff.plusMillis(1)));
        String recent = api.run(SmallWork.JOB).get("id").asString();
        service.bean(Retention.class).removeEndedBefore(cutoff);

        assertThat(api.all("jobs"))
                .singleElement()
                .matches(job -> job.get("id").asString().equals(recent));
        assertThat(api.all("experiments")).isEmpty();
        assertThat(api.all("studies")).hasSize(1);
        assertThat(service.bean(JdbcTemplate.class).queryForObject("select count(*) from runs", Integer.class))
                .isEqualTo(1);

        api.post(study + "/cancel", "").expect(200);
        service.bean(Retention.class).removeEndedBefore(Instant.now().plusSeconds(1));
        api.get(study).expect(404);
    }
}
