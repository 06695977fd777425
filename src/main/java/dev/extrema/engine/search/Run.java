package dev.extrema.engine.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run: a pure function of its plan and seed, unless another thread stops it. One thread executes it; any thread may
 * stop it or ask how it is doing.
 */
public final class Run {
    private final Plan plan;
    private final Signals signals = new Signals();
    private final Referee referee;
    private volatile @Nullable RunResult snapshot;

    public Run(Plan plan, long seed) {
        this.plan = plan;
        referee = new Referee(plan, seed, signals, () -> snapshot = resultSoFar());
    }

    public RunResult execute() {
        try {
            if (referee.dimension() == 0) {
                while (true) {
                    referee.evaluate(new double[0]);
                }
            }
            while (true) {
                long before = referee.calls();
                plan.algorithm().run(referee);
                referee.checkBudget();
                if (referee.calls() == before) {
                    throw new IllegalStateException("the algorithm returned without evaluating anything");
                }
            }
        } catch (SearchOver over) {
            return result(signals.reason() == null ? StopReason.BUDGET : signals.reason());
        }
    }

    /** Ends the run at its next evaluation, keeping what it found. The first reason given stands. */
    public void stop(StopReason reason) {
        signals.stop(reason);
    }

    /** Has the run publish its state at its next evaluation. */
    public void askForSnapshot() {
        signals.askForSnapshot();
    }

    /** The state that the run last published, if any. */
    public @Nullable RunResult snapshot() {
        return snapshot;
    }

    /** The state now. Only for the executing thread, or while that thread waits inside the evaluator. */
    public RunResult resultSoFar() {
        return result(null);
    }

    private RunResult result(@Nullable StopReason reason) {
        Findings findings = referee.recorder().findings();
        List<String> warnings = new ArrayList<>(referee.warnings());
        warnings.addAll(findings.warnings());
        if (reason != null && referee.spent() > 0) {
            if (referee.invalid() == referee.spent()) {
                warnings.add("No evaluation was valid: every point gave NaN or infinity, or failed.");
            } else if (referee.best().valid() && !referee.best().feasible()) {
                warnings.add("No feasible point was found: the answer is what violates the constraints least.");
            }
        }
        return new RunResult(
                referee.spent(),
                referee.invalid(),
                referee.constraintProbes(),
                reason,
                referee.methods(),
                List.copyOf(warnings),
                findings);
    }
}
