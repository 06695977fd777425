package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Convergence;
import dev.extrema.engine.solver.population.EpsilonLevel;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.List;

/**
 * L-SHADE: R. Tanabe and A. S. Fukunaga, "Improving the search performance of SHADE using linear population size
 * reduction", IEEE Congress on Evolutionary Computation, 2014.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>Points are compared at a falling {@link EpsilonLevel}; the paper has no constraints.
 *   <li>Once the population's costs are level, it starts afresh on the budget that is left.
 *   <li>The archive is as large as the population, and a crossover rate that reaches 0 may rise again.
 *   <li>The population is at most 2,000 by default, and does not shrink below the number of workers.
 * </ul>
 */
public final class SuccessHistoryDifferentialEvolution implements Algorithm {
    private static final int LAST_SIZE = 4;
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(180, LAST_SIZE)
            .derived(
                    "18 a variable, at most 2,000",
                    shape -> Math.max(LAST_SIZE, Math.min(2000, 18 * shape.dimension())));

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "l-shade",
            "L-SHADE with epsilon constraint handling",
            Kind.SINGLE,
            "R. Tanabe and A. S. Fukunaga, Improving the search performance of SHADE using linear population size"
                    + " reduction, IEEE Congress on Evolutionary Computation, 2014",
            "Differential evolution that learns F and CR, and tolerates small violations at first. For constraints"
                    + " and integers.",
            List.of(POPULATION),
            settings -> new SuccessHistoryDifferentialEvolution(settings.get(POPULATION)));

    private static final int MEMORY_CELLS = 6;
    private static final double LEADING_SHARE = 0.11;

    private final int firstSize;

    public SuccessHistoryDifferentialEvolution(int firstSize) {
        this.firstSize = firstSize;
    }

    @Override
    public void run(Search search) {
        while (true) {
            new Epoch(search, firstSize).run(search.remaining());
        }
    }

    /** One population's life. */
    public static final class Epoch {
        private final Search search;
        private final Rng random;
        private final Point[] members;
        private final Point[] trials;
        private final double[][] archive;
        private final double[] keys;
        private final int[] ranking;
        private final double[] scales;
        private final double[] rates;
        private final double[] scaleMemory = new double[MEMORY_CELLS];
        private final double[] rateMemory = new double[MEMORY_CELLS];
        private int size;
        private int archived;
        private int memoryCursor;

        public Epoch(Search search, int size) {
            this.search = search;
            this.size = size;
            random = search.random();
            members = new Point[size];
            trials = new Point[size];
            Arrays.setAll(members, i -> search.newPoint());
            Arrays.setAll(trials, i -> search.newPoint());
            archive = new double[size][search.dimension()];
            keys = new double[size];
            ranking = new int[size];
            scales = new double[size];
            rates = new double[size];
            Arrays.fill(scaleMemory, 0.5);
            Arrays.fill(rateMemory, search.shape().constraints() > 0 ? 0.8 : 0.5);
        }

        /** Returns the best member once the population is level, or has made about so many trials. */
        public Point run(long budget) {
            for (Point member : members) {
                search.checkStop();
                search.sample(member.x);
            }
            search.evaluateAll(members, size);
            EpsilonLevel level = new EpsilonLevel(search, members);
            int lastSize = Math.max(LAST_SIZE, Math.min(size, search.shape().workers()));
            for (long made = size; ; made += size) {
                double progress = Math.min(1, (double) made / budget);
                level.lower(progress);
                keepBest(lastSize + (int) Math.round((members.length - lastSize) * (1 - progress)), level);
                if (made >= budget || Convergence.level(level.key(members[0]), level.key(members[size - 1]))) {
                    return members[0];
                }
                for (int i = 0; i < size; i++) {
                    makeTrial(i);
                }
                search.evaluateAll(trials, size);
                select(level);
            }
        }

        private void keepBest(int kept, EpsilonLevel level) {
            for (int i = 0; i < size; i++) {
                keys[i] = level.key(members[i]);
            }
            Ranks.sort(keys, size, ranking);
            for (int i = 0; i < size; i++) {
                Point spare = trials[i];
                trials[i] = members[ranking[i]];
                members[ranking[i]] = spare;
            }
            for (int i = 0; i < size; i++) {
                swap(i);
            }
            size = kept;
            archived = Math.min(archived, size);
        }

        /** current-to-pbest/1 with binomial crossover. */
        private void makeTrial(int i) {
            int cell = random.index(MEMORY_CELLS);
            double scale;
            do {
                scale = scaleMemory[cell] + 0.1 * random.gaussian() / random.gaussian(); // a Cauchy variate
            } while (!(scale > 0));
            scales[i] = Math.min(1, scale);
            rates[i] = Math.max(0, Math.min(1, random.gaussian(rateMemory[cell], 0.1)));
            int a = random.indexExcept(size, i);
            int b;
            do {
                b = random.indexExcept(size + archived, i);
            } while (b == a);

            double[] parent = members[i].x;
            double[] leader = members[random.index(Math.max(2, (int) (LEADING_SHARE * size)))].x;
            double[] plus = members[a].x;
            double[] minus = b < size ? members[b].x : archive[b - size];
            double[] trial = trials[i].x;
            int always = random.index(trial.length);
            for (int j = 0; j < trial.length; j++) {
                trial[j] = parent[j];
                if (j == always || random.chance(rates[i])) {
                    double mutant = parent[j] + scales[i] * (leader[j] - parent[j] + plus[j] - minus[j]);
                    double bound = mutant < parent[j] ? search.lower(j) : search.upper(j);
                    trial[j] = search.box().inside(j, mutant) ? mutant : (parent[j] + bound) / 2;
                }
            }
        }

        private void select(EpsilonLevel level) {
            double scaleSum = 0;
            double scaleSquares = 0;
            double rateSum = 0;
            double rateSquares = 0;
            for (int i = 0; i < size; i++) {
                double gain = level.key(members[i]) - level.key(trials[i]);
                if (gain > 0) {
                    double[] slot = archive[archived < size ? archived++ : random.index(size)];
                    System.arraycopy(members[i].x, 0, slot, 0, slot.length);
                    scaleSum += gain * scales[i];
                    scaleSquares += gain * scales[i] * scales[i];
                    rateSum += gain * rates[i];
                    rateSquares += gain * rates[i] * rates[i];
                }
                if (gain >= 0) {
                    swap(i);
                }
            }
            if (scaleSum > 0) {
                scaleMemory[memoryCursor] = scaleSquares / scaleSum;
                rateMemory[memoryCursor] = rateSum > 0 ? rateSquares / rateSum : 0;
                memoryCursor = (memoryCursor + 1) % MEMORY_CELLS;
            }
        }

        private void swap(int i) {
            Point member = members[i];
            members[i] = trials[i];
            trials[i] = member;
        }
    }
}
