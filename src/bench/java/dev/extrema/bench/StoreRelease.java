package dev.extrema.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.extrema.release.Offer;
import dev.extrema.release.Release;
import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.Postgres;
import dev.extrema.support.PostgresProcess;
import dev.extrema.support.SmallWork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.ObjectNode;

/** Stores what the release named in the argument offers, and databases that it wrote, to hold later ones to them. */
public final class StoreRelease {
    private static final List<String> JOBS = List.of("""
            {"algorithm": "ibsa", "benchmark": "cec2019-f3", "budget": 300, "runs": 2, "seed": 1, "tags": ["single"]}""", """
            {"algorithm": "ring-pso", "benchmark": "cec2013-niching-f2", "budget": 200, "seed": 2}""", """
            {"algorithm": "mqso", "benchmark": "moving-peaks", "benchmarkParameters": {"changeEvery": 100},
             "budget": 300, "seed": 3}""", """
            {"algorithm": "nsga2", "benchmark": "zdt1", "budget": 200, "seed": 4}""", """
            {"name": "قوطی, \\"can\\" 🥫", "budget": 200, "seed": 5,
             "problem": {"variables": [{"name": "r", "min": 1, "max": 20}, {"name": "h", "type": "integer", "min": 1, "max": 40}],
                         "objectives": [{"goal": "maximize", "formula": "-2*pi*r*(r + h)"}], "constraints": ["pi*r^2*h >= 1000"]}}""");

    private StoreRelease() {}

    public static void main(String[] args) throws IOException {
        Release release = new Release(args[0]);
        Path data = LocalService.scratchFolder();
        ObjectNode stored = Api.JSON.createObjectNode();
        try (LocalService service = new LocalService(data, "--extrema.workers=1")) {
            Offer.store(release, service.api());
            work(service.api(), stored);
        }
        try (LocalService idle = new LocalService(data, "--extrema.workers=0")) {
            stored.put("queuedJob", idle.api().submit(SmallWork.JOB));
        }
        release.write("answers.json", stored.toString().getBytes(UTF_8));
        release.write("extrema.mv.db", Files.readAllBytes(data.resolve("extrema.mv.db")));
        try (PostgresProcess postgres = new PostgresProcess()) {
            Postgres.Database database = postgres.server().newDatabase();
            new LocalService(data, database.setting(), "--extrema.workers=0", "--extrema.import-from=" + data).close();
            // Lines that start with a backslash are for psql, and the test has only JDBC.
            release.write(
                    "postgres.sql",
                    postgres.dump(database).replaceAll("(?m)^\\\\.*\\n", "").getBytes(UTF_8));
        }
    }

    private static void work(Api api, ObjectNode stored) {
        Map<String, String> small = SmallWork.create(api);
        List<String> paths = new ArrayList<>(List.of("jobs?tag=single", "studies?tag=small", "experiments"));
        for (String request : JOBS) {
            String job = "jobs/" + api.run(request).get("id").asString();
            List.of("", "/runs", "/solutions", "/trace", "/runs/0/trace").forEach(part -> paths.add(job + part));
        }
        List.of("", "/trials", "/solutions", "/trace")
                .forEach(part -> paths.add("studies/" + small.get("studies") + part));
        List.of("", "/report").forEach(part -> paths.add("experiments/" + small.get("experiments") + part));
        ObjectNode answers = stored.put("study", small.get("studies")).putObject("answers");
        paths.forEach(path -> answers.set(path, api.get(path).expect(200)));
    }
}
