package dev.extrema.web;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;

/** A CSV download. Text stays text in a spreadsheet, and a number that is not finite is an empty cell. */
public final class Csv implements AutoCloseable {
    public static final String FORMAT_MEANING = "json, or csv for the whole table as a download.";

    private static final Pattern LIKE_A_FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r]");

    private final CSVPrinter printer;

    /** @param name of the file, without its ending; never the user's text */
    public Csv(HttpServletResponse response, String name) throws IOException {
        response.setContentType("text/csv;charset=UTF-8");
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(name + ".csv").build().toString());
        printer = new CSVPrinter(
                new BufferedWriter(new OutputStreamWriter(response.getOutputStream(), StandardCharsets.UTF_8)),
                CSVFormat.RFC4180);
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
