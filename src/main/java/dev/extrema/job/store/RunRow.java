package dev.extrema.job.store;

import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.search.Trace;
import dev.extrema.result.Release;
import dev.extrema.result.SolutionView;
import dev.extrema.result.TraceCodec;
import dev.extrema.web.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.util.List;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;

/** A stored run. One without a stop reason is a snapshot of a run under way, which its result replaces. */
@Entity
@Table(name = "runs")
@IdClass(RunRow.Key.class)
@Immutable
@SuppressWarnings("NullAway.Init") // JPA fills the fields
public class RunRow {
    private static final TypeReference<List<SolutionView>> SOLUTIONS = new TypeReference<>() {};

    record Key(String jobId, int runIndex) {}

    @Id
    String jobId;

    @Id
    public int runIndex;

    public long seed;
    public long evaluations;

    @Enumerated(EnumType.STRING)
    public @Nullable StopReason stopReason;

    public double seconds;
    public String engineVersion;
    private String outcome;
    private String solutions;
    private byte[] trace;

    RunRow() {}

    public RunRow(String jobId, int runIndex, long seed, double seconds, RunResult result) {
        this.jobId = jobId;
        this.runIndex = runIndex;
        this.seed = seed;
        this.seconds = seconds;
        evaluations = result.evaluations();
        stopReason = result.stopReason();
        engineVersion = Release.VERSION;
        outcome = Json.write(RunOutcome.of(result));
        solutions = Json.write(
                result.findings().solutions().stream().map(SolutionView::of).toList());
        trace = TraceCodec.encode(result.findings().trace());
    }

    public RunOutcome outcome() {
        return Json.read(outcome, RunOutcome.class);
    }

    public List<SolutionView> solutions() {
        return Json.read(solutions, SOLUTIONS);
    }

    public Trace trace() {
        return TraceCodec.decode(trace);
    }

    public long solutionsSize() {
        return solutions.length();
    }

    /** Without its trace. */
    public long documentSize() {
        return (long) outcome.length() + solutions.length();
    }

    /** Roughly how many bytes it takes. */
    public long size() {
        return documentSize() + trace.length;
    }
}
