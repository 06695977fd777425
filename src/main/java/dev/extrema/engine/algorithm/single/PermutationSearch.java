package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.mixed.Enumeration;
import dev.extrema.engine.solver.nlp.LocalDescent;
import dev.extrema.engine.solver.permutation.OrderDescent;
import dev.extrema.engine.solver.permutation.OtherVariables;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;

/**
 * Kicks a local optimum, descends again, and keeps the result if it is not much worse: H. R. Lourenço, O. C. Martin and T.
 * Stützle, "Iterated local search", Handbook of Metaheuristics, 2003.
 *
 * <p>It knows nothing of the formula, and learns two things from its evaluations. One is which of reversal, insertion and
 * exchange pay; the others are then seldom tried, and the kick suits those that do. The other is whether the objective is
 * a sum over pairs, as a route's length or an assignment's cost is; if so, moves that are sure to fail are not evaluated.
 * Where the budget allows, every order is tried instead.
 */
public final class PermutationSearch {
    private static final String ID = "permutation-search";

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    ID,
                    "Iterated local search over orders",
                    Kind.SINGLE,
                    "H. R. Lourenço, O. C. Martin and T. Stützle, Iterated local search, Handbook of Metaheuristics, 2003",
                    "Reverses, moves and exchanges parts of an order, and learns which of these pay. For tours,"
                            + " assignments and schedules, with any other variables beside them.",
                    List.of(),
                    settings -> search -> {
                        Runnable iterated = () -> new PermutationSearch(search).run();
                        Enumeration.finishIfAffordable(search, ID, iterated);
                        iterated.run();
                    })
            .withMemory((settings, shape) -> OrderDescent.memory(shape.dimension()) + LocalDescent.memory(shape))
            .needing(Trait.PERMUTATION);

    /** The worsening that is accepted about one time in three, as a share of the usual one. */
    private static final double TEMPERATURE = 0.15;

    /** Kicks without a new best, for each coordinate, after which it starts afresh. */
    private static final int PATIENCE = 50;

    private final Search search;
    private final Rng random;
    private final Point current;
    private final Point kept;
    private final List<OrderDescent> orders;
    private final OtherVariables others;
    private double usualWorsening;
    private double strength = 1;

    private PermutationSearch(Search search) {
        this.search = search;
        random = search.random();
        current = search.newPoint();
        kept = search.newPoint();
        orders = search.box().permutations().stream()
                .map(permutation -> new OrderDescent(search, permutation, current))
                .toList();
        others = new OtherVariables(search, current);
    }

    private void run() {
        while (true) {
            search.start(current.x);
            search.box().snap(current.x);
            orders.forEach(OrderDescent::wakeAll);
            descend();
            kept.set(current);
            iterate();
        }
    }

    private void iterate() {
        double record = kept.cost;
        for (long idle = 0; idle < (long) PATIENCE * search.dimension(); idle++) {
            kick();
            descend();
            if (current.cost < record - 1e-12 * Math.abs(record)) {
                record = current.cost;
                idle = 0;
            }
            // A kick that the descent merely undoes was too weak.
            boolean undone = Math.abs(current.cost - kept.cost) <= 1e-12 * Math.abs(kept.cost);
            strength = Math.max(1, Math.min(search.dimension() / 2.0, strength + (undone ? 0.1 : -0.1)));
            if (accepts()) {
                kept.set(current);
            } else {
                current.set(kept);
            }
        }
    }

    private void kick() {
        int size = 1 + random.index((int) Math.round(2 * strength));
        if (random.index(search.dimension()) < others.count()) {
            others.kick(size);
            orders.forEach(OrderDescent::wakeAll);
        } else {
            orders.get(random.index(orders.size())).kick(size);
        }
    }

    /** Until neither the orders nor the other variables gain by the rest having moved. */
    private void descend() {
        double best = search.best().cost;
        search.evaluate(current);
        others.descend();
        while (descendOrders() && others.descend()) {
            orders.forEach(OrderDescent::wakeAll);
        }
        if (current.cost < best) {
            others.polish();
        }
    }

    private boolean descendOrders() {
        boolean improved = false;
        for (OrderDescent order : orders) {
            if (order.descend()) {
                improved = true;
                orders.stream().filter(other -> other != order).forEach(OrderDescent::wakeAll);
            }
        }
        return improved;
    }

    private boolean accepts() {
        if (current.cost <= kept.cost) {
            return true;
        } else if (!Cost.feasible(current.cost)) {
            // While nothing is feasible, a walk among near misses finds more than staying at the nearest.
            return !kept.feasible() && current.violation < kept.violation * (1 + TEMPERATURE * random.uniform());
        }
        double worsening = current.cost - kept.cost;
        usualWorsening +=
                usualWorsening == 0 ? worsening : (Math.min(worsening, 4 * usualWorsening) - usualWorsening) / 20;
        return worsening < -TEMPERATURE * usualWorsening * StrictMath.log(1 - random.uniform());
    }
}
