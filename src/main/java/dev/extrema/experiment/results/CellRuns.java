package dev.extrema.experiment.results;

import dev.extrema.engine.search.Trace;
import dev.extrema.experiment.grid.Layout;
import dev.extrema.job.ExperimentCells;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The finished runs of one algorithm on one benchmark, wherever they were made. */
public interface CellRuns {
    /** Null if the runs were uploaded. */
    @Nullable
    String jobId();

    /** The id of what really ran. */
    String ran();

    long budget();

    /** Whether it is known how many evaluations each result took. */
    boolean timed();

    List<ExperimentCells.Score> scores();

    void forEachTrace(Consumer<Trace> visitor);

    /** The runs of one of the experiment's jobs. */
    record Own(Layout.Cell cell, ExperimentCells store) implements CellRuns {
        @Override
        public String jobId() {
            return cell.jobId();
        }

        @Override
        public String ran() {
            return cell.ran();
        }

        @Override
        public long budget() {
            return cell.budget();
        }

        @Override
        public boolean timed() {
            return true;
        }

        @Override
        public List<ExperimentCells.Score> scores() {
            return store.scores(cell.jobId());
        }

        @Override
        public void forEachTrace(Consumer<Trace> visitor) {
            store.forEachTrace(cell.jobId(), visitor);
        }
    }
}
