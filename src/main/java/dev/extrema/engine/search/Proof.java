package dev.extrema.engine.search;

/**
 * What an exact method has shown.
 *
 * @param bound no feasible point is better than this, in the user's sign; NaN if there is none
 * @param gap how far the best point may be from the optimum, as a share of its value; NaN if that is unknown
 */
public record Proof(Status status, double bound, double gap) {
    public enum Status {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        /** The method was cut short. */
        GAP
    }
}
