package dev.extrema.request.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.config.Limits;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Solution;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.request.problem.PointReader;
import dev.extrema.request.problem.ProblemRequest;
import dev.extrema.result.SolutionView;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.Body;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Catalogue")
class EvaluationController {
    /** These evaluations run on the request's own thread, outside the pool. */
    private static final Duration LONGEST = Duration.ofSeconds(10);

    private static final long MOST_NUMBERS = 1_000_000;

    private final Subjects subjects;
    private final Limits limits;

    @Schema(description = "Points to evaluate on a benchmark, or on your own problem.")
    record EvaluationRequest(
            @Schema(description = "An id from GET /benchmarks.") @Nullable
            String benchmark,

            @Schema(description = "The benchmark's parameters.") @Nullable
            Map<String, Object> benchmarkParameters,

            @Schema(description = "Your own problem, as formulas.") @Nullable
            ProblemRequest problem,

            @Schema(description = "Each shaped like a solution's variables. Leave it out to check the problem alone.")
            @Nullable
            List<Map<String, Object>> points) {}

    @Schema(description = "What the points gave.")
    record Evaluations(
            @Schema(description = "One solution a point, in order.")
            List<SolutionView> items,

            @Schema(description = "What to know before trusting them.")
            List<String> warnings) {}

    private record Checked(Subject subject, List<double[]> points) {}

    EvaluationController(Subjects subjects, Limits limits) {
        this.subjects = subjects;
        this.limits = limits;
    }

    @PostMapping("/api/v1/evaluations")
    @Operation(
            summary = "Evaluate points without running a job",
            description = "Checks a problem, and computes it at given points. A changing landscape is as it starts.")
    @Accepts(examples = @ExampleObject("""
                                    {"benchmark": "rastrigin", "benchmarkParameters": {"dimension": 2},
                                     "points": [{"x": [0, 1]}]}"""))
    Evaluations evaluate(Body<EvaluationRequest> body) {
        Checked checked = body.check(this::check);
        Problem problem = checked.subject().problem();
        Evaluator evaluator = problem.newEvaluator(0);
        long deadline = System.nanoTime() + LONGEST.toNanos();
        List<SolutionView> items = new ArrayList<>();
        for (double[] values : checked.points()) {
            if (System.nanoTime() - deadline > 0) {
                throw new InvalidInput(
                        "points", "only " + items.size() + " could be evaluated in 10 seconds; send fewer at a time");
            }
            double[] objectives = new double[problem.objectives().size()];
            double[] constraints = new double[problem.constraints().size()];
            evaluator.evaluate(values, objectives, constraints);
            items.add(SolutionView.of(Solution.of(problem, values, objectives, constraints)));
        }
        return new Evaluations(items, checked.subject().warnings());
    }

    private Checked check(EvaluationRequest request) {
        Faults faults = new Faults();
        Subject subject =
                subjects.read(request.benchmark(), request.benchmarkParameters(), request.problem(), false, faults);
        if (subject == null) {
            throw faults.exception();
        }
        Problem problem = subject.problem();
        List<Map<String, Object>> given = requireNonNullElse(request.points(), List.of());
        long results =
                (long) problem.objectives().size() + problem.constraints().size();
        if (given.size() * results > MOST_NUMBERS) {
            faults.add("points", "would give over a million values in one answer; send fewer at a time");
        }
        List<double[]> points =
                faults.attempt("points", () -> PointReader.readAll(problem.space(), given, limits.points()));
        if (points == null || !faults.isEmpty()) {
            throw faults.exception();
        }
        return new Checked(subject, points);
    }
}
