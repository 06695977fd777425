package dev.extrema.bench.peers;

import java.util.ArrayList;
import java.util.List;

/** A Java library, timed within this process. */
abstract class InProcess implements Contender {
    /** Makes one run that spends the task's budget, and gives the objective vectors that it ends with. */
    abstract List<double[]> run(Task task, long seed);

    @Override
    public final Timing time(Task task, int seed) {
        List<List<double[]>> answers = new ArrayList<>();
        long start = System.nanoTime();
        for (int run = 0; run < runs(); run++) {
            answers.add(run(task, (long) seed * runs() + run));
        }
        return new Timing((System.nanoTime() - start) / 1e9, (long) runs() * task.budget, answers);
    }
}
