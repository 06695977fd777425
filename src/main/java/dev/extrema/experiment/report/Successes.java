package dev.extrema.experiment.report;

import org.jspecify.annotations.Nullable;

/** @param spent evaluations of all runs, each counted until it succeeded or ended; NaN if unknown */
record Successes(int runs, int count, double spent) {
    /** Of a problem that has nothing to succeed at. */
    static final Successes UNDEFINED = new Successes(0, 0, 0);

    Successes plus(Successes other) {
        return new Successes(runs + other.runs, count + other.count, spent + other.spent);
    }

    @Nullable
    Double rate() {
        return runs == 0 ? null : (double) count / runs;
    }

    /** What restarting until the first success would cost on average: the expected running time. */
    @Nullable
    Double expectedEvaluations() {
        return count == 0 || Double.isNaN(spent) ? null : spent / count;
    }
}
