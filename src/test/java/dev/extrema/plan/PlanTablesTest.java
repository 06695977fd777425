package dev.extrema.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.table.Workbooks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** How tables become sets and data, and how they are refused. In the tables here, a slash ends a line. */
class PlanTablesTest {
    private static final String DEPOTS = "depot,stock/North,70/South,55";
    private static final String SHOPS = "shop,need/Leeds,25/York,31/Hull,20";
    private static final String TRANSPORT = """
            {"problem": {"variables": [{"name": "ship", "over": ["depot", "shop"], "min": 0}],
              "objectives": [{"formula": "sum(d in depot, s in shop, cost[d, s]*ship[d, s])"}],
              "constraints": ["each(d in depot, sum(s in shop, ship[d, s]) <= stock[d])",
                              "each(s in shop, sum(d in depot, ship[d, s]) >= need[s])"]}}""";

    private final Api api = LocalService.shared().api();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            depot,Leeds,York,Hull/North,4,6,9/South,10,7,3
            ,HULL, york ,Leeds (£)/south,3,7,10/ North ,9,6,4
            Freight in 2026//€ a crate;Leeds;York;Hull/North;4,0;6,0;9,0/South;10,0;7,0;3,0
            depot,Leeds,York,Hull,Total,note/North,4,6,9,19,by rail/South,10,7,3,20,/Total,14,13,12,39,
            depot,shop,cost/South,Hull,3/North,Leeds,4/North,York,6/North,Hull,9/South,Leeds,10/South,York,7
            from,to,pounds/North,Leeds,4/North,York,6/North,Hull,9/South,Leeds,10/South,York,7/South,Hull,3
            ,depot,shop,Cost/0,North,Leeds,4/1,North,York,6/2,North,Hull,9/3,South,Leeds,10/4,South,York,7/5,South,Hull,3""")
    void oneMatrixAsPeopleLayItOut(String cost) {
        assertThat(send("tables/sets", "request", TRANSPORT, "cost", cost, "depots", DEPOTS, "shops", SHOPS)
                        .expect(200)
                        .at("/definitions/cost"))
                .isEqualTo(Api.JSON.readTree(
                        "{\"over\": [\"depot\", \"shop\"], \"values\": [[4.0, 6.0, 9.0], [10.0, 7.0, 3.0]]}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            depot,Leeds,York,Hull/North,4,6,9/Suoth,10,7,3             | table 'cost', row 3: unknown depot 'Suoth'; did you mean 'South'?
            depot,Leeds,Yrok,Hull/North,4,6,9/South,10,7,3             | unknown shop 'Yrok'; did you mean 'York'?
            depot,Leeds,York,Hull,Bath/North,4,6,9,1/South,10,7,3,2    | unknown shop 'Bath'
            depot,Leeds,York/North,4,6/South,10,7                      | no column for the shop 'Hull'
            depot,Leeds,York,Hull/North,4,6,9                          | no row for the depot 'South'
            depot,Leeds,York,Hull/North,4,6,9//South                   | Row 4 ('South') is left out
            depot,Leeds,York,Hull/North,4,6,9/South,10,7,3/North,1,2,5 | table 'cost', row 4: 'North' is in row 2 already
            depot,Leeds,York,Hull,york/North,4,6,9,1/South,10,7,3,2    | the headings have 'York' twice
            depot,Leeds,York,Hull/North,4,6,9/,10,7,3                  | table 'cost', row 3: the label in column 1 is missing
            depot,Leeds,York,Hull/North,4,6,9/South,10,,3              | (table 'cost', row 3, column 'York')
            depot,Leeds,York,Hull/North,4,6,9/South,10,ask,3           | (table 'cost', row 3, column 'York')
            depot,shop,cost/North,Leeds,4/North,York,6/North,Hull,9/South,Leeds,10/South,York,7 | (table 'cost' has no row for it)
            depot,shop,cost/North,Leeds,4/North,York,6/South,York,9/North,York,7 | row 5: 'North' and 'York' are in row 3 already
            depot;Leeds;York;Hull/North;4,000;6;9/South;10;7;3         | table 'cost': row 2, column 'Leeds': '4,000' is 4000 if""")
    void aFaultyTableIsRefusedWithItsPlace(String cost, String message) {
        assertThat(send("jobs", "request", TRANSPORT, "cost", cost, "depots", DEPOTS, "shops", SHOPS)
                        .expect(400)
                        .get("detail")
                        .asString())
                .contains(message);
    }

    @Test
    void aTableauOrAnIdColumnGivesWhatThreePlainTablesDo() {
        String cost = "depot,Leeds,York,Hull/North,4,6,9/South,10,7,3";
        JsonNode plain = send("tables/sets", "request", TRANSPORT, "cost", cost, "depots", DEPOTS, "shops", SHOPS)
                .expect(200)
                .get("definitions");
        String noted = "depot,Leeds (£),York (£),Hull (£),note/North,4,6,9,by rail/South,10,7,3,";
        assertThat(send("tables/sets", "request", TRANSPORT, "cost", noted)
                        .expect(200)
                        .at("/sets/shop"))
                .hasToString("[\"Leeds\",\"York\",\"Hull\"]");
        String tableau = "depot,Leeds,York,Hull,stock/North,4,6,9,70/South,10,7,3,55/need,25,31,20,";
        assertThat(send("tables/sets", "request", TRANSPORT, "cost", tableau)
                        .expect(200)
                        .get("definitions"))
                .isEqualTo(plain);
        assertThat(send(
                                "tables/sets",
                                "request",
                                TRANSPORT,
                                "cost",
                                cost,
                                "depots",
                                "id,depot,stock/7,North,70/9,South,55",
                                "shops",
                                SHOPS)
                        .expect(200)
                        .get("definitions"))
                .isEqualTo(plain);
    }

    @Test
    void anEmptyCellIsTracedThoughItsLabelsHoldCommas() {
        String cost = "depot;Leeds;Leeds, East/North;4;6/North, Yard;;3";
        assertThat(send(
                                "jobs",
                                "request",
                                TRANSPORT,
                                "cost",
                                cost,
                                "depots",
                                "depot;stock/North;7/North, Yard;5",
                                "shops",
                                "shop;need/Leeds;2/Leeds, East;3")
                        .faults()
                        .toString())
                .contains("(table 'cost', row 3, column 'Leeds')");
    }

    @ParameterizedTest
    @ValueSource(strings = {"name,value/capacity,9", "capacity,9", "capacity,9/other,3"})
    void settingsNeedNoHeadingsAndTakeNoOtherTablesName(String settings) {
        String knapsack = """
                {"problem": {"variables": [{"name": "take", "type": "binary", "over": ["item"]}],
                  "objectives": [{"formula": "sum(value*take)"}], "constraints": ["sum(weight*take) <= capacity"]}}""";
        JsonNode data = send(
                        "tables/sets",
                        "request",
                        knapsack,
                        "items",
                        "item,weight,value/tent,2,10/stove,3,21",
                        "settings",
                        settings)
                .expect(200)
                .get("definitions");
        assertThat(data.get("capacity").asDouble()).isEqualTo(9);
        assertThat(data.at("/value/values")).hasToString("[10.0,21.0]");
    }

    @Test
    void theJobsRequestIsTheJsonFormAndCanBePostedAgain() {
        JsonNode job = send(
                        "jobs?wait=60",
                        "request",
                        TRANSPORT,
                        "cost",
                        "depot,Leeds,York,Hull/North,4,6,9/South,10,7,3",
                        "depots",
                        DEPOTS,
                        "shops",
                        SHOPS)
                .expect(200);
        assertThat(job.at("/best/objectives/0").asDouble()).isEqualTo(4 * 25 + 6 * 31 + 3 * 20);
        assertThat(job.at("/request/problem/sets/shop").toString()).isEqualTo("[\"Leeds\",\"York\",\"Hull\"]");
        assertThat(api.run(job.get("request").toString()).get("best")).isEqualTo(job.get("best"));
    }

    @Test
    void otherTablesSettleARowThatMayBeATotal() {
        String shops = "shop,need/Leeds,30/York,25/Hull,45/%s,100";
        String cost = "shop,rent/Leeds,7/York,2/Hull,4";
        assertThat(send("tables/sets", "shops", shops.formatted("All"), "rents", cost)
                        .expect(200)
                        .at("/sets/shop"))
                .hasSize(3);
        assertThat(send("tables/sets", "shops", shops.formatted("Bath"), "rents", cost + "/Bath,9")
                        .expect(200)
                        .at("/sets/shop"))
                .hasSize(4);
        assertThat(send("tables/sets", "shops", shops.formatted("All"), "depots", DEPOTS)
                        .expect(400)
                        .at("/errors/0/settledBy/values/0")
                        .asString())
                .isEqualTo("shops!2-4");
        assertThat(send("tables/sets", "shops", shops.formatted("All"), "depots", DEPOTS, "rows", "shops!2-5")
                        .expect(200)
                        .at("/sets/shop"))
                .hasSize(4);
    }

    @Test
    void aWorkbookMayHaveNotesNumberedLabelsAndSetsThatOnlyHeadingsList() {
        Map<String, String> sheets = new LinkedHashMap<>();
        sheets.put("Read me", "Ask Sam before changing anything");
        sheets.put("Unit price", "product \\ year,2026,2027\nchair,45,47\n=1+1,80,");
        sheets.put("sites", "site\nPlant 1\nPlant 2");
        sheets.put(
                "made",
                "product,year,site,units\nchair,2026,Plant 1,5\nchair,2026,Plant 2,6\nchair,2027,Plant 1,8\n=1+1,2027,Plant 2,1");
        JsonNode data =
                api.upload("tables/sets", "table", Workbooks.named(sheets)).expect(200);
        assertThat(data.get("sets")).isEqualTo(Api.JSON.readTree("""
                {"site": ["Plant 1", "Plant 2"], "product": ["chair", "=1+1"], "year": ["2026", "2027"]}"""));
        assertThat(data.at("/definitions/Unit_price/values").toString()).isEqualTo("[[45.0,47.0],[80.0,null]]");
        assertThat(data.at("/definitions/units/values").toString())
                .isEqualTo("[[[5.0,6.0],[8.0,null]],[[null,null],[null,1.0]]]");
        assertThat(data.get("warnings").toString()).contains("'Read me' is left out");
        assertThat(send("tables/sets", "sites", "site/Plant 1/Plant 2")
                        .expect(200)
                        .at("/sets/site/1")
                        .asString())
                .isEqualTo("Plant 2");
    }

    @Test
    void aFewPairsOfListedLabelsAreALongTable() {
        JsonNode data = send(
                        "tables/sets",
                        "towns",
                        "town/Ely/Bath/York",
                        "miles",
                        "from,to,miles/Ely,Bath,5/Bath,York,7",
                        "after",
                        "first,then/Ely,Bath/Ely,York")
                .expect(200);
        assertThat(data.at("/definitions/miles/values").toString())
                .isEqualTo("[[null,5.0,null],[null,null,7.0],[null,null,null]]");
        assertThat(data.at("/definitions/after/values/0").toString()).isEqualTo("[0.0,1.0,1.0]");
    }

    @Test
    void aColumnOfTwoTablesIsNotPickedForTheUser() {
        assertThat(send("jobs", "request", TRANSPORT, "depots", DEPOTS, "shops", "shop,need,stock/Leeds,25,1/York,31,4")
                        .expect(400)
                        .get("detail")
                        .asString())
                .contains("'depots_stock' and 'shops_stock'");
    }

    @Test
    void aFewRowsThatStandForMillionsOfCellsAreRefusedBeforeTheyAreExpanded() {
        String pairs = IntStream.range(0, 4_000)
                .mapToObj(i -> "/from%s,to%s,%s".formatted(i / 2, i, i % 7))
                .collect(Collectors.joining("", "a,b,cost", ""));
        assertThat(send("tables/sets", "pairs", pairs).expect(400).get("detail").asString())
                .contains("8,000,000 cells", "1,000,000");
    }

    private Api.Answer send(String path, String... parts) {
        List<Object> sent = new ArrayList<>();
        for (String part : parts) {
            sent.add(part.replace('/', '\n'));
        }
        return api.upload(path, sent.toArray());
    }
}
