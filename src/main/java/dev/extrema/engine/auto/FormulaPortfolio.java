package dev.extrema.engine.auto;

import dev.extrema.engine.algorithm.single.LeastSquares;
import dev.extrema.engine.algorithm.single.SuccessHistoryDifferentialEvolution;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.convex.Optimality;
import dev.extrema.engine.solver.nlp.ExactDescent;
import dev.extrema.engine.solver.nlp.LocalDescent;
import dev.extrema.engine.solver.nlp.StartingPoints;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What {@code auto} does with one objective that is written as formulas; it takes {@link Turns} with SCIP. Descents on
 * exact gradients start from many places and hop from the best, as in D. J. Wales and J. P. K. Doye, "Global optimization by
 * basin-hopping", Journal of Physical Chemistry A 101, 1997. Methods that need no gradients then get the rest, since gradients
 * mislead on rough or stepped ground.
 */
public final class FormulaPortfolio implements Turns.Searcher {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "formula-portfolio",
                    "Exact descents, then the portfolio",
                    Kind.SINGLE,
                    "M. J. D. Powell, A fast algorithm for nonlinearly constrained optimization calculations, 1978;"
                            + " D. J. Wales and J. P. K. Doye, Global optimization by basin-hopping, 1997",
                    "SQP on the exact derivatives of your formulas, from your start and then from many others, followed by methods"
                            + " that need no derivatives. It does not mind units or open bounds, and SCIP proves the answer where it can.",
                    List.of(),
                    settings -> FormulaPortfolio::run)
            .withMemory((settings, shape) -> memory(shape));

    private static final String DESCENT = "sqp";
    private static final int MOST_STARTS_POLISHED = 5;

    /** Restarts are cut short where their linear algebra would take more operations than this for each evaluation. */
    private static final double WORK_AN_EVALUATION = 40_000;

    /** So that a run with a vast budget and a time limit has tried everything. */
    private static final long MOST_RESTARTING_A_VARIABLE = 50_000;

    /** With more variables, the methods without gradients have little hope of beating descents that agree. */
    private static final int MANY_VARIABLES = 150;

    private static final int AGREEING_DESCENTS = 3;

    private static final double SHARE_FROM_INSIDE = 0.25;

    /** The methods without gradients keep a dense row for each constraint, and are left out where those take more bytes. */
    private static final double MOST_DENSE_MEMORY = 100e6;

    /** The factors of a sparse descent, at their largest. */
    private static final double SPARSE_MEMORY = 50e6;

    // f.share(s) is the share s of what is left of the run, or of the turn.
    private static final List<Stage<FormulaPortfolio>> OPENING = List.of(
            new Stage<>("squares", f -> f.fitsSquares(), f -> f.affordable(f.share(0.3)), FormulaPortfolio::fitSquares),
            new Stage<>("starts", f -> true, f -> f.share(f.smooth ? 0.9 : 0.3), FormulaPortfolio::polishStarts),
            new Stage<>("convexity", f -> true, f -> 0, (f, none) -> Optimality.finishIfProved(f.search)),
            new Stage<>("first-hops", f -> true, f -> Turns.opening(f.search), FormulaPortfolio::hop));
    private static final List<Stage<FormulaPortfolio>> TURN = List.of(
            new Stage<>("agreement", f -> f.smooth && f.many, f -> f.share(0.5), FormulaPortfolio::compareDescents),
            new Stage<>("hops", f -> !f.agreed, f -> f.share(f.shareOfHops()), FormulaPortfolio::hop),
            new Stage<>("no-gradients", f -> f.goesOn(), f -> f.share(0.9), FormulaPortfolio::searchWithoutGradients));

    private final Search search;
    private final Structure structure;
    private final Shape shape;
    private final ExactDescent descent;
    private final StartingPoints starts;
    private final double[] values;
    private final double[] best;
    private final double[] drawn;
    private final Point trial;
    private final List<double[]> given;
    private final double[] givenCosts;
    private final boolean smooth;
    private final boolean many;

    /** Whether the methods without gradients are left out. */
    private final boolean descentsOnly;

    private boolean agreed;

    FormulaPortfolio(Search search) {
        this.search = search;
        structure = Objects.requireNonNull(search.referee().structure());
        shape = search.shape();
        descent = new ExactDescent(search);
        starts = new StartingPoints(structure, search.random());
        values = new double[structure.size()];
        best = new double[values.length];
        drawn = new double[values.length];
        trial = search.newPoint();
        smooth = shape.has(Trait.SMOOTH) && shape.discrete() == 0;
        many = shape.dimension() > MANY_VARIABLES;
        descentsOnly = isLarge(shape) || (smooth && many && shape.constraints() > 0);
        given = search.referee().takeStarts();
        givenCosts = given.stream().mapToDouble(this::evaluate).toArray();
    }

    static boolean isLarge(Shape shape) {
        return Portfolio.memory(shape) + LocalDescent.memory(shape) > MOST_DENSE_MEMORY;
    }

    static double memory(Shape shape) {
        return isLarge(shape)
                ? SPARSE_MEMORY + ExactDescent.memory(shape)
                : Portfolio.memory(shape) + LocalDescent.memory(shape);
    }

    private static void run(Search search) {
        Structure structure = search.referee().structure();
        if (structure == null || structure.graph() == null) {
            new Portfolio(search).run();
            return;
        }
        Turns.begin(search);
        FormulaPortfolio portfolio = new FormulaPortfolio(search);
        OPENING.forEach(stage -> stage.play(portfolio));
        Turns.NONLINEAR.play(search, portfolio);
    }

    @Override
    public String method() {
        return DESCENT;
    }

    @Override
    public boolean searchOn() {
        TURN.forEach(stage -> stage.play(this));
        return goesOn();
    }

    private boolean goesOn() {
        return !agreed && !descentsOnly;
    }

    private boolean fitsSquares() {
        return smooth && !many && shape.has(Trait.SQUARES) && shape.constraints() == 0;
    }

    /** The more the constraints and open ranges hinder the other methods, the more. */
    private double shareOfHops() {
        if (descentsOnly) {
            return 0.95;
        }
        return !smooth ? 0.1 : shape.equalities() > 0 ? 0.7 : shape.constraints() > 0 || anyOpen() ? 0.4 : 0.25;
    }

    private void fitSquares(long evaluations) {
        search.referee().phase(LeastSquares.SPEC.id(), evaluations, () -> LeastSquares.search(search, given));
    }

    private void polishStarts(long evaluations) {
        descend(evaluations, () -> {
            IntStream.range(0, given.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> givenCosts[i]))
                    .limit(MOST_STARTS_POLISHED)
                    .forEachOrdered(i -> descent.finish(given.get(i)));
            if (search.best().valid()) {
                polishBest();
            } else {
                starts.middle(values);
                structure.snap(values);
                descent.finish(values);
            }
        });
    }

    private void compareDescents(long evaluations) {
        descend(evaluations, () -> agreed = descentsAgree());
    }

    private boolean descentsAgree() {
        double first = search.best().cost;
        for (int agreeing = 1; agreeing < AGREEING_DESCENTS; agreeing++) {
            starts.modest(values);
            double before = evaluate(values) < Cost.INVALID ? Math.abs(trial.objectives[0]) : 0;
            Point end = descent.finish(values);
            if (!end.feasible() || Math.abs(end.cost - first) > 1e-7 * Math.abs(first) + 1e-20 * before) {
                return false;
            }
        }
        return true;
    }

    /** Fewer, where linear algebra would take far longer than the evaluations. */
    private long affordable(long evaluations) {
        double work = ExactDescent.work(shape.dimension(), shape.constraints());
        return (long) (evaluations * Math.min(1, WORK_AN_EVALUATION / work));
    }

    /** Descents from inside the constraints use sparse algebra, and go on when the others have had their share. */
    private void hop(long evaluations) {
        boolean alsoFromInside = shape.constraints() > 0 && shape.has(Trait.SMOOTH);
        long forDense = affordable(evaluations);
        long most = MOST_RESTARTING_A_VARIABLE * shape.dimension();
        descend(Math.min(most, alsoFromInside ? evaluations : forDense), () -> {
            for (long dense = 0; ; ) {
                double before = search.best().cost;
                draw(search.best().feasible() && search.random().coin());
                if (alsoFromInside && (dense > forDense || search.random().chance(SHARE_FROM_INSIDE))) {
                    descent.approachFromInside(values);
                } else {
                    long spent = search.evaluations();
                    descent.approach(values, 30 + 4 * values.length);
                    dense += search.evaluations() - spent;
                }
                if (search.best().feasible() && search.best().cost < before - 1e-6 * Math.abs(before)) {
                    polishBest();
                }
            }
        });
        descend(share(0.5), this::polishBest);
    }

    /** Without constraints a low value promises a good basin, so some starts are the best of several draws. */
    private void draw(boolean nearBest) {
        if (search.best().valid()) {
            structure.valuesOf(search.best(), best);
        }
        int draws =
                shape.constraints() > 0 || nearBest ? 1 : 1 << search.random().index(6);
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < draws; i++) {
            if (nearBest) {
                starts.near(drawn, best);
            } else {
                starts.anywhere(drawn, search.best().valid() ? best : null);
            }
            structure.snap(drawn);
            double cost = draws == 1 ? 0 : evaluate(drawn);
            if (cost < lowest) {
                lowest = cost;
                System.arraycopy(drawn, 0, values, 0, values.length);
            }
        }
    }

    /** The portfolio's own descents would take all the time where each point is moved onto equalities. */
    private void searchWithoutGradients(long evaluations) {
        Algorithm method = search.referee().projects() && smooth
                ? SuccessHistoryDifferentialEvolution.SPEC.create(Map.of(), shape)
                : same -> new Portfolio(search).run();
        search.referee().phase(Portfolio.SPEC.id(), evaluations, () -> method.run(search));
        descend(search.remaining(), this::polishBest);
    }

    private void polishBest() {
        if (search.best().valid()) {
            structure.valuesOf(search.best(), values);
            descent.finish(values);
        }
    }

    private double evaluate(double[] point) {
        structure.evaluate(point, trial);
        return trial.cost;
    }

    private boolean anyOpen() {
        return IntStream.range(0, values.length).anyMatch(j -> structure.axis(j).open());
    }

    private long share(double ofRemaining) {
        return (long) (ofRemaining * search.remaining());
    }

    private void descend(long evaluations, Runnable steps) {
        search.referee().phase(DESCENT, evaluations, steps);
    }
}
