package dev.extrema.experiment.results;

import java.util.List;
import java.util.Map;

/**
 * The runs of an algorithm that ran elsewhere, as they are stored.
 *
 * @param runs by a benchmark's label. A run is rows of evaluations and the compared metric, the last being its result
 * @param timed whether the table gave evaluations; if not, each run is one row, at the benchmark's budget
 */
public record UploadedResults(
        String label, Map<String, List<List<double[]>>> runs, boolean timed, List<String> warnings) {

    public int runCount() {
        return runs.values().stream().mapToInt(List::size).sum();
    }
}
