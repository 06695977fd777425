package dev.extrema.job.store;

import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.Solution;
import dev.extrema.result.FitView;
import dev.extrema.result.ProofView;
import dev.extrema.result.Standing;
import dev.extrema.web.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The small part of a run's result, stored apart from its solutions and trace so that summaries need not read those.
 *
 * @param leader how good its first solution is; null if it has none
 */
public record RunOutcome(
        long invalidEvaluations,
        long constraintEvaluations,
        Map<String, Double> metrics,
        Map<String, Object> details,
        List<String> methods,
        List<String> warnings,
        @Nullable Standing leader,
        @Nullable ProofView proof,
        @Nullable FitView fit) {

    static RunOutcome of(RunResult result) {
        Map<String, Double> metrics = new LinkedHashMap<>(result.findings().metrics());
        metrics.values().removeIf(value -> !Double.isFinite(value));
        List<Solution> solutions = result.findings().solutions();
        Solution first = solutions.isEmpty() ? null : solutions.get(0);
        Map<String, Object> details = new LinkedHashMap<>(result.findings().details());
        Object fit = details.remove(FitView.DETAIL);
        return new RunOutcome(
                result.invalidEvaluations(),
                result.constraintEvaluations(),
                metrics,
                details,
                result.methods(),
                result.warnings(),
                first == null
                        ? null
                        : new Standing(first.violation(), first.objectives().get(0)),
                ProofView.of(result.proof()),
                fit == null ? null : Json.convert(fit, FitView.class));
    }
}
