package dev.extrema.engine.algorithm.single;

import static dev.extrema.engine.solver.population.FireflyMove.ATTRACTIVENESS;
import static dev.extrema.engine.solver.population.FireflyMove.RANDOMNESS;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.FireflyMove;
import dev.extrema.engine.solver.population.Generation;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * The firefly algorithm: X.-S. Yang, "Firefly algorithms for multimodal optimization", 2009.
 *
 * <p>Readings and departures:
 *
 * <ul>
 *   <li>A firefly is evaluated once a generation, after all its moves, and not after each of them.
 *   <li>Alpha shrinks geometrically as the budget is spent, so that the swarm settles.
 *   <li>Gamma is 1 over the squared length scale, for which we take the diagonal of the box.
 * </ul>
 */
public record Firefly(int size, FireflyMove move, double randomness, double cooling) implements Algorithm {
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(25, 2);
    private static final Parameter<Double> ABSORPTION =
            FireflyMove.ABSORPTION.derived("1 / dimension", shape -> 1.0 / Math.max(1, shape.dimension()));
    private static final Parameter<Double> COOLING =
            Parameter.number("cooling", 1e-4, 0, 1, "The share of alpha that is left when the budget is spent.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "firefly",
            "Firefly algorithm",
            Kind.SINGLE,
            "X.-S. Yang, Firefly algorithms for multimodal optimization, Stochastic Algorithms: Foundations and"
                    + " Applications, LNCS 5792, 2009",
            "Each firefly moves toward every brighter one, the more the nearer it is, with a random step that shrinks.",
            List.of(POPULATION, ATTRACTIVENESS, ABSORPTION, RANDOMNESS, COOLING),
            settings -> new Firefly(
                    settings.get(POPULATION),
                    new FireflyMove(settings.get(ATTRACTIVENESS), settings.get(ABSORPTION)),
                    settings.get(RANDOMNESS),
                    settings.get(COOLING)));

    @Override
    public void run(Search search) {
        Generation swarm = new Generation(search, size);
        while (true) {
            double alpha = randomness * StrictMath.pow(cooling, search.progress());
            for (int i = 0; i < size; i++) {
                search.checkStop();
                double[] y = swarm.trials[i];
                System.arraycopy(swarm.members[i], 0, y, 0, y.length);
                for (int other = 0; other < size; other++) {
                    if (swarm.costs[other] < swarm.costs[i]) {
                        move.attract(search, y, swarm.members[other]);
                    }
                }
                FireflyMove.wander(search, y, alpha);
            }
            swarm.evaluateTrials();
            for (int i = 0; i < size; i++) {
                swarm.accept(i);
            }
        }
    }
}
