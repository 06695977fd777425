package dev.extrema.job.analysis;

import static dev.extrema.web.Json.finite;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.review.Prices;
import dev.extrema.engine.review.Sensitivity;
import dev.extrema.engine.search.Problem;
import dev.extrema.result.SolutionTable;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "JobAnalysis",
        description = "What holds a job's best point where it is, and what loosening it would be worth.")
record AnalysisView(
        @Schema(description = "One for each number, in the order declared.")
        List<VariableState> variables,

        @Schema(description = "One for each constraint, as written out.")
        List<ConstraintState> constraints,

        @Schema(
                description =
                        "Of a model proved infeasible, a least set of constraints and bounds that cannot hold together.")
        List<String> conflict,

        @Schema(
                description =
                        "The value of each defined formula at the best point, by name, and shaped like a variable's. Data is left out.")
        Map<String, @Nullable Object> definitions) {
    private static final String PRICE = "The change in the best objective, in your sign, for each unit added to the ";
    private static final String PRICE_DOWN = "The same for each unit taken from the ";
    private static final String MEANING =
            ", while it is small and the whole numbers stay as they are; of a constraint on whole numbers alone, for one whole unit. Null where that has no meaning.";

    @Schema(description = "One number of the answer.")
    record VariableState(
            @Schema(description = "Such as x[2], or make[chair, Feb].")
            String name,

            @Schema(description = "At the best point.") double value,

            @Schema(description = "The text that the value stands for, of a choice or an order of labels.")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            String label,

            @Schema(description = "`min` or `max` if it lies on that bound.") @Nullable
            String atBound,

            @Schema(description = PRICE + "bound" + MEANING) @Nullable
            Double shadowPrice,

            @Schema(description = PRICE_DOWN + "bound.") @Nullable
            Double shadowPriceDown) {}

    @Schema(description = "One constraint at the answer.")
    record ConstraintState(
            @Schema(description = "Its name, or else its text.")
            String name,

            @Schema(description = "As in a solution: below 0 by what it has to spare.")
            double value,

            @Schema(description = "Whether it has nothing to spare, or is broken.")
            boolean binds,

            @Schema(description = PRICE + "right-hand side" + MEANING) @Nullable
            Double shadowPrice,

            @Schema(description = PRICE_DOWN + "right-hand side.") @Nullable
            Double shadowPriceDown) {}

    static AnalysisView of(List<String> conflict) {
        return new AnalysisView(List.of(), List.of(), conflict, Map.of());
    }

    static AnalysisView of(Problem problem, double[] values, Prices prices, List<String> conflict) {
        Sensitivity answer = new Sensitivity(problem, values);
        List<String> names = new ArrayList<>();
        List<@Nullable Object> shown = new ArrayList<>();
        SolutionTable.flatten(problem.space().named(values), names, shown);
        int constraints = problem.constraints().size();
        return new AnalysisView(
                IntStream.range(0, values.length)
                        .mapToObj(j -> new VariableState(
                                names.get(j),
                                values[j],
                                shown.get(j) instanceof String label ? label : null,
                                bound(answer.side(j)),
                                finite(prices.up()[constraints + j]),
                                finite(prices.down()[constraints + j])))
                        .toList(),
                IntStream.range(0, constraints)
                        .mapToObj(i -> new ConstraintState(
                                problem.constraints().get(i).name(),
                                answer.value(i),
                                answer.binds(i),
                                finite(prices.up()[i]),
                                finite(prices.down()[i])))
                        .toList(),
                conflict,
                Formulas.definitionsAt(problem, values));
    }

    private static @Nullable String bound(int side) {
        return side == 0 ? null : side < 0 ? "min" : "max";
    }
}
