package dev.extrema.study.trial;

import dev.extrema.result.SolutionTable;
import dev.extrema.study.order.StudyRequest;
import dev.extrema.study.store.TrialRow;
import dev.extrema.web.Csv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's trials as a table, with a column for each number. The same table can be imported. */
public final class TrialCsv {
    public static final String STATUS = "status";
    public static final List<String> OWN_BEFORE = List.of("id", STATUS);
    public static final List<String> OWN_AFTER = List.of("feasible", "afterChange", "worker", "askedAt", "toldAt");

    private final Csv csv;
    private final StudyRequest study;

    TrialCsv(Csv csv, StudyRequest study) {
        this.csv = csv;
        this.study = study;
        csv.header(OWN_BEFORE, usersColumns(study), OWN_AFTER);
    }

    /** The variables' numbers, the objectives and the constraints. */
    public static List<String> usersColumns(StudyRequest study) {
        return Stream.of(study.variableColumns(), study.objectiveNames(), study.constraintNames())
                .flatMap(List::stream)
                .toList();
    }

    void add(TrialRow row) {
        TrialView trial = TrialView.of(row);
        List<@Nullable Object> cells = new ArrayList<>(List.of(trial.id(), trial.status()));
        study.variables().forEach(variable -> {
            Object value = trial.variables().get(variable.name());
            if (value == null) {
                cells.addAll(Collections.nCopies(StudyRequest.columns(variable).size(), ""));
            } else {
                SolutionTable.flatten(Map.of("", value), new ArrayList<>(), cells);
            }
        });
        if (trial.objectives() == null || trial.constraints() == null) {
            cells.addAll(Collections.nCopies(
                    study.objectiveNames().size() + study.constraintNames().size(), ""));
        } else {
            cells.addAll(trial.objectives());
            cells.addAll(trial.constraints().values());
        }
        cells.addAll(
                Arrays.asList(trial.feasible(), trial.afterChange(), trial.worker(), trial.askedAt(), trial.toldAt()));
        csv.row(cells);
    }
}
