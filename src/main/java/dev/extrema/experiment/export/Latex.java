package dev.extrema.experiment.export;

import dev.extrema.experiment.report.Report;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A report as a whole document in ASCII, which pdflatex compiles with the standard packages and fonts alone. */
public final class Latex {
    private static final String PREAMBLE = """
            \\documentclass{article}
            \\usepackage[a4paper,landscape,margin=15mm]{geometry}
            \\usepackage{longtable}
            \\setlength{\\parindent}{0pt}
            \\begin{document}
            """;

    /** A wider table goes on in another. */
    private static final int COLUMNS_A_TABLE = 6;

    /** Symbols come from the basic fonts, since the usual text commands for some need fonts that may not be installed. */
    private static final Map<Character, String> SYMBOLS = Map.of(
            '\\',
            "$\\backslash$",
            '{',
            "$\\{$",
            '}',
            "$\\}$",
            '<',
            "$<$",
            '>',
            "$>$",
            '|',
            "$|$",
            '^',
            "\\^{}",
            '~',
            "\\~{}",
            '$',
            "\\symbol{36}",
            '±',
            "$\\pm$");

    private static final Map<Character, String> ACCENTS = Map.of(
            '\u0300', "`", '\u0301', "'", '\u0302', "^", '\u0303', "~", '\u0308', "\"", '\u030A', "r", '\u030C', "v",
            '\u0327', "c");

    /** From U+03B1 on. Algorithms are often named with them, as the (μ,λ)-ES is. */
    private static final List<String> GREEK =
            List.of(("\\alpha \\beta \\gamma \\delta \\varepsilon \\zeta \\eta \\theta \\iota"
                            + " \\kappa \\lambda \\mu \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\varphi \\chi \\psi \\omega")
                    .split(" ", -1));

    private static final char MICRO_SIGN = '\u00B5';

    private Latex() {}

    public static String of(Report report) {
        Printout printout = Printout.of(report);
        StringBuilder text = new StringBuilder(PREAMBLE);
        text.append("\\section*{").append(escape(printout.title())).append("}\n");
        printout.paragraphs()
                .forEach(paragraph -> text.append(escape(paragraph)).append("\n\n"));
        for (Section section : printout.sections()) {
            text.append("\\subsection*{").append(escape(section.title())).append("}\n");
            text.append(escape(section.note())).append("\n\n");
            int width = section.rows().get(0).size();
            for (int from = 1; from < width; from += COLUMNS_A_TABLE) {
                text.append(table(section.rows(), from, Math.min(width, from + COLUMNS_A_TABLE)));
            }
        }
        return text.append("\\end{document}\n").toString();
    }

    /** The rows' labels, and their columns in a range. */
    private static String table(List<List<Section.Entry>> rows, int from, int to) {
        List<String> lines = rows.stream()
                .map(row -> Stream.concat(Stream.of(row.get(0)), row.subList(from, to).stream())
                        .map(entry -> entry.bold() ? "\\textbf{" + escape(entry.text()) + "}" : escape(entry.text()))
                        .collect(Collectors.joining(" & ", "", " \\\\\n")))
                .toList();
        return "{\\small\\begin{longtable}[l]{l" + "r".repeat(to - from) + "}\n\\hline\n" + lines.get(0)
                + "\\hline\n\\endhead\n" + String.join("", lines.subList(1, lines.size()))
                + "\\hline\n\\end{longtable}}\n\n";
    }

    /** Any text, as text. */
    public static String escape(String text) {
        return text.codePoints()
                .mapToObj(Latex::escape)
                .collect(Collectors.joining())
                // Two hyphens would print as a dash, and pgfplots reads three dots in a list of labels as a range.
                .replaceAll("-(?=-)|\\.(?=\\.\\.)", "$0{}");
    }

    private static String escape(int point) {
        if (Character.isISOControl(point) || Character.isSpaceChar(point)) {
            return " ";
        }
        String symbol = Character.isBmpCodePoint(point) ? SYMBOLS.get((char) point) : null;
        if (symbol != null) {
            return symbol;
        }
        String plain = Character.toString(point);
        if ("#%&_".contains(plain)) {
            return "\\" + plain;
        }
        // At the start of a row, a bracket or star would be read as part of the line break before it.
        if ("[]*`".contains(plain)) {
            return "{" + plain + "}";
        }
        return point < 0x80 ? plain : foreign(point);
    }

    /** A small Greek or accented Latin letter, or else the character's code, as pdflatex has no glyph for most. */
    private static String foreign(int point) {
        int greek = (point == MICRO_SIGN ? 'μ' : point) - 'α';
        if (greek >= 0 && greek < GREEK.size()) {
            return "$" + GREEK.get(greek) + "$";
        }
        String parts = Normalizer.normalize(Character.toString(point), Normalizer.Form.NFD);
        String accent = parts.matches("[A-Za-z].") ? ACCENTS.get(parts.charAt(1)) : null;
        return accent == null ? "(U+%04X)".formatted(point) : "\\" + accent + "{" + parts.charAt(0) + "}";
    }
}
