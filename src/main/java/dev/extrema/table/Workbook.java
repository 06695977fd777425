package dev.extrema.table;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an {@code .xlsx} workbook, as cells. A formula gives the value that was saved with it. */
final class Workbook {
    private static final int MOST_SHEETS_TRIED = 20;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]|[_*].|general");

    private Workbook() {}

    static Cells read(byte[] file, @Nullable String wanted, List<String> warnings) {
        try {
            WorkbookSize.check(file);
            try (var book = new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(true, true))) {
                List<Sheet> sheets = book.getSheets().toList();
                return wanted == null
                        ? firstTable(sheets, book.isDate1904(), warnings)
                        : cells(named(sheets, wanted), book.isDate1904());
            }
        } catch (InvalidInput refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damaged) {
            throw TableReader.refusal("this file is damaged, or is another kind than .xlsx (such as .ods, .xlsb or"
                    + " .zip); save it as .xlsx or CSV");
        }
    }

    private static Sheet named(List<Sheet> sheets, String wanted) {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        return Stream.concat(
                        sheets.stream().filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted)),
                        sheets.stream().filter(sheet -> wanted.equals(String.valueOf(sheet.getIndex() + 1))))
                .findFirst()
                .orElseThrow(() -> new InvalidInput("sheet", Wording.unknown("sheet", wanted, names)));
    }

    /** Passes over hidden sheets, and over covers and notes, which have no two rows of values. */
    private static Cells firstTable(List<Sheet> sheets, boolean from1904, List<String> warnings) throws IOException {
        List<Sheet> visible = sheets.stream()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .limit(MOST_SHEETS_TRIED)
                .toList();
        for (Sheet sheet : visible) {
            Cells cells = cells(sheet, from1904);
            if (visible.size() == 1) {
                return cells;
            }
            if (IntStream.range(0, cells.rows())
                            .filter(row -> cells.filled(row).stream().anyMatch(NumberText::isValue))
                            .limit(2)
                            .count()
                    == 2) {
                warnings.add("The sheet %s was read, of %s; send 'sheet' for another."
                        .formatted(Wording.show(sheet.getName()), visible.size()));
                return cells;
            }
        }
        return cells(visible.isEmpty() ? sheets.get(0) : visible.get(0), from1904);
    }

    private static Cells cells(Sheet sheet, boolean from1904) throws IOException {
        Cells cells = new Cells('\0');
        try (Stream<Row> stream = sheet.openStream()) {
            for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); ) {
                Row row = rows.next();
                List<String> texts = new ArrayList<>();
                int filled = 0;
                for (Cell cell : row) {
                    texts.add(cell == null ? "" : text(cell, from1904));
                    filled = texts.get(texts.size() - 1).isEmpty() ? filled : texts.size();
                }
                cells.add(row.getRowNum(), texts.subList(0, filled));
            }
        }
        return cells;
    }

    private static String text(Cell cell, boolean from1904) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR ? "#N/A" : Cells.tidy(Objects.toString(cell.getValue(), ""));
        }
        double value = number.doubleValue();
        String format = format(cell);
        boolean date = format.contains("d") || format.contains("y") || format.contains("mmm");
        if (!(date || format.contains("h") || format.contains("s")) || value < 0 || value > 2_958_465) {
            return Double.isFinite(value) ? Cells.EXACT + cell.getRawValue().strip() : "#NUM!";
        }
        long millis = Math.round(value * DateText.DAY * 1000);
        if (date) {
            LocalDate origin = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME
                    .format(origin.atStartOfDay().plus(millis, ChronoUnit.MILLIS))
                    .replaceFirst("T00:00:00$", "");
        }
        String minutes = String.format(Locale.ROOT, "%d:%02d", millis / 3_600_000, millis / 60_000 % 60);
        return format.contains("s") || millis % 60_000 != 0
                ? String.format(Locale.ROOT, "%s:%06.3f", minutes, millis % 60_000 / 1000.0)
                : minutes;
    }

    /** The letters of a number format that stand for parts of a date. Formats 27 to 36 and 50 to 58 are East Asian dates. */
    private static String format(Cell cell) {
        String format = cell.getDataFormatString();
        if (format == null) {
            int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
            return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "d" : "";
        }
        return format.length() > 255
                ? ""
                : LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
