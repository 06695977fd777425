package dev.extrema.engine.search;

import java.util.List;
import java.util.stream.Collectors;

/** Users' names within messages. */
public final class Quoting {
    public static final int LONGEST = 60;

    private static final int MOST_NAMED = 4;

    private Quoting() {}

    public static String cut(String text) {
        return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    }

    public static String one(String name) {
        return "'" + cut(name) + "'";
    }

    /** The first few, as in "'a', 'b', 'c' and 7 more". */
    public static String some(List<String> names) {
        int shown = names.size() > MOST_NAMED + 1 ? MOST_NAMED : names.size() - 1;
        String last = shown == names.size() - 1 ? one(names.get(shown)) : (names.size() - shown) + " more";
        return shown == 0
                ? last
                : names.stream().limit(shown).map(Quoting::one).collect(Collectors.joining(", ")) + " and " + last;
    }
}
