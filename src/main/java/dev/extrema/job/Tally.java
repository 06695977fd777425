package dev.extrema.job;

/**
 * How far one lane of a job has come. A job's runs are dealt out to its lanes in turn, and each lane is one entry in the
 * queue, so the queue does not grow with the number of runs.
 *
 * @param runs finished
 * @param evaluations spent by those
 * @param running spent so far by the run under way
 * @param open whether the lane is still in the queue
 */
record Tally(int runs, long evaluations, long running, boolean open) {
    static final Tally FRESH = new Tally(0, 0, 0, true);

    long total() {
        return evaluations + running;
    }

    Tally plusRun(long spent) {
        return new Tally(runs + 1, evaluations + spent, 0, open);
    }

    Tally withRunning(long spent) {
        return new Tally(runs, evaluations, spent, open);
    }

    Tally closed() {
        return new Tally(runs, evaluations, 0, false);
    }
}
