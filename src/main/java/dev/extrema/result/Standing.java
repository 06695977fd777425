package dev.extrema.result;

import org.jspecify.annotations.Nullable;

/** What decides between the two solutions: less violation, and then the objective in the user's sign. */
public record Standing(double violation, double objective) {
    /** The better solution; the first on a tie. */
    public static @Nullable SolutionView better(
            @Nullable SolutionView first, @Nullable SolutionView second, boolean maximize) {
        if (first == null || second == null) {
            return first == null ? second : first;
        }
        return of(second).beats(of(first), maximize) ? second : first;
    }

    private static Standing of(SolutionView solution) {
        return new Standing(solution.violation(), solution.objectives().get(0));
    }

    public boolean beats(Standing other, boolean maximize) {
        if (violation != other.violation) {
            return violation < other.violation;
        }
        return maximize ? objective > other.objective : objective < other.objective;
    }
}
