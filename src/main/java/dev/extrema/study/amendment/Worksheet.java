package dev.extrema.study.amendment;

import dev.extrema.study.store.TrialResult;
import dev.extrema.study.store.TrialRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A study's own CSV, filled in at the bench and loaded again. A row with the id and the values of a stored trial is that
 * trial, and not another like it.
 *
 * @param results for the trials that were open, by number
 * @param known the numbers of the trials that already are as their rows say
 * @param others the rows that are none of the study's trials
 */
record Worksheet(Map<Long, TrialResult> results, List<String> known, List<NewTrials.Checked> others) {
    /** A spreadsheet may save a number with no more digits than it shows. */
    private static final double ROUNDING = 1e-5;

    /**
     * @param ids one for each row, null where it has none; or none at all
     * @param stored the trials that the ids name
     * @param keepsRepeats whether a result that its trial already has is a new measurement
     */
    static Worksheet of(
            List<NewTrials.Checked> rows, List<@Nullable Long> ids, Map<Long, TrialRow> stored, boolean keepsRepeats) {
        Worksheet sheet = new Worksheet(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < rows.size(); i++) {
            NewTrials.Checked row = rows.get(i);
            Long id = ids.isEmpty() ? null : ids.get(i);
            TrialRow trial = id == null || sheet.results.containsKey(id) ? null : stored.get(id);
            TrialResult result = row.result();
            if (trial == null || trial.withdrawn() || !agree(trial.variables(), row.variables())) {
                sheet.others.add(row);
            } else if (result != null && trial.result() == null) {
                sheet.results.put(trial.number, result);
            } else if (result == null || (!keepsRepeats && hasHad(trial, result))) {
                sheet.known.add(Long.toString(trial.number));
            } else {
                sheet.others.add(row);
            }
        }
        return sheet;
    }

    private static boolean hasHad(TrialRow trial, TrialResult result) {
        return result.equals(trial.result())
                || trial.corrections().stream().anyMatch(was -> result.equals(was.result()));
    }

    private static boolean agree(@Nullable Object stored, @Nullable Object read) {
        if (stored instanceof Map<?, ?> one && read instanceof Map<?, ?> other) {
            return one.keySet().equals(other.keySet())
                    && one.keySet().stream().allMatch(name -> agree(one.get(name), other.get(name)));
        } else if (stored instanceof List<?> one && read instanceof List<?> other) {
            return one.size() == other.size()
                    && IntStream.range(0, one.size()).allMatch(i -> agree(one.get(i), other.get(i)));
        } else if (stored instanceof Number one && read instanceof Number other) {
            return Math.abs(one.doubleValue() - other.doubleValue()) <= ROUNDING * Math.abs(one.doubleValue());
        }
        return Objects.equals(stored, read);
    }
}
