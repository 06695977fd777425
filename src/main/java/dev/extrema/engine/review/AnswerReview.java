package dev.extrema.engine.review;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Quoting;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.search.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks around the feasible answer of a single-objective formula problem for reasons not to trust it. The warnings hold
 * no numbers, so that a job's runs can share them.
 */
public final class AnswerReview {
    /** Bounds the work of each check that tries the variables one by one. */
    private static final long MOST_OPERATIONS = 30_000_000;

    private static final double FAR_OUT = 1e14;
    private static final double POLE = 1e-13;
    private static final double VAST = 1e100;

    private final Problem problem;
    private final Sensitivity answer;
    private final Graph graph;
    private final Space space;
    private final double[] values;
    private final Probe probe;
    private final double cost;
    private final double terms;
    private final boolean smooth;
    private final List<Warning> warnings = new ArrayList<>();

    private AnswerReview(Problem problem, double[] values, boolean smooth) {
        this.problem = problem;
        answer = new Sensitivity(problem, values);
        graph = answer.graph;
        space = problem.space();
        this.values = values;
        this.smooth = smooth;
        probe = new Probe(problem);
        cost = probe.cost(values);
        terms = answer.pass.size(graph.row(0));
    }

    /** @param proved whether an exact method has shown the answer to be optimal */
    public static List<Warning> of(Problem problem, Shape shape, double[] values, boolean proved) {
        AnswerReview review = new AnswerReview(problem, values, shape.has(Trait.SMOOTH));
        // A curve can be within any tolerance of a value that it never reaches.
        boolean linearProof = proved && shape.has(Trait.LINEAR);
        if (Double.isFinite(review.cost) && (linearProof || !(review.fallsAtAPole() || review.fallsWithoutEnd()))) {
            review.checkBounds();
            if (!proved || (!linearProof && shape.constraints() == 0)) {
                review.checkEffects();
            }
            if (!proved) {
                review.checkConvergence("Raise the budget, or give the answer as a start to the algorithm auto.");
            }
        }
        return review.warnings;
    }

    /** For the best of several optima. */
    public static List<Warning> ofBestOptimum(Problem problem, Shape shape, double[] values) {
        AnswerReview review = new AnswerReview(problem, values, shape.has(Trait.SMOOTH));
        if (Double.isFinite(review.cost) && !review.fallsAtAPole() && !review.fallsWithoutEnd()) {
            review.checkConvergence("Raise the budget, or bring the bounds closer to the optima.");
        }
        return review.warnings;
    }

    private boolean fallsAtAPole() {
        GraphPass pass = answer.pass;
        double steepest = IntStream.range(0, values.length)
                .mapToDouble(j -> Math.abs(answer.unbalanced[j] * values[j]))
                .max()
                .orElse(0);
        int pole = IntStream.range(graph.inputs(), graph.nodes())
                .filter(node -> isPole(pass, node)
                        && (steepest > 1e-4 * Math.abs(cost) || Math.abs(cost) > VAST || isLogarithm(node))
                        && moves(node))
                .findFirst()
                .orElse(-1);
        if (pole >= 0) {
            warnings.add(Unbounded.atPole(problem, values, pole));
        }
        return pole >= 0;
    }

    private boolean isPole(GraphPass pass, int node) {
        Operation operation = graph.operation(node);
        if (operation == Operation.TAN) {
            return Math.abs(pass.value(node)) > 1 / POLE;
        }
        int below = operation == Operation.DIVIDE ? graph.right(node) : graph.left(node);
        boolean singular = operation == Operation.DIVIDE
                || isLogarithm(node)
                || (operation == Operation.POWER && pass.value(graph.right(node)) < 0);
        return singular
                && !graph.isConstant(below)
                && Math.abs(pass.value(below)) <= Math.max(POLE * pass.size(below), 1e-60);
    }

    private boolean isLogarithm(int node) {
        Operation operation = graph.operation(node);
        return operation == Operation.LOG || operation == Operation.LOG10 || operation == Operation.LOG2;
    }

    /** Whether the node makes up a good part of the objective, as that of x*log(x) near 0 does not. */
    private boolean moves(int node) {
        return Math.abs(answer.pass.effectOn(graph.row(0), node) * answer.pass.value(node)) > 0.1 * Math.abs(cost);
    }

    private boolean fallsWithoutEnd() {
        int[] open = IntStream.range(0, values.length).filter(this::mayGrow).toArray();
        int[] far = Arrays.stream(open)
                .filter(j -> Math.abs(values[j])
                        >= FAR_OUT * Math.min(1, space.axis(j).typical()))
                .toArray();
        boolean together = far.length > 0
                && (new NearbyGain(answer, probe).goesOn(far)
                        || Math.abs(cost) > VAST
                        || Arrays.stream(far).anyMatch(j -> Math.abs(values[j]) >= Variable.LARGEST_BOUND / 1e10));
        IntStream running = together
                ? Arrays.stream(far)
                : affordable(Arrays.stream(open))
                        .filter(j -> smooth
                                && costWith(j, 10 * values[j]) <= cost
                                && costWith(j, 1e6 * values[j]) <= cost
                                && isNoWorseFarOut(j)
                                && costWith(j, 0) != cost
                                && costWith(j, 1e-6 * values[j]) > cost);
        List<String> names = space.names();
        List<Proof.Runaway> runaways = running.mapToObj(j -> new Proof.Runaway(names.get(j), values[j] > 0))
                .toList();
        if (!runaways.isEmpty()) {
            warnings.add(Unbounded.along(problem, values, runaways));
        }
        return !runaways.isEmpty();
    }

    /** An objective that overflows out there shows nothing against it. */
    private boolean isNoWorseFarOut(int index) {
        double[] farOut = Matrices.with(values, index, 1e18 * values[index]);
        return probe.cost(farOut) <= cost || !Double.isFinite(probe.rows(farOut)[0]);
    }

    private boolean mayGrow(int index) {
        Axis axis = space.axis(index);
        return axis.open()
                && values[index] != 0
                && Math.abs(values[index] > 0 ? axis.max() : axis.min()) >= Axis.OPEN_FROM;
    }

    /** In a plan with constraints, an amount of 0 or a yes or no is the usual state of things, and no news. */
    private void checkBounds() {
        double[] prices = IntStream.range(0, values.length).anyMatch(j -> isNews(j) && answer.boundShares(j))
                ? answer.prices(1)
                : null;
        for (int side : new int[] {-1, 1}) {
            IntStream held = IntStream.range(0, values.length).filter(j -> answer.sides[j] == side && isNews(j));
            List<String> names = names(affordable(held).filter(j -> pressesOn(j, prices)));
            if (!names.isEmpty()) {
                boolean one = names.size() == 1;
                warnings.add(new Warning(
                        Warning.Type.AT_BOUND,
                        "%s %s at the bound %s, which holds the answer back. If that is no real limit, %s it."
                                .formatted(
                                        Quoting.some(names),
                                        one ? "lies" : "lie",
                                        side < 0 ? "min" : "max",
                                        side < 0 ? "lower" : "raise")));
            }
        }
    }

    private boolean isNews(int index) {
        Axis axis = space.axis(index);
        boolean yesOrNo = axis.discrete() && axis.min() == 0 && axis.max() == 1;
        return answer.sides[index] != 0
                && !yesOrNo
                && axis.choices().length == 0
                && !(graph.constraints() > 0 && answer.sides[index] < 0 && axis.min() == 0);
    }

    private boolean pressesOn(int index, double @Nullable [] prices) {
        int side = answer.sides[index];
        Axis axis = space.axis(index);
        if (axis.discrete()) {
            return costWith(index, values[index] + side * axis.step()) < cost;
        }
        double price = prices != null && answer.boundShares(index)
                ? answer.sign * prices[graph.constraints() + index]
                : answer.unbalanced[index];
        double beyond = values[index] + side * 1e-6 * answer.scales[index];
        return -side * price * answer.scales[index] > 1e-9 * terms
                && Double.isFinite(probe.rows(Matrices.with(values, index, beyond))[0]);
    }

    private void checkEffects() {
        double[] rows = probe.rows(values).clone();
        BitSet used = graph.usedInputs();
        IntStream level = IntStream.range(0, values.length)
                .filter(j -> space.axis(j).real()
                        && used.get(j)
                        && Math.abs(answer.gradient[j] * answer.scales[j]) <= 1e-15 * terms);
        List<String> names = names(affordable(level)
                .filter(j -> DoubleStream.of(-0.3, 0.3).allMatch(share -> {
                    double move = share
                            * Math.max(
                                    answer.scales[j], Math.min(1, space.axis(j).typical()));
                    return Arrays.equals(
                            probe.rows(Matrices.with(values, j, space.axis(j).clamp(values[j] + move))), rows);
                })));
        if (!names.isEmpty()) {
            warnings.add(new Warning(
                    Warning.Type.NOT_UNIQUE,
                    "%s %s no effect near the answer, so the value given is arbitrary. If that is a surprise, a term has vanished beside a larger one; give a start of the right size."
                            .formatted(Quoting.some(names), names.size() == 1 ? "has" : "have")));
        }
    }

    private void checkConvergence(String remedy) {
        if (new NearbyGain(answer, probe).exists()) {
            warnings.add(new Warning(
                    Warning.Type.UNFINISHED,
                    "The search had not converged: a small step from the answer is better still. " + remedy));
        }
    }

    private IntStream affordable(IntStream variables) {
        return variables.limit(1 + MOST_OPERATIONS / (8L * graph.nodes()));
    }

    private double costWith(int index, double value) {
        return probe.cost(Matrices.with(values, index, value));
    }

    private List<String> names(IntStream variables) {
        return variables.mapToObj(space.names()::get).toList();
    }
}
