package dev.extrema.engine.auto;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.separable.Ruggedness;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;

/**
 * The schedule for a black box. Methods that finish quickly where they suit, and fail quickly where they do not, go
 * first, from the best point so far. Global searches then share the rest in rounds, each ending in a polish. {@link
 * PortfolioRun} has what each stage does, and {@code scripts/bench StageWorth} measures what it earns.
 */
public final class Portfolio {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "portfolio",
                    "Portfolio of local and global methods",
                    Kind.SINGLE,
                    "F. Peng, K. Tang, G. Chen and X. Yao, Population-based algorithm portfolios for numerical"
                            + " optimization, IEEE Transactions on Evolutionary Computation 14(5), 2010",
                    "Quick local methods, then global ones, chosen by the variables, constraints, budget and workers."
                            + " For a problem whose nature is unknown.",
                    List.of(),
                    settings -> search -> new Portfolio(search).run())
            .withMemory((settings, shape) -> memory(shape));

    /** Evaluations a variable in the first round. Rounds double, so that a run stopped early has tried everything. */
    private static final long FIRST_ROUND = 50_000;

    // r.share(s, m) is the share s of what is left of the part, but at most m evaluations a variable.
    private static final List<Stage<PortfolioRun>> OPENING = List.of(
            new Stage<>("sample", r -> r.fresh(), r -> Math.min(10 + 2 * r.n, 1 + r.left() / 20), PortfolioRun::sample),
            new Stage<>("bowl", r -> r.quickLook(), r -> 4 * r.n + 10, PortfolioRun::twoSteps),
            new Stage<>(
                    "separable", r -> r.quickLook(), r -> r.share(0.6, 600), byParts(Decomposition::sweepIfSeparable)),
            new Stage<>(
                    "descent",
                    r -> r.left() > 4 * r.n,
                    r -> r.descents(0.8, r.design ? 30 : 15),
                    PortfolioRun::descendOnce),
            new Stage<>("starts", r -> r.ample && r.descentsFinish, r -> r.descents(0.1, 8), PortfolioRun::multistart),
            new Stage<>(
                    "kink",
                    r -> r.stepwise && r.ample && !r.descentsFinish,
                    r -> r.descents(0.1, 8),
                    PortfolioRun::adaptFinely),
            new Stage<>("near", r -> !r.stepwise, r -> r.share(0.3), PortfolioRun::adaptNear));
    private static final Stage<PortfolioRun> GROUPS = new Stage<>(
            "groups", r -> r.quickLook() && r.n > 2, r -> r.left(), byParts(Decomposition::solveGroupsApart));
    private static final List<Stage<PortfolioRun>> SHORT_ROUND = List.of(
            GROUPS,
            new Stage<>("wide", r -> true, r -> r.left(), PortfolioRun::adaptWidely),
            new Stage<>("restarts", r -> true, r -> r.left(), PortfolioRun::alternateRestarts));
    private static final List<Stage<PortfolioRun>> LONG_ROUND = List.of(
            GROUPS,
            new Stage<>("large", r -> true, r -> r.share(0.75), PortfolioRun::adaptLarge),
            new Stage<>("small", r -> true, r -> r.share(0.125, 600), PortfolioRun::adaptSmall),
            new Stage<>("axes", r -> r.stepwise, r -> r.share(0.1, 300), byParts(Decomposition::sweep)),
            new Stage<>("oblique", r -> r.stepwise, r -> r.share(0.1), byParts(Decomposition::sweepObliquely)),
            new Stage<>("trendless", r -> r.trendless && r.descentsFinish, r -> r.share(0.4), PortfolioRun::multistart),
            new Stage<>("probe", r -> true, r -> Ruggedness.EVALUATIONS + 1, PortfolioRun::probeRuggedness),
            new Stage<>("bipop", r -> r.rugged, r -> r.left() - r.forEvolution(), PortfolioRun::alternateRestarts),
            new Stage<>("l-srtde", r -> true, r -> r.left(), PortfolioRun::evolve));
    private static final List<Stage<PortfolioRun>> DESIGN_ROUND = List.of(
            new Stage<>("walk", r -> r.walks(), r -> r.whole / 6, PortfolioRun::walk),
            new Stage<>("design-starts", r -> true, r -> r.whole / (r.equalities ? 4 : 8), PortfolioRun::multistart),
            new Stage<>("design-cma", r -> true, r -> r.whole / 6, PortfolioRun::adaptWidely),
            new Stage<>("l-shade", r -> true, r -> r.left(), PortfolioRun::evolveDesigns));
    private static final List<Stage<PortfolioRun>> POLISH = List.of(
            new Stage<>("polish", r -> true, r -> r.whole / 2, PortfolioRun::descend),
            new Stage<>("fine", r -> true, r -> r.whole, PortfolioRun::adaptFinely));

    private final Search search;
    private final PortfolioRun run;
    private final List<String> leftOut;

    Portfolio(Search search) {
        this(search, List.of());
    }

    private Portfolio(Search search, List<String> leftOut) {
        this.search = search;
        this.leftOut = leftOut;
        run = new PortfolioRun(search);
    }

    private static ObjLongConsumer<PortfolioRun> byParts(Algorithm steps) {
        return (r, evaluations) -> r.byParts(evaluations, steps);
    }

    public static List<String> stages() {
        return Stream.of(OPENING, SHORT_ROUND, LONG_ROUND, DESIGN_ROUND, POLISH)
                .flatMap(List::stream)
                .map(Stage::name)
                .distinct()
                .toList();
    }

    /** The portfolio without some of its {@link #stages}, to measure what they earn. */
    public static Algorithm without(String... stages) {
        return search -> new Portfolio(search, List.of(stages)).run();
    }

    static double memory(Shape shape) {
        return PortfolioRun.memory(shape);
    }

    void run() {
        runPart(OPENING, search.remaining());
        for (long length = FIRST_ROUND * run.n;
                search.remaining() > 0;
                length = Math.min(2 * length, Long.MAX_VALUE / 32)) {
            long round = search.remaining() / 2 < length ? search.remaining() : length;
            long polish = Math.min(Math.max(1, round / 25), 100 * run.n * run.n + 2000);
            runPart(run.design ? DESIGN_ROUND : run.isAmple(round - polish) ? LONG_ROUND : SHORT_ROUND, round - polish);
            runPart(POLISH, polish);
        }
    }

    private void runPart(List<Stage<PortfolioRun>> stages, long evaluations) {
        run.beginPart(evaluations);
        for (Stage<PortfolioRun> stage : stages) {
            if (run.left() > 0 && !leftOut.contains(stage.name())) {
                stage.play(run);
            }
        }
    }
}
