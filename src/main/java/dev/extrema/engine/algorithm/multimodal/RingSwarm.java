package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.niching.Site;
import dev.extrema.engine.solver.niching.Thinning;
import dev.extrema.engine.solver.niching.UnitBox;
import dev.extrema.engine.solver.niching.ValueScale;
import dev.extrema.engine.solver.population.ParticleMove;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * r3pso: X. Li, "Niching without niching parameters: particle swarm optimization using a ring topology", IEEE
 * Transactions on Evolutionary Computation 14, 2010. Each particle follows the best memory among itself and its two
 * neighbours, so that stretches of the ring settle on different optima.
 *
 * <p>Particles move a generation at a time, start at rest and stop at the walls. The answer is the memories that no
 * neighbour beats, less those close to a better one.
 */
public record RingSwarm(int size, double spacing, double tolerance) implements Algorithm {
    private static final Parameter<Integer> POPULATION =
            Parameter.integer("populationSize", 100, 3, 10_000, "How many points the population holds.");
    private static final Parameter<Double> SPACING = Parameter.number(
            "spacing", 0.01, 1e-12, 1, "The least distance between points of the answer, as a share of the box.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "ring-pso",
            "Ring-topology particle swarm",
            Kind.MULTIMODAL,
            "X. Li, Niching without niching parameters: particle swarm optimization using a ring topology, IEEE"
                    + " Transactions on Evolutionary Computation 14, 2010",
            "The common niching baseline. It needs several particles for each optimum, and favours the global ones.",
            List.of(POPULATION, SPACING, ValueScale.TOLERANCE),
            settings ->
                    new RingSwarm(settings.get(POPULATION), settings.get(SPACING), settings.get(ValueScale.TOLERANCE)));

    @Override
    public void run(Search search) {
        UnitBox box = new UnitBox(search, tolerance);
        Point[] particles = Points.sample(search, size);
        Point[] memories = Points.blank(search, size);
        double[][] velocities = new double[size][search.dimension()];
        Thinning thinning = new Thinning(box.aspect);
        search.answerWith(() -> thinning.answer(box, leaders(box, memories), size, spacing));
        while (true) {
            search.evaluateAll(particles, size);
            for (int i = 0; i < size; i++) {
                box.scale.observe(particles[i]);
                if (particles[i].cost <= memories[i].cost) {
                    memories[i].set(particles[i]);
                }
            }
            for (int i = 0; i < size; i++) {
                double[] guide = memories[guide(memories, i)].x;
                ParticleMove.CONSTRICTED.apply(search, particles[i].x, velocities[i], memories[i].x, guide);
            }
        }
    }

    private int guide(Point[] memories, int i) {
        int left = (i + size - 1) % size;
        int right = (i + 1) % size;
        int neighbour = memories[left].cost < memories[right].cost ? left : right;
        return memories[neighbour].cost < memories[i].cost ? neighbour : i;
    }

    private Stream<Site> leaders(UnitBox box, Point[] memories) {
        return IntStream.range(0, size).filter(i -> guide(memories, i) == i).mapToObj(i -> box.siteOf(memories[i]));
    }
}
