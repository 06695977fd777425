package dev.extrema.experiment;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.experiment.export.CellTable;
import dev.extrema.experiment.export.IohArchive;
import dev.extrema.experiment.export.Latex;
import dev.extrema.experiment.export.Markdown;
import dev.extrema.experiment.figure.Gallery;
import dev.extrema.experiment.figure.Pgfplots;
import dev.extrema.experiment.figure.Svg;
import dev.extrema.experiment.grid.CellStatistic;
import dev.extrema.experiment.report.Report;
import dev.extrema.experiment.report.Reports;
import dev.extrema.experiment.results.Entrants;
import dev.extrema.experiment.results.ResultsStore;
import dev.extrema.job.ExperimentCells;
import dev.extrema.job.run.JobResults;
import dev.extrema.web.Csv;
import dev.extrema.web.Owner;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An experiment's report. The route returns null once it has written a download. */
@RestController
@Tag(name = "Experiments")
class ReportController {
    private static final List<String> FORMATS =
            List.of("json", "csv", "runs", "markdown", "latex", "pgfplots", "iohanalyzer");
    private static final String STATISTIC =
            "What a cell's figure is, which the ranks and tests follow: mean (the default), median, best, worst,"
                    + " bestHalfMean, confidenceInterval, successRate or expectedEvaluations.";

    private final ExperimentService experiments;
    private final ExperimentCells cells;
    private final Reports reports;
    private final JobResults results;
    private final ResultsStore store;

    ReportController(
            ExperimentService experiments,
            ExperimentCells cells,
            Reports reports,
            JobResults results,
            ResultsStore store) {
        this.experiments = experiments;
        this.cells = cells;
        this.reports = reports;
        this.results = results;
        this.store = store;
    }

    @GetMapping(ExperimentController.EXPERIMENTS + "/{id}/report")
    @Operation(
            summary = "Read an experiment's report",
            description = "It can be read at any time, and covers the runs that have ended.")
    @ApiResponse(
            responseCode = "200",
            description = "The report, in the format asked for.",
            content = {
                @Content(mediaType = "application/json", schema = @Schema(implementation = Report.class)),
                @Content(mediaType = "text/csv", schema = @Schema(type = "string")),
                @Content(mediaType = "text/markdown", schema = @Schema(type = "string")),
                @Content(mediaType = "application/x-latex", schema = @Schema(type = "string")),
                @Content(mediaType = "application/zip", schema = @Schema(type = "string", format = "binary"))
            })
    @Nullable
    Report getReport(
            Owner owner,
            @PathVariable String id,
            @Parameter(
                            description =
                                    "json, or a download: csv, runs for a CSV row for each run, markdown, latex, pgfplots for the figures as a LaTeX document, or iohanalyzer for a zip archive of the single-objective runs.")
                    @RequestParam(required = false)
                    @Nullable
                    String format,
            @Parameter(
                            description =
                                    "The label of the algorithm that the others are marked against; by default the first.")
                    @RequestParam(required = false)
                    @Nullable
                    String baseline,
            @Parameter(description = STATISTIC) @RequestParam(required = false) @Nullable String statistic,
            HttpServletResponse response)
            throws IOException {
        ExperimentRow row = experiments.row(owner, id);
        Entrants entrants = store.entrants(row.id, row.layout());
        Supplier<Report> report = report(row, entrants, baseline, statistic);
        String name = "experiment-" + row.id;
        switch (format == null ? "json" : format.toLowerCase(Locale.ROOT)) {
            case "json" -> {
                return report.get();
            }
            case "csv" -> {
                Report whole = report.get();
                try (Csv csv = new Csv(response, name)) {
                    CellTable.write(whole, csv);
                }
            }
            case "runs" -> {
                try (Csv csv = new Csv(response, name + "_runs")) {
                    CellTable.writeRuns(entrants, reports, csv);
                }
            }
            case "markdown" -> send(Markdown.of(report.get()), "text/markdown", name + ".md", response);
            case "latex" -> send(Latex.of(report.get()), "application/x-latex", name + ".tex", response);
            case "pgfplots" ->
                send(
                        Pgfplots.of(new Gallery(entrants, reports, report)),
                        "application/x-latex",
                        name + "_figures.tex",
                        response);
            case "iohanalyzer" -> {
                IohArchive archive = new IohArchive(entrants, results);
                archive.write(Csv.download("application/zip", name + ".zip", response));
            }
            default -> throw new InvalidInput("format", Wording.unknown("format", String.valueOf(format), FORMATS));
        }
        return null;
    }

    @GetMapping(ExperimentController.EXPERIMENTS + "/{id}/figures")
    @Operation(summary = "List an experiment's figures")
    Page<Gallery.FigureEntry> listFigures(Owner owner, @PathVariable String id, @ParameterObject Paging paging) {
        ExperimentRow row = experiments.row(owner, id);
        return paging.slice(figures(row, null).entries());
    }

    @GetMapping(ExperimentController.EXPERIMENTS + "/{id}/figures/{figure}")
    @Operation(
            summary = "Draw one figure for print",
            description = "It covers the runs that have ended, and reads in grey scale.")
    @ApiResponse(
            responseCode = "200",
            description = "The figure.",
            content = @Content(mediaType = "image/svg+xml", schema = @Schema(type = "string")))
    void getFigure(
            Owner owner,
            @PathVariable String id,
            @Parameter(description = "The figure's id.", example = "box-1") @PathVariable String figure,
            @Parameter(description = STATISTIC) @RequestParam(required = false) @Nullable String statistic,
            HttpServletResponse response)
            throws IOException {
        ExperimentRow row = experiments.row(owner, id);
        String svg = Svg.of(figures(row, statistic).draw(figure));
        send(svg, "image/svg+xml", "experiment-" + row.id + "-" + figure + ".svg", response);
    }

    private Gallery figures(ExperimentRow row, @Nullable String statistic) {
        Entrants entrants = store.entrants(row.id, row.layout());
        return new Gallery(entrants, reports, report(row, entrants, null, statistic));
    }

    /** Made once, and only if it is asked for. */
    private Supplier<Report> report(
            ExperimentRow row, Entrants entrants, @Nullable String baseline, @Nullable String statistic) {
        CellStatistic shown = CellStatistic.read(statistic);
        return SingletonSupplier.of(() -> {
            Map<String, ExperimentCells.State> states = cells.states(row.id);
            return reports.of(
                    row.id, ExperimentView.status(states.values()), row.request(), entrants, states, baseline, shown);
        })::obtain;
    }

    private static void send(String text, String type, String fileName, HttpServletResponse response)
            throws IOException {
        Csv.download(type + ";charset=UTF-8", fileName, response).write(text.getBytes(StandardCharsets.UTF_8));
    }
}
