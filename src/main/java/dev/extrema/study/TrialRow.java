package dev.extrema.study;

import dev.extrema.result.SolutionView;
import dev.extrema.web.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;

/** A trial that has been handed out. Its variables never change, nor does its result once it has one. */
@Entity
@Table(name = "trials")
@IdClass(TrialRow.Key.class)
@SuppressWarnings("NullAway.Init") // JPA fills the fields
class TrialRow {
    private static final TypeReference<Map<String, Object>> VARIABLES = new TypeReference<>() {};

    record Key(String studyId, long number) {}

    @Id
    String studyId;

    @Id
    long number;

    /** Whether the user announced a change between the trial before and this one. */
    boolean afterChange;

    @Nullable
    String worker;

    Instant askedAt;

    @Nullable
    Instant leaseEndsAt;

    @Nullable
    Instant toldAt;

    private String variables;
    private @Nullable String result;

    TrialRow() {}

    TrialRow(String studyId, long number, Map<String, Object> variables, boolean afterChange) {
        this.studyId = studyId;
        this.number = number;
        this.variables = Json.write(variables);
        this.afterChange = afterChange;
    }

    void lend(@Nullable String borrower, double seconds) {
        worker = borrower;
        askedAt = StudyRow.now();
        leaseEndsAt = StudyRow.after(askedAt, seconds);
    }

    void tell(Result told) {
        result = Json.write(told);
        toldAt = StudyRow.now();
        leaseEndsAt = null;
    }

    Map<String, Object> variables() {
        return Json.read(variables, VARIABLES);
    }

    /** Null while it is open. */
    @Nullable
    Result result() {
        return result == null ? null : Json.read(result, Result.class);
    }

    /** Null unless it has a result that can be ranked. */
    @Nullable
    SolutionView solution() {
        Result told = result();
        return told == null ? null : told.at(variables());
    }
}
