package dev.extrema.engine.search;

/** One quantity to make small, or large. */
public record Objective(String name, boolean maximize) {
    public static Objective minimize(String name) {
        return new Objective(name, false);
    }

    public static Objective maximize(String name) {
        return new Objective(name, true);
    }

    /** Multiplies the user's value into one to minimise, and back. */
    public double sign() {
        return maximize ? -1 : 1;
    }
}
