package dev.extrema.table;

import dev.extrema.engine.spec.InvalidInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Reads separated text or an {@code .xlsx} workbook, whichever the bytes are.
 *
 * <pre>{@code
 * DataTable table = TableReader.read(bytes, TableOptions.NONE);
 * double[] time = table.column("time").orElseThrow().numbers();
 * }</pre>
 *
 * Every refusal is an {@link InvalidInput} of the field {@code table}, or of one of the {@link TableOptions}.
 */
public final class TableReader {
    public static final int MOST_BYTES = 32 << 20;
    static final int MOST_ROWS = 1_000_000;
    static final int MOST_COLUMNS = 2_000;
    static final int MOST_CELLS = 5_000_000;

    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLD_OFFICE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

    private TableReader() {}

    /** About the most memory that reading this file takes. */
    public static long bytesNeeded(byte[] file) {
        return Math.min(200L << 20, (startsWith(file, ZIP) ? 60L : 12L) * file.length);
    }

    public static DataTable read(byte[] file, TableOptions options) {
        if (file.length > MOST_BYTES) {
            throw tooLarge(MOST_BYTES >> 20, "MB");
        }
        if (startsWith(file, OLD_OFFICE)) {
            throw refusal("this is an old .xls workbook, or one with a password; save it as .xlsx without a password,"
                    + " or as CSV");
        }
        List<String> warnings = new ArrayList<>();
        Cells cells = startsWith(file, ZIP)
                ? Workbook.read(file, options.sheet(), warnings)
                : SeparatedText.read(TextDecoding.decode(file, options.encoding(), warnings));
        if (cells.rows() == 0) {
            throw refusal("the table is empty; send rows of values, with a row of headings above them");
        }
        TableOutline outline = new TableOutline(cells, warnings);
        int[] rows = outline.dataRows();
        int[] places = outline.columns(rows);
        List<String> headings = Arrays.stream(places).mapToObj(outline::heading).toList();
        List<String> names = Headings.names(headings, warnings);
        Conventions conventions = new Conventions(cells, rows, places, options);
        List<DataColumn> columns = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            columns.add(new DataColumn(headings.get(i), names.get(i), cells, rows, places[i], conventions));
        }
        return new DataTable(columns, Arrays.stream(rows).map(cells::number).toArray(), warnings);
    }

    private static boolean startsWith(byte[] file, byte[] mark) {
        return file.length >= mark.length && Arrays.equals(file, 0, mark.length, mark, 0, mark.length);
    }

    static InvalidInput refusal(String message) {
        return new InvalidInput("table", message);
    }

    static InvalidInput tooLarge(long most, String ofWhat) {
        return refusal(String.format(
                Locale.ROOT, "a table may have at most %,d %s; send only the rows and columns needed", most, ofWhat));
    }
}
