package dev.extrema.job.store;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.StopReason;
import dev.extrema.result.FitView;
import dev.extrema.result.Outcome;
import dev.extrema.result.ProofView;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Standing;
import dev.extrema.result.Statistics;
import dev.extrema.result.Verdict;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    /** @param evidence what the job's outcome would rest on if it ended now */
    public record Summed(JobSummary summary, JobEvidence evidence) {}

    public Summed of(JobRow job) {
        JobOutline outline = job.outline();
        Sum sum = new Sum(job.maximize, outline.runs() > 1);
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
        String reason = sum.ofBest == null ? null : sum.ofBest.reason();
        ProofView proof = sum.proof == null
                ? null
                : job.kind == Kind.MULTI_OBJECTIVE ? sum.aboutFronts(sum.proof) : sum.proof.about(best, job.maximize);
        return new Summed(
                new JobSummary(
                        sum.runs,
                        best,
                        best == null ? null : sum.bestRun,
                        summary,
                        List.copyOf(sum.methods),
                        warnings,
                        warnings.contains(reason) ? reason : null,
                        sum.details,
                        proof,
                        sum.fit),
                new JobEvidence(
                        job.kind,
                        job.requestedAlgorithm,
                        outline,
                        sum.best.violation() == 0,
                        proof,
                        sum.ofProof,
                        sum.ofBest,
                        sum.stops,
                        sum.bestRanOutOfBudget));
    }

    private static final class Sum {
        private final boolean maximize;
        private final boolean several;
        private final Map<String, List<Double>> metrics = new LinkedHashMap<>();
        private final Map<String, Integer> warnings = new LinkedHashMap<>();
        private final Set<String> methods = new LinkedHashSet<>();
        private Map<String, Object> details = Map.of();
        private Standing best = new Standing(Double.POSITIVE_INFINITY, 0);
        private @Nullable ProofView proof;
        private @Nullable FitView fit;
        private final Map<StopReason, Integer> stops = new EnumMap<>(StopReason.class);
        private @Nullable Verdict ofProof;
        private @Nullable Verdict ofBest;
        private boolean bestRanOutOfBudget;
        private boolean allOptimal = true;
        private int bestRun = -1;
        private int runs;

        Sum(boolean maximize, boolean several) {
            this.maximize = maximize;
            this.several = several;
        }

        void add(RunStore.Finished run) {
            RunOutcome outcome = run.outcome();
            if (runs++ == 0) {
                details = outcome.details();
                ofBest = outcome.verdict();
            }
            stops.merge(run.stopReason(), 1, Integer::sum);
            // A run that a cancel cut short would pass for a bad one among the others.
            if (!several || run.stopReason() != StopReason.CANCELLED) {
                outcome.metrics()
                        .forEach((name, value) -> metrics.computeIfAbsent(name, key -> new ArrayList<>())
                                .add(value));
            }
            methods.addAll(outcome.methods());
            for (String warning : outcome.warnings()) {
                if (warnings.size() < MOST_WARNINGS || warnings.containsKey(warning)) {
                    warnings.merge(warning, 1, Integer::sum);
                }
            }
            ProofView own = outcome.proof();
            allOptimal &= own != null && own.settles() == Outcome.OPTIMAL;
            ProofView stronger = ProofView.stronger(proof, own, maximize);
            if (!Objects.equals(stronger, proof)) {
                proof = stronger;
                ofProof = outcome.verdict();
            }
            Standing leader = outcome.leader();
            if (leader != null && leader.beats(best, maximize)) {
                best = leader;
                bestRun = run.index();
                fit = outcome.fit();
                ofBest = outcome.verdict();
                bestRanOutOfBudget = outcome.ranOutOfBudget() != null;
            }
        }

        /** The job returns the points of all its runs, so one run's proof does not speak for the others'. */
        @Nullable
        ProofView aboutFronts(ProofView strongest) {
            boolean refuted = strongest.settles() == Outcome.OPTIMAL
                    ? !allOptimal
                    : strongest.settles() == Outcome.INFEASIBLE && best.violation() == 0;
            return refuted ? null : strongest;
        }
    }
}
