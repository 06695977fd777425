package dev.extrema.web.openapi;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.extrema.web.request.FilePart;
import dev.extrema.web.request.Upload;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;

/**
 * Carries the records' JSpecify nullness into the OpenAPI description, which springdoc does not: a generated client then
 * knows which fields are always there, and reads the nulls that the service writes.
 */
@Component
class RecordSchemas implements ModelConverter, OpenApiCustomizer {
    /** Static like swagger's list of converters, which keeps only the last one of a process. */
    private static final Map<String, Class<?>> RECORDS = new ConcurrentHashMap<>();

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Class<?> raw = Json31.mapper().constructType(type.getType()).getRawClass();
        if (raw == FilePart.class) {
            return new JsonSchema();
        }
        Schema<?> schema = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
        // A record that an annotation names is resolved in place, and any other as a reference.
        String reference = schema == null ? null : schema.get$ref() != null ? schema.get$ref() : schema.getName();
        if (reference != null && raw.isRecord()) {
            String name = reference.substring(reference.lastIndexOf('/') + 1);
            Class<?> namesake = RECORDS.put(name, raw);
            if (namesake != null && namesake != raw) {
                throw new IllegalStateException(raw + " and " + namesake + " share the schema name " + name);
            }
        }
        return schema;
    }

    @Override
    public void customise(OpenAPI api) {
        RECORDS.forEach((name, type) -> {
            Schema<?> schema = api.getComponents().getSchemas().get(name);
            if (schema != null && schema.getProperties() != null) {
                List<RecordComponent> components = List.of(type.getRecordComponents());
                if (components.stream().anyMatch(component -> component.getType() == FilePart.class)) {
                    Upload.partsOf(type).forEach(component -> describePart(schema, component));
                } else {
                    components.forEach(component -> describe(schema, component));
                }
            }
        });
    }

    /** A form has no nulls, and Swagger UI offers a file picker only for a plain binary string. */
    private static void describePart(Schema<?> form, RecordComponent component) {
        Schema<?> part = form.getProperties().get(component.getName());
        if (part != null) {
            part.setTypes(Set.of("string"));
            var declared = component.getAccessor().getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
            if (component.getType() == FilePart.class) {
                part.format("binary").description(declared == null ? null : declared.description());
            } else if (part.getExample() == null) {
                part.setDefault(""); // or Swagger UI would send the word "string"
            }
        }
    }

    private static void describe(Schema<?> owner, RecordComponent component) {
        JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
        String name = renamed == null || renamed.value().isEmpty() ? component.getName() : renamed.value();
        Schema<?> property = owner.getProperties().get(name);
        if (property == null) {
            return;
        }
        JsonInclude include = component.getAccessor().getAnnotation(JsonInclude.class);
        if (include == null) {
            include = component.getDeclaringRecord().getAnnotation(JsonInclude.class);
        }
        JsonInclude.Include rule = include == null ? JsonInclude.Include.ALWAYS : include.value();
        if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            if (rule != JsonInclude.Include.NON_EMPTY) {
                owner.addRequiredItem(name);
            }
        } else if (rule == JsonInclude.Include.ALWAYS) {
            allowNull(property);
        }
        describeItems(property, component.getAnnotatedType());
    }

    /** Of a list, or the values of a map. */
    private static void describeItems(Schema<?> schema, java.lang.reflect.AnnotatedType type) {
        Object inner = schema.getItems() != null ? schema.getItems() : schema.getAdditionalProperties();
        if (type instanceof AnnotatedParameterizedType generic && inner instanceof Schema<?> items) {
            var arguments = generic.getAnnotatedActualTypeArguments();
            var itemType = arguments[arguments.length - 1];
            if (itemType.isAnnotationPresent(Nullable.class)) {
                allowNull(items);
            }
            describeItems(items, itemType);
        }
    }

    private static <T> void allowNull(Schema<T> schema) {
        if (schema.get$ref() != null) {
            schema.setAnyOf(List.of(new JsonSchema().$ref(schema.get$ref()), new JsonSchema().types(Set.of("null"))));
            schema.set$ref(null);
        } else if (schema.getTypes() != null) {
            schema.addType("null");
            if (schema.getEnum() != null && !schema.getEnum().contains(null)) {
                schema.setEnum(new ArrayList<>(schema.getEnum())); // allowableValues gives a list that cannot grow
                schema.addEnumItemObject(null);
            }
        }
    }
}
