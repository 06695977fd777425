package dev.extrema.fit;

import static java.util.Objects.requireNonNull;

import dev.extrema.engine.fit.Fit;
import dev.extrema.engine.fit.Predictor;
import dev.extrema.engine.fit.model.Observations;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.job.JobService;
import dev.extrema.job.queue.CheckedJobCache;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.request.fit.PredictionPoints;
import dev.extrema.request.problem.ProblemRequest;
import dev.extrema.result.FitView;
import dev.extrema.result.SolutionView;
import dev.extrema.web.Csv;
import dev.extrema.web.Json;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.list.ComputedList;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.Body;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What follows from a fit's best values. It is computed when asked for, so nothing of the table's size is stored twice. */
@RestController
@RequestMapping(JobService.ROUTE + "/{id}")
@Tag(name = "Fits")
class FitResultController {
    private static final int MOST_PREDICTIONS = 10_000;

    @Schema(name = "Residual", description = "One measured cell of a fit.")
    record ResidualView(
            @Schema(description = "Its place among the rows of data, from 1.")
            int row,

            @Schema(description = "The model's left side; under a binomial loss, as a share of the trials.")
            double observed,

            @Schema(description = "The model's right side.") double fitted,

            @Schema(description = "Observed less fitted, not divided by sigma.")
            double residual,

            @Schema(description = "The residual over its sigma; for counts, the signed root of its deviance.")
            double weighted,

            @Schema(description = "The left side of its equation.")
            String equation,

            @Schema(description = "Its group, and the columns that the model's right sides use.")
            Map<String, @Nullable Object> columns) {}

    @Schema(description = "Where to predict.")
    record PredictionRequest(
            @Schema(
                    description =
                            "Each gives the columns that the right side uses. What is the same throughout its group may be left out.")
            @Nullable
            List<Map<String, @Nullable Object>> points) {}

    @Schema(name = "Prediction", description = "One equation's right side at one point.")
    record PredictionView(
            @Schema(description = "As it was given.") Map<String, @Nullable Object> point,

            @Schema(description = "The left side of the equation.")
            String equation,

            @Schema(description = "Null where the model has no value.") @Nullable
            Double fitted,

            @Schema(description = "The 95% interval of the fitted value.") @Nullable
            List<Double> confidenceInterval,

            @Schema(
                    description =
                            "The 95% interval of one more measurement, in the units of `fitted`. Null unless the point has the columns that sigma or the trials use.")
            @Nullable
            List<Double> predictionInterval) {}

    @Schema(description = "What a fit predicts.")
    record Predictions(
            @Schema(description = "Point by point, and for each its equations in order.")
            List<PredictionView> items) {}

    private record Fitted(ProblemRequest request, Fit fit, double[] values) {}

    private final JobService jobs;
    private final CheckedJobCache orders;
    private final MemoryAllowance allowance;

    FitResultController(JobService jobs, CheckedJobCache orders, MemoryAllowance allowance) {
        this.jobs = jobs;
        this.orders = orders;
        this.allowance = allowance;
    }

    @GetMapping("/residuals")
    @Operation(summary = "List a fit's residuals", description = "At the best values so far. 409 if there are none.")
    @Nullable
    Page<ResidualView> listResiduals(
            Owner owner,
            @PathVariable String id,
            @ParameterObject Paging paging,
            @RequestParam(required = false) @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        Fitted fitted = fitted(owner, id);
        List<ResidualView> rows = residuals(new FittedRows(fitted.fit, fitted.values));
        if (!Csv.wanted(format)) {
            return paging.slice(rows);
        }
        try (Csv csv = new Csv(response, "residuals-" + jobs.row(owner, id).id)) {
            csv.header(
                    List.of("row", "observed", "fitted", "residual", "weighted", "equation"),
                    List.copyOf(rows.get(0).columns.keySet()),
                    List.of());
            for (ResidualView row : rows) {
                List<@Nullable Object> cells = new ArrayList<>(
                        List.of(row.row, row.observed, row.fitted, row.residual, row.weighted, row.equation));
                cells.addAll(row.columns.values());
                csv.row(cells);
            }
        }
        return null;
    }

    private static List<ResidualView> residuals(FittedRows fitted) {
        int[] order = fitted.inOrder();
        return new ComputedList<>(order.length, index -> {
            int row = order[index];
            return new ResidualView(
                    fitted.rows.lines()[row],
                    fitted.rows.observed()[row],
                    fitted.fitted[row],
                    fitted.residual(row),
                    fitted.weighted(row),
                    fitted.left(row),
                    fitted.columns(row));
        });
    }

    @GetMapping("/curve")
    @Operation(summary = "Get a fit's curves, bands and points, to draw", description = "409 if it has no best values.")
    CurveView getCurve(Owner owner, @PathVariable String id) {
        Fitted fitted = fitted(owner, id);
        return FitCharts.of(new FittedRows(fitted.fit, fitted.values));
    }

    @PostMapping("/predictions")
    @Operation(summary = "Predict from a fit", description = "At the best values so far. Stores nothing.")
    @Accepts(examples = @ExampleObject("{\"points\": [{\"time\": 30}]}"))
    @ApiResponse(responseCode = "200", description = "The predictions.")
    @ApiResponse(responseCode = "409", description = "The job is no fit, or has no values yet.")
    Predictions predict(Owner owner, @PathVariable String id, Body<PredictionRequest> body) {
        Fitted fitted = fitted(owner, id);
        int equations = fitted.fit.model().equations();
        List<Map<String, @Nullable Object>> points = body.check(request -> points(request, equations));
        Faults faults = new Faults();
        Observations rows = faults.attempt("points", () -> PredictionPoints.read(fitted.request, fitted.fit, points));
        if (rows == null) {
            throw faults.exception();
        }
        List<Predictor.Prediction> found = new Predictor(fitted.fit, fitted.values).at(rows);
        PredictionView[] items = new PredictionView[found.size()];
        for (int row = 0; row < items.length; row++) {
            Predictor.Prediction each = found.get(row);
            int point = rows.lines()[row] - 1;
            items[point * equations + rows.equations()[row]] = new PredictionView(
                    points.get(point),
                    fitted.fit.terms().equations().get(rows.equations()[row]).left(),
                    Json.finite(each.fitted()),
                    FitView.interval(each.curveLow(), each.curveHigh()),
                    FitView.interval(each.nextLow(), each.nextHigh()));
        }
        return new Predictions(Arrays.asList(items));
    }

    private static List<Map<String, @Nullable Object>> points(PredictionRequest request, int equations) {
        List<Map<String, @Nullable Object>> points = request.points;
        if (points == null || points.isEmpty() || points.size() > MOST_PREDICTIONS / equations) {
            throw new InvalidInput(
                    "points",
                    "give 1 to %s points, each such as {\"time\": 30}".formatted(MOST_PREDICTIONS / equations));
        }
        return points;
    }

    private Fitted fitted(Owner owner, String id) {
        SolutionView best = jobs.brief(owner, id).best();
        CheckedJob job = orders.of(jobs.row(owner, id));
        if (!(job.plan().recorder() instanceof Fit fit)) {
            throw new Refusal(HttpStatus.CONFLICT, "This job is not a fit, so it has no rows.");
        }
        if (best == null) {
            throw new Refusal(HttpStatus.CONFLICT, "This fit has no values yet; see its status and warnings.");
        }
        allowance.need(
                (long) Double.BYTES * fit.model().count() * (fit.model().slots().size() + 6));
        return new Fitted(requireNonNull(job.request().problem()), fit, fit.valuesOf(best.variables()));
    }
}
