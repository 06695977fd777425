package dev.extrema.web.list;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.web.Ids;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The query parameters of every list. A controller takes it as a {@code @ParameterObject}. */
public record Paging(
        @Parameter(
                description = "How many items to give at most, from 1 to 1,000.",
                schema = @Schema(type = "integer", defaultValue = "100"))
        @Nullable
        String limit,

        @Parameter(description = "The nextCursor of the page before.") @Nullable
        String cursor) {

    public static final int MOST = 1000;
    private static final int USUAL = 100;

    public int size() {
        if (limit == null) {
            return USUAL;
        }
        int size = limit.matches("[0-9]{1,9}") ? Integer.parseInt(limit) : 0;
        if (size < 1 || size > MOST) {
            throw new InvalidInput("limit", "must be a whole number from 1 to 1000, not " + Wording.show(limit));
        }
        return size;
    }

    /** The cursor of a list that counts its items; 0 on the first page. */
    public long position() {
        if (cursor == null || cursor.isEmpty()) {
            return 0;
        }
        if (!cursor.matches("[0-9]{1,18}")) {
            throw foreignCursor();
        }
        return Long.parseLong(cursor);
    }

    /** The cursor of a list that is ordered by {@link Ids id}; null on the first page. */
    public @Nullable String lastId() {
        if (cursor == null || cursor.isEmpty()) {
            return null;
        }
        if (!Ids.wellFormed(cursor)) {
            throw foreignCursor();
        }
        return cursor;
    }

    /** A page of a list that is wholly at hand. */
    public <T> Page<T> slice(List<T> all) {
        int from = (int) Math.min(position(), all.size());
        int to = Math.min(from + size(), all.size());
        return new Page<>(all.subList(from, to), to < all.size() ? Integer.toString(to) : null);
    }

    private InvalidInput foreignCursor() {
        return new InvalidInput("cursor", Wording.show(cursor) + " is not a nextCursor of this list; leave it out");
    }
}
