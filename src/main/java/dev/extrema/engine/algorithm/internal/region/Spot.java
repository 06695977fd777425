package dev.extrema.engine.algorithm.internal.region;

/**
 * A point, both as the user's numbers and in the {@link UnitCube}.
 *
 * @param values NaN for a variable that does not exist there
 */
@SuppressWarnings("ArrayRecordComponent")
public record Spot(double[] values, double[] u) {}
