package dev.extrema.engine.algorithm.single;

import static dev.extrema.engine.algorithm.single.DifferentialEvolution.POPULATION;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Generation;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.List;

/**
 * jDE: J. Brest, S. Greiner, B. Boskovic, M. Mernik and V. Zumer, "Self-adapting control parameters in differential
 * evolution", IEEE Transactions on Evolutionary Computation 10(6), 2006.
 *
 * <p>Trials are made as in {@link DifferentialEvolution}, with its departures. The bound rule matters: a coordinate that
 * leaves the box is redrawn, not clamped, and that decides whether jDE ranks above IBSA on CEC 2019.
 */
public record SelfAdaptiveDifferentialEvolution(int size, double renewalRate) implements Algorithm {
    private static final Parameter<Double> RENEWAL =
            Parameter.number("renewalRate", 0.1, 0, 1, "The chance that a trial draws a new F, and likewise a new CR.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "jde",
            "Self-adaptive differential evolution",
            Kind.SINGLE,
            "J. Brest, S. Greiner, B. Boskovic, M. Mernik and V. Zumer, Self-adapting control parameters in"
                    + " differential evolution, IEEE Transactions on Evolutionary Computation 10(6), 2006",
            "Differential evolution in which each member carries, and passes on, its own F and CR.",
            List.of(POPULATION, RENEWAL),
            settings -> new SelfAdaptiveDifferentialEvolution(settings.get(POPULATION), settings.get(RENEWAL)));

    private static final double FIRST_SCALE = 0.5;
    private static final double FIRST_RATE = 0.9;
    private static final double LEAST_SCALE = 0.1;

    @Override
    public void run(Search search) {
        Rng random = search.random();
        Generation generation = new Generation(search, size);
        double[] scales = new double[size];
        double[] rates = new double[size];
        Arrays.fill(scales, FIRST_SCALE);
        Arrays.fill(rates, FIRST_RATE);
        double[] trialScales = new double[size];
        double[] trialRates = new double[size];
        while (true) {
            for (int i = 0; i < size; i++) {
                trialScales[i] = random.chance(renewalRate) ? random.uniform(LEAST_SCALE, 1) : scales[i];
                trialRates[i] = random.chance(renewalRate) ? random.uniform() : rates[i];
                DifferentialEvolution.makeTrial(search, generation, i, trialScales[i], trialRates[i]);
            }
            generation.evaluateTrials();
            for (int i = 0; i < size; i++) {
                if (generation.trialCosts[i] <= generation.costs[i]) {
                    generation.accept(i);
                    scales[i] = trialScales[i];
                    rates[i] = trialRates[i];
                }
            }
        }
    }
}
