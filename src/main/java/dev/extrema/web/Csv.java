package dev.extrema.web;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;

/** A CSV download. Text stays text in a spreadsheet, and a number that is not finite is an empty cell. */
public final class Csv implements AutoCloseable {

    private static final Pattern LIKE_A_FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r]");

    private final CSVPrinter printer;

    /** @param name of the file, without its ending; never the user's text */
    public Csv(HttpServletResponse response, String name) throws IOException {
        OutputStream out = download("text/csv;charset=UTF-8", name + ".csv", response);
        printer = new CSVPrinter(
                new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)), CSVFormat.RFC4180);
    }

    /** Begins an answer that a browser saves as a file. */
    public static OutputStream download(String type, String fileName, HttpServletResponse response) throws IOException {
        response.setContentType(type);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(fileName).build().toString());
        return response.getOutputStream();
    }

    /** Reads the {@code format} query parameter. */
    public static boolean wanted(@Nullable String format) {
        if (format == null || format.equalsIgnoreCase("json")) {
            return false;
        }
        if (format.equalsIgnoreCase("csv")) {
            return true;
        }
        throw new InvalidInput("format", Wording.unknown("format", format, List.of("json", "csv")));
    }

    /**
     * Writes names that all differ, as readers that go by name need. The service's own columns keep theirs, and so does
     * the first use of each of the user's; a later use gets _2, _3 and so on.
     */
    public void header(List<String> ownBefore, List<String> users, List<String> ownAfter) {
        row(Stream.of(ownBefore, distinct(ownBefore, users, ownAfter), ownAfter)
                .flatMap(List::stream)
                .toList());
    }

    /** The user's names as {@link #header} writes them. */
    public static List<String> distinct(List<String> ownBefore, List<String> users, List<String> ownAfter) {
        Set<String> given = new HashSet<>(ownBefore);
        given.addAll(ownAfter);
        Set<String> wanted = users.stream().map(Csv::cell).collect(Collectors.toSet());
        Map<String, Integer> lastNumber = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (String user : users) {
            String plain = cell(user);
            String name = plain;
            while (given.contains(name) || (!name.equals(plain) && wanted.contains(name))) {
                name = plain + "_" + (lastNumber.merge(plain, 1, Integer::sum) + 1);
            }
            given.add(name);
            names.add(name);
        }
        return names;
    }

    public void row(List<? extends @Nullable Object> cells) {
        try {
            printer.printRecord(cells.stream().map(Csv::cell));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String cell(@Nullable Object value) {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            return "";
        }
        if (value instanceof String text && LIKE_A_FORMULA.matcher(text).lookingAt()) {
            return "'" + text;
        }
        return value.toString();
    }

    @Override
    public void close() throws IOException {
        printer.flush();
    }
}
