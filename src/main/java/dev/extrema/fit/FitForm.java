package dev.extrema.fit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.extrema.table.TableOptions;
import dev.extrema.web.request.FilePart;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "A table, and a model to fit to it.")
record FitForm(
        @Schema(description = TABLE) @Nullable FilePart table,

        @Schema(
                description =
                        "An equation of the columns. Every other name in it is a parameter, and `k[group]` is one for each value of that column. Further lines give more equations, rates such as `gut' = -ka*gut`, and starts such as `gut(0) = dose`.",
                example = "temp = room + (t0 - room)*exp(-k*time)")
        @Nullable
        String model,

        @Schema(
                description =
                        "A formula for each row's standard deviation, such as a column's name; or one for each equation, apart by commas.")
        @Nullable
        String sigma,

        @Schema(description = "In place of sigma: a weight w stands for a sigma of 1/sqrt(w).") @Nullable
        String weights,

        @Schema(
                description = "Whether sigma is known, so that errors are not rescaled by the scatter.",
                allowableValues = {"true", "false"})
        @Nullable
        String sigmaIsAbsolute,

        @Schema(
                description =
                        "By default `squares`. `absolute` and `huber` resist outliers; `poisson` is for counts, and `binomial` for successes.",
                allowableValues = {"squares", "absolute", "huber", "poisson", "binomial"})
        @Nullable
        String loss,

        @Schema(description = "Binomial: a formula for each row's number of trials; by default 1.") @Nullable
        String trials,

        @Schema(description = "With rates: the column of times; by default the one called time or t.") @Nullable
        String time,

        @Schema(description = "With rates: a column, each of whose values is integrated on its own.") @Nullable
        String by,

        @Schema(description = "Such as `k >= 0, 15 <= room <= 30`; `c = 0` fixes a parameter.") @Nullable
        String bounds,

        @Schema(description = "Such as `k = 0.1, room = 20`. None is needed.") @Nullable
        String starts,

        @Schema(description = "JSON with any other field of a job, such as its `name`.", example = "{}") @Nullable
        String request,

        @JsonUnwrapped TableOptions options) {
    static final String TABLE = "CSV, tab- or space-separated text, or an .xlsx workbook.";
}
