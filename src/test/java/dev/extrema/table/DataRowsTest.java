package dev.extrema.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.spec.Fault;
import dev.extrema.engine.spec.InvalidInput;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which rows are data. In the tables here, a slash ends a line. */
class DataRowsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p,x,y/P1,1,3.1/P2,2,4.9/P3,4,9.2/P4,7,15.3/Yhteensä,14,32.5                              | 2 3 4 5
            p,x,y/P1,1,3.1/P2,2,4.9/P3,4,9.2/P4,7,15.3/میانگین,3.5,8.125                              | 2 3 4 5
            p,x,y/P1,1,3.1/P2,2,4.9/P3,4,9.2/P4,7,15.3/Min,1,3.1/Max,7,15.3/Mean,3.5,8.13/CI,4.2,8.6 | 2 3 4 5
            p,x,y/P1,1,3.1/P2,2,4.9/P3,4,9.2/P4,7,15.3/,14,32.5                                      | 2 3 4 5
            p,x,y/P1,1,3.1/P2,2,4.9/P3,4,9.2/P4,7,15.3//Median,3,7.05/n,4,4                          | 2 3 4 5
            p,x,y/Mean,3.5,8.13/SD,2.65,5.43/P1,1,3.1/P2,2,4.9/P3,4,9.2/P4,7,15.3                    | 4 5 6 7
            p,x,y/Ann,1,3.1/Bob,2,4.9/Cy,4,9.2/Di,7,15.3/Schnitt,3.5,8.125/Streuung,2.646,5.43       | 2 3 4 5
            p,n,cost,rate/oak,12,340,28.3/elm,7,215,30.7/ash,21,480,22.9/All,40,1035,25.9            | 2 3 4
            p,m,n/oak,Jan,12/oak,Feb,7/oak,All,19/elm,Jan,21/elm,Feb,4/elm,All,25/ash,Jan,3/ash,Feb,8/ash,All,11 | 2 3 5 6 8 9
            b,run,v/f,1,0.31/f,2,0.52/f,3,0.4/f,mean,0.41/g,1,7.5/g,2,9.1/g,3,8.0/g,mean,8.2         | 2 3 4 6 7 8
            x,y/1,3.1/2,4.9/Second day/4,9.2/7,15.3                                                  | 2 3 5 6
            p,x,y/Ann,1,3.1/Bob,2,4.9/Mean,4,9.2/Max,7,15.3                                          | 2 3 4 5
            p,x,y/Ann,1,3.1/Bob,7,15.3/Cy,4,9.2/Max,7,15.3                                           | 2 3 4 5
            p,x,y/Ann,1,3.1/Bob,2,4.9/Cy,4,9.2//Max,7,15.3                                           | 2 3 4 6
            p,x,y/P1,1,3.1/P2,2,4.9/P3,4,9.2/Total,9,19.4                                            | 2 3 4 5
            x,y/1,2/2,4//3,6                                                                         | 2 3 5
            x,y/1,3/2,5/4,9/5,11//3,7                                                                | 2 3 4 5 7
            x,y/1,3.1/2,4.9/4,9.2/7,15.3//7,15.3                                                     | 2 3 4 5 7
            plant,stock/North,20/South,30/East,50                                                    | 2 3 4
            a,b,y/40,10,55/80,10,71/40,30,64/80,30,68//60,20,77/60,20,75                             | 2 3 4 5 7 8
            who,mon,tue,wed/Ann,1,0,1/Bob,0,1,1/Cy,1,1,0/Di,1,1,1                                    | 2 3 4 5
            solvent,yield/water,55/ethanol,41/acetone,71/hexane,                                     | 2 3 4 5
            solvent,yield/water,55/ethanol,41/acetone,71//hexane,failed                              | 2 3 4 6
            b,run,v/f,1,0/f,2,0/f,3,0/g,1,0/g,2,0/g,3,0/h,1,0/h,2,0/h,3,0/k,1,0/k,2,0/k,3,0          | 2 3 4 5 6 7 8 9 10 11 12 13
            product,limit/chair,3/desk,4/coffee table,                                               | 2 3 4
            x,y,z/1,failed,failed/2,4,5/3,6,1/4,8,2                                                  | 2 3 4 5""")
    void rowsAreDataByTheirLayoutAndNumbersAndNotByTheirWords(String lines, String rows) {
        DataTable table = read(lines, Map.of());
        assertThat(String.join(" ", numbers(table).stream().map(String::valueOf).toList()))
                .isEqualTo(rows);
        long filled = lines.replace("//", "/").chars().filter(c -> c == '/').count();
        assertThat(table.warnings().stream().anyMatch(warning -> warning.contains("left out")))
                .isEqualTo(filled > table.rows());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shop,need/Leeds,30/York,25/Hull,45/Total,100        | 2-4 | 2-5
            x,y/1,3.1/2,4.9/4,9.2/7,15.3/Slope,2.04             | 2-5 | 2-6
            p,x,y/P1,1,3.1/P2,2,4.9/P3,4,9.2//Weighted,2.7,6.1  | 2-4 | 2-6""")
    void aRowInDoubtIsAskedAboutAndEitherAnswerSettlesIt(String lines, String without, String with) {
        assertThatThrownBy(() -> read(lines, Map.of()))
                .isInstanceOfSatisfying(
                        InvalidInput.class,
                        refusal -> assertThat(refusal.faults().get(0).settledBy())
                                .isEqualTo(new Fault.Setting("rows", List.of(without, with))));
        assertThat(read(lines, Map.of("rows", with)).rows())
                .isEqualTo(read(lines, Map.of("rows", without)).rows() + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,x,y/0,1,3.1/1,2,4.9/2,4,9.2/3,7,15.3/count,4,4/mean,3.5,8.125/std,2.646,5.43/min,1,3.1/25%,1.75,4.45/50%,3,7.05/75%,4.75,10.725/max,7,15.3
            x,y/1,3.1/2,4.9/4,9.2/7,15.3//conc,signal/1,0.1/2,0.2/3,0.31""")
    void theFirstOfferLeavesOutWhatStandsBelowTheTable(String lines) {
        assertThatThrownBy(() -> read(lines, Map.of()).column("x").orElseThrow().numbers())
                .isInstanceOfSatisfying(
                        InvalidInput.class,
                        refusal -> assertThat(
                                        refusal.faults().get(0).settledBy().values())
                                .startsWith("2-5"));
    }

    @Test
    void givenRowsFindTheirOwnHeadings() {
        String twoTables = "a,b/1,2/3,4/5,6//x,y/7,8/9,10/11,12/13,14";
        DataTable second = read(twoTables, Map.of("rows", "7, 9-"));
        assertThat(second.column("y").orElseThrow().numbers()).containsExactly(8, 12, 14);
        assertThat(read("0,1/5,6/7,8", Map.of("rows", "2-"))
                        .column("c2")
                        .orElseThrow()
                        .numbers())
                .containsExactly(6, 8);
        assertThatThrownBy(() -> read(twoTables, Map.of("rows", "9-4"))).hasMessageContaining("no range of rows");
        assertThatThrownBy(() -> read(twoTables, Map.of("rows", "40-"))).hasMessageContaining("has rows 1 to 10");
    }

    @Test
    void measurementsLoseNoRowAndTheirSummariesAreNeverTakenForThem() {
        Rng random = new Rng(5);
        int askedOfData = 0;
        int askedOfSummaries = 0;
        for (int round = 0; round < 400; round++) {
            int count = 4 + random.index(12);
            boolean named = random.coin();
            StringBuilder lines = new StringBuilder("who,x,y");
            double[] sums = new double[2];
            for (int row = 0; row < count; row++) {
                double x = 1 + random.index(40);
                double y = Math.round(20 * x + 50 * random.gaussian() + 200) / 10.0;
                sums[0] += x;
                sums[1] += y;
                lines.append("/%s,%s,%s".formatted(named ? "Jo" + (char) ('a' + row) : "S" + row, x, y));
            }
            int divisor = random.coin() ? 1 : count;
            String summary = String.format(Locale.ROOT, "/All,%.2f,%.2f", sums[0] / divisor, sums[1] / divisor);
            for (String table : List.of(lines.toString(), lines + summary)) {
                try {
                    assertThat(read(table, Map.of()).rows()).as(table).isEqualTo(count);
                } catch (InvalidInput question) {
                    askedOfData += table.endsWith(summary) ? 0 : 1;
                    askedOfSummaries += table.endsWith(summary) ? 1 : 0;
                }
            }
        }
        assertThat(askedOfData).as("of 400").isLessThan(8);
        assertThat(askedOfSummaries).isLessThan(100);
    }

    private static List<Integer> numbers(DataTable table) {
        return IntStream.range(0, table.rows()).mapToObj(table::rowNumber).toList();
    }

    private static DataTable read(String lines, Map<String, String> options) {
        return TableReader.read(lines.replace('/', '\n').getBytes(UTF_8), TableOptions.from(options::get));
    }
}
