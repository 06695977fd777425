package dev.extrema.web;

import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.DigestUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** JSON as the service writes it, to clients and to the database alike. A number that is not finite becomes null. */
public final class Json {
    private static final JsonMapper MAPPER = configure(JsonMapper.builder()).build();

    private Json() {}

    public static String write(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    /** For a field that is null where its number is not finite. */
    public static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** In UTF-8. */
    public static byte[] bytes(Object value) {
        return MAPPER.writeValueAsBytes(value);
    }

    /** An entity tag that changes with anything in the value. */
    public static String etag(Object value) {
        return '"' + DigestUtils.md5DigestAsHex(bytes(value)) + '"';
    }

    public static <T> T read(String json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }

    public static <T> T read(InputStream json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }

    public static <T> T read(String json, TypeReference<T> type) {
        return MAPPER.readValue(json, type);
    }

    /** Maps and lists as the record that their JSON would be read as. */
    public static <T> T convert(Object value, Class<T> type) {
        return MAPPER.convertValue(value, type);
    }

    public static JsonMapper.Builder configure(JsonMapper.Builder builder) {
        SimpleModule finite = new SimpleModule()
                .addSerializer(Double.class, new FiniteNumber())
                .addSerializer(double.class, new FiniteNumber())
                .addSerializer(double[].class, new FiniteNumbers());
        // The fast writer also gives the shortest digits that read back exactly, which Java 17's own does not always.
        return builder.addModule(finite)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY);
    }

    private static void writeNumber(double value, JsonGenerator json) {
        if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else {
            json.writeNull();
        }
    }

    private static final class FiniteNumber extends ValueSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator json, SerializationContext context) {
            writeNumber(value, json);
        }
    }

    private static final class FiniteNumbers extends ValueSerializer<double[]> {
        @Override
        public void serialize(double[] values, JsonGenerator json, SerializationContext context) {
            json.writeStartArray();
            for (double value : values) {
                writeNumber(value, json);
            }
            json.writeEndArray();
        }
    }
}
