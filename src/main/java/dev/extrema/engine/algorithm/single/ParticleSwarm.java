package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.ParticleMove;
import dev.extrema.engine.solver.population.Swarm;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * Global-best PSO: J. Kennedy and R. Eberhart, "Particle swarm optimization", 1995, with the coefficients of M. Clerc
 * and J. Kennedy, 2002. Particles start at rest and stop at the walls; the best point is updated once a generation.
 */
public record ParticleSwarm(int size, ParticleMove move) implements Algorithm {
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(40, 2);
    private static final Parameter<Double> INERTIA = Parameter.number(
            "inertia", ParticleMove.CONSTRICTED.inertia(), 0, 1, "The share of its velocity that a particle keeps.");
    private static final Parameter<Double> COGNITIVE = Parameter.number(
            "cognitive", ParticleMove.CONSTRICTED.cognitive(), 0, 4, "The pull of a particle's own best point, c1.");
    private static final Parameter<Double> SOCIAL = Parameter.number(
            "social", ParticleMove.CONSTRICTED.social(), 0, 4, "The pull of the swarm's best point, c2.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "pso",
            "Particle swarm optimisation",
            Kind.SINGLE,
            "J. Kennedy and R. Eberhart, Particle swarm optimization, IEEE International Conference on Neural Networks,"
                    + " 1995",
            "Particles drawn to their own best point and the swarm's. Quick on smooth problems, easily trapped on"
                    + " rugged ones.",
            List.of(POPULATION, INERTIA, COGNITIVE, SOCIAL),
            settings -> new ParticleSwarm(
                    settings.get(POPULATION),
                    new ParticleMove(settings.get(INERTIA), settings.get(COGNITIVE), settings.get(SOCIAL))));

    @Override
    public void run(Search search) {
        Swarm swarm = new Swarm(search, size, move);
        while (true) {
            swarm.flyTogether();
        }
    }
}
