package dev.extrema.engine.search;

/** A way to search. An instance holds settings only, so that any number of runs can share it. */
@FunctionalInterface
public interface Algorithm {
    /**
     * Searches until an evaluation unwinds the call, which is how every run ends. If it returns instead, it is started
     * afresh on the budget left.
     */
    void run(Search search);
}
