package dev.extrema.study;

import static java.util.Objects.requireNonNull;

import dev.extrema.catalog.Footprint;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.StopReason;
import dev.extrema.result.Release;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Status;
import dev.extrema.web.Ids;
import dev.extrema.web.Json;
import dev.extrema.web.list.Listing;
import dev.extrema.web.request.IdempotencyKey;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A stored study. Whoever changes it holds its row lock, which also guards its trials and findings. */
@Entity
@Table(name = "studies")
@DynamicUpdate
@SuppressWarnings("NullAway.Init") // JPA fills the fields
class StudyRow {
    @Id
    String id;

    String owner;

    @Nullable
    String idempotencyKey;

    @Nullable
    String requestDigest;

    @Enumerated(EnumType.STRING)
    Status status;

    @Enumerated(EnumType.STRING)
    @Nullable
    StopReason stopReason;

    @Enumerated(EnumType.STRING)
    Kind kind;

    String algorithm;
    String askedAlgorithm;
    String engineVersion;

    @Nullable
    String error;

    double leaseSeconds;

    /** How many characters one trial may take. */
    long trialSize;

    @Nullable
    Double timeLimit;

    Instant createdAt;

    @Nullable
    Instant startedAt;

    @Nullable
    Instant finishedAt;

    /** Trials 1 to this have been handed out, and only those are stored. */
    long asked;

    long told;
    long failed;

    /** Trials 1 to this have all been told. The algorithm takes results in order, so it has seen just these. */
    long settled;

    /** Whether the next trial to be handed out is the first after a change. */
    boolean changeAnnounced;

    @ElementCollection
    @CollectionTable(name = "study_tags", joinColumns = @JoinColumn(name = "study_id"))
    @Column(name = "tag")
    Set<String> tags;

    private String request;
    private String restart;
    private String digest;
    private @Nullable String best;

    StudyRow() {}

    StudyRow(String owner, StudyOrder checked, @Nullable IdempotencyKey key) {
        StudyRequest filled = checked.request();
        id = Ids.next();
        this.owner = owner;
        idempotencyKey = key == null ? null : key.key();
        requestDigest = key == null ? null : key.digest();
        status = Status.RUNNING;
        kind = checked.order().kind();
        algorithm = checked.order().algorithm();
        askedAlgorithm = requireNonNull(filled.algorithm());
        engineVersion = Release.VERSION;
        leaseSeconds = requireNonNull(filled.leaseSeconds());
        trialSize = (long) Footprint.charactersOfSolution(checked.order().plan().problem());
        timeLimit = filled.timeLimitSeconds();
        createdAt = now();
        tags = new HashSet<>(Objects.requireNonNullElse(filled.tags(), List.of()));
        request = Json.write(filled);
        restart = Json.write(Restart.NONE);
        digest = Json.write(StudySummary.EMPTY);
    }

    static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }

    static Instant after(Instant start, double seconds) {
        return start.plusMillis((long) Math.ceil(seconds * 1000));
    }

    /** Whether it still runs although its time is up. Nothing watches the clock: the next request ends it. */
    boolean overdue() {
        return !status.ended()
                && timeLimit != null
                && startedAt != null
                && !now().isBefore(after(startedAt, timeLimit));
    }

    void end(Status how, @Nullable StopReason why) {
        status = how;
        stopReason = why;
        finishedAt = now();
    }

    /** So many trials, or fewer if they are too large to hold at once. */
    int trialsAtOnce(int wanted) {
        return (int) Math.max(1, Math.min(wanted, Listing.BYTES_A_PAGE / trialSize));
    }

    /** Roughly how many characters of JSON it holds. */
    long size() {
        return request.length() + trialSize;
    }

    StudyRequest request() {
        return Json.read(request, StudyRequest.class);
    }

    Restart restart() {
        return Json.read(restart, Restart.class);
    }

    void restart(Restart latest) {
        restart = Json.write(latest);
    }

    StudySummary digest() {
        return Json.read(digest, StudySummary.class);
    }

    void digest(StudySummary latest) {
        digest = Json.write(latest);
    }

    @Nullable
    SolutionView best() {
        return best == null ? null : Json.read(best, SolutionView.class);
    }

    void best(@Nullable SolutionView latest) {
        best = latest == null ? null : Json.write(latest);
    }
}
