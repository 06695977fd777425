package dev.extrema.web.request;

import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.Wording;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import tools.jackson.databind.JsonNode;

/**
 * Fills request records from JSON. Jackson stops at the first fault and words it for programmers; this goes on, and names
 * each. A component is a nullable String, Integer, Long, Double, Boolean, Object, List, Map or record; one that is
 * ill-formed is left null. No list or map that it makes holds a null.
 */
final class RecordBinder {
    private static final double LARGEST_EXACT_WHOLE = 0x1p53;

    private final Faults faults;

    RecordBinder(Faults faults) {
        this.faults = faults;
    }

    Object record(JsonNode node, Class<?> type, String path) {
        RecordComponent[] components = type.getRecordComponents();
        List<String> names =
                Arrays.stream(components).map(RecordComponent::getName).toList();
        for (String name : node.propertyNames()) {
            if (!names.contains(name)) {
                faults.add(child(path, name), Wording.unknown("field", name, names));
            }
        }
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            JsonNode field = node.get(names.get(i));
            if (field != null && !field.isNull()) {
                values[i] = bind(field, components[i].getGenericType(), child(path, names.get(i)));
            }
        }
        return BeanUtils.instantiateClass(canonicalConstructor(type, components), values);
    }

    private @Nullable Object bind(JsonNode node, Type type, String path) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return generic.getRawType() == List.class ? list(node, arguments[0], path) : map(node, arguments[1], path);
        }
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
        return anything(node, path);
    }

    private @Nullable Object anything(JsonNode node, String path) {
        return switch (node.getNodeType()) {
            case ARRAY -> list(node, Object.class, path);
            case OBJECT -> map(node, Object.class, path);
            case STRING -> bind(node, String.class, path);
            case BOOLEAN -> bind(node, Boolean.class, path);
            case NUMBER -> bind(node, node.isInt() || node.isLong() ? Long.class : Double.class, path);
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

    private @Nullable Object list(JsonNode node, Type itemType, String path) {
        if (!node.isArray()) {
            return wrong(node, "a list in square brackets", path);
        }
        List<Object> items = new ArrayList<>(node.size());
        for (int i = 0; i < node.size(); i++) {
            Object item = bind(node.get(i), itemType, path + "[" + i + "]");
            if (item != null) {
                items.add(item);
            }
        }
        // With an item missing, later checks would blame the wrong index.
        return items.size() == node.size() ? items : null;
    }

    private @Nullable Object map(JsonNode node, Type valueType, String path) {
        if (!node.isObject()) {
            return wrong(node, "an object", path);
        }
        Map<String, Object> entries = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            String field = child(path, entry.getKey());
            Object value = entry.getValue().isNull() ? null : bind(entry.getValue(), valueType, field);
            if (text(entry.getKey(), field) != null && value != null) {
                entries.put(entry.getKey(), value);
            }
        }
        return entries;
    }

    /** PostgreSQL cannot store NUL, and UTF-8 has no form for half a surrogate pair. */
    private @Nullable String text(String text, String path) {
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

    private static String child(String path, String name) {
        String shown = name.length() > 100 ? name.substring(0, 100) + "..." : name;
        return path.isEmpty() ? shown : path + "." + shown;
    }

    private static Constructor<?> canonicalConstructor(Class<?> type, RecordComponent[] components) {
        try {
            return type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }
}
