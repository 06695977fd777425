package dev.extrema.experiment.report;

import dev.extrema.engine.search.Trace;
import dev.extrema.experiment.grid.Task;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** When the single-objective runs of one cell reached each of a ladder of targets, read from their traces. */
final class Attainment {
    private static final double USUAL_TARGET = 1e-8;
    private static final int TARGETS_A_DECADE = 5;
    private static final int TOP_DECADE = 2;

    private final double sign;
    private final double reference;
    private final long[] checkpoints;

    /** Errors, falling; a run that reaches the last is a success. */
    private final double[] targets;

    private final long[] reachedAtCheckpoint;
    private int runs;
    private int successes;
    private double spent;

    /** @param reference the value from which errors count */
    Attainment(Task task, double reference, long[] checkpoints) {
        sign = task.sign();
        this.reference = reference;
        this.checkpoints = checkpoints;
        double tolerance = task.tolerance(reference);
        targets = ladder(tolerance == Double.NEGATIVE_INFINITY ? USUAL_TARGET : tolerance);
        reachedAtCheckpoint = new long[checkpoints.length];
    }

    private static double[] ladder(double last) {
        // The margin keeps a rung that differs from the last only by rounding from counting twice.
        double lowest = Math.max(last, USUAL_TARGET) * 1.001;
        return DoubleStream.concat(
                        IntStream.iterate(TOP_DECADE * TARGETS_A_DECADE, rung -> rung - 1)
                                .mapToDouble(rung -> StrictMath.pow(10, (double) rung / TARGETS_A_DECADE))
                                .takeWhile(target -> target > lowest),
                        DoubleStream.of(last))
                .toArray();
    }

    void add(Trace trace) {
        int violation = trace.columns().indexOf("violation");
        int target = 0;
        int checkpoint = 0;
        double evaluations = 0;
        for (double[] row : trace.rows()) {
            evaluations = row[0];
            while (checkpoints[checkpoint] < evaluations) {
                checkpoint++;
            }
            boolean feasible = violation < 0 || row[violation] == 0;
            while (feasible && target < targets.length && sign * (row[1] - reference) <= targets[target]) {
                reachedAtCheckpoint[checkpoint]++;
                target++;
            }
            if (target == targets.length) {
                successes++;
                break;
            }
        }
        runs++;
        spent += evaluations;
    }

    Successes successes() {
        return new Successes(runs, successes, spent);
    }

    /** At each checkpoint, the share of pairs of a run and a target that had been reached. */
    double[] shares() {
        double[] shares = new double[checkpoints.length];
        double reached = 0;
        for (int i = 0; i < shares.length; i++) {
            reached += (double) reachedAtCheckpoint[i];
            shares[i] = reached / Math.max(1, runs) / targets.length;
        }
        return shares;
    }
}
