package dev.extrema.engine.auto;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.mixed.Enumeration;
import dev.extrema.engine.solver.mixed.MixedModel;
import dev.extrema.engine.solver.mixed.Rounds;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For formulas that are not linear and have integers, steps or choices. Two methods take turns and share their best
 * point: small trees of relaxations around a good point (O. K. Gupta and A. Ravindran, "Branch and bound experiments in convex
 * nonlinear integer programming", Management Science 31, 1985), and annealing by moves that keep
 * the linear constraints. SQP solves for the reals at each choice. The {@link Portfolio} gets a share too, since gradients
 * mislead on rough ground. Where the budget allows, every combination is tried instead, and otherwise it takes {@link Turns} with SCIP.
 */
public final class MixedIntegerSearch implements Turns.Searcher {
    private static final String ID = "mixed-integer-search";

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    ID,
                    "Relax, round, branch and search",
                    Kind.SINGLE,
                    "O. K. Gupta and A. Ravindran, Branch and bound experiments in convex nonlinear integer programming,"
                            + " Management Science 31, 1985",
                    "For nonlinear formulas with integers or choices. It branches on relaxations, searches around good"
                            + " plans, and solves for the real variables at each choice. SCIP proves the answer where it can.",
                    List.of(),
                    settings -> MixedIntegerSearch::run)
            .withMemory((settings, shape) -> memory(shape))
            .needing(Trait.FORMULAS);

    /** The rounds pause after so many evaluations a variable, so that a run with a vast budget has tried everything. */
    private static final long LONGEST_TURN = 20_000;

    private static final int FEW_VARIABLES = 8;

    private final Search search;
    private @Nullable MixedModel model;
    private @Nullable Rounds rounds;

    MixedIntegerSearch(Search search) {
        this.search = search;
    }

    static double memory(Shape shape) {
        return FormulaPortfolio.memory(shape) + Rounds.MEMORY;
    }

    private static void run(Search search) {
        MixedIntegerSearch searcher = new MixedIntegerSearch(search);
        Turns.begin(search);
        Enumeration.finishIfAffordable(search, ID, searcher::searchOn);
        search.referee().phase(ID, Turns.opening(search), () -> searcher.play(0));
        Turns.NONLINEAR.play(search, searcher);
    }

    @Override
    public String method() {
        return ID;
    }

    @Override
    public boolean searchOn() {
        play(FormulaPortfolio.isLarge(search.shape()) ? 0 : shareOfPortfolio(search.shape()));
        return true;
    }

    /** The rounds go on from where the last turn left them. */
    private void play(double share) {
        if (model == null || rounds == null) {
            model = new MixedModel(search);
            model.fitStarts();
            rounds = new Rounds(model);
        }
        for (long length = LONGEST_TURN * search.dimension(); ; length = Math.min(2 * length, Long.MAX_VALUE / 4)) {
            long turn = Math.min(length, search.remaining());
            long end = search.remaining() - turn;
            rounds.playUntil(end + (long) (turn * (0.2 + 0.8 * share)));
            if (share > 0) {
                search.referee().phase(Portfolio.SPEC.id(), (long) (turn * share), () -> new Portfolio(search).run());
            }
            model.polishBest();
            rounds.playUntil(end);
        }
    }

    /** With few variables the rounds soon have all that they will find, and populations can still fill the space. */
    private static double shareOfPortfolio(Shape shape) {
        if (shape.dimension() <= FEW_VARIABLES) {
            return 0.8;
        }
        boolean roughReals =
                shape.discrete() < shape.dimension() && (!shape.has(Trait.SMOOTH) || shape.constraints() == 0);
        return roughReals ? 0.4 : 0.08;
    }
}
