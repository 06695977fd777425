package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Convergence;
import dev.extrema.engine.solver.population.EpsilonLevel;
import dev.extrema.engine.solver.population.PbestPopulation;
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
public record SuccessHistoryDifferentialEvolution(int firstSize) implements Algorithm {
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

    @Override
    public void run(Search search) {
        while (true) {
            new Epoch(search, firstSize).run(search.remaining());
        }
    }

    /** One population's life. */
    public record Epoch(Search search, int size) {
        /** Returns the best member once the population is level, or has made about so many trials. */
        public Point run(long budget) {
            PbestPopulation population = new PbestPopulation(search, size, true);
            EpsilonLevel level = population.tolerateViolations();
            double[] scaleMemory = new double[MEMORY_CELLS];
            double[] rateMemory = new double[MEMORY_CELLS];
            Arrays.fill(scaleMemory, 0.5);
            Arrays.fill(rateMemory, search.shape().constraints() > 0 ? 0.8 : 0.5);
            int cursor = 0;
            int lastSize = Math.max(LAST_SIZE, Math.min(size, search.shape().workers()));
            for (long made = size; ; made += population.size()) {
                double progress = Math.min(1, (double) made / budget);
                level.lower(progress);
                population.keepBest(lastSize + (int) Math.round((size - lastSize) * (1 - progress)));
                Point best = population.member(0);
                Point worst = population.member(population.size() - 1);
                if (made >= budget || Convergence.level(level.key(best), level.key(worst))) {
                    return best;
                }
                int leaders = Math.max(2, (int) (LEADING_SHARE * population.size()));
                for (int i = 0; i < population.size(); i++) {
                    int cell = search.random().index(MEMORY_CELLS);
                    population.makeTrial(
                            i, leaders, population.drawScale(scaleMemory[cell]), population.drawRate(rateMemory[cell]));
                }
                if (population.select()) {
                    scaleMemory[cursor] = population.lehmerMeanOfScales();
                    rateMemory[cursor] = population.lehmerMeanOfRates();
                    cursor = (cursor + 1) % MEMORY_CELLS;
                }
            }
        }
    }
}
