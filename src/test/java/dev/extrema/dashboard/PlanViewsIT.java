package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.LocalService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A planner's way, with no code. The storage costs are those of SciPy's milp. */
class PlanViewsIT extends Walk {
    @Test
    void aDroppedWorkbookBecomesALabelledPlanAndAWhatIfCurve() throws IOException {
        expectRefusal(400); // the model is checked while it is half written
        open("/plans");
        browser.sees("h1", "New plan");
        drop(Path.of("examples/plans/workshop.xlsx"));
        browser.sees(".data", "Jan, Feb, Mar, Apr");

        browser.script("document.querySelector('.variable input').focus()");
        browser.focused().sendKeys("make");
        browser.choose("Type", "integer");
        browser.type("Over", "product, month");
        browser.press("Add definition");
        browser.focused().sendKeys("stock");
        browser.type("For each", "p in product, m in month");
        browser.type("Formula, number or list", "if(m == 1, opening[p], stock[p, m-1]) + make[p, m] - ord");
        browser.press("orders[p, m]");
        browser.type("Formula", "sum(p in product, m in month, keeping[p]*stock[p, m])");
        browser.type("Comparison", "stock >= 0");
        browser.press("Add constraint");
        browser.type("Comparison", "each(m in month, sum(p in product, hours[p]*make[p, m]) <= available[m])");
        browser.sees(".verdict", "valid");
        browser.press("Solve");
        String first = arrivesAt("jobs");
        browser.sees(".tiles", "159.5");
        assertThat(browser.counts(".labelled h3", 2)).containsExactly("make[product, month]", "stock[product, month]");
        assertThat(browser.texts(".labelled th")).containsSubsequence("product", "Jan", "Feb", "Mar", "Apr");
        browser.press("Download make CSV");
        List<String> make = browser.texts("[aria-label=make] tbody tr");
        assertThat(Files.readAllLines(browser.downloaded("make-" + first + ".csv")))
                .map(line -> line.replace(".0", "").replace(',', '\t'))
                .endsWith(make.get(0), make.get(1), make.get(2));
        assertThat(browser.texts("[aria-label=stock] tbody tr")).isEqualTo(stockThatCosts(159.5, make));

        browser.choose("Input", "available");
        browser.choose("month", "3");
        browser.type("From", "100");
        browser.type("To", "300");
        browser.type("Values", "5");
        browser.press("Try these values");
        browser.counts(".sweep circle.point", 3);
        browser.counts(".sweep .no-plan", 2);
        assertThat(browser.counts(".sweep td.strong", 5)).containsExactly("–", "–", "140", "39.5", "13.5");
        browser.sees(".sweep", "Impossible");
        browser.reload();
        browser.counts(".sweep text:not(.middle, .end)", 1); // the input's present value is still marked

        browser.press("Run again");
        browser.type("available[Apr]", "250");
        browser.reload();
        browser.press("Solve");
        browser.sees(".tiles", "39.5");

        browser.press("Run again");
        browser.sees(".data", "orders[product, month]");
        Path newer = LocalService.scratchFolder().resolve("orders.csv");
        Files.writeString(newer, "product,Apr,Mar,Feb,Jan\nshelf,1,2,3,4\ntable,5,4,3,2\nchiar,9,9,9,11\n");
        drop(newer);
        browser.sees(".fault, .notice.bad", "did you mean 'chair'?");
        Files.writeString(newer, Files.readString(newer).replace("chiar", "chair"));
        drop(newer);
        browser.sees(".data", "Read from orders.csv");
        browser.press("Solve");
        assertThat(api.ended("jobs/" + arrivesAt("jobs"))
                        .at("/best/variables/make/table/Apr")
                        .asInt())
                .isEqualTo(5);
    }

    /** The rows of stock that a plan leaves, by the workbook's orders and costs. */
    private static List<String> stockThatCosts(double cost, List<String> make) {
        int[][] orders = {{20, 30, 45, 60}, {6, 10, 16, 14}, {12, 8, 10, 25}};
        int[] stock = {10, 2, 0};
        double[] keeping = {1.5, 4, 2};
        double storage = 0;
        List<String> rows = new ArrayList<>();
        for (int product = 0; product < 3; product++) {
            String[] cells = make.get(product).split("\t", -1);
            for (int month = 1; month <= 4; month++) {
                stock[product] += Integer.parseInt(cells[month]) - orders[product][month - 1];
                assertThat(stock[product]).isNotNegative();
                storage += keeping[product] * stock[product];
                cells[month] = Integer.toString(stock[product]);
            }
            rows.add(String.join("\t", cells));
        }
        assertThat(storage).isEqualTo(cost);
        return rows;
    }

    @Test
    void aRowInDoubtIsSettledByAButton() throws IOException {
        expectRefusal(400);
        open("/plans");
        browser.sees("h1", "New plan");
        drop(Files.writeString(
                LocalService.scratchFolder().resolve("shops.csv"),
                "shop,need\n<b>Leeds,30\nYork,25\nHull,45\nAll,100"));
        assertThat(browser.sees(".fault", "row 5 ('All') may be data")).doesNotContain("send");
        browser.press("Rows of data: shops!2-4");
        browser.sees(".data", "<b>Leeds, York, Hull (3 labels)");
    }

    private void drop(Path file) throws IOException {
        browser.script(
                """
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[1]), (c) => c.charCodeAt(0))], arguments[0]));
                document.querySelector("main .card").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));""", file.getFileName().toString(), Base64.getEncoder().encodeToString(Files.readAllBytes(file)));
    }
}
