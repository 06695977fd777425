package dev.extrema.table;

import static dev.extrema.table.Workbooks.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.spec.InvalidInput;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Seeded. For a longer search, set the system property {@code fuzz} to a multiple of the usual rounds. */
class TableFuzzTest {
    private static final int EFFORT = Integer.getInteger("fuzz", 1);
    private static final List<String> PIECES = List.of(
            ("\n@\r@\t@ @  @,@;@|@\"@#@# @%@//@.@-@---@:@/@(@)@e@1e999@0@1,234@۵@۵/۵@٫@10²@\0@\uFEFF@\u200f@𝟘@😀@n/a"
                            + "@total@sep=@sep=\"@03/04/2026@23:59@1403/13/40@PM@kg@(s)@<@>@r=\"0\"@XFD@99999999999")
                    .split("@", -1));

    private final Rng random = new Rng(16);

    @Test
    void damagedTextIsReadOrRefused() {
        List<String> tables = TableReaderTest.oneTableAsPeopleSaveIt().toList();
        for (int round = 0; round < 1_000 * EFFORT; round++) {
            String text = damaged(any(tables));
            byte[] file = text.getBytes(UTF_8);
            if (file.length > 0 && random.chance(0.1)) {
                file[random.index(file.length)] = (byte) random.index(256);
            }
            readOrRefuse(file, text);
        }
    }

    @Test
    void aDamagedWorkbookIsReadOrRefused() {
        for (int round = 0; round < 60 * EFFORT; round++) {
            Map<String, String> parts = Workbooks.parts(row(1, 'B', "x", "day")
                    + row(2, 'B', 1.5, "s=\"1\"><v>46082</v>")
                    + row(3, 'B', 2.5, "s=\"2\"><v>0.5</v>"));
            String part = random.coin() ? "xl/worksheets/sheet1.xml" : any(List.copyOf(parts.keySet()));
            parts.put(part, damaged(parts.get(part)));
            byte[] file = Workbooks.zipped(parts);
            if (random.chance(0.2)) {
                file[random.index(file.length)] = (byte) random.index(256);
            }
            readOrRefuse(file, parts.get(part));
        }
    }

    @Test
    void aTableInAnyDressKeepsItsNumbers() {
        for (int round = 0; round < 150 * EFFORT; round++) {
            Locale locale = any(List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("fa-IR")));
            // Two decimals, since a table of numbers like 1.234 alone can be read in two ways.
            var format =
                    new DecimalFormat(random.coin() ? "0.00" : "#,##0.00", DecimalFormatSymbols.getInstance(locale));
            String separator = any(List.of(",", ";", "\t", "   "));
            double[][] columns = new double[2 + random.index(3)][2 + random.index(8)];
            List<String> lines = new ArrayList<>(any(List.of(List.of(), List.of("Run 7", ""), List.of("# gain 2.5"))));
            lines.add(
                    String.join(separator, List.of("u (s)", "v", "w [kg]", "z").subList(0, columns.length)));
            for (int row = 0; row < columns[0].length; row++) {
                List<String> cells = new ArrayList<>();
                for (double[] column : columns) {
                    BigDecimal value = BigDecimal.valueOf(Math.round(random.gaussian() * 3e5), 2);
                    column[row] = value.doubleValue();
                    String cell = format.format(value);
                    cells.add(cell.contains(separator) ? '"' + cell + '"' : cell);
                }
                lines.add(String.join(separator, cells));
            }
            String text = String.join(any(List.of("\n", "\r\n", "\r")), lines);
            DataTable table = TableReader.read(
                    text.getBytes(Charset.forName(any(List.of("UTF-8", "UTF-16")))), TableOptions.NONE);
            assertThat(table.columns().stream().map(DataColumn::numbers).toArray(double[][]::new))
                    .as(text)
                    .isDeepEqualTo(columns);
            assertThat(table.columns().get(0).name()).as(text).isEqualTo("u");
        }
    }

    private String damaged(String text) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = 1 + random.index(6); edits > 0; edits--) {
            int from = random.index(damaged.length() + 1);
            int to = Math.min(damaged.length(), from + random.index(random.chance(0.1) ? 60 : 3));
            damaged.replace(from, to, random.chance(0.2) ? "" : any(PIECES));
        }
        return damaged.toString();
    }

    private static void readOrRefuse(byte[] file, String shown) {
        try {
            DataTable table = TableReader.read(file, TableOptions.NONE);
            assertThat(table.columns()).extracting(DataColumn::name).as(shown).doesNotHaveDuplicates();
            for (DataColumn column : table.columns()) {
                column.strayText();
                for (int row = 0; row < table.rows(); row++) {
                    assertThat(column.value(row) instanceof Double number && !Double.isFinite(number))
                            .as(shown)
                            .isFalse();
                }
            }
        } catch (InvalidInput refusal) {
            assertThat(refusal.faults().get(0).field()).as(shown).isEqualTo("table");
        } catch (RuntimeException crash) {
            throw new AssertionError(shown, crash);
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.index(choices.size()));
    }
}
