package dev.extrema.bench.peers;

import java.util.List;

/** An optimiser that is timed on a task's runs, one after another on one core. */
public interface Contender {
    /** @param answers for each run, the objective vectors that it ended with */
    record Timing(double seconds, long evaluations, List<List<double[]>> answers) {
        public double rate() {
            return evaluations / seconds;
        }
    }

    String name();

    default boolean takes(Task task) {
        return true;
    }

    /** How many runs it is timed on. The slowest make fewer, which leaves their rate as it is. */
    default int runs() {
        return 10;
    }

    Timing time(Task task, int seed) throws Exception;
}
