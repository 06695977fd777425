package dev.extrema.web.request;

import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The body of a route that takes files, or either files or JSON. A controller takes it as a parameter, and
 * names the record of its {@link #form} in {@link Accepts}.
 */
public final class Upload {
    private final BodyReader reader;
    private final byte[] json;
    private final @Nullable Map<String, FilePart> parts;

    Upload(BodyReader reader, byte[] json, @Nullable Map<String, FilePart> parts) {
        this.reader = reader;
        this.json = json;
        this.parts = parts;
    }

    /** Whether it is multipart/form-data. Anything else is taken for JSON, whatever its Content-Type. */
    public boolean isForm() {
        return parts != null;
    }

    /** The whole body, if it is no form. */
    public <T> Body<T> json(Class<T> type) {
        if (parts != null) {
            throw new IllegalStateException("a form is not JSON");
        }
        return reader.read(json, type);
    }

    /** By name, for a form whose parts the user names; none if it is no form. */
    public Map<String, FilePart> parts() {
        return parts == null ? Map.of() : Collections.unmodifiableMap(parts);
    }

    /** The same form with only some of its parts. */
    public Upload only(Predicate<String> names) {
        Map<String, FilePart> kept = new LinkedHashMap<>(parts());
        kept.keySet().removeIf(names.negate());
        return new Upload(reader, json, kept);
    }

    /** A part that holds JSON. A missing one counts as an empty object. */
    public <T> Body<T> jsonPart(String name, Class<T> type) {
        FilePart part = parts == null ? null : parts.get(name);
        return reader.read(part == null ? new byte[0] : reader.withinBodySize(name, part), type, name);
    }

    /**
     * @param type a record with a component for each part: a {@link FilePart}, or a String for text in UTF-8, or a record of
     *     further parts. A part that is missing or ill-formed is null
     */
    public <T> Body<T> form(Class<T> type) {
        List<String> names = partsOf(type).map(RecordComponent::getName).toList();
        if (parts == null) {
            throw new InvalidInput(
                    "body", "must be multipart/form-data, as curl -F " + names.get(0) + "=@FILE sends it");
        }
        Faults faults = new Faults();
        parts.keySet().stream()
                .filter(name -> !names.contains(name))
                .forEach(name -> faults.add(RecordBinder.child("", name), Wording.unknown("part", name, names)));
        return new Body<>(type.cast(bind(type, faults)), faults);
    }

    /** The components of a form's record, with those of any record within it. */
    public static Stream<RecordComponent> partsOf(Class<?> form) {
        return Arrays.stream(form.getRecordComponents())
                .flatMap(part -> part.getType().isRecord() ? partsOf(part.getType()) : Stream.of(part));
    }

    private Object bind(Class<?> type, Faults faults) {
        RecordComponent[] components = type.getRecordComponents();
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            Class<?> kind = components[i].getType();
            FilePart part = parts().get(components[i].getName());
            values[i] = kind.isRecord()
                    ? bind(kind, faults)
                    : part == null || kind == FilePart.class ? part : text(components[i].getName(), part, faults);
        }
        return RecordBinder.instantiate(type, values);
    }

    private @Nullable String text(String name, FilePart part, Faults faults) {
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(reader.withinBodySize(name, part)))
                    .toString();
            return new RecordBinder(faults).text(text.startsWith("\uFEFF") ? text.substring(1) : text, name);
        } catch (CharacterCodingException e) {
            faults.add(name, "is not text in UTF-8");
            return null;
        }
    }
}
