package dev.extrema.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The user's own problem, as written in a request. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(description = "Your own problem: with formulas in a job, or without them in a study, where you evaluate.")
public record ProblemRequest(
        @Schema(description = "What may vary: at most 10,000 numbers in all.") @Nullable
        List<VariableRequest> variables,

        @Schema(
                description =
                        "Names for formulas, numbers, lists of numbers and lists of rows. Each may use any other.")
        @Nullable
        Map<String, Object> definitions,

        @Schema(description = "What to optimise. Two or more make the problem multi-objective.") @Nullable
        List<ObjectiveRequest> objectives,

        @Schema(
                description =
                        "Comparisons such as `x + y <= 1`. In a study, names of values that must be at or below 0.")
        @Nullable
        List<String> constraints,

        @Schema(
                description = "What to find. By default `single`, or `multi-objective` with several objectives.",
                allowableValues = {"single", "multimodal", "dynamic", "multi-objective"})
        @Nullable
        String kind,

        @Schema(
                description = "Multimodal: whether to find the `global` optima, the default, or `all`, local ones too.",
                allowableValues = {"global", "all"})
        @Nullable
        String optima,

        @Schema(description = "Dynamic: the evaluations after which `t` rises by 1. A study needs none.") @Nullable
        Long changeEvery,

        @Schema(description = "Dynamic: whether the algorithm is told of each known change. True by default.") @Nullable
        Boolean informed,

        @Schema(description = "How far apart the sides of an `==` constraint may be; 1e-4 by default.") @Nullable
        Double equalityTolerance,

        @Schema(description = "Studies: whether one point can give different results, and so may be asked again.")
        @Nullable
        Boolean noisy,

        @Schema(description = "Multi-objective: the worst values of interest, in your sign, for the hypervolume.")
        @Nullable
        List<Double> referencePoint) {

    public ProblemRequest {
        referencePoint = nullIfEmpty(referencePoint);
    }

    /** Generated clients send an empty list for one that was never set. */
    private static <T> @Nullable List<T> nullIfEmpty(@Nullable List<T> list) {
        return list == null || list.isEmpty() ? null : list;
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Schema(description = "A variable: a range from `min` to `max`, or a choice among `values`.")
    public record VariableRequest(
            @Schema(description = "Its name; letter case matters.", example = "x") @Nullable
            String name,

            @Schema(
                    description = "By default `real`, or `choice` if there are `values`.",
                    allowableValues = {"real", "integer", "choice"})
            @Nullable
            String type,

            @Schema(description = "The smallest value, itself allowed.", example = "-5") @Nullable
            Double min,

            @Schema(
                    description = "The largest value, itself allowed. Equal to `min`, it pins the variable.",
                    example = "5")
            @Nullable
            Double max,

            @Schema(
                    description = "`log` gives each decade the same attention, and needs `min` above 0.",
                    allowableValues = {"linear", "log"})
            @Nullable
            String scale,

            @Schema(description = "The choices: numbers, and in a study also texts, true and false.") @Nullable
            List<Object> values,

            @Schema(description = "Makes it a vector of this many alike numbers, counted from 1.") @Nullable
            Integer size) {

        public VariableRequest {
            values = min == null && max == null ? values : nullIfEmpty(values);
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Schema(description = "A quantity to make small or large.")
    public record ObjectiveRequest(
            @Schema(description = "Its name; by default `f`, or `f1`, `f2` and so on.") @Nullable
            String name,

            @Schema(
                    description = "By default `minimize`.",
                    allowableValues = {"minimize", "maximize"})
            @Nullable
            String goal,

            @Schema(description = "How to compute it. A study has none.", example = "(x - 2)^2") @Nullable
            String formula) {}
}
