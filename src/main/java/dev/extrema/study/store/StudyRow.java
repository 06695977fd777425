package dev.extrema.study.store;

import static java.util.Objects.requireNonNull;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.StopReason;
import dev.extrema.request.catalog.Footprint;
import dev.extrema.result.Status;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.order.StudyRequest;
import dev.extrema.study.store.state.AlgorithmState;
import dev.extrema.study.store.state.Copyable;
import dev.extrema.study.store.state.Lifecycle;
import dev.extrema.study.store.state.Recommendation;
import dev.extrema.study.store.state.StoredAnswer;
import dev.extrema.study.store.state.StudyClock;
import dev.extrema.study.store.state.TrialCounts;
import dev.extrema.study.store.state.Versions;
import dev.extrema.web.Ids;
import dev.extrema.web.Json;
import dev.extrema.web.list.Listing;
import dev.extrema.web.list.NameSearch;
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
import jakarta.persistence.Transient;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/**
 * A stored study: its request, its parts, and the changes that concern several parts at once. Whoever changes it holds its
 * row lock, which also guards its trials and findings.
 */
@Entity
@Table(name = "studies")
@DynamicUpdate
@SuppressWarnings("NullAway.Init") // JPA fills the fields
public class StudyRow extends Copyable<StudyRow> {
    private static final int BYTES_A_CHARACTER = 8;

    @Id
    private String id;

    private String owner;

    @Nullable
    String idempotencyKey;

    private @Nullable String requestDigest;
    private Instant createdAt;

    @Enumerated(EnumType.STRING)
    private Kind kind;

    private String request;
    private String warnings;
    private double leaseSeconds;
    private long trialSize;

    @Nullable
    String searchName;

    @ElementCollection
    @CollectionTable(name = "study_tags", joinColumns = @JoinColumn(name = "study_id"))
    @Column(name = "tag")
    private Set<String> tags = new HashSet<>();

    private boolean changeAnnounced;

    private Lifecycle lifecycle = new Lifecycle();
    private TrialCounts counts = new TrialCounts();
    private Versions versions = new Versions();
    private StoredAnswer answer = new StoredAnswer();
    private AlgorithmState method;

    /** The trials to be written when the transaction ends. */
    @Transient
    Set<TrialRow> unsaved = new LinkedHashSet<>();

    StudyRow() {}

    public StudyRow(String owner, StudyOrder checked, @Nullable IdempotencyKey key) {
        StudyRequest filled = checked.request();
        id = Ids.next();
        this.owner = owner;
        idempotencyKey = key == null ? null : key.key();
        requestDigest = key == null ? null : key.digest();
        createdAt = StudyClock.now();
        kind = checked.order().kind();
        method = new AlgorithmState(checked.order().algorithm(), requireNonNull(filled.algorithm()));
        trialSize = (long) Footprint.charactersOfSolution(checked.order().plan().problem());
        warnings = Json.write(checked.order().warnings());
        request(filled);
    }

    public String id() {
        return id;
    }

    public String owner() {
        return owner;
    }

    public @Nullable String requestDigest() {
        return requestDigest;
    }

    public Instant createdAt() {
        return createdAt;
    }

    public Kind kind() {
        return kind;
    }

    /** Whether its best is the best trial of all, which needs no algorithm to find. */
    public boolean ranksTrials() {
        return kind == Kind.SINGLE || kind == Kind.MULTIMODAL;
    }

    public double leaseSeconds() {
        return leaseSeconds;
    }

    public Lifecycle lifecycle() {
        return lifecycle;
    }

    public TrialCounts counts() {
        return counts;
    }

    public Versions versions() {
        return versions;
    }

    public StoredAnswer answer() {
        return answer;
    }

    public AlgorithmState algorithm() {
        return method;
    }

    public StudyRequest request() {
        return Json.read(request, StudyRequest.class);
    }

    public final void request(StudyRequest filled) {
        request = Json.write(filled);
        leaseSeconds = requireNonNull(filled.leaseSeconds());
        searchName = NameSearch.fold(filled.title());
        lifecycle.limitTo(filled.timeLimitSeconds());
        List<String> wanted = Objects.requireNonNullElse(filled.tags(), List.of());
        tags.retainAll(wanted);
        tags.addAll(wanted);
    }

    /** Of its request, its restarts and its algorithm. */
    public List<String> warnings() {
        return Stream.of(
                        List.of(Json.read(warnings, String[].class)),
                        ofRestart(),
                        answer.summary().warnings())
                .flatMap(List::stream)
                .toList();
    }

    /** A study of cheap trials starts again as a matter of course, once they have been timed. */
    private List<String> ofRestart() {
        List<String> restarted = method.restart().warnings(versions.amendments() > 0);
        return restarted.isEmpty() || Boolean.TRUE.equals(request().cheap()) ? List.of() : restarted;
    }

    /** Null unless a model has judged nearly all results; of a long study that runs, the last 1% may be left out. */
    public Recommendation.@Nullable Stored currentRecommendation() {
        Recommendation.Stored stored = answer.recommendation();
        long lag = lifecycle.ended() ? 0 : counts.closed() / 100;
        return stored != null && stored.amendments() == versions.amendments() && stored.told() + lag >= counts.closed()
                ? stored
                : null;
    }

    /** Ends it from outside its algorithm, which has yet to sum up. */
    public void interrupt(Status how, StopReason why) {
        lifecycle.end(how, why);
        versions.revise(true);
    }

    public void stopIfOverdue() {
        if (lifecycle.overdue()) {
            interrupt(Status.SUCCEEDED, StopReason.TIME_LIMIT);
        }
    }

    public void reopen() {
        lifecycle.reopen();
        method.forgetTries();
        versions.amend();
    }

    /** Counts a start of its algorithm, and gives the study up if that has had its last try. */
    public void beginTry() {
        method.countTry();
        if (method.outOfTries()) {
            versions.summedUp();
            if (!lifecycle.ended()) {
                lifecycle.fail(AlgorithmState.OUT_OF_TRIES);
            }
        }
    }

    /** After trials were added, corrected or withdrawn. A run cannot take that in, so it must start again. */
    public void amendTrials() {
        versions.amend();
        if (!method.isSampler()) {
            method.mustStartAgain();
        }
    }

    /** Whether no trial has been added or corrected since the other reading, nor has the algorithm started again. */
    public boolean sameTrialsAs(StudyRow other) {
        return counts.last() == other.counts.last()
                && versions.amendments() == other.versions.amendments()
                && method.restart().equals(other.method.restart());
    }

    /** Whether the next trial will be the first after a change of the world. */
    public boolean changeAnnounced() {
        return changeAnnounced;
    }

    public void announceChange() {
        changeAnnounced = counts.last() > 0;
    }

    /** Its next trial, free for any worker. */
    public TrialRow addTrial(TrialRow.Origin origin, Map<String, Object> variables) {
        TrialRow trial = new TrialRow(counts.add(), origin, variables);
        trial.afterChange = changeAnnounced;
        changeAnnounced = false;
        keep(trial);
        return trial;
    }

    /** Has a changed trial stored, as it is when the transaction ends. No query sees that before. */
    public void keep(TrialRow trial) {
        unsaved.add(trial);
    }

    /** Gives one of its trials a result, in place of any that it had. */
    public void record(TrialRow trial, TrialResult result) {
        counts.tell(trial.origin == TrialRow.Origin.IMPORTED, trial.status(), result.status());
        trial.tell(result);
        keep(trial);
    }

    public void withdraw(TrialRow trial) {
        counts.withdraw(trial.origin == TrialRow.Origin.IMPORTED, trial.status());
        trial.withdraw();
        keep(trial);
    }

    /** How many characters one trial may take. */
    public long trialSize() {
        return trialSize;
    }

    public void allowForTrialsOf(long characters) {
        trialSize = Math.max(trialSize, characters);
    }

    /** So many trials, or fewer if they are too large to hold at once. */
    public int trialsAtOnce(int wanted) {
        return (int) Math.max(1, Math.min(wanted, Listing.BYTES_A_PAGE / trialSize));
    }

    /** Roughly how many characters of JSON it holds. */
    long size() {
        return request.length() + trialSize;
    }

    /** Roughly what it takes in memory, with its request parsed and checked. */
    public long bytes() {
        return BYTES_A_CHARACTER * size();
    }

    @Override
    public StudyRow copy() {
        StudyRow copy = super.copy();
        copy.lifecycle = lifecycle.copy();
        copy.counts = counts.copy();
        copy.versions = versions.copy();
        copy.answer = answer.copy();
        copy.method = method.copy();
        copy.unsaved = new LinkedHashSet<>();
        return copy;
    }
}
