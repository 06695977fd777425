package dev.extrema.study.trial;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.study.order.StudyRequest;
import dev.extrema.study.store.TrialResult;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks the result of a trial, whether it is told, imported or corrected. */
public final class ResultReader {
    public static final String OBJECTIVES =
            "One finite number an objective, in the order declared and in your own sign."
                    + " Of several, some may be null: the trial is then learnt from, but stays off the front.";
    public static final String CONSTRAINTS =
            "One finite number a constraint, in the order declared. It holds at or below 0.";

    private final List<String> objectiveNames;
    private final List<String> constraintNames;

    public ResultReader(StudyRequest study) {
        objectiveNames = study.objectiveNames();
        constraintNames = study.constraintNames();
    }

    /** @throws InvalidInput with every fault */
    public TrialResult read(
            @Nullable List<@Nullable Double> givenObjectives,
            @Nullable List<Double> givenConstraints,
            @Nullable Boolean failed,
            @Nullable Boolean stopped) {
        List<@Nullable Double> objectives = givenObjectives == null ? List.of() : givenObjectives;
        List<Double> constraints = requireNonNullElse(givenConstraints, List.of());
        boolean hasFailed = Boolean.TRUE.equals(failed);
        boolean wasStopped = Boolean.TRUE.equals(stopped);
        if (hasFailed && wasStopped) {
            throw new InvalidInput("stopped", "a trial has either failed or been stopped; remove one of the two");
        } else if (hasFailed || wasStopped) {
            String how = hasFailed ? "failed" : "stopped";
            if (!objectives.isEmpty() || !constraints.isEmpty()) {
                throw new InvalidInput(
                        how,
                        "a %s trial has no objectives or constraints; remove them, or remove %s".formatted(how, how));
            }
            return hasFailed ? TrialResult.FAILED : TrialResult.STOPPED;
        }
        Faults faults = new Faults();
        checkCount("objectives", objectives.size(), objectiveNames, faults);
        if (faults.isEmpty() && objectives.stream().allMatch(Objects::isNull)) {
            faults.add("objectives[0]", "must be a finite number, not null; without any result, tell \"failed\": true");
        }
        checkCount("constraints", constraints.size(), constraintNames, faults);
        faults.throwIfAny();
        return TrialResult.of(objectives, constraintNames, constraints);
    }

    private static void checkCount(String field, int given, List<String> names, Faults faults) {
        if (given != names.size()) {
            faults.add(
                    field,
                    names.isEmpty()
                            ? "the study declares none; remove them"
                            : "needs one number for each of %s, but has %d; without a result, tell \"failed\": true"
                                    .formatted(names.size() > 10 ? "the " + names.size() : names, given));
        }
    }
}
