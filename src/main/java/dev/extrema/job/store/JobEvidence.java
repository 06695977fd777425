package dev.extrema.job.store;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.spec.Wording;
import dev.extrema.result.Outcome;
import dev.extrema.result.ProofView;
import dev.extrema.result.Status;
import dev.extrema.result.Verdict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * What a job's runs have shown, from which its outcome and the sentence on it follow.
 *
 * @param algorithm the one that was asked for
 * @param feasible whether any run found a feasible point
 * @param proof as far as it holds of what all runs found
 * @param ofProof the verdict of the run that gave the proof
 * @param ofBest the verdict of the run that found the best point, or else of the first
 * @param stops how many runs ended for each reason
 */
public record JobEvidence(
        Kind kind,
        String algorithm,
        JobOutline outline,
        boolean feasible,
        @Nullable ProofView proof,
        @Nullable Verdict ofProof,
        @Nullable Verdict ofBest,
        Map<StopReason, Integer> stops,
        boolean ranOutOfBudget) {

    /** @param status how the job ended */
    public Verdict verdict(Status status) {
        Outcome outcome = outcome();
        Verdict run = proof != null && says(ofProof, outcome) ? ofProof : says(ofBest, outcome) ? ofBest : null;
        String known = run == null ? "" : run.reason();
        String limit = limit(status);
        String reason = switch (outcome) {
            case OPTIMAL -> sentence(nothingIsBetter(), known);
            case BEST_FOUND -> sentence(whyNoProof(known, !limit.isEmpty()), limit.isEmpty() ? budget() : limit);
            case INFEASIBLE -> sentence(or(known, "No point meets all the constraints and bounds"));
            case UNBOUNDED ->
                sentence(or(known, "The objective improves without end, so a bound or a constraint is missing"));
            case NO_SOLUTION -> {
                // A limit comes first, since a model that was cut short may well be feasible.
                String missed = or(known, "No usable point was found");
                yield limit.isEmpty() ? sentence(missed) : sentence(StringUtils.capitalize(limit), missed);
            }
        };
        return new Verdict(
                outcome,
                reason,
                outcome == Outcome.INFEASIBLE
                        ? requireNonNullElse(run == null ? null : run.conflict(), List.of())
                        : null);
    }

    private Outcome outcome() {
        Outcome proved = proof == null ? null : proof.settles();
        if (proved != null) {
            return proved;
        }
        return says(ofBest, Outcome.UNBOUNDED)
                ? Outcome.UNBOUNDED
                : feasible ? Outcome.BEST_FOUND : Outcome.NO_SOLUTION;
    }

    private static boolean says(@Nullable Verdict verdict, Outcome outcome) {
        return verdict != null && verdict.outcome() == outcome;
    }

    private String nothingIsBetter() {
        return kind == Kind.MULTI_OBJECTIVE
                ? "No point that meets the constraints improves on one of these in an objective without losing in another"
                : "No point that meets the constraints is better, within a gap of "
                        + share(proof == null ? 0 : requireNonNullElse(proof.gap(), 0.0));
    }

    /** @param cutShort if so, what an exact method said of its own effort is not the reason */
    private String whyNoProof(String known, boolean cutShort) {
        if (proof != null && proof.gap() != null && (cutShort || known.isEmpty() || outline.runs() > 1)) {
            return "It is at most %s from the optimum, but that gap was not closed".formatted(share(proof.gap()));
        } else if (!known.isEmpty()) {
            return known;
        } else if (outline.benchmark() != null) {
            return "A benchmark is searched as a black box, which proves nothing";
        } else if (kind == Kind.MULTIMODAL) {
            return "These optima come from a search, which cannot prove that there are no others";
        } else if (kind == Kind.DYNAMIC) {
            return "A moving optimum is followed by a search, which proves nothing";
        } else if (outline.model() != null) {
            return "A fit comes from a search, which cannot rule out a better one";
        }
        return algorithm.equals(Extrema.AUTO) || proof != null
                ? "It is the best that was found, and nothing was proved of it"
                : "The algorithm %s was asked for and gave no proof, which auto tries for"
                        .formatted(Wording.show(algorithm));
    }

    /** What ended the job before its work was done; empty if nothing did. */
    private String limit(Status status) {
        int timedOut = stops.getOrDefault(StopReason.TIME_LIMIT, 0);
        if (status != Status.SUCCEEDED) {
            return status == Status.CANCELLED ? "it was cancelled before its end" : "the job failed before its end";
        } else if (timedOut > 0) {
            return "the time limit of %s s cut %s short"
                    .formatted(Wording.show(outline.timeLimitSeconds()), runs(timedOut));
        }
        int onTarget = stops.getOrDefault(StopReason.TARGET, 0);
        return onTarget > 0 ? runs(onTarget) + " stopped at the target" : "";
    }

    private String budget() {
        return ranOutOfBudget ? "the budget ran out before the search had settled" : "";
    }

    private String runs(int count) {
        return outline.runs() == 1 ? "it" : count + " of its " + outline.runs() + " runs";
    }

    /** Rounded up, since it is a limit. */
    private static String share(double fraction) {
        BigDecimal percent = BigDecimal.valueOf(fraction).movePointRight(2).round(new MathContext(2, RoundingMode.UP));
        return fraction > 0 && fraction < 1e-8
                ? "0.000001%"
                : percent.stripTrailingZeros().toPlainString() + "%";
    }

    private static String or(String text, String otherwise) {
        return text.isEmpty() ? otherwise : text;
    }

    /** Joins sentences and clauses into one sentence. */
    private static String sentence(String first, String... more) {
        Stream<String> rest = Stream.of(more)
                .filter(part -> !part.isEmpty())
                .map(part -> part.matches("(?s)[A-Z][a-z ].*")
                        ? Character.toLowerCase(part.charAt(0)) + part.substring(1)
                        : part);
        return Stream.concat(Stream.of(first), rest)
                .map(part -> part.endsWith(".") ? part.substring(0, part.length() - 1) : part)
                .collect(Collectors.joining("; ", "", "."));
    }
}
