package dev.extrema.engine.auto;

import dev.extrema.engine.algorithm.multiobjective.AdaptiveArchive;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.exact.Candidate;
import dev.extrema.engine.solver.exact.Effort;
import dev.extrema.engine.solver.exact.FrontProver;
import dev.extrema.engine.solver.exact.SolverSession;
import dev.extrema.engine.solver.nlp.ExactDescent;
import dev.extrema.engine.solver.nlp.LocalDescent;
import dev.extrema.engine.solver.nlp.StartingPoints;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code auto} does with several objectives that are written as formulas. Descents on exact gradients find each end of
 * the front, and then points between them by minimising weighted sums. These start an {@link AdaptiveArchive}, which
 * fills the front in, also where it is not convex and no weighted sum leads. SCIP proves the ends and then each point; a
 * linear or discrete front it finds by itself.
 */
public final class FormulaArchive {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "formula-archive",
                    "Exact descents, then the adaptive archive",
                    Kind.MULTI_OBJECTIVE,
                    "Extrema's own, after Y. P. Aneja and K. P. K. Nair, Bicriteria transportation problem, Management Science 25(1), 1979",
                    "Finds the ends of the front, and points on it, from the exact derivatives of your formulas, and then fills it in. SCIP proves the points where it can.",
                    List.of(),
                    settings -> FormulaArchive::run)
            .withMemory((settings, shape) -> LocalDescent.memory(shape)
                    + AdaptiveArchive.SPEC
                            .memory()
                            .applyAsDouble(Settings.of(AdaptiveArchive.SPEC.parameters(), Map.of(), shape), shape));

    private static final double SHARE_FOR_DESCENTS = 0.3;
    private static final int STARTS_AN_END = 8;
    private static final int MOST_BETWEEN = 100;
    private static final double MOST_WORK = 3e9;

    /** The weight of the other objectives at an end, which picks the best of the points that tie there. */
    private static final double TIE_BREAK = 1e-7;

    /** The share of the budget that the solver's work is charged as, and the evaluations that checking a front takes. */
    private static final double SHARE_FOR_SOLVER = 0.02;

    private static final long FOR_CHECKS = 500;

    private record Gap(Candidate from, Candidate to) {}

    private final Search search;
    private final Structure structure;
    private final double[] weights;
    private final ExactDescent descent;
    private final StartingPoints starts;
    private final List<Candidate> found = new ArrayList<>();

    private FormulaArchive(Search search, Structure structure) {
        this.search = search;
        this.structure = structure;
        weights = new double[search.shape().objectives()];
        descent = new ExactDescent(search, weights);
        starts = new StartingPoints(structure, search.random());
    }

    private static void run(Search search) {
        Structure structure = search.referee().structure();
        if (structure == null || structure.graph() == null) {
            fillIn(search, search.remaining());
            return;
        }
        try (SolverSession session =
                new SolverSession(search, 2 * Effort.ofSolver(search.remaining()), SHARE_FOR_SOLVER)) {
            new FormulaArchive(search, structure).run(session);
        }
    }

    private void run(SolverSession session) {
        FrontProver prover = new FrontProver(session);
        Supplier<List<Point>> soFar = () -> Stream.concat(found.stream(), prover.found().stream())
                .map(Candidate::point)
                .toList();
        search.answerWith(soFar);
        List<double[]> given = search.referee().takeStarts();
        boolean linear = search.shape().has(Trait.LINEAR);
        if (!linear) {
            descendIfAffordable(given);
        }
        if (search.shape().repeatable() && search.remaining() > given.size() + 4L * weights.length) {
            solve(session, prover, given);
        }
        if (linear) {
            descendIfAffordable(given);
        }
        given.forEach(search.referee()::addStart);
        Stream.concat(prover.found().stream(), found.stream())
                .forEach(point -> search.referee().addStart(point.values()));
        long kept = FOR_CHECKS + (long) (SHARE_FOR_SOLVER * search.budget());
        boolean checked = prover.hopeful() && session.spent() > 0 && search.remaining() > 5 * kept;
        if (prover.hopeful() && !checked) {
            search.referee()
                    .prove(Proof.none(
                            "There is no proof, because the budget is too small to have each point checked."));
        }
        fillIn(search, Math.min(Effort.evaluationsOfSearch(search), search.remaining() - (checked ? kept : 0)));
        if (checked) {
            List<Candidate> front = search.referee().answer().stream()
                    .filter(Point::feasible)
                    .map(point -> Candidate.of(structure, point))
                    .toList();
            if (!front.isEmpty()) {
                search.answerWith(
                        () -> prover.found().stream().map(Candidate::point).toList());
                prover.check(front);
            }
        }
        structure.spend(search.remaining());
    }

    /** The user's starts, or else a plain point, ensure that the run has a best. */
    private void solve(SolverSession session, FrontProver prover, List<double[]> given) {
        search.referee().phase(SolverSession.METHOD, search.remaining(), () -> {
            for (double[] start : given.isEmpty() ? List.of(new double[structure.size()]) : given) {
                Point point = search.newPoint();
                structure.snap(start);
                structure.evaluate(start, point);
                found.addAll(
                        point.feasible() && !given.isEmpty() ? List.of(Candidate.of(structure, point)) : List.of());
            }
            prover.findEnds(found, 0.4 * session.allowance());
            if (prover.suitsBoxes() && prover.searchBoxes(session.left())) {
                found.clear();
                search.referee().finish();
            }
            prover.showTrouble();
        });
    }

    private static void fillIn(Search search, long evaluations) {
        search.referee()
                .phase(
                        AdaptiveArchive.SPEC.id(),
                        evaluations,
                        () -> AdaptiveArchive.SPEC
                                .create(Map.of(), search.shape())
                                .run(search));
    }

    private void descendIfAffordable(List<double[]> given) {
        Shape shape = search.shape();
        double affordable = MOST_WORK / ExactDescent.work(shape.dimension(), shape.constraints());
        long evaluations = (long) Math.min(affordable, SHARE_FOR_DESCENTS * (search.remaining() - given.size()));
        if (evaluations > 0 && shape.discrete() < shape.dimension()) {
            found.clear();
            search.referee().phase("sqp", evaluations, () -> descend(given));
        }
    }

    private void descend(List<double[]> given) {
        for (int k = 0; k < weights.length; k++) {
            findEnd(k, given);
        }
        if (found.size() < weights.length) {
            return;
        }
        List<Candidate> ends = List.copyOf(found);
        double[] ranges = IntStream.range(0, weights.length)
                .mapToDouble(k -> range(ends, k))
                .toArray();
        for (int k = 0; k < weights.length; k++) {
            int end = k;
            weigh(other -> (other == end ? 1 : TIE_BREAK) / ranges[other]);
            var unused = descendFrom(ends.get(k));
        }
        // The weights that make two points tie find the point that bulges furthest between them.
        Deque<Gap> gaps =
                new ArrayDeque<>(weights.length == 2 ? List.of(new Gap(ends.get(0), ends.get(1))) : List.of());
        for (int i = 0; i < MOST_BETWEEN && !gaps.isEmpty(); i++) {
            Gap gap = gaps.remove();
            weigh(k -> Math.abs(gap.from.objective(1 - k) - gap.to.objective(1 - k)));
            Candidate between = descendFrom(gap.from);
            if (between != null && sum(between) < sum(gap.from) - 1e-7 * ranges[0] * ranges[1]) {
                gaps.addAll(List.of(new Gap(gap.from, between), new Gap(between, gap.to)));
            }
        }
        for (int i = 0; i < MOST_BETWEEN && weights.length > 2; i++) {
            weigh(k -> -StrictMath.log(1 - search.random().uniform()) / ranges[k]);
            var unused = descendFrom(Collections.min(found, Comparator.comparingDouble(this::sum)));
        }
    }

    private void findEnd(int objective, List<double[]> given) {
        weigh(k -> k == objective ? 1 : 0);
        long until = search.evaluations() + search.budget() / (3L * weights.length);
        double[] values = new double[structure.size()];
        Candidate best = null;
        for (int start = 0; start == 0 || (start < STARTS_AN_END && search.evaluations() < until); start++) {
            if (start > 0) {
                starts.anywhere(values, best == null ? null : best.values());
            } else if (given.isEmpty()) {
                starts.middle(values);
            } else {
                System.arraycopy(given.get(0), 0, values, 0, values.length);
            }
            structure.snap(values);
            Point end = descent.finish(values);
            if (end.feasible() && (best == null || end.objectives[objective] < best.objective(objective))) {
                best = new Candidate(values.clone(), end.copy());
            }
        }
        if (best != null) {
            found.add(best);
        }
    }

    private @Nullable Candidate descendFrom(Candidate start) {
        double[] values = start.values().clone();
        Point end = descent.approach(values, 30 + 4 * values.length);
        if (!end.feasible()) {
            return null;
        }
        found.add(new Candidate(values, end.copy()));
        return found.get(found.size() - 1);
    }

    private static double range(List<Candidate> points, int objective) {
        DoubleSummaryStatistics seen =
                points.stream().mapToDouble(point -> point.objective(objective)).summaryStatistics();
        return seen.getMax() > seen.getMin() ? seen.getMax() - seen.getMin() : 1;
    }

    private void weigh(IntToDoubleFunction weight) {
        Arrays.setAll(weights, k -> structure.sign(k) * weight.applyAsDouble(k));
    }

    private double sum(Candidate point) {
        return IntStream.range(0, weights.length)
                .mapToDouble(k -> Math.abs(weights[k]) * point.objective(k))
                .sum();
    }
}
