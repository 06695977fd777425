package dev.extrema.engine.spec;

import dev.extrema.engine.search.Quoting;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Pieces of error messages. */
public final class Wording {

    private static final int MOST_LISTED = 25;

    private Wording() {}

    /** For example "unknown algorithm 'ibas'; did you mean 'ibsa'?". */
    public static String unknown(String what, String given, Collection<String> known) {
        String fix = nearest(given, known)
                .map(name -> "; did you mean " + show(name) + "?")
                .orElseGet(() -> known.isEmpty()
                        ? "; there are none here"
                        : known.size() <= MOST_LISTED ? "; use one of " + String.join(", ", known) : "");
        return "unknown " + what + " " + show(given) + fix;
    }

    /** A value as the user would have written it, cut short if long. */
    public static String show(@Nullable Object value) {
        if (value instanceof Double number && Math.abs(number) < 1e16 && number == Math.rint(number)) {
            return BigDecimal.valueOf(number.longValue()).toPlainString();
        }
        if (value instanceof Collection || value instanceof Map) {
            return value instanceof Map ? "an object" : "a list";
        }
        return value instanceof String text ? Quoting.one(text) : Quoting.cut(String.valueOf(value));
    }

    private static Optional<String> nearest(String given, Collection<String> known) {
        if (given.length() > Quoting.LONGEST) {
            return Optional.empty();
        }
        String typed = given.toLowerCase(Locale.ROOT);
        int allowed = Math.max(1, (typed.length() + 1) / 3);
        return known.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= allowed)
                .map(name -> Map.entry(name, distance(typed, name.toLowerCase(Locale.ROOT))))
                .filter(entry -> entry.getValue() <= allowed)
                .min(Comparator.comparingInt(Map.Entry::getValue))
                .map(Map.Entry::getKey)
                .or(() -> known.stream()
                        .filter(name -> typed.length() >= 3
                                && name.toLowerCase(Locale.ROOT).startsWith(typed))
                        .findFirst());
    }

    /** Edits from one text to the other, where swapping two neighbours counts as one. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }

    /** The first few names in quotes, as in "'a', 'b', 'c' and 7 more". */
    public static String some(List<String> names) {
        return Quoting.some(names);
    }
}
