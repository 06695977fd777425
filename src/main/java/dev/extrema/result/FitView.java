package dev.extrema.result;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "Fit", description = "How well the data determine a fit's parameters.")
public record FitView(
        @Schema(description = "In the order of the variables.")
        List<Parameter> parameters,

        @Schema(description = "Between each two parameters; null where either has no standard error.")
        List<List<@Nullable Double>> correlation,

        @Schema(description = "How many rows were used.") int rows,

        @Schema(description = "The rows, less the parameters that the data determine.")
        int degreesOfFreedom,

        @Schema(description = "Of the residuals, each divided by its sigma.") @Nullable
        Double sumOfSquares,

        @Schema(description = "The root of the sum of squares over the degrees of freedom.") @Nullable
        Double residualStd,

        @Schema(description = "The share of the observed values' variance that the model explains.") @Nullable
        Double rSquared,

        @Schema(description = "Akaike's criterion; of two models of the same rows, prefer the lower.") @Nullable
        Double aic) {

    /** The key under which the engine gives it, among a run's details. */
    public static final String DETAIL = "fit";

    @Schema(name = "FitParameter", description = "One fitted parameter.")
    public record Parameter(
            @Schema(description = "As in the model.") String name,
            @Schema(description = "At the best point.") double value,

            @Schema(description = "Scaled by the residual variance; null where the data do not determine it.") @Nullable
            Double standardError,

            @Schema(description = "The lower and upper end of the 95% interval.") @Nullable
            List<Double> confidenceInterval) {}
}
