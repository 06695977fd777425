package dev.extrema.table.cell;

import dev.extrema.engine.spec.Wording;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns headings into names that a formula can hold, and tells units from headings. */
public final class Headings {
    private static final int LONGEST_NAME = 60;
    private static final Set<String> KEYWORDS = Set.of("and", "or", "not");
    private static final String IN_BRACKETS = "[(\\[{（［【][^()\\[\\]{}（）［］【】]*[)\\]}）］】]";
    private static final Pattern BRACKETED = Pattern.compile(IN_BRACKETS);
    private static final Pattern NOT_IN_A_NAME = Pattern.compile("(?:[^\\p{L}\\p{Nd}₀-₉_\\u200C]|π)+");
    private static final Pattern UNIT = Pattern.compile(IN_BRACKETS
            + "|.{0,9}[%°/²³\\p{Sc}℃].{0,9}|[pnµμumcdkMG]?(?:s|m|g|l|L|V|A|W|J|N|K|F|M|Pa|Hz|Wh|eV|mol|bar|Ω|[oO]hm)"
            + "|(?i:-|c|h|hr|min|sec|deg[cf]?|rad|rpm|psi|pp[mb]|db|ft|in|lbs?|a\\.?u\\.?|usd|eur|gbp|pcs|units?"
            + "|(?:second|minute|hour|day|week|year)s|counts)");

    private static final Pattern WHOLE = Pattern.compile("-?\\d++\\.0++");

    private Headings() {}

    /** A year is the same label whether it was saved as 2026 or 2026.0, and so is a letter however its accent is stored. */
    public static String label(String text) {
        return WHOLE.matcher(text).matches()
                ? text.substring(0, text.indexOf('.'))
                : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    public static boolean isUnit(String cell) {
        return cell.length() < NumberText.LONGEST && UNIT.matcher(cell).matches();
    }

    public static String withUnit(String heading, String unit) {
        return unit.isEmpty() ? heading : heading + (isBracketed(unit) ? " " + unit : " (" + unit + ")");
    }

    public static String withoutUnit(String heading) {
        return BRACKETED.matcher(heading).replaceAll("").strip();
    }

    public static boolean isBracketed(String cell) {
        return BRACKETED.matcher(cell).matches();
    }

    public static List<String> names(List<String> headings, List<String> warnings) {
        List<String> plain = headings.stream().map(Headings::name).toList();
        Set<String> taken = new HashSet<>(plain);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < plain.size(); i++) {
            String stem = plain.get(i).isEmpty() ? "c" + (i + 1) : plain.get(i);
            String name = stem;
            if (plain.get(i).isEmpty() || plain.indexOf(stem) < i) {
                for (int copy = 2; !taken.add(name); copy++) {
                    name = stem + "_" + copy;
                }
            }
            if (!name.equals(stem)) {
                warnings.add("Two columns would be named %s, so column %s is named %s."
                        .formatted(Wording.show(stem), i + 1, Wording.show(name)));
            }
            names.add(name);
        }
        return names;
    }

    public static String name(String heading) {
        String text = Normalizer.normalize(heading.substring(0, Math.min(heading.length(), 500)), Normalizer.Form.NFC);
        String bare = BRACKETED.matcher(text).replaceAll(" ");
        String words = NOT_IN_A_NAME
                .matcher(bare.isBlank() ? text : bare)
                .replaceAll(" ")
                .strip();
        String name = words.codePoints()
                .limit(LONGEST_NAME)
                .map(c -> c == ' ' ? '_' : c)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        boolean starts = name.isEmpty() || name.startsWith("_") || Character.isLetter(name.codePointAt(0));
        return starts && !KEYWORDS.contains(name) ? name : "_" + name;
    }
}
