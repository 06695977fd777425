package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.List;

/**
 * CLPSO: J. J. Liang, A. K. Qin, P. N. Suganthan and S. Baskar, "Comprehensive learning particle swarm optimizer for
 * global optimization of multimodal functions", IEEE Transactions on Evolutionary Computation 10(3), 2006. Checked
 * against the paper's means in 30 variables: level on the sphere, and about two decades behind its 5e-10 on Rastrigin's.
 *
 * <p>Readings and departures:
 *
 * <ul>
 *   <li>The inertia ends at 0.2, as in the authors' code. The paper says 0.4, which falls short of its own figures.
 *   <li>A particle outside the box is not evaluated, so the inertia falls with the budget and not with generations.
 *   <li>If no particle is inside, as happens with very many variables, all are moved onto the walls.
 *   <li>The particles' own best points are updated once a generation. Speeds are limited to a fifth of the box.
 * </ul>
 */
public record ComprehensiveLearningSwarm(int size, int gap, double finalInertia) implements Algorithm {
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(40, 3);
    private static final Parameter<Integer> GAP = Parameter.integer(
            "refreshingGap", 7, 1, 1000, "After so many generations without a gain, a particle picks new exemplars.");

    private static final Parameter<Double> FINAL_INERTIA =
            Parameter.number("finalInertia", 0.2, 0, 0.9, "The inertia falls from 0.9 to this.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "clpso",
            "Comprehensive learning particle swarm",
            Kind.SINGLE,
            "J. J. Liang, A. K. Qin, P. N. Suganthan and S. Baskar, Comprehensive learning particle swarm optimizer for"
                    + " global optimization of multimodal functions, IEEE Transactions on Evolutionary Computation 10(3), 2006",
            "Each variable of a particle follows another particle's best point. Slow, and hard to trap on separable functions.",
            List.of(POPULATION, GAP, FINAL_INERTIA),
            settings -> new ComprehensiveLearningSwarm(
                    settings.get(POPULATION), settings.get(GAP), settings.get(FINAL_INERTIA)));

    private static final double ACCELERATION = 1.49445;
    private static final double TOP_SPEED = 0.2;

    @Override
    public void run(Search search) {
        Particles particles = new Particles(search);
        while (true) {
            double inertia = 0.9 - (0.9 - finalInertia) * search.progress();
            for (int i = 0; i < size; i++) {
                if (particles.idle[i] >= gap) {
                    particles.pickExemplars(i);
                }
                particles.fly(i, inertia);
            }
            particles.evaluateThoseInside();
        }
    }

    private final class Particles {
        private final Search search;
        private final Rng random;
        private final double[][] positions;
        private final double[][] velocities;
        private final double[][] bests;
        private final int[][] exemplars;
        private final double[] bestCosts = new double[size];
        private final double[] learningChances = new double[size];
        private final int[] idle = new int[size];
        private final double[][] batch = new double[size][];
        private final int[] batched = new int[size];
        private final double[] costs = new double[size];
        private int inside;

        Particles(Search search) {
            this.search = search;
            random = search.random();
            positions = search.samplePopulation(size);
            velocities = new double[size][search.dimension()];
            for (double[] velocity : velocities) {
                Arrays.setAll(velocity, j -> random.uniform(-TOP_SPEED, TOP_SPEED) * search.width(j));
            }
            exemplars = new int[size][search.dimension()];
            Arrays.setAll(
                    learningChances, i -> 0.05 + 0.45 * StrictMath.expm1(10.0 * i / (size - 1)) / StrictMath.expm1(10));
            Arrays.fill(idle, gap);
            search.evaluateAll(positions, size, bestCosts);
            bests = Arrays.stream(positions).map(double[]::clone).toArray(double[][]::new);
        }

        /** At least one variable learns from another particle. */
        void pickExemplars(int i) {
            boolean learns = false;
            for (int j = 0; j < search.dimension(); j++) {
                exemplars[i][j] = random.chance(learningChances[i]) ? tournament(i) : i;
                learns |= exemplars[i][j] != i;
            }
            if (!learns) {
                exemplars[i][random.index(search.dimension())] = random.indexExcept(size, i);
            }
            idle[i] = 0;
        }

        private int tournament(int i) {
            int a = random.indexExcept(size, i);
            int b = random.indexExcept(size, i);
            return bestCosts[a] < bestCosts[b] ? a : b;
        }

        void fly(int i, double inertia) {
            double[] x = positions[i];
            double[] velocity = velocities[i];
            boolean within = true;
            for (int j = 0; j < x.length; j++) {
                double top = TOP_SPEED * search.width(j);
                double pull = ACCELERATION * random.uniform() * (bests[exemplars[i][j]][j] - x[j]);
                velocity[j] = Math.max(-top, Math.min(top, inertia * velocity[j] + pull));
                x[j] += velocity[j];
                within &= search.box().inside(j, x[j]);
            }
            if (within) {
                batched[inside++] = i;
            }
        }

        void evaluateThoseInside() {
            if (inside == 0) {
                Arrays.setAll(batched, i -> i);
                inside = size;
            }
            for (int k = 0; k < inside; k++) {
                batch[k] = positions[batched[k]];
            }
            search.evaluateAll(batch, inside, costs);
            for (int k = 0; k < inside; k++) {
                int i = batched[k];
                idle[i] = costs[k] < bestCosts[i] ? 0 : idle[i] + 1;
                if (costs[k] < bestCosts[i]) {
                    bestCosts[i] = costs[k];
                    System.arraycopy(positions[i], 0, bests[i], 0, search.dimension());
                }
            }
            inside = 0;
        }
    }
}
