package dev.extrema.job.store;

/**
 * How far one lane of a job has come. A job's runs are dealt out to its lanes in turn, and each lane is one entry in the
 * queue, so the queue does not grow with the number of runs.
 *
 * @param runs finished
 * @param evaluations spent by those
 * @param running spent so far by the run under way
 * @param open whether the lane is still in the queue
 */
public record LaneProgress(int runs, long evaluations, long running, boolean open) {
    public static final LaneProgress FRESH = new LaneProgress(0, 0, 0, true);

    public long total() {
        return evaluations + running;
    }

    public LaneProgress plusRun(long spent) {
        return new LaneProgress(runs + 1, evaluations + spent, 0, open);
    }

    public LaneProgress withRunning(long spent) {
        return new LaneProgress(runs, evaluations, spent, open);
    }

    public LaneProgress closed() {
        return new LaneProgress(runs, evaluations, 0, false);
    }
}
