package dev.extrema.web.openapi;

import dev.extrema.web.Json;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.Body;
import io.swagger.v3.core.util.AnnotationsUtils;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.util.Arrays;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springframework.core.ResolvableType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;

/** Describes the body that a route {@link Accepts}, and where it says that new work is. */
@Component
class RouteBodies implements GlobalOperationComponentsCustomizer {
    private static final String JSON = "application/json";

    @Override
    public Operation customize(Operation route, HandlerMethod handler) {
        return route;
    }

    @Override
    public Operation customize(Operation route, Components components, HandlerMethod handler) {
        Accepts accepts = handler.getMethodAnnotation(Accepts.class);
        if (accepts == null) {
            return route;
        }
        Class<?> json = Arrays.stream(handler.getMethodParameters())
                .filter(parameter -> parameter.getParameterType() == Body.class)
                .<Class<?>>map(body ->
                        ResolvableType.forMethodParameter(body).getGeneric().toClass())
                .findAny()
                .orElse(accepts.json());
        Content content = new Content();

        if (json != Void.class) {
            content.addMediaType(JSON, withExamples(of(json, components), accepts.examples()));
        }
        if (accepts.form() != Void.class) {
            content.addMediaType("multipart/form-data", of(accepts.form(), components));
        }
        if (accepts.formFirst()) {
            content.addMediaType(JSON, content.remove(JSON));
        }
        route.getResponses().forEach((status, answer) -> {
            if (status.matches("20[12]") && handler.getMethod().getReturnType() == ResponseEntity.class) {
                answer.addHeaderObject(
                        "Location",
                        new Header().description("Where to read it.").schema(new StringSchema()));
            }
        });
        return route.requestBody(new RequestBody().content(content).required(!accepts.optional()));
    }

    private static MediaType of(Class<?> record, Components components) {
        return new MediaType().schema(AnnotationsUtils.resolveSchemaFromType(record, components, null, true));
    }

    private static MediaType withExamples(MediaType body, ExampleObject[] examples) {
        for (ExampleObject example : examples) {
            Object value = Json.read(example.value(), Object.class);
            if (example.name().isEmpty()) {
                body.example(value);
            } else {
                body.addExamples(example.name(), new Example().value(value));
            }
        }
        return body;
    }
}
