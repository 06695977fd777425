package dev.extrema.web;

import dev.extrema.config.Limits;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The one place that reads request bodies: JSON in UTF-8, -16 or -32, with or without a byte-order mark, whatever the
 * Content-Type says, since {@code curl -d} says that it is a form.
 */
@Component
public final class BodyReader implements HandlerMethodArgumentResolver {
    private final Limits limits;
    private final JsonMapper parser;

    BodyReader(Limits limits) {
        this.limits = limits;
        StreamReadConstraints constraints = StreamReadConstraints.builder()
                .maxNestingDepth(limits.nesting())
                .build();
        parser = JsonMapper.builder(
                        JsonFactory.builder().streamReadConstraints(constraints).build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Body.class;
    }

    @Override
    public Body<?> resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        Class<?> type =
                ResolvableType.forMethodParameter(parameter).getGeneric().toClass();
        return read(bytes(Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class))), type);
    }

    /** An empty body counts as an empty object. */
    public <T> Body<T> read(byte[] json, Class<T> type) {
        JsonNode root = parse(json);
        if (!root.isObject() && !root.isMissingNode()) {
            throw new InvalidInput("body", "must be one JSON object, in braces");
        }
        Faults faults = new Faults();
        T value = type.cast(new RecordBinder(faults).record(root, type, ""));
        return new Body<>(
                value, faults.isEmpty() ? List.of() : faults.exception().faults());
    }

    private byte[] bytes(HttpServletRequest request) {
        int limit = Math.toIntExact(limits.bodySize().toBytes());
        try {
            if (request.getContentLengthLong() <= limit) {
                byte[] bytes = request.getInputStream().readNBytes(limit + 1);
                if (bytes.length <= limit) {
                    return bytes;
                }
            }
        } catch (IOException e) {
            throw new InvalidInput("body", "broke off before its end; send it again");
        }
        throw new Refusal(
                HttpStatus.CONTENT_TOO_LARGE,
                "The body is over the limit of " + limit + " bytes (extrema.limits.body-size).");
    }

    private JsonNode parse(byte[] json) {
        try {
            return parser.readTree(json);
        } catch (StreamConstraintsException e) {
            throw new InvalidInput(
                    "body",
                    "is nested more than " + limits.nesting()
                            + " deep (extrema.limits.nesting), or holds an absurdly long number or name");
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            String place = at == null || at.getLineNr() < 1
                    ? ""
                    : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new InvalidInput("body", "is not valid JSON" + place + ": " + cause(e));
        }
    }

    /** Jackson's own words, without its advice to programmers. */
    private static String cause(JacksonException e) {
        String message = String.valueOf(e.getOriginalMessage());
        if (message.contains("UTF-8")) {
            return "it is not UTF-8 or UTF-16 text; save it as UTF-8, with straight quotes";
        }
        if (message.startsWith("Trailing token")) {
            return "something follows the closing brace";
        }
        return message.replaceAll("(?s)(: enable `| \\(start marker| \\(for \\w+ starting| \\(not recognized).*", "");
    }
}
