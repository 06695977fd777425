package dev.extrema.job.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.request.catalog.JobRequest;
import dev.extrema.request.fit.ModelLines;
import dev.extrema.request.problem.FitRequest;
import dev.extrema.request.problem.ProblemRequest;
import dev.extrema.request.problem.ProblemRequest.ObjectiveRequest;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

@Schema(description = "What a list shows of a job's request. It is small, whatever data the request holds.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record JobOutline(
        @Schema(description = "Your own name for it.") @Nullable
        String name,

        @Schema(description = "Your own labels.") @Nullable List<String> tags,

        @Schema(description = "Unless the problem is your own.") @Nullable
        String benchmark,

        @Schema(description = "The benchmark's parameters.") @Nullable
        Map<String, Object> benchmarkParameters,

        @Schema(
                description =
                        "Of a fit, its model with its rates and options, one a line, cut off after 500 characters.")
        @Nullable
        String model,

        @Schema(description = "Of other formulas, their objectives in a few words, such as `Maximise profit`.")
        @Nullable
        String aim,

        @Schema(description = "The most evaluations that a run may spend.")
        long budget,

        @Schema(description = "How many runs it makes.") int runs,
        @Schema(description = "How long a run may take.") double timeLimitSeconds) {

    private static final int LONGEST_MODEL = 500;
    private static final int LONGEST_TITLE = 80;

    public JobOutline {
        if (model != null && model.codePointCount(0, model.length()) > LONGEST_MODEL) {
            model = model.substring(0, model.offsetByCodePoints(0, LONGEST_MODEL));
        }
    }

    /** What a list shows, and finds the job by: its name, or else what it does. */
    public String title(String algorithm) {
        if (name != null && !name.isEmpty()) {
            return name;
        }
        if (model != null) {
            return "Fit of " + shortened(model.strip().lines().findFirst().orElse(""));
        }
        if (aim != null) {
            return aim;
        }
        Object dimension = benchmarkParameters == null ? null : benchmarkParameters.get("dimension");
        return algorithm + " on "
                + (benchmark == null ? "own formulas" : benchmark + (dimension == null ? "" : ", " + dimension + "-D"));
    }

    private static String shortened(String text) {
        boolean whole = text.codePointCount(0, text.length()) <= LONGEST_TITLE;
        return whole ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_TITLE)) + "\u2026";
    }

    /** An objective that was not given a name goes by its formula. */
    private static String aim(ProblemRequest problem) {
        List<String> goals = new ArrayList<>();
        for (ObjectiveRequest objective : requireNonNullElse(problem.objectives(), List.<ObjectiveRequest>of())) {
            String name = requireNonNullElse(objective.name(), "f");
            String what = name.matches("f\\d*") ? requireNonNullElse(objective.formula(), name) : name;
            if (!what.equals("0")) {
                goals.add(("maximize".equals(objective.goal()) ? "maximise " : "minimise ") + what.strip());
            }
        }
        String all = goals.isEmpty() ? "meet the constraints" : String.join(", ", goals);
        return shortened(StringUtils.capitalize(all.replaceAll("\\s+", " ")));
    }

    static JobOutline of(CheckedJob job) {
        JobRequest request = job.request();
        ProblemRequest problem = request.problem();
        FitRequest fit = problem == null ? null : problem.fit();
        return new JobOutline(
                request.name(),
                request.tags(),
                request.benchmark(),
                request.benchmarkParameters(),
                problem == null || fit == null ? null : ModelLines.describe(problem, fit),
                problem == null || fit != null ? null : aim(problem),
                job.plan().budget(),
                job.runs(),
                job.timeLimitSeconds());
    }
}
