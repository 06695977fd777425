package dev.extrema.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.Postgres;
import dev.extrema.support.PostgresProcess;
import dev.extrema.support.SmallWork;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import tools.jackson.databind.node.ObjectNode;

/** Stores an H2 file and a PostgreSQL dump of the release named in the argument, for {@code StoredDatabaseTest}. */
public final class StoreDatabases {
    private static final List<String> JOBS = List.of("""
            {"algorithm": "ibsa", "benchmark": "cec2019-f3", "budget": 300, "runs": 2, "seed": 1, "tags": ["single"]}""", """
            {"algorithm": "ring-pso", "benchmark": "cec2013-niching-f2", "budget": 200, "seed": 2}""", """
            {"algorithm": "mqso", "benchmark": "moving-peaks", "benchmarkParameters": {"changeEvery": 100},
             "budget": 300, "seed": 3}""", """
            {"algorithm": "nsga2", "benchmark": "zdt1", "budget": 200, "seed": 4}""", """
            {"name": "قوطی, \\"can\\" 🥫", "budget": 200, "seed": 5,
             "problem": {"variables": [{"name": "r", "min": 1, "max": 20}, {"name": "h", "type": "integer", "min": 1, "max": 40}],
                         "objectives": [{"goal": "maximize", "formula": "-2*pi*r*(r + h)"}], "constraints": ["pi*r^2*h >= 1000"]}}""");

    private StoreDatabases() {}

    public static void main(String[] args) throws IOException {
        Path target = Files.createDirectories(Path.of("src/test/resources/stored", args[0]));
        Path data = LocalService.scratchFolder();
        ObjectNode stored = Api.JSON.createObjectNode();
        try (LocalService service = new LocalService(data, "--extrema.workers=1")) {
            work(service.api(), stored);
        }
        try (LocalService idle = new LocalService(data, "--extrema.workers=0")) {
            stored.put("queuedJob", idle.api().submit(SmallWork.JOB));
        }
        pack(target.resolve("answers.json.gz"), stored.toString().getBytes(UTF_8));
        pack(target.resolve("extrema.mv.db.gz"), Files.readAllBytes(data.resolve("extrema.mv.db")));
        try (PostgresProcess postgres = new PostgresProcess()) {
            Postgres.Database database = postgres.server().newDatabase();
            new LocalService(data, database.setting(), "--extrema.workers=0", "--extrema.import-from=" + data).close();
            // Lines that start with a backslash are for psql, and the test has only JDBC.
            pack(
                    target.resolve("postgres.sql.gz"),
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

    private static void pack(Path file, byte[] content) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(content);
        }
    }
}
