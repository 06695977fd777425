package dev.extrema.maintenance;

import dev.extrema.job.store.JobOutline;
import dev.extrema.job.store.RequestPart;
import dev.extrema.web.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flywaydb.core.api.migration.Context;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.stereotype.Component;

/** The migration that moves each request of 0.1.0 and 0.2.0 out of its job's row, and leaves its outline there. */
@Component
class RequestsOfEarlierJobs extends DataMigration {
    /** The fields that an outline needs, as those releases wrote them. The data is skipped unread. */
    private record Stored(
            @Nullable String name,
            @Nullable List<String> tags,
            @Nullable String benchmark,
            @Nullable Map<String, Object> benchmarkParameters,
            @Nullable StoredProblem problem,
            long budget,
            int runs,
            double timeLimitSeconds) {

        JobOutline outline() {
            String model = problem == null || problem.fit() == null
                    ? null
                    : problem.fit().model();
            return new JobOutline(
                    name, tags, benchmark, benchmarkParameters, model, null, budget, runs, timeLimitSeconds);
        }
    }

    private record StoredProblem(@Nullable StoredFit fit) {}

    private record StoredFit(String model) {}

    RequestsOfEarlierJobs() {
        super("7.1", "requests of earlier jobs");
    }

    @Override
    public void migrate(Context context) {
        JdbcTemplate jdbc = new JdbcTemplate(new SingleConnectionDataSource(context.getConnection(), true));
        String unmoved = "select id from jobs where not exists (select 1 from job_requests where job_id = jobs.id)";
        jdbc.query(unmoved, (row, number) -> row.getString(1)).forEach(id -> move(id, jdbc));
    }

    private static void move(String id, JdbcTemplate jdbc) {
        String request =
                Objects.requireNonNull(jdbc.queryForObject("select request from jobs where id = ?", String.class, id));
        List<byte[]> parts = RequestPart.cut(request.getBytes(StandardCharsets.UTF_8));
        for (int number = 0; number < parts.size(); number++) {
            jdbc.update(
                    "insert into job_requests (job_id, part, bytes) values (?, ?, ?)", id, number, parts.get(number));
        }
        jdbc.update(
                "update jobs set request = ? where id = ?",
                Json.write(Json.read(request, Stored.class).outline()),
                id);
    }
}
