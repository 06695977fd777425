package dev.extrema.web.request;

import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import tools.jackson.databind.JsonNode;

/**
 * Fills request records from JSON. Jackson stops at the first fault and words it for programmers; this goes on, and names
 * each. A component is a nullable String, Integer, Long, Double, Boolean, Object, List, Map or record; one that is
 * ill-formed is left null. A map holds a null only under {@link NullsKept}. A list does only where its items are declared
 * {@code @Nullable}, or within a value of a map or list that is declared {@code @Nullable Object}.
 */
final class RecordBinder {
    private static final double LARGEST_EXACT_WHOLE = 0x1p53;

    /** Reflection copies what it returns, which would take most of the time to bind a long list of records. */
    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> record) {
            List<RecordComponent> components = List.of(record.getRecordComponents());
            Class<?>[] types = components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
            try {
                return new Layout(
                        components.stream().map(RecordComponent::getName).toList(),
                        components.stream()
                                .map(RecordComponent::getAnnotatedType)
                                .toList(),
                        record.getDeclaredConstructor(types));
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    private record Layout(List<String> names, List<AnnotatedType> types, Constructor<?> constructor) {}

    private final Faults faults;

    private interface Binding {
        @Nullable
        Object bind(JsonNode node, String path);
    }

    RecordBinder(Faults faults) {
        this.faults = faults;
    }

    Object record(JsonNode node, Class<?> type, String path) {
        List<AnnotatedType> types = LAYOUTS.get(type).types();
        List<String> names = LAYOUTS.get(type).names();
        for (String name : node.propertyNames()) {
            if (!names.contains(name)) {
                faults.add(child(path, name), Wording.unknown("field", name, names));
            }
        }
        @Nullable Object[] values = new Object[types.size()];
        for (int i = 0; i < values.length; i++) {
            JsonNode field = node.get(names.get(i));
            if (field != null && !field.isNull()) {
                values[i] = bind(field, types.get(i), child(path, names.get(i)));
            }
        }
        return instantiate(type, values);
    }

    private @Nullable Object bind(JsonNode node, AnnotatedType type, String path) {
        if (type instanceof AnnotatedParameterizedType generic) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            AnnotatedType inner = arguments[arguments.length - 1];
            boolean nulls = inner.isAnnotationPresent(Nullable.class);
            Binding each = inner.getType() == Object.class
                    ? (item, at) -> anything(item, nulls, at)
                    : (item, at) -> bind(item, inner, at);
            return arguments.length == 1
                    ? list(node, each, nulls, path)
                    : map(node, each, type.isAnnotationPresent(NullsKept.class), path);
        }
        return plain(node, type.getType(), path);
    }

    private @Nullable Object plain(JsonNode node, Type type, String path) {
        if (type instanceof Class<?> plain && plain.isRecord()) {
            return node.isObject() ? record(node, plain, path) : wrong(node, "an object", path);
        }
        if (type == String.class) {
            return node.isString() ? text(node.asString(), path) : wrong(node, "text in double quotes", path);
        }
        if (type == Boolean.class) {
            return node.isBoolean() ? Boolean.valueOf(node.asBoolean()) : wrong(node, "true or false", path);
        }
        if (type == Double.class) {
            return finite(node) ? Double.valueOf(node.asDouble()) : wrong(node, "a finite number", path);
        }
        if (type == Long.class || type == Integer.class) {
            return whole(node, type == Long.class, path);
        }
        return anything(node, false, path);
    }

    private @Nullable Object anything(JsonNode node, boolean nulls, String path) {
        Binding each = (item, at) -> anything(item, nulls, at);
        return switch (node.getNodeType()) {
            case ARRAY -> list(node, each, nulls, path);
            case OBJECT -> map(node, each, false, path);
            case STRING -> plain(node, String.class, path);
            case BOOLEAN -> plain(node, Boolean.class, path);
            case NUMBER -> plain(node, node.isInt() || node.isLong() ? Long.class : Double.class, path);
            default -> wrong(node, "a value", path);
        };
    }

    private @Nullable Object whole(JsonNode node, boolean wide, String path) {
        if (!finite(node) || node.asDouble() != Math.rint(node.asDouble())) {
            return wrong(node, "a whole number", path);
        }
        if (wide && node.isLong()) {
            return node.asLong();
        }
        double value = node.asDouble();
        if (Math.abs(value) > (wide ? LARGEST_EXACT_WHOLE : Integer.MAX_VALUE)) {
            faults.add(path, Wording.show(value) + " is too large");
            return null;
        }
        if (wide) {
            return (long) value;
        }
        return (int) value;
    }

    private @Nullable Object list(JsonNode node, Binding each, boolean nulls, String path) {
        if (!node.isArray()) {
            return wrong(node, "a list in square brackets", path);
        }
        List<@Nullable Object> items = new ArrayList<>(node.size());
        for (int i = 0; i < node.size(); i++) {
            boolean blank = nulls && node.get(i).isNull();
            Object item = blank ? null : each.bind(node.get(i), path + "[" + i + "]");
            if (blank || item != null) {
                items.add(item);
            }
        }
        // With an item missing, later checks would blame the wrong index.
        return items.size() == node.size() ? items : null;
    }

    private @Nullable Object map(JsonNode node, Binding each, boolean nulls, String path) {
        if (!node.isObject()) {
            return wrong(node, "an object", path);
        }
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            String field = child(path, entry.getKey());
            Object value = entry.getValue().isNull() ? null : each.bind(entry.getValue(), field);
            if (text(entry.getKey(), field) != null
                    && (value != null || (nulls && entry.getValue().isNull()))) {
                entries.put(entry.getKey(), value);
            }
        }
        return entries;
    }

    /** PostgreSQL cannot store NUL, and UTF-8 has no form for half a surrogate pair. */
    @Nullable
    String text(String text, String path) {
        if (text.codePoints().anyMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE)) {
            faults.add(path, "holds a NUL character or half a surrogate pair; remove it");
            return null;
        }
        return text;
    }

    private @Nullable Object wrong(JsonNode node, String expected, String path) {
        String given = switch (node.getNodeType()) {
            case ARRAY -> "a list";
            case OBJECT -> "an object";
            case STRING -> "the text " + Wording.show(node.asString());
            case NUMBER -> finite(node) ? Wording.show(node.asDouble()) : "a number beyond 1.8e308";
            default -> node.toString();
        };
        boolean quoted = node.isString() && node.asString().matches("true|false|-?[0-9][0-9.eE+-]{0,30}");
        faults.add(path, "must be " + expected + ", not " + given + (quoted ? "; remove the quotes" : ""));
        return null;
    }

    private static boolean finite(JsonNode node) {
        return node.isNumber() && Double.isFinite(node.numberValue().doubleValue());
    }

    static String child(String path, String name) {
        String shown = name.length() > 100 ? name.substring(0, 100) + "..." : name;
        return path.isEmpty() ? shown : path + "." + shown;
    }

    static Object instantiate(Class<?> record, @Nullable Object[] values) {
        try {
            return BeanUtils.instantiateClass(LAYOUTS.get(record).constructor(), values);
        } catch (BeanInstantiationException failure) {
            throw failure.getCause() instanceof InvalidInput refused ? refused : failure;
        }
    }
}
