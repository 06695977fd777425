package dev.extrema.web.list;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds work by a part of its name. Java folds the case, since each database has its own idea of it. */
public final class NameSearch {
    public static final String MEANING = "Only those whose name holds this text, in any letter case.";

    private NameSearch() {}

    /** What an entity keeps in its field {@code searchName}. */
    public static @Nullable String fold(@Nullable String name) {
        // Lower case alone gives a sigma another form at the end of a word.
        return name == null ? null : name.toLowerCase(Locale.ROOT).replace('ς', 'σ');
    }

    /** @param alias what the conditions call the entity */
    public static void filter(ListConditions where, String alias, @Nullable String text) {
        where.and("locate(:name, " + alias + ".searchName) > 0", "name", "".equals(text) ? null : fold(text));
    }
}
