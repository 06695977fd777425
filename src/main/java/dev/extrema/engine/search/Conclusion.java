package dev.extrema.engine.search;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.model.GraphPass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last word on a run that has ended: why its answer is missing, or may not be what the user is after. */
final class Conclusion {

    private final Scorekeeper keeper;
    private final Problem problem;
    private final Point best;
    private final StopReason reason;
    private final boolean cutShort;

    Conclusion(Scorekeeper keeper, StopReason reason) {
        this.keeper = keeper;
        this.reason = reason;
        problem = keeper.problem();
        best = keeper.best();
        cutShort = reason == StopReason.TIME_LIMIT || reason == StopReason.CANCELLED;
    }

    /** An exact method's, unless formulas need none. */
    @Nullable
    Proof proof() {
        boolean onlyPoint = problem.space().dimension() == 0 && problem.kind() == Kind.SINGLE;
        if (keeper.pass == null || !best.feasible() || !(onlyPoint || problem.feasibilityOnly())) {
            return keeper.proof;
        }
        return new Proof(Proof.Status.OPTIMAL, problem.objectives().get(0).sign() * best.objectives[0] + 0.0, 0)
                .because(
                        onlyPoint
                                ? "Every variable is fixed, so there is no other point."
                                : "There is nothing to improve, so any point that meets the constraints is an answer.");
    }

    /** @param earlier the algorithm's and the recorder's */
    List<Warning> warnings(List<Warning> earlier) {
        List<Warning> all = new ArrayList<>(earlier);
        // Warnings on the statistics of an unfinished fit would blame the model, where the run only lacked time.
        if (cutShort && all.removeIf(warning -> warning.type() == Warning.Type.STATISTICS)) {
            all.add(
                    new Warning(
                            Warning.Type.UNFINISHED,
                            "The run was cut short, and its statistics are in doubt. Let it run longer before you trust them."));
        }
        if (!best.valid() && keeper.invalid == 0) {
            all.removeIf(warning -> warning.type() == Warning.Type.NO_VALID_POINT); // none was tried
        }
        all.addAll(ofTheAnswer());
        return all;
    }

    private List<Warning> ofTheAnswer() {
        if (!best.valid() && keeper.invalid > 0) {
            return List.of(new Warning(Warning.Type.NO_VALID_POINT, "No evaluation was valid: " + whyInvalid() + "."));
        }
        if (!best.valid()) {
            return List.of();
        }
        double[] values = new double[problem.space().size()];
        best.values(problem.space(), values);
        Proof proof = requireNonNullElse(proof(), Proof.none(""));
        if (proof.status() == Proof.Status.UNBOUNDED) {
            return List.of(problem.reviewer().ofUnbounded(problem, values, proof.runaways()));
        }
        if (!best.feasible()) {
            return List.of(nearestMiss(proof.status() == Proof.Status.INFEASIBLE));
        }
        List<Warning> warnings = keeper.pass == null || reason == StopReason.TARGET
                ? List.of()
                : problem.reviewer()
                        .ofFeasible(problem, keeper.shape(), values, proof.status() == Proof.Status.OPTIMAL);
        if (proof.status() != Proof.Status.NONE
                && warnings.stream().anyMatch(warning -> warning.type() == Warning.Type.UNBOUNDED)) {
            keeper.proof = null;
        }
        return warnings;
    }

    private String whyInvalid() {
        Space space = problem.space();
        GraphPass pass = keeper.pass;
        double[] middle = new double[space.size()];
        Arrays.setAll(middle, i -> space.axis(i).middle());
        String cause = pass == null
                ? null
                : problem.reviewer().ofInvalid(problem, pass, space.start().orElse(middle));
        return requireNonNullElse(cause, "every point gave NaN or infinity, or failed");
    }

    private Warning nearestMiss(boolean impossible) {
        List<String> broken = Solution.of(problem, best).broken();
        String advice = impossible || cutShort
                ? ""
                : "; look for a clash with the other constraints or the bounds, or give a start that is feasible";
        return new Warning(
                Warning.Type.NO_FEASIBLE_POINT,
                "No feasible point was found: the answer is the nearest miss, which breaks %s%s."
                        .formatted(broken.isEmpty() ? "a constraint" : Quoting.some(broken), advice));
    }
}
