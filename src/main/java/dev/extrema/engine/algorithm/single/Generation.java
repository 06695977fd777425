package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Search;

/** A population in which each member competes with one trial of its own. */
final class Generation {
    final double[][] members;
    final double[] costs;
    final double[][] trials;
    final double[] trialCosts;
    private final Search search;

    /** Draws the members uniformly and evaluates them. */
    Generation(Search search, int size) {
        this.search = search;
        members = search.samplePopulation(size);
        costs = new double[size];
        trials = new double[size][search.dimension()];
        trialCosts = new double[size];
        search.evaluateAll(members, size, costs);
    }

    void evaluateTrials() {
        search.evaluateAll(trials, trials.length, trialCosts);
    }

    void accept(int i) {
        double[] parent = members[i];
        members[i] = trials[i];
        trials[i] = parent;
        costs[i] = trialCosts[i];
    }
}
