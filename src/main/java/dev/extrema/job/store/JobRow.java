package dev.extrema.job.store;

import dev.extrema.catalog.JobRequest;
import dev.extrema.catalog.Order;
import dev.extrema.engine.search.Kind;
import dev.extrema.result.Release;
import dev.extrema.result.Status;
import dev.extrema.web.Ids;
import dev.extrema.web.Json;
import dev.extrema.web.request.IdempotencyKey;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;

/** A stored job. Whoever changes it holds its row lock, which also guards its runs and its entries in the queue. */
@Entity
@Table(name = "jobs")
@DynamicUpdate
@SuppressWarnings("NullAway.Init") // JPA fills the fields
public class JobRow {
    private static final TypeReference<List<LaneProgress>> TALLIES = new TypeReference<>() {};
    private static final TypeReference<List<String>> TEXTS = new TypeReference<>() {};

    @Id
    public String id;

    public String owner;

    public @Nullable String experimentId;

    @Nullable
    String idempotencyKey;

    public @Nullable String requestDigest;

    @Enumerated(EnumType.STRING)
    public Status status;

    /** How it will end once its running lanes have handed in what they found; null unless cancelled or failing. */
    @Enumerated(EnumType.STRING)
    public @Nullable Status ending;

    @Enumerated(EnumType.STRING)
    public Kind kind;

    public String algorithm;
    String requestedAlgorithm;

    @Nullable
    String benchmark;

    public boolean maximize;
    public String engineVersion;

    public @Nullable String error;

    public Instant createdAt;

    public @Nullable Instant startedAt;

    public @Nullable Instant finishedAt;

    private String request;
    private String warnings;
    private String tallies;
    private String digest;

    JobRow() {}

    public JobRow(String owner, Order order, int lanes, @Nullable String experimentId, @Nullable IdempotencyKey key) {
        id = Ids.next();
        this.owner = owner;
        this.experimentId = experimentId;
        idempotencyKey = key == null ? null : key.key();
        requestDigest = key == null ? null : key.digest();
        status = Status.QUEUED;
        kind = order.kind();
        algorithm = order.algorithm();
        requestedAlgorithm = String.valueOf(order.request().algorithm());
        benchmark = order.request().benchmark();
        maximize = order.plan().problem().objectives().get(0).maximize();
        engineVersion = Release.VERSION;
        createdAt = now();
        request = Json.write(order.request());
        warnings = Json.write(order.warnings());
        tallies = Json.write(Collections.nCopies(lanes, LaneProgress.FRESH));
        digest = Json.write(JobSummary.EMPTY);
    }

    public static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }

    /** Roughly how many characters of JSON it holds. */
    public long size() {
        return (long) request.length() + digest.length();
    }

    public JobRequest request() {
        return Json.read(request, JobRequest.class);
    }

    /** Those known when it was accepted. */
    public List<String> warnings() {
        return Json.read(warnings, TEXTS);
    }

    public List<LaneProgress> tallies() {
        return Json.read(tallies, TALLIES);
    }

    public void tallies(List<LaneProgress> all) {
        tallies = Json.write(all);
    }

    public void tally(int lane, LaneProgress tally) {
        List<LaneProgress> all = new ArrayList<>(tallies());
        all.set(lane, tally);
        tallies(all);
    }

    public JobSummary digest() {
        return Json.read(digest, JobSummary.class);
    }

    public void digest(JobSummary latest) {
        digest = Json.write(latest);
    }
}
