package dev.extrema.table.file;

import dev.extrema.table.cell.Cells;
import dev.extrema.table.cell.NumberText;
import dev.extrema.table.cell.TableFaults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Finds what separates the cells of a text, and cuts it into them. */
public final class SeparatedText {
    /** A comma comes last, since it is also a decimal mark and part of sentences. */
    private static final String SEPARATORS = "\t;|،؛，,";

    private static final int SAMPLE_LINES = 500;
    private static final int SAMPLE_CHARACTERS = 1 << 16;
    private static final Pattern MARKUP =
            Pattern.compile("(?i)\\s*+(?:<(?:\\?xml|!doctype|html|table)|\\[?\\s*+\\{\\s*+\")");
    private static final Pattern CONTROL = Pattern.compile("[\\x01-\\x08\\x0E-\\x19]");
    private static final int LONGEST_LINE = 200_000;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[^\\r\\n]{0,200}");

    private SeparatedText() {}

    public static Cells read(String decoded, LongConsumer memory) {
        // In UTF-16 without its mark, a NUL is half of an ASCII character, and a control code half of another letter.
        String text = (decoded.contains("\0") ? CONTROL.matcher(decoded).replaceAll("\uFFFD") : decoded)
                .replace("\0", "")
                .replace("\uFEFF", "");
        checkKind(decoded);
        checkLines(text);
        Matcher declared = DECLARED.matcher(text);
        boolean told = declared.lookingAt();
        String rest = told ? text.substring(declared.end()) : text;
        char separator = told ? declared.group(1).charAt(0) : separator(rest);
        return separator == ' ' ? SpacedText.read(rest, memory) : cut(rest, separator, memory);
    }

    private static void checkKind(String text) {
        long unprintable = text.chars()
                .limit(SAMPLE_CHARACTERS)
                .filter(c -> c < ' ' && c != 0 && !Character.isWhitespace(c))
                .count();
        if (text.startsWith("%PDF") || unprintable > 4 + Math.min(text.length(), SAMPLE_CHARACTERS) / 25) {
            throw TableFaults.question(
                    "this file is neither text nor an .xlsx workbook; save it as .xlsx or CSV", "encoding", List.of());
        }
        if (MARKUP.matcher(text).lookingAt()) {
            throw TableFaults.refusal("this file holds HTML, XML or JSON, not a table; save it as .xlsx or CSV");
        }
    }

    /** The parser holds a whole row as objects before its width can be checked. */
    private static void checkLines(String text) {
        for (int i = 0, start = 0; i < text.length(); i++) {
            if (text.charAt(i) == '\n' || text.charAt(i) == '\r') {
                start = i;
            } else if (i - start > LONGEST_LINE) {
                throw TableFaults.tooLarge(LONGEST_LINE, "characters in a line");
            }
        }
    }

    /**
     * Of the separators that cut values out of about as many lines as any does, the first that cuts a line of headings
     * into as many cells. Failing that, the first of them, unless spaces do better.
     */
    private static char separator(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(SAMPLE_LINES)
                .map(line -> line.substring(0, Math.min(line.length(), 2_000)).replaceAll("\"[^\"]*\"", "0"))
                .toList();
        long[] votes = SEPARATORS
                .chars()
                .mapToLong(c ->
                        lines.stream().filter(line -> share(line, (char) c) > 0).count())
                .toArray();
        long most = Arrays.stream(votes).max().orElse(0);
        for (int i = 0; i < votes.length; i++) {
            if (votes[i] > 0 && 3 * votes[i] >= 2 * most && cutsHeadingsAlike(lines, SEPARATORS.charAt(i))) {
                return SEPARATORS.charAt(i);
            }
        }
        int best = votes.length - 1;
        for (int i = best - 1; i >= 0; i--) {
            best = votes[i] > 0 && 3 * votes[i] >= 2 * votes[best] ? i : best;
        }
        char separator = SEPARATORS.charAt(best);
        if (votes[best] == 0 && isListOfLabels(lines)) {
            return '\t';
        }
        if (votes[best] == 0) {
            return withoutValues(lines);
        }
        if (share(lines.get(0), separator) == 0 && lines.get(0).matches("[^\\s,]++(?:,[^\\s,]++)++")) {
            return separator; // headings without a space outweigh cells such as "2 ± 0.1"
        }
        int lead = 0;
        for (String line : lines) {
            lead += prefersSpaces(line, separator) ? -1 : share(line, separator) > 0 ? 1 : 0;
        }
        return lead < 0 ? ' ' : separator;
    }

    /** Whether most lines with values have the same number of cells, and so has the line just above the first of them. */
    private static boolean cutsHeadingsAlike(List<String> lines, char separator) {
        long[] widths = lines.stream()
                .mapToLong(line -> line.chars().filter(c -> c == separator).count())
                .toArray();
        int[] data = IntStream.range(0, lines.size())
                .filter(i -> share(lines.get(i), separator) > 0)
                .toArray();
        long usual = widths[data[data.length / 2]];
        int[] alike = Arrays.stream(data).filter(i -> widths[i] == usual).toArray();
        return alike[0] > 0
                && widths[alike[0] - 1] == usual
                && 2 * alike.length > data.length
                && Arrays.stream(alike)
                                        .filter(i -> prefersSpaces(lines.get(i), separator))
                                        .count()
                                * 2
                        < alike.length;
    }

    /** One word above lines such as "Depot 1", which a space does not cut. */
    private static boolean isListOfLabels(List<String> lines) {
        return !lines.isEmpty()
                && lines.get(0).strip().matches("[\\p{L}\\p{N}_]++")
                && lines.stream().allMatch(line -> line.matches("\\p{L}(?!.*(?:  |\\t)).*"))
                && lines.stream()
                        .allMatch(line -> Stream.of(line.split(" ", -1))
                                        .filter(NumberText::isValue)
                                        .count()
                                < 2);
    }

    private static char withoutValues(List<String> lines) {
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char separator = SEPARATORS.charAt(i);
            if (2 * lines.stream().filter(line -> line.indexOf(separator) >= 0).count() > lines.size()) {
                return separator;
            }
        }
        return ' ';
    }

    /** The share of a line's cells that are values; 0 if the separator does not cut it. */
    private static double share(String line, char separator) {
        List<String> cells = List.of(line.split(Pattern.quote(String.valueOf(separator)), -1));
        return cells.get(0).endsWith(",") ? 0 : share(cells);
    }

    private static double share(List<String> cells) {
        double values =
                cells.stream().map(Cells::tidy).filter(NumberText::isValue).count();
        return cells.size() < 2 ? 0 : values / cells.size();
    }

    private static boolean prefersSpaces(String line, char separator) {
        List<String> words =
                Stream.of(line.strip().split("\\s+", -1)).map(Cells::tidy).toList();
        double separated = share(line, separator);
        return (separator == ',' || separated == 0)
                && words.size() > 1
                && share(words) > Math.max(0.5, separated)
                && words.stream().allMatch(word -> word.indexOf(separator) < 0 || NumberText.isValue(word));
    }

    private static Cells cut(String text, char separator, LongConsumer memory) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        Cells cells = new Cells(separator, memory);
        int line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); records.hasNext(); ) {
                List<String> row = new ArrayList<>();
                records.next().forEach(cell -> row.add(Cells.tidy(cell)));
                cells.add(line, row, false);
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException unclosed) {
            throw TableFaults.refusal("row %s opens a quote that is never closed; close or remove it".formatted(line));
        }
        return cells;
    }
}
