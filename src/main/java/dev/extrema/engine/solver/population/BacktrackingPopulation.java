package dev.extrema.engine.solver.population;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Search;
import java.util.stream.IntStream;

/** The steps that BSA and IBSA share: the historical population, crossover, the bound rule and selection. */
public final class BacktrackingPopulation {
    private final Search search;
    private final Rng random;
    private final double mixRate;
    private final Generation generation;
    private final double[][] history;
    private final int[] coordinates;

    public BacktrackingPopulation(Search search, int size, double mixRate) {
        this.search = search;
        this.mixRate = mixRate;
        random = search.random();
        history = search.samplePopulation(size);
        coordinates = IntStream.range(0, search.dimension()).toArray();
        generation = new Generation(search, size);
    }

    /** Selection I: half the time the present population becomes the history, which is then always shuffled. */
    public void renewHistory() {
        if (random.coin()) {
            for (int i = 0; i < history.length; i++) {
                System.arraycopy(generation.members[i], 0, history[i], 0, coordinates.length);
            }
        }
        random.shuffle(history);
    }

    /**
     * Crosses member P with the mutant (1 - w) P + w G + F (H - P), which is computed only where it is used.
     *
     * @param manyCoordinates whether a random number of coordinates come from the mutant, or just one
     */
    public void makeTrial(int i, int guide, double guideWeight, double amplitude, boolean manyCoordinates) {
        double[] member = generation.members[i];
        double[] trial = generation.trials[i];
        double[] towards = generation.members[guide];
        System.arraycopy(member, 0, trial, 0, member.length);
        int count = manyCoordinates ? Math.max(1, (int) Math.ceil(mixRate * random.uniform() * member.length)) : 1;
        random.shuffleFront(coordinates, count);
        for (int k = 0; k < count; k++) {
            int j = coordinates[k];
            double mutant =
                    (1 - guideWeight) * member[j] + guideWeight * towards[j] + amplitude * (history[i][j] - member[j]);
            trial[j] = search.box().inside(j, mutant) ? mutant : search.sample(j);
        }
    }

    /** Selection II: a strictly better trial replaces its parent. Returns how many were strictly worse. */
    public int select() {
        generation.evaluateTrials();
        int failures = 0;
        for (int i = 0; i < history.length; i++) {
            if (generation.trialCosts[i] < generation.costs[i]) {
                generation.accept(i);
            } else if (generation.trialCosts[i] > generation.costs[i]) {
                failures++;
            }
        }
        return failures;
    }

    public int best() {
        return Ranks.lowest(generation.costs, history.length);
    }
}
