package dev.extrema.job.store;

import dev.extrema.engine.search.Kind;
import dev.extrema.result.FitView;
import dev.extrema.result.ProofView;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Standing;
import dev.extrema.result.Statistics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Sums a job's finished runs up, in the order of their indices, so that the order in which they ended leaves no mark. */
@Component
public class RunSummariser {
    private static final int MOST_WARNINGS = 20;

    private final RunStore runs;

    RunSummariser(RunStore runs) {
        this.runs = runs;
    }

    public JobSummary of(JobRow job) {
        Sum sum = new Sum(job.maximize);
        runs.forEachOutcome(job.id, sum::add);
        SolutionView best = sum.bestRun < 0 || job.kind == Kind.MULTI_OBJECTIVE
                ? null
                : runs.find(job.id, sum.bestRun).orElseThrow().solutions().get(0);
        Map<String, Statistics> summary = new LinkedHashMap<>();
        sum.metrics.forEach((name, values) -> summary.put(
                name,
                Statistics.of(values.stream().mapToDouble(Double::doubleValue).toArray())));
        List<String> warnings = new ArrayList<>();
        sum.warnings.forEach((text, count) ->
                warnings.add(count == sum.runs ? text : "In %d of %d runs: %s".formatted(count, sum.runs, text)));
        ProofView proof = sum.proof == null ? null : sum.proof.about(best, job.maximize);
        return new JobSummary(sum.runs, best, summary, List.copyOf(sum.methods), warnings, sum.details, proof, sum.fit);
    }

    private static final class Sum {
        private final boolean maximize;
        private final Map<String, List<Double>> metrics = new LinkedHashMap<>();
        private final Map<String, Integer> warnings = new LinkedHashMap<>();
        private final Set<String> methods = new LinkedHashSet<>();
        private Map<String, Object> details = Map.of();
        private Standing best = new Standing(Double.POSITIVE_INFINITY, 0);
        private @Nullable ProofView proof;
        private @Nullable FitView fit;
        private int bestRun = -1;
        private int runs;

        Sum(boolean maximize) {
            this.maximize = maximize;
        }

        void add(int index, RunOutcome outcome) {
            if (runs++ == 0) {
                details = outcome.details();
            }
            outcome.metrics()
                    .forEach((name, value) -> metrics.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(value));
            methods.addAll(outcome.methods());
            for (String warning : outcome.warnings()) {
                if (warnings.size() < MOST_WARNINGS || warnings.containsKey(warning)) {
                    warnings.merge(warning, 1, Integer::sum);
                }
            }
            proof = ProofView.stronger(proof, outcome.proof(), maximize);
            Standing leader = outcome.leader();
            if (leader != null && leader.beats(best, maximize)) {
                best = leader;
                bestRun = index;
                fit = outcome.fit();
            }
        }
    }
}
