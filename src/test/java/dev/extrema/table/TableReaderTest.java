package dev.extrema.table;

import static dev.extrema.table.Workbooks.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.table.cell.TableFaults;
import dev.extrema.table.file.TextDecoding;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TableReaderTest {
    static Stream<String> oneTableAsPeopleSaveIt() {
        return Stream.of(
                "x,y\n1,2.5\n2,-3\n3,1200.5",
                "\uFEFFx,y\r\n1,2.5\r\n2,-3\r\n3,1200.5\r\n\u001a",
                "x,y\r1,2.5\r2,-3\r3,1200.5\r",
                "x, y,\n1, 2.5,\n\n2, -3,\n,,\n3, 1200.5,\n",
                "x;y\n1;2,5\n2;-3\n3;1.200,5",
                "x\ty\n1\t2,5\n2\t−3\n3\t1\u202f200,5",
                "\"x\",\"y\"\n\"1\",\"2.5\"\n\"2\",\"(3)\"\n\"3\",\"1,200.5\"",
                "sep=|\nx|y\n1|2.5\n2|-3\n3|1'200.5",
                "x       y\n1     2.5\n2      -3\n3  1200.5",
                "x y\n1 2,5\n2 -3\n3 1200,5",
                "x,y\n۱,۲٫۵\n۲,-۳\n۳,۱٬۲۰۰٫۵",
                "x;y\n۱;۲/۵\n۲;-۳\n۳;۱۲۰۰/۵",
                "x,y\n1,25×10⁻¹\n2,-3.0D+00\n3,1.2005e3",
                "X (s),Y [m/s]\n1,2.5\n2,-3\n3,1200.5",
                "x,y\ns,°C\n1,2.5\n2,-3\n3,1200.5",
                "Sample,A1\nx,y\n1,2.5 kg\n2,-3 kg\n3,1200.5 kg",
                "Run 4, on Monday\n\nx,y,note\n1,2.5,\"late, cold\"\n2,-3,\n3,1200.5,5\" pipe\n\nChecked twice",
                "# made by logger 1.2\n# in 2026\n# x y\n1 2.5\n2 -3\n3 1200.5",
                "x,y\n1,2.5\n# paused\n2,-3\nx,y\n3,1200.5\nTotal,1200",
                "| x | y |\n|---|---|\n| 1 | 2.5 |\n| 2 | -3 |\n| 3 | 1200.5 |",
                "\"y\" \"x\"\n\"1\" 2.5 1\n\"2\" -3 2\n\"3\" 1200.5 3",
                "   x       y\n0  1     2.5\n1  2    -3.0\n2  3  1200.5");
    }

    @ParameterizedTest
    @MethodSource
    void oneTableAsPeopleSaveIt(String text) {
        DataTable table = read(text);
        assertThat(numbers(table, "x")).containsExactly(1, 2, 3);
        assertThat(numbers(table, "y")).containsExactly(2.5, -3, 1200.5);
    }

    @Test
    void settingsAboveTheTableAreLeftOutWithAWarning() {
        DataTable table = read("Gain,5,1\nRate,9,2\nSpan,3,3\n\nt,v,w\n0,1,2\n1,2,3\n2,3,4\n3,5,5\n4,5,6");
        assertThat(numbers(table, "t")).containsExactly(0, 1, 2, 3, 4);
        assertThat(table.warnings())
                .containsExactly("Rows 1-3 ('Gain', 'Rate' and 'Span') are left out: above the table.");
        assertThat(table.rowNumber(0)).isEqualTo(6);
    }

    @Test
    void headingsThatLookLikeUnitsAreNotTakenForThemUnsaid() {
        assertThat(numbers(read("Sample,A1\nt,V\n1,2\n2,3"), "V")).containsExactly(2, 3);
        assertThat(read("time,volts\ns,V\n1,2\n2,3").warnings())
                .singleElement()
                .asString()
                .startsWith("Row 2 is taken as units");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16LE, température",
        "windows-1252, Größe",
        "windows-1251, температура",
        "windows-1256, دما",
        "UTF-16LE, дом"
    })
    void aCodePageIsAskedForAndNeverGuessed(String encoding, String word) {
        for (String text : List.of("x;%s\n1;2\n3;4\n", "x;y\n1;a\n3;b\n5;%s\n", "x;y\n1;2\n3;4\n%s\n")) {
            byte[] file = text.formatted(word).getBytes(Charset.forName(encoding));
            assertThatThrownBy(() -> TableReader.read(file, TableOptions.NONE))
                    .isInstanceOfSatisfying(
                            InvalidInput.class,
                            refusal -> assertThat(
                                            refusal.faults().get(0).settledBy().values())
                                    .contains(encoding.toLowerCase(Locale.ROOT)));
            assertThat(TextDecoding.decode(file, encoding)).contains(word);
        }
    }

    @Test
    void aCodePageDoesNotMatterInTitlesAndUnits() {
        for (String headings : List.of("Lösung 3\nt;T (°C)", "t;T\n[s];[°C]")) {
            byte[] file = (headings + "\n1;2\n3;4\n").getBytes(Charset.forName("windows-1252"));
            assertThat(numbers(TableReader.read(file, TableOptions.NONE), "T")).containsExactly(2, 4);
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkOutweighsTheOption(String encoding) {
        byte[] file = "\uFEFFx;Größe\n1;2\n3;4\n".getBytes(Charset.forName(encoding));
        assertThat(numbers(TableReader.read(file, TableOptions.NONE), "Größe")).containsExactly(2, 4);
        assertThat(TextDecoding.decode(file, "windows-1251")).startsWith("x;Größe");
    }

    @Test
    void utf8IsReadHoweverFewItsLetters() {
        for (String word :
                "zön س ~{x~} Höhe é ü µ ° ² € ñ ß Å ø ł č ő ı θ λ Ω я 温 ₂ ± × — ’ ‰ Größe año t°C дж دما 温度 ไทย"
                        .split(" ", -1)) {
            for (String heading : List.of(word, "T " + word, word + word + word)) {
                assertThat(read("x," + heading + "\n1,2\n3,4").columns().get(1).heading())
                        .isEqualTo(heading);
            }
        }
    }

    @Test
    void aStopwatchThatPassesTheHourIsToldFromAClock() {
        assertThat(numbers(read("t,y\n5:00,1\n20:30,2\n1:00:00,3\n1:01:00,4"), "t"))
                .containsExactly(300, 1230, 3600, 3660);
        assertThat(numbers(read("t,y\n1:00,1\n1:00:30,2\n1:01,3"), "t")).containsExactly(3600, 3630, 3660);
    }

    @Test
    void headingsBecomeNames() {
        assertThat(read("Time (min),flow rate,2theta,x,x,\n1,2,3,4,5,6").columns())
                .extracting(DataColumn::name)
                .containsExactly("Time", "flow_rate", "_2theta", "x", "x_2", "c6");
        assertThat(numbers(read("2θ,260 nm\n1,2\n3,4"), "260 nm")).containsExactly(2, 4);
        assertThat(read("1 2\n3 4").columns()).extracting(DataColumn::name).containsExactly("c1", "c2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-02-27          | 2026-03-02          | 0    | 3     | days since 2026-02-27
            03/04/2026          | 14/04/2026          | 0    | 11    | days since 2026-04-03
            03/04/2026          | 03/14/2026          | 0    | 10    | days since 2026-03-04
            2026-01-01 10:00    | 2026-01-01 4:00 PM  | 0    | 0.25  | days since 2026-01-01T10:00
            1403/12/30          | 1404/01/01          | 0    | 1     | days since 2025-03-20
            00:00:01,5          | 01:00:00            | 1.5  | 3600  | seconds
            1:30                | 2:00                | 90   | 120   | 1:30 is 90
            23:59:00            | 00:01:00            | 86340| 60    | goes back in time at row 3
            5%                  | 7,5%                | 0.05 | 0.075 | percentages""")
    void datesTimesAndSharesBecomeNumbersAndSayHow(String first, String second, double a, double b, String warning) {
        DataColumn column =
                read("t;y\n" + first + ";1\n" + second + ";2").column("t").orElseThrow();
        assertThat(column.numbers()).containsExactly(new double[] {a, b}, within(1e-12));
        assertThat(column.warnings()).anyMatch(text -> text.contains(warning));
    }

    @Test
    void whatCanBeReadInTwoWaysIsRefusedUntilItIsSettled() {
        String thousands = "x;y\n1;1,234\n2;2,345";
        refusal(thousands).hasMessageContainingAll("row 2", "column 'y'", "if it is a comma");
        assertThat(numbers(read(thousands, Map.of("decimal", "point")), "y")).containsExactly(1234, 2345);
        assertThat(numbers(read(thousands, Map.of("decimal", "comma")), "y")).containsExactly(1.234, 2.345);
        assertThat(numbers(read("x;y\n0,5;1,234\n2;2,345"), "y")).containsExactly(1.234, 2.345);

        String dates = "x,y\n1,03/04/2026\n2,04/04/2026";
        refusal(dates).hasMessageContainingAll("row 2", "column 'y'", "the day or the month");
        assertThat(numbers(read(dates, Map.of("dates", "month-first")), "y")).containsExactly(0, 31);
        assertThat(numbers(read(dates), "x")).as("the other columns").containsExactly(1, 2);
    }

    @Test
    void gapsAreNaNAndOtherTextIsNamed() {
        assertThat(numbers(read("x,y\n1,\n2,n/a\n3,#DIV/0!\n4,5"), "y"))
                .containsExactly(Double.NaN, Double.NaN, Double.NaN, 5);
        refusal("x,y\n1,2\n2,<0.5\n3,4").hasMessageContainingAll("row 3", "column 'y'", "'<0.5' is not a number");
        refusal("x,y\n1,500 mg\n2,1.2 g\n3,700 mg").hasMessageContaining("'1.2 g' is not a number");
        refusal("x,y\n1,2 ± 0.1\n2,3 ± 0.2").hasMessageContaining("'2 ± 0.1' is not a number");
    }

    @Test
    void whatIsNoTableIsToldWhy() {
        refusal("x,y\n").hasMessageContaining("no rows below the headings");
        refusal(" \n").hasMessageContaining("the table is empty");
        refusal("x,y\n1,5,2,5\n2,5,3,5").hasMessageContaining("row 2 has 4 cells, but there are 2 headings");
        refusal("x,y\n1,2\n3,\"4\n5,6").hasMessageContaining("row 3 opens a quote");
        refusal("<html><table><tr><td>1").hasMessageContaining("HTML");
        refusal(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0}).hasMessageContaining("save it as .xlsx");
        refusal(new byte[] {'P', 'K', 3, 4, 0}).hasMessageContaining("damaged");
    }

    @Test
    void aWorkbooksTableIsFoundAnywhereOnItsFirstSheetWithOne() {
        byte[] file = Workbooks.of(
                row(1, 'A', "Report"),
                row(2, 'C', "Cooling")
                        + row(5, 'C', "x", "y", "day", "clock")
                        + row(6, 'C', 1.234, "><f>C6*2</f><v>2.468</v>", "s=\"1\"><v>46082</v>", "s=\"2\"><v>0.5</v>")
                        + row(7, 'C', 1e-12, "t=\"e\"><v>#DIV/0!</v>", "s=\"1\"><v>46085</v>", "s=\"2\"><v>0.75</v>"),
                row(1, 'A', "x") + row(2, 'A', 7));
        DataTable table = TableReader.read(file, TableOptions.NONE);
        assertThat(numbers(table, "x")).containsExactly(1.234, 1e-12);
        assertThat(numbers(table, "y")).containsExactly(2.468, Double.NaN);
        assertThat(numbers(table, "day")).containsExactly(0, 3);
        assertThat(numbers(table, "clock")).containsExactly(43_200, 64_800);
        assertThat(table.warnings()).anyMatch(warning -> warning.contains("'Sheet2' was read"));
        assertThat(numbers(TableReader.read(file, TableOptions.from(Map.of("sheet", "sheet3")::get)), "x"))
                .containsExactly(7);
        assertThatThrownBy(() -> TableReader.read(file, TableOptions.from(Map.of("sheet", "Data")::get)))
                .hasMessageContainingAll("'Data'", "Sheet2");
    }

    @Test
    void aTablePastALimitIsRefusedWithIt() {
        refusal(new byte[TableFaults.MOST_BYTES + 1]).hasMessageContaining("at most 32 MB");
        refusal("1,".repeat(TableFaults.MOST_COLUMNS) + "1").hasMessageContaining("2,000 columns");
        refusal("1,".repeat(200_000)).hasMessageContaining("characters in a line");
        refusal("1,".repeat(1_999) + "1\n" + "1,2\n".repeat(2_700)).hasMessageContaining("5,000,000 cells");
        refusal(Workbooks.of(row(1, 'A', "y".repeat(3 << 20)))).hasMessageContaining("2 MB in one row");
        refusal(Workbooks.of(("<row>" + "<c><v/></c>".repeat(2000) + "</row>").repeat(2700)))
                .hasMessageContaining("5,000,000 cells in a sheet");
        refusal(Workbooks.of("<row r=\"1\"><c r=\"ZZZZZZ1\"><v>1</v></c></row>"))
                .hasMessageContaining("columns");
    }

    private static DataTable read(String text) {
        return read(text, Map.of());
    }

    private static DataTable read(String text, Map<String, String> options) {
        return TableReader.read(text.getBytes(UTF_8), TableOptions.from(options::get));
    }

    private static double[] numbers(DataTable table, String name) {
        return table.column(name).orElseThrow().numbers();
    }

    private static AbstractThrowableAssert<?, ?> refusal(String text) {
        return refusal(text.getBytes(UTF_8));
    }

    private static AbstractThrowableAssert<?, ?> refusal(byte[] file) {
        return assertThatThrownBy(() -> numbers(TableReader.read(file, TableOptions.NONE), "y"))
                .isInstanceOf(InvalidInput.class);
    }
}
