package dev.extrema.experiment.export;

import dev.extrema.experiment.report.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A report as GitHub's Markdown, with its columns aligned so that it also reads in a terminal. */
public final class Markdown {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    /** What could start markup, mathematics or a link, a bare one included. */
    private static final Pattern MARKUP = Pattern.compile("(?i)[\\\\`*_{}\\[\\]<>#|&~$@]|:(?=\\S)|(?<=www)\\.");

    private static final int NARROWEST = 3;

    private Markdown() {}

    public static String of(Report report) {
        Printout printout = Printout.of(report);
        StringJoiner blocks = new StringJoiner("\n\n", "", "\n");
        blocks.add("# " + escape(printout.title()));
        printout.paragraphs().forEach(paragraph -> blocks.add(escape(paragraph)));
        for (Section section : printout.sections()) {
            blocks.add("## " + escape(section.title()));
            if (!section.note().isEmpty()) {
                blocks.add(escape(section.note()));
            }
            blocks.add(table(section.rows()));
        }
        return blocks.toString();
    }

    private static String table(List<List<Section.Entry>> entries) {
        List<List<String>> rows = new ArrayList<>(entries.stream()
                .map(row -> row.stream().map(Markdown::cell).toList())
                .toList());
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column ->
                        rows.stream().mapToInt(row -> row.get(column).length()).reduce(NARROWEST, Math::max))
                .toArray();
        rows.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> row.get(column)
                                + " ".repeat(widths[column] - row.get(column).length()))
                        .collect(Collectors.joining(" | ", "| ", " |")))
                .collect(Collectors.joining("\n"));
    }

    private static String cell(Section.Entry entry) {
        return entry.bold() ? "**" + escape(entry.text()) + "**" : escape(entry.text());
    }

    static String escape(String text) {
        return MARKUP.matcher(UNPRINTABLE.matcher(text).replaceAll(" ")).replaceAll("\\\\$0");
    }
}
