package dev.extrema.engine.spec;

import dev.extrema.engine.search.Shape;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checked values for a list of parameters, with the defaults filled in. */
public final class Settings {
    private final Map<String, Object> values;

    private Settings(Map<String, Object> values) {
        this.values = values;
    }

    /**
     * @param shape what derived defaults are computed from; without it they stay unset
     * @throws InvalidInput naming every unknown or ill-valued parameter
     */
    public static Settings of(List<Parameter<?>> parameters, Map<String, ?> given, @Nullable Shape shape) {
        Faults faults = new Faults();
        List<String> names = parameters.stream().map(Parameter::name).toList();
        given.keySet().stream()
                .filter(name -> !names.contains(name))
                .forEach(name -> faults.add(name, Wording.unknown("parameter", name, names)));
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter<?> parameter : parameters) {
            Object raw = given.get(parameter.name());
            Object value = raw != null
                    ? faults.attempt(parameter.name(), () -> parameter.read(raw))
                    : defaultOf(parameter, shape);
            if (value != null) {
                values.put(parameter.name(), value);
            }
        }
        faults.throwIfAny();
        return new Settings(values);
    }

    private static @Nullable Object defaultOf(Parameter<?> parameter, @Nullable Shape shape) {
        return parameter.derivation() != null && shape != null
                ? parameter.derivation().apply(shape)
                : parameter.defaultValue();
    }

    public <T> T get(Parameter<T> parameter) {
        Object value = values.get(parameter.name());
        if (value == null) {
            throw new IllegalStateException("parameter '" + parameter.name() + "' has no value");
        }
        return parameter.type().cast(value);
    }

    /** The value if there is one; otherwise {@code fallback}, which becomes the value. */
    <T> T fill(Parameter<T> parameter, T fallback) {
        values.putIfAbsent(parameter.name(), fallback);
        return get(parameter);
    }

    public Map<String, Object> asMap() {
        return Collections.unmodifiableMap(values);
    }
}
