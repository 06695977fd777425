package dev.extrema.web.request;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import jakarta.persistence.EntityManager;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.util.DigestUtils;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * A client's name for one submission, with a digest of what was submitted. Store both under a unique index with the owner.
 */
public record IdempotencyKey(String key, String digest) {
    public static final String HEADER = "Idempotency-Key";

    private static final int LONGEST = 255;
    private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]|\\\\[\"\\\\])*+)\"");
    private static final JsonMapper CANONICAL = JsonMapper.builder()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .build();

    /** @param request as the client sent it, before a seed was drawn */
    public static @Nullable IdempotencyKey of(@Nullable String header, Object request) {
        if (header == null) {
            return null;
        }
        String key = unquoted(header);
        if (key.isBlank() || key.length() > LONGEST) {
            throw new InvalidInput(HEADER, "must have 1 to " + LONGEST + " characters, not " + key.length());
        }
        byte[] canonical = CANONICAL.writeValueAsString(request).getBytes(StandardCharsets.UTF_8);
        return new IdempotencyKey(key, DigestUtils.md5DigestAsHex(canonical));
    }

    /** The IETF's draft writes a key as a string of RFC 8941, in quotes; most clients send it bare. */
    private static String unquoted(String header) {
        Matcher quoted = QUOTED.matcher(header);
        return quoted.matches() && !quoted.group(1).isBlank() ? quoted.group(1).replaceAll("\\\\(.)", "$1") : header;
    }

    /**
     * What the owner stored under the key, or else what {@code create} stores.
     *
     * @param entity has the fields {@code owner} and {@code idempotencyKey}
     */
    public static <T> T once(
            @Nullable IdempotencyKey key,
            Owner owner,
            EntityManager store,
            Class<T> entity,
            Function<T, @Nullable String> storedDigest,
            Supplier<T> create) {
        String query = "from %s where owner = :owner and idempotencyKey = :key".formatted(entity.getSimpleName());
        return key == null
                ? create.get()
                : key.once(
                        () -> Optional.ofNullable(store.createQuery(query, entity)
                                .setParameter("owner", owner.name())
                                .setParameter("key", key.key())
                                .getSingleResultOrNull()),
                        storedDigest,
                        create);
    }

    /** What was stored under this key, or else what {@code create} stores, even if two requests race. */
    public <T> T once(Supplier<Optional<T>> find, Function<T, @Nullable String> storedDigest, Supplier<T> create) {
        T stored;
        try {
            stored = find.get().orElseGet(create);
        } catch (DataIntegrityViolationException raced) {
            stored = find.get().orElseThrow(() -> raced);
        }
        if (!digest.equals(storedDigest.apply(stored))) {
            throw new Refusal(HttpStatus.CONFLICT, "This " + HEADER + " was used for another request; send a new key.");
        }
        return stored;
    }
}
