package dev.extrema.web.request;

import dev.extrema.config.Limits;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.error.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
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
    /** A tree of small objects, or a formula being compiled, takes up to this many times its text. */
    private static final int HEAP_A_BYTE = 80;

    /** A body of values as short as this on average is no real request, and would make a tree too large to hold. */
    private static final int BYTES_A_TOKEN = 4;

    private static final int FEWEST_TOKENS = 100_000;
    private static final int SMALL = 16 << 10;

    private final Limits limits;
    private final MemoryAllowance allowance;
    private final long mostTokens;
    private final JsonMapper parser;

    BodyReader(Limits limits, MemoryAllowance allowance) {
        this.allowance = allowance;
        mostTokens = Math.max(FEWEST_TOKENS, limits.bodySize().toBytes() / BYTES_A_TOKEN);
        this.limits = limits;
        StreamReadConstraints constraints = StreamReadConstraints.builder()
                .maxNestingDepth(limits.nesting())
                .maxTokenCount(mostTokens)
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
            long declared = request.getContentLengthLong();
            if (declared <= limit) {
                InputStream in = request.getInputStream();
                byte[] bytes = in.readNBytes(SMALL);
                long length = bytes.length < SMALL ? bytes.length : declared < 0 ? limit : declared;
                allowance.need(HEAP_A_BYTE * length);
                if (bytes.length == SMALL) {
                    bytes = new SequenceInputStream(new ByteArrayInputStream(bytes), in).readNBytes(limit + 1);
                }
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
            if (String.valueOf(e.getOriginalMessage()).startsWith("Token count")) {
                throw new Refusal(
                        HttpStatus.CONTENT_TOO_LARGE,
                        "The body has over " + mostTokens + " names, values and brackets, one for every "
                                + BYTES_A_TOKEN + " bytes of extrema.limits.body-size.");
            }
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
