package dev.extrema.engine.benchmark.dynamic;

/**
 * What both landscapes have in common.
 *
 * @param box the range of each coordinate; its severity is how far a peak moves at a change
 */
record Scenario(int dimension, int peaks, int changeEvery, Wander box, Wander height, Wander width) {}
