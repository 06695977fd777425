package dev.extrema.result;

import static dev.extrema.web.Json.finite;

import dev.extrema.engine.search.Proof;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

@Schema(name = "Proof", description = "What an exact method has shown.")
public record ProofView(
        @Schema(
                description = "With gap, the method was cut short, and has shown only the bound.",
                allowableValues = {OPTIMAL, INFEASIBLE, "unbounded", GAP})
        String status,

        @Schema(description = "No feasible point is better than this.") @Nullable
        Double bound,

        @Schema(description = "How far the best point may be from the optimum, as a share of its value.") @Nullable
        Double gap) {

    private static final String OPTIMAL = "optimal";
    private static final String INFEASIBLE = "infeasible";
    private static final String GAP = "gap";

    /** The share by which a point may pass a bound through the tolerances of constraints and solver. */
    private static final double SLACK = 1e-6;

    public static @Nullable ProofView of(@Nullable Proof proof) {
        return proof == null || proof.status() == Proof.Status.NONE
                ? null
                : new ProofView(
                        proof.status().name().toLowerCase(Locale.ROOT), finite(proof.bound()), finite(proof.gap()));
    }

    /** What one run has shown of a problem holds for all, so this is the one that says more; the first on a tie. */
    public static @Nullable ProofView stronger(
            @Nullable ProofView first, @Nullable ProofView second, boolean maximize) {
        if (first == null || second == null) {
            return first == null ? second : first;
        }
        if (!first.status.equals(GAP) || !second.status.equals(GAP)) {
            return first.status.equals(GAP) ? second : first;
        }
        boolean tighter = second.bound != null
                && (first.bound == null || (maximize ? second.bound < first.bound : second.bound > first.bound));
        return tighter ? second : first;
    }

    /** What it says of a point that another run may have found; null if the point refutes it. */
    public @Nullable ProofView about(@Nullable SolutionView best, boolean maximize) {
        Double value =
                best == null || !best.feasible() ? null : best.objectives().get(0);
        if (value == null) {
            return status.equals(OPTIMAL) ? null : new ProofView(status, bound, null);
        }
        if (bound == null || status.equals(INFEASIBLE)) {
            return status.equals(INFEASIBLE) ? null : this;
        }
        double room = maximize ? bound - value : value - bound;
        if (room < 0) {
            return -room > SLACK * Math.max(1, Math.abs(value)) ? null : new ProofView(status, value, 0.0);
        }
        return status.equals(GAP) ? new ProofView(GAP, bound, finite(room == 0 ? 0 : room / Math.abs(value))) : this;
    }

    /** The outcome that it proves; null if it has shown only a bound. */
    public @Nullable Outcome settles() {
        return status.equals(GAP) ? null : Outcome.valueOf(status.toUpperCase(Locale.ROOT));
    }
}
