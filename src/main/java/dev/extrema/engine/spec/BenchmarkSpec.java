package dev.extrema.engine.spec;

import dev.extrema.engine.search.Kind;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A benchmark as the catalogue lists it.
 *
 * @param factory runs for every request, so it must be quick; it may throw {@link InvalidInput}
 */
public record BenchmarkSpec(
        String id,
        String name,
        Kind kind,
        String citation,
        String description,
        List<Parameter<?>> parameters,
        Function<Setup, Benchmark> factory) {

    /** @param data the folder with the suites' official data, if there is one */
    public Benchmark create(Map<String, ?> given, @Nullable Path data) {
        return factory.apply(new Setup(Settings.of(parameters, given, null), data));
    }
}
