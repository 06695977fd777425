package dev.extrema.job.analysis;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.model.Relation;
import dev.extrema.engine.model.Subgraph;
import dev.extrema.engine.review.FormulaReviewer;
import dev.extrema.engine.review.Prices;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Run;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.StopReason;
import java.time.Duration;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Prices the constraints that have no gradient, such as those on whole numbers, by solving a proved model again with one unit
 * more and one less. A price is stated only where that solve is proved too.
 */
final class WholeUnitPrices {
    private static final int MOST_CONSTRAINTS = 40;

    private final Plan plan;
    private final Graph graph;
    private final GraphPass pass;
    private final long deadline;

    /** @param values the proved optimum of the plan's problem */
    WholeUnitPrices(Plan plan, double[] values, Duration time) {
        this.plan = plan.withTargetValue(Double.NaN).withStartPoints(List.of(values));
        graph = Objects.requireNonNull(plan.problem().graph());
        pass = new GraphPass(graph);
        pass.compute(values);
        deadline = System.nanoTime() + time.toNanos();
    }

    /** Fills in as many as the time allows, those with the least to spare first. */
    void addTo(Prices prices) {
        BitSet differentiable =
                Subgraph.differentiable(graph, plan.problem().space().reals());
        IntStream.range(0, graph.constraints())
                .filter(i -> !differentiable.get(node(i)) && hasRightHandSide(i))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -pass.value(node(i))))
                .limit(MOST_CONSTRAINTS)
                .forEach(i -> {
                    prices.up()[i] = change(i, graph.relation(i).perUnitOnTheRight());
                    prices.down()[i] = change(i, -graph.relation(i).perUnitOnTheRight());
                });
    }

    private int node(int constraint) {
        return graph.row(1 + constraint);
    }

    /** A condition such as "a or b" is written as 1 less its truth. */
    private boolean hasRightHandSide(int constraint) {
        int node = node(constraint);
        Operation last = graph.operation(node) == Operation.SUBTRACT ? graph.operation(graph.right(node)) : null;
        return graph.relation(constraint) != Relation.UNEQUAL && !(last != null && last.logical());
    }

    /** @param amount what is added to the constraint's value */
    private double change(int constraint, double amount) {
        if (graph.relation(constraint) != Relation.EQUAL && amount > 0 && pass.value(node(constraint)) + amount < 0) {
            return 0; // the optimum still meets it
        }
        long left = deadline - System.nanoTime();
        if (left <= 0) {
            return Double.NaN;
        }
        Run run = new Run(plan.withProblem(moved(constraint, amount)), 0);
        CompletableFuture<Boolean> inTime =
                new CompletableFuture<Boolean>().completeOnTimeout(false, left, TimeUnit.NANOSECONDS);
        var unused = inTime.thenRun(() -> run.stop(StopReason.TIME_LIMIT));
        RunResult result = run.execute();
        inTime.complete(true); // lets go of the timer, and with it of the run
        Proof proof = result.proof();
        if (proof == null || proof.status() != Proof.Status.OPTIMAL) {
            return Double.NaN;
        }
        double before = pass.value(graph.row(0));
        double change = result.findings().solutions().get(0).objectives().get(0) - before;
        return Math.abs(change) <= 1e-9 * Math.abs(before) ? 0 : change;
    }

    private Problem moved(int constraint, double amount) {
        Problem problem = plan.problem();
        return problem.toBuilder()
                .evaluators(seed -> {
                    Evaluator original = problem.newEvaluator(seed);
                    return (values, objectives, constraints) -> {
                        original.evaluate(values, objectives, constraints);
                        constraints[constraint] += amount;
                    };
                })
                .graph(graph.withAdded(constraint, amount), new FormulaReviewer())
                .build();
    }
}
