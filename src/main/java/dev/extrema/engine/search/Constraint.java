package dev.extrema.engine.search;

/**
 * An inequality holds when its value is at or below 0; an equality when its value is within the problem's tolerance of 0.
 *
 * @param name the user's own text for it
 */
public record Constraint(String name, boolean equality) {}
