package dev.extrema.engine.solver.front;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Settings;
import java.util.ArrayList;
import java.util.List;

/** Simulated binary crossover and then polynomial mutation, as NSGA-II and its rivals make their children. */
public record Variation(Crossover crossover, double crossoverRate, Mutation mutation, double mutationRate) {
    private static final Parameter<Double> CROSSOVER_RATE =
            Parameter.number("crossoverRate", 1, 0, 1, "The chance that two parents are crossed.");
    private static final Parameter<Double> MUTATION_RATE = Parameter.number(
                    "mutationRate", 0, 0, 1, "The chance that a variable of a child is mutated.")
            .derived("1 / dimension", shape -> 1.0 / Math.max(1, shape.dimension()));
    private static final Parameter<Double> MUTATION_INDEX = Parameter.number(
            "mutationIndex", Mutation.USUAL_INDEX, 0, 1000, "The larger, the shorter a mutation's step.");

    /** An algorithm's own parameters, followed by those of its variation. */
    public static List<Parameter<?>> parameters(double crossoverIndex, Parameter<?>... own) {
        List<Parameter<?>> all = new ArrayList<>(List.of(own));
        all.addAll(List.of(CROSSOVER_RATE, crossoverIndex(crossoverIndex), MUTATION_RATE, MUTATION_INDEX));
        return List.copyOf(all);
    }

    private static Parameter<Double> crossoverIndex(double byDefault) {
        return Parameter.number(
                "crossoverIndex", byDefault, 0, 1000, "The larger, the nearer children stay to their parents.");
    }

    public static Variation of(Settings settings) {
        return new Variation(
                new Crossover(settings.get(crossoverIndex(Crossover.USUAL_INDEX)), true),
                settings.get(CROSSOVER_RATE),
                new Mutation(settings.get(MUTATION_INDEX), true),
                settings.get(MUTATION_RATE));
    }

    /** Makes two children. */
    public void breed(Search search, Point mother, Point father, double[] a, double[] b) {
        Points.copy(mother.x, a);
        Points.copy(father.x, b);
        if (search.random().chance(crossoverRate)) {
            crossover.cross(search, a, b);
        }
        mutation.mutateSome(search, a, mutationRate);
        mutation.mutateSome(search, b, mutationRate);
    }
}
