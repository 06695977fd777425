package dev.extrema.table;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.table.cell.Cells;
import dev.extrema.table.cell.Headings;
import dev.extrema.table.cell.NumberText;
import dev.extrema.table.cell.TableFaults;
import dev.extrema.table.file.SeparatedText;
import dev.extrema.table.file.TextDecoding;
import dev.extrema.table.file.Workbook;
import dev.extrema.table.rows.DataRows;
import dev.extrema.table.rows.TableOutline;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.request.FilePart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads separated text or an {@code .xlsx} workbook, whichever the bytes are.
 *
 * <pre>{@code
 * DataTable table = new TableReader(options, allowance::need).read(bytes, List.of("time", "temp"));
 * double[] time = table.column("time").orElseThrow().numbers();
 * }</pre>
 *
 * Every refusal is an {@link InvalidInput} of the field {@code table}, or of one of the {@link TableOptions}.
 */
public final class TableReader {
    /** A table that has been cut into cells, but not yet read. */
    public final class Sheet {
        private final Cells cells;

        private Sheet(Cells cells) {
            this.cells = cells;
        }

        /**
         * Its first row is its headings, even if they are numbers, unless that row is a setting such as "budget, 500". Its
         * {@link DataTable#doubts() doubts} are the caller's to settle.
         */
        public DataTable read(@Nullable String rows, Predicate<String> isSetting) {
            List<String> top = cells.rows() == 0 ? List.of() : cells.filled(0);
            boolean headed = top.size() != 2 || !NumberText.isValue(top.get(1)) || !isSetting.test(top.get(0));
            return table(cells, rows, new TableOutline.Expected(cell -> false, headed), new ArrayList<>());
        }
    }

    /** The file, its copy as text, and the decoder's buffers. */
    private static final int BYTES_A_BYTE_OF_TEXT = 8;

    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLD_OFFICE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

    private final TableOptions options;
    private final LongConsumer memory;
    private long bytesNeeded;

    /** @param memory is told the bytes that reading takes in all, before it takes them. It may wait, or refuse */
    public TableReader(TableOptions options, LongConsumer memory) {
        this.options = options;
        this.memory = memory;
    }

    public static DataTable read(byte[] file, TableOptions options) {
        return new TableReader(options, bytes -> {}).read(file, List.of());
    }

    /** The field {@code table} of a form. */
    public static DataTable read(
            @Nullable FilePart table, TableOptions options, MemoryAllowance allowance, Collection<String> sought) {
        if (table == null) {
            throw TableFaults.refusal("is missing: give a file of CSV, other text or .xlsx");
        }
        return new TableReader(options, allowance::need).read(table.bytes(), sought);
    }

    /** @param sought names that the caller will look for, which tell the headings from other rows of words */
    public DataTable read(byte[] file, Collection<String> sought) {
        List<String> warnings = new ArrayList<>();
        Cells cells = isWorkbook(file) ? Workbook.sheet(file, options.sheet(), this::need, warnings) : text(file);
        Set<String> names = sought.stream().map(TableReader::loosely).collect(Collectors.toSet());
        var expected = new TableOutline.Expected(cell -> !names.isEmpty() && names.contains(loosely(cell)), false);
        DataTable table = table(cells, options.rows(), expected, warnings);
        if (!table.doubts().isEmpty()) {
            throw table.question(table.doubts());
        }
        return table;
    }

    /** Each sheet of a workbook by its name; any other file under the name given. */
    public Map<String, Sheet> sheets(byte[] file, String name, List<String> warnings) {
        List<String> wanted = options.sheet() == null
                ? List.of()
                : Arrays.stream(options.sheet().split(",", -1))
                        .map(String::strip)
                        .toList();
        Map<String, Sheet> sheets = new LinkedHashMap<>();
        (isWorkbook(file) ? Workbook.sheets(file, wanted, this::need, warnings) : Map.of(name, text(file)))
                .forEach((key, cells) -> sheets.put(key, new Sheet(cells)));
        return sheets;
    }

    /** @throws InvalidInput if it is too large, or a workbook of the old kind */
    public static boolean isWorkbook(byte[] file) {
        if (file.length > TableFaults.MOST_BYTES) {
            throw TableFaults.tooLarge(TableFaults.MOST_BYTES >> 20, "MB");
        }
        if (startsWith(file, OLD_OFFICE)) {
            throw TableFaults.refusal(
                    "this is an old .xls workbook, or one with a password; save it as .xlsx without a password,"
                            + " or as CSV");
        }
        return startsWith(file, ZIP);
    }

    private Cells text(byte[] file) {
        need((long) BYTES_A_BYTE_OF_TEXT * file.length);
        return SeparatedText.read(TextDecoding.decode(file, options.encoding()), this::need);
    }

    private void need(long moreBytes) {
        bytesNeeded += moreBytes;
        memory.accept(bytesNeeded);
    }

    private DataTable table(Cells cells, @Nullable String told, TableOutline.Expected expected, List<String> warnings) {
        if (cells.rows() == 0) {
            throw TableFaults.refusal("the table is empty; it needs rows of values, with a row of headings above them");
        }
        TableOutline outline = new TableOutline(cells, told, expected, warnings);
        if (options.encoding() == null && cells.separator() != 0) {
            outline.requireDecoded();
        }
        Conventions ofFile = new Conventions(
                cells,
                IntStream.range(0, cells.rows()).toArray(),
                IntStream.range(0, cells.width()).toArray(),
                options);
        DataRows data = outline.dataRows(column -> ofFile.decimal(column) == Conventions.Way.SECOND);
        int[] rows = data.rows();
        int[] places = outline.columns(rows);
        Cells.checkSize(rows.length, places.length);
        List<String> headings = Arrays.stream(places).mapToObj(outline::heading).toList();
        List<String> renamings = new ArrayList<>();
        List<String> names = Headings.names(headings, renamings);
        warnings.addAll(renamings);
        Conventions conventions = new Conventions(cells, rows, places, options);
        List<DataColumn> columns = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            columns.add(new DataColumn(headings.get(i), names.get(i), cells, rows, places[i], conventions));
        }
        return new DataTable(columns, cells, data, warnings, renamings);
    }

    private static String loosely(String heading) {
        return Headings.name(heading).toLowerCase(Locale.ROOT);
    }

    private static boolean startsWith(byte[] file, byte[] mark) {
        return file.length >= mark.length && Arrays.equals(file, 0, mark.length, mark, 0, mark.length);
    }
}
