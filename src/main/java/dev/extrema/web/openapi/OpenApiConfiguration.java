package dev.extrema.web.openapi;

import dev.extrema.web.Owner;
import dev.extrema.web.error.ProblemDocument;
import dev.extrema.web.request.Body;
import dev.extrema.web.request.IdempotencyKey;
import dev.extrema.web.request.Upload;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.servers.Server;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The head of the OpenAPI description, and the parameters and errors that routes have in common. */
@Configuration(proxyBeanMethods = false)
class OpenApiConfiguration {
    private static final String DESCRIPTION = """
            Optimisation as a service. Post an algorithm, a benchmark or your own problem, and a budget; poll; read \
            the result and its trace. Times are ISO 8601 in UTC, ids are opaque, a number that is not finite is \
            written as null, and every error is an RFC 9457 problem document.""";

    /** The parameters that mean the same on every route, unless a route says more. */
    private static final Map<String, String> PARAMETERS = Map.of(
            "id",
            "As it was given when the work was accepted.",
            "trial",
            "The trial's id.",
            "index",
            "The run's index, counting from 0.",
            "format",
            "json, or csv for the whole table as a download.",
            "wait",
            "Hold the answer until the work ends, for at most this many seconds (0 to 60).",
            "brief",
            "Leave out `request`, which holds all of a job's data and never changes.",
            IdempotencyKey.HEADER,
            "Your own name for this submission. Posting the same request under the same key again gives the first answer, so a retry never doubles the work.");

    static {
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(Body.class, Upload.class, Owner.class);
    }

    @Bean
    OpenAPI description() {
        return new OpenAPI()
                .info(new Info().title("Extrema").version("v1").description(DESCRIPTION))
                .servers(List.of(new Server().url("/").description("This service")));
    }

    @Bean
    OpenApiCustomizer commonParts() {
        return api -> {
            ModelConverters.getInstance(true)
                    .readAll(new AnnotatedType(ProblemDocument.class))
                    .forEach(api.getComponents()::addSchemas);
            api.getPaths()
                    .forEach((path, item) -> item.readOperations().forEach(route -> {
                        describeParameters(route);
                        addErrors(path, route);
                    }));
        };
    }

    private static void describeParameters(Operation route) {
        for (Parameter parameter : Objects.requireNonNullElse(route.getParameters(), List.<Parameter>of())) {
            // An optional parameter is left out, never sent as null.
            Schema<?> schema = parameter.getSchema();
            if (schema != null && schema.getTypes() != null && schema.getTypes().contains("null")) {
                schema.setTypes(new LinkedHashSet<>(schema.getTypes()));
                schema.getTypes().remove("null");
            }
            if (parameter.getDescription() == null) {
                parameter.setDescription(PARAMETERS.get(parameter.getName()));
                ApiResponse success = route.getResponses().get("200");
                if (parameter.getName().equals("format") && success != null) {
                    success.getContent().addMediaType("text/csv", new MediaType().schema(new StringSchema()));
                } else if (parameter.getName().equals(IdempotencyKey.HEADER)) {
                    addError(route, "409", "The Idempotency-Key was used for another request.");
                }
            }
        }
    }

    private static void addErrors(String path, Operation route) {
        addError(route, "400", "The request is invalid; errors names each field.");
        addError(route, "401", "The service needs a key, and the request bears none of its keys.");
        addError(route, "403", "The request comes from a web page, or names a host, that is not allowed.");
        if (path.contains("{")) {
            addError(route, "404", "There is no such thing, or it is another owner's.");
        }
        if (route.getRequestBody() != null) {
            addError(route, "413", "The body is over the limit.");
        }
        addError(route, "429", "A limit has been reached; try again after Retry-After.");
        if (path.matches("/api/v1/(jobs|fits|studies|experiments).*")) {
            addError(route, "503", "The database is away; try again after Retry-After.");
        }
        route.getResponses().forEach((status, response) -> {
            if (status.compareTo("400") >= 0) {
                Schema<?> problem = new Schema<>().$ref("#/components/schemas/ProblemDocument");
                response.content(
                        new Content().addMediaType("application/problem+json", new MediaType().schema(problem)));
            }
            if (status.equals("429") || status.equals("503")) {
                response.addHeaderObject(
                        "Retry-After",
                        new Header().description("Seconds to wait.").schema(new IntegerSchema()));
            }
        });
    }

    private static void addError(Operation route, String status, String description) {
        route.getResponses().putIfAbsent(status, new ApiResponse().description(description));
    }
}
