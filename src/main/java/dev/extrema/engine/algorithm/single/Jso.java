package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.PbestPopulation;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * jSO: J. Brest, M. S. Maucec and B. Boskovic, "Single objective real-parameter optimization: algorithm jSO", IEEE
 * Congress on Evolutionary Computation, 2017. Checked against its published mean errors on CEC 2017 in 30 variables.
 *
 * <p>Readings and departures:
 *
 * <ul>
 *   <li>The memory of F starts at 0.3, and the share of leaders falls from 0.25 to half of that.
 *   <li>The population is at least 10 and at most 2,000 by default; the paper's rule gives 0 for one variable.
 * </ul>
 */
public record Jso(int firstSize) implements Algorithm {
    private static final int LAST_SIZE = 4;
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(182, LAST_SIZE)
            .derived("25 ln(D) sqrt(D) for D variables, from 10 to 2,000", shape -> {
                double size = 25 * StrictMath.log(shape.dimension()) * Math.sqrt(shape.dimension());
                return (int) Math.max(10, Math.min(2000, Math.round(size)));
            });

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "jso",
            "jSO",
            Kind.SINGLE,
            "J. Brest, M. S. Maucec and B. Boskovic, Single objective real-parameter optimization: algorithm jSO, IEEE"
                    + " Congress on Evolutionary Computation, 2017",
            "L-SHADE with F and CR held back early in the run. Second in CEC 2017, and a usual rival since.",
            List.of(POPULATION),
            settings -> new Jso(settings.get(POPULATION)));

    /** The last cell is never written, and so keeps large values of F and CR in play. */
    private static final int MEMORY_CELLS = 5;

    private static final double FIRST_LEADING_SHARE = 0.25;

    /** In the memory of CR: crossover takes one variable from then on. */
    private static final double TERMINAL = -1;

    @Override
    public void run(Search search) {
        PbestPopulation population = new PbestPopulation(search, firstSize, true);
        Rng random = search.random();
        double[] scaleMemory = {0.3, 0.3, 0.3, 0.3, 0.9};
        double[] rateMemory = {0.8, 0.8, 0.8, 0.8, 0.9};
        int cursor = 0;
        while (true) {
            double progress = search.progress();
            population.keepBest((int) Math.round(firstSize + (LAST_SIZE - firstSize) * progress));
            int leaders = (int) Math.max(2, Math.round(FIRST_LEADING_SHARE * (1 - progress / 2) * population.size()));
            double leastRate = progress < 0.25 ? 0.7 : progress < 0.5 ? 0.6 : 0;
            double largestScale = progress < 0.6 ? 0.7 : 1;
            double pull = progress < 0.2 ? 0.7 : progress < 0.4 ? 0.8 : 1.2;
            for (int i = 0; i < population.size(); i++) {
                int cell = random.index(MEMORY_CELLS);
                double scale = Math.min(largestScale, population.drawScale(scaleMemory[cell]));
                double rate = rateMemory[cell] == TERMINAL ? 0 : population.drawRate(rateMemory[cell]);
                int leader = progress < 0.5 && i < leaders ? random.indexExcept(leaders, i) : random.index(leaders);
                population.makeTrial(i, leader, pull * scale, scale, Math.max(leastRate, rate));
            }
            if (population.select()) {
                scaleMemory[cursor] = (scaleMemory[cursor] + population.lehmerMeanOfScales()) / 2;
                double rate = population.lehmerMeanOfRates();
                rateMemory[cursor] =
                        rate == 0 || rateMemory[cursor] == TERMINAL ? TERMINAL : (rateMemory[cursor] + rate) / 2;
                cursor = (cursor + 1) % (MEMORY_CELLS - 1);
            }
        }
    }
}
