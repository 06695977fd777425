package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Lattice;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.front.Variation;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.List;

/**
 * MOEA/D: Q. Zhang and H. Li, "MOEA/D: a multiobjective evolutionary algorithm based on decomposition", IEEE Transactions
 * on Evolutionary Computation 11(6), 2007. Checked against MOEA Framework's, given the same operators, on ZDT1, DTLZ2 and WFG4.
 *
 * <p>Readings and departures:
 *
 * <ul>
 *   <li>As in the paper's experiments, the answer is the population, and the objectives are not scaled.
 *   <li>There are as many subproblems as an even lattice allows within the population: 91 for three objectives by default.
 *   <li>The paper has no constraints. Here the point that violates them less wins.
 * </ul>
 */
public record Moead(int size, int neighbours, boolean pbi, Variation variation) implements Algorithm {
    private static final Parameter<Integer> NEIGHBOURS = Parameter.integer(
            "neighbours",
            20,
            2,
            500,
            "How many subproblems, by the nearness of their weights, mate and share a child.");
    private static final Parameter<String> DECOMPOSITION = Parameter.choice(
            "decomposition",
            List.of("tchebycheff", "pbi"),
            "What a subproblem minimises: the worst weighted objective, or the penalty-based boundary intersection.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "moead",
            "MOEA/D",
            Kind.MULTI_OBJECTIVE,
            "Q. Zhang and H. Li, MOEA/D: a multiobjective evolutionary algorithm based on decomposition, IEEE"
                    + " Transactions on Evolutionary Computation 11(6), 2007",
            "One weighted subproblem for each point, solved with its neighbours' help. It needs objectives of like size.",
            Variation.parameters(20, Points.POPULATION, NEIGHBOURS, DECOMPOSITION),
            settings -> new Moead(
                    settings.get(Points.POPULATION),
                    settings.get(NEIGHBOURS),
                    settings.get(DECOMPOSITION).equals("pbi"),
                    Variation.of(settings)));

    /** In place of a weight of 0, under which a dominated point would do as well as any. */
    private static final double LEAST_WEIGHT = 1e-4;

    private static final double PBI_PENALTY = 5;

    @Override
    public void run(Search search) {
        Rng random = search.random();
        double[][] weights = Lattice.weights(search.shape().objectives(), size);
        int[][] neighbourhoods = neighbourhoods(search, weights);
        Point[] members = Points.sample(search, weights.length);
        Points.evaluate(search, members, members.length);
        search.answerWith(() -> Arrays.asList(members));
        double[] ideal = new double[search.shape().objectives()];
        Arrays.fill(ideal, Double.POSITIVE_INFINITY);
        Arrays.stream(members).forEach(member -> lower(ideal, member));
        Point child = search.newPoint();
        double[] twin = new double[search.dimension()];
        while (true) {
            for (int[] near : neighbourhoods) {
                int mother = random.index(near.length);
                int father = random.indexExcept(near.length, mother);
                variation.breed(search, members[near[mother]], members[near[father]], child.x, twin);
                search.evaluate(child);
                lower(ideal, child);
                for (int j : near) {
                    if ((child.feasible() && members[j].feasible())
                            ? scalar(child, weights[j], ideal) <= scalar(members[j], weights[j], ideal)
                            : child.violation < members[j].violation) {
                        members[j].set(child);
                    }
                }
            }
        }
    }

    private int[][] neighbourhoods(Search search, double[][] weights) {
        double[] distances = new double[weights.length];
        int[] order = new int[weights.length];
        return Arrays.stream(weights)
                .map(weight -> {
                    search.checkStop();
                    Arrays.setAll(distances, other -> Matrices.squaredDistance(weight, weights[other]));
                    Ranks.sort(distances, distances.length, order);
                    return Arrays.copyOf(order, Math.min(neighbours, order.length));
                })
                .toArray(int[][]::new);
    }

    private static void lower(double[] ideal, Point point) {
        for (int k = 0; k < ideal.length && point.feasible(); k++) {
            ideal[k] = Math.min(ideal[k], point.objectives[k]);
        }
    }

    private double scalar(Point point, double[] weight, double[] ideal) {
        double worst = 0;
        double along = 0;
        double square = 0;
        for (int k = 0; k < weight.length; k++) {
            double gap = point.objectives[k] - ideal[k];
            worst = Math.max(worst, Math.max(LEAST_WEIGHT, weight[k]) * gap);
            along += weight[k] * gap;
            square += gap * gap;
        }
        if (!pbi) {
            return worst;
        }
        along /= Matrices.length(weight);
        return along + PBI_PENALTY * Math.sqrt(Math.max(0, square - along * along));
    }
}
