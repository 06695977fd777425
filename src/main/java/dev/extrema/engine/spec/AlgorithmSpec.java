package dev.extrema.engine.spec;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Trait;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An algorithm as the catalogue lists it.
 *
 * @param description what it is good for, in a sentence or two
 * @param factory may throw {@link InvalidInput} for settings that do not go together
 * @param memory an upper estimate of the bytes that one run holds
 * @param needs the form that a problem must have; null if any will do
 */
public record AlgorithmSpec(
        String id,
        String name,
        Kind kind,
        String citation,
        String description,
        List<Parameter<?>> parameters,
        Function<Settings, Algorithm> factory,
        ToDoubleBiFunction<Settings, Shape> memory,
        @Nullable Trait needs) {

    private static final int COPIES_OF_THE_POPULATION = 6;
    private static final int BYTES_OF_HEADERS = 128;

    /** For an algorithm whose memory is a few copies of its {@code populationSize} points. */
    public AlgorithmSpec(
            String id,
            String name,
            Kind kind,
            String citation,
            String description,
            List<Parameter<?>> parameters,
            Function<Settings, Algorithm> factory) {
        this(id, name, kind, citation, description, parameters, factory, AlgorithmSpec::bytesOfPopulation, null);
    }

    private static double bytesOfPopulation(Settings settings, Shape shape) {
        Number population = (Number) settings.asMap().getOrDefault("populationSize", 100);
        return COPIES_OF_THE_POPULATION * population.doubleValue() * bytesPerPoint(shape);
    }

    public static double bytesPerPoint(Shape shape) {
        return BYTES_OF_HEADERS + 8.0 * (shape.dimension() + shape.objectives() + shape.constraints());
    }

    public AlgorithmSpec withMemory(ToDoubleBiFunction<Settings, Shape> estimate) {
        return new AlgorithmSpec(id, name, kind, citation, description, parameters, factory, estimate, needs);
    }

    public AlgorithmSpec needing(Trait form) {
        return new AlgorithmSpec(id, name, kind, citation, description, parameters, factory, memory, form);
    }

    /** The algorithm with the given parameters, and the defaults for the rest. */
    public Algorithm create(Map<String, ?> given, Shape shape) {
        return factory.apply(Settings.of(parameters, given, shape));
    }
}
