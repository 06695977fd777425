package dev.extrema.experiment.grid;

import java.util.List;
import java.util.stream.Stream;

/**
 * What is stored of a grid beside its request: all that a report needs to know, even of a cell that has been deleted.
 *
 * @param algorithms their labels
 */
public record Layout(List<String> algorithms, List<Row> rows, int runs, List<String> warnings) {
    /** One benchmark, with a cell for each algorithm, in their order. */
    public record Row(Task task, List<Cell> cells) {
        /** The largest of its cells'. */
        public long budget() {
            return cells.stream().mapToLong(Cell::budget).max().orElseThrow();
        }
    }

    /** @param ran the id of what really runs, where the request may say auto */
    public record Cell(String jobId, String ran, long budget) {}

    public Stream<Cell> cells() {
        return rows.stream().flatMap(row -> row.cells().stream());
    }
}
