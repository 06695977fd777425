package dev.extrema.result;

import static dev.extrema.web.Json.finite;

import dev.extrema.engine.fit.FitReport;
import dev.extrema.web.Json;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(name = "Fit", description = "How well the data determine a fit's parameters.")
public record FitView(
        @Schema(description = "In the order of the variables.")
        List<Parameter> parameters,

        @Schema(
                description =
                        "Between each two parameters; null where either has no standard error. Empty beyond 300 parameters.")
        List<List<@Nullable Double>> correlation,

        @Schema(description = "How many rows were used.") int rows,

        @Schema(description = "The measured cells, less the parameters that the data determine.")
        int degreesOfFreedom,

        @Schema(description = "Of the residuals, each divided by its sigma. For counts, Pearson's statistic.") @Nullable
        Double sumOfSquares,

        @Schema(description = "The root of the sum of squares over the degrees of freedom.") @Nullable
        Double residualStd,

        @Schema(
                description =
                        "The share of the observed values' variance, or of the deviance, that the model explains.")
        @Nullable
        Double rSquared,

        @Schema(
                description =
                        "Akaike's criterion; of two models of the same measurements, prefer the lower. Without a logLikelihood beside it, it is 0.2.0's, which compares only with its own kind.")
        @Nullable
        Double aic,

        @Schema(description = "Schwarz's criterion, which charges more for each parameter.") @Nullable
        Double bic,

        @Schema(
                description =
                        "Of the measurements themselves; null if the left side does not show which column was measured.")
        @Nullable
        Double logLikelihood,

        @Schema(description = "Of counts: what was minimised.") @Nullable
        Double deviance,

        @Schema(description = "With sigmaIsAbsolute: the chance that a right model leaves so large a sum of squares.")
        @Nullable
        Double chiSquareP,

        @Schema(description = "How many measured cells were used; with one equation, the rows.") @Nullable
        Integer observations,

        @Schema(description = "The names that were taken as data.") @Nullable
        List<String> columns,

        @Schema(description = "Other parameters that fit just as well.") @Nullable
        List<Alternative> alternatives,

        @Schema(description = "A digest that fits of one table share.") @Nullable
        String table,

        @Schema(description = "A digest that fits of one table share if their AICs can be compared.") @Nullable
        String sample) {

    public static FitView of(FitReport report) {
        return new FitView(
                report.parameters().stream().map(Parameter::of).toList(),
                Arrays.stream(report.correlation())
                        .map(row -> Arrays.stream(row)
                                .<@Nullable Double>mapToObj(Json::finite)
                                .toList())
                        .toList(),
                report.rows(),
                report.degreesOfFreedom(),
                finite(report.sumOfSquares()),
                finite(report.residualStd()),
                finite(report.rSquared()),
                finite(report.aic()),
                finite(report.bic()),
                finite(report.logLikelihood()),
                finite(report.deviance()),
                finite(report.chiSquareP()),
                report.observations(),
                report.terms().data(),
                report.alternatives().stream()
                        .map(other -> new Alternative(other.parameters(), other.loss()))
                        .toList(),
                report.terms().table(),
                report.terms().sample());
    }

    /** Null unless both ends are known. */
    public static @Nullable List<Double> interval(double low, double high) {
        return Double.isFinite(low) && Double.isFinite(high) ? List.of(low, high) : null;
    }

    @Schema(name = "FitAlternative", description = "Another set of parameters that fits as well.")
    public record Alternative(
            @Schema(description = "By their names in `parameters`.")
            Map<String, Double> parameters,

            @Schema(description = "What was minimised, at these values.")
            double loss) {}

    @Schema(name = "FitParameter", description = "One fitted parameter.")
    public record Parameter(
            @Schema(description = "As in the model; k[a] is the k of the group a.")
            String name,

            @Schema(description = "At the best point.") double value,

            @Schema(
                    description =
                            "Scaled by the scatter, unless sigma is known or the data are counts; null where the data do not determine it.")
            @Nullable
            Double standardError,

            @Schema(description = "The lower and upper end of the 95% interval.") @Nullable
            List<Double> confidenceInterval) {

        static Parameter of(FitReport.Estimate estimate) {
            double value = estimate.value();
            return new Parameter(
                    estimate.name(),
                    value,
                    finite(estimate.standardError()),
                    interval(value - estimate.margin(), value + estimate.margin()));
        }
    }
}
