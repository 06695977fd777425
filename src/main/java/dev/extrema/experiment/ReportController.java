package dev.extrema.experiment;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.experiment.export.CellTable;
import dev.extrema.experiment.export.IohArchive;
import dev.extrema.experiment.export.Latex;
import dev.extrema.experiment.export.Markdown;
import dev.extrema.experiment.report.Report;
import dev.extrema.experiment.report.Reports;
import dev.extrema.job.ExperimentCells;
import dev.extrema.job.run.JobResults;
import dev.extrema.web.Csv;
import dev.extrema.web.Owner;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An experiment's report. The route returns null once it has written a download. */
@RestController
@Tag(name = "Experiments")
class ReportController {
    private static final List<String> FORMATS = List.of("json", "csv", "markdown", "latex", "iohanalyzer");

    private final ExperimentService experiments;
    private final ExperimentCells cells;
    private final Reports reports;
    private final JobResults results;

    ReportController(ExperimentService experiments, ExperimentCells cells, Reports reports, JobResults results) {
        this.experiments = experiments;
        this.cells = cells;
        this.reports = reports;
        this.results = results;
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
            @Parameter(description = ExperimentController.ID) @PathVariable String id,
            @Parameter(
                            description =
                                    "json, or a download: csv, markdown, latex, or iohanalyzer for a zip archive of the single-objective runs.")
                    @RequestParam(required = false)
                    @Nullable
                    String format,
            HttpServletResponse response)
            throws IOException {
        ExperimentRow row = experiments.row(owner, id);
        String name = "experiment-" + row.id;
        switch (format == null ? "json" : format.toLowerCase(Locale.ROOT)) {
            case "json" -> {
                return report(row);
            }
            case "csv" -> {
                Report report = report(row);
                try (Csv csv = new Csv(response, name)) {
                    CellTable.write(report, csv);
                }
            }
            case "markdown" -> send(Markdown.of(report(row)), "text/markdown", name + ".md", response);
            case "latex" -> send(Latex.of(report(row)), "application/x-latex", name + ".tex", response);
            case "iohanalyzer" -> {
                IohArchive archive = new IohArchive(row.layout(), results);
                archive.write(download("application/zip", name + ".zip", response));
            }
            default -> throw new InvalidInput("format", Wording.unknown("format", String.valueOf(format), FORMATS));
        }
        return null;
    }

    private Report report(ExperimentRow row) {
        Map<String, ExperimentCells.State> states = cells.states(row.id);
        return reports.of(row.id, ExperimentView.status(states.values()), row.request(), row.layout(), states);
    }

    private static void send(String text, String type, String fileName, HttpServletResponse response)
            throws IOException {
        download(type + ";charset=UTF-8", fileName, response).write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static OutputStream download(String type, String fileName, HttpServletResponse response)
            throws IOException {
        response.setContentType(type);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(fileName).build().toString());
        return response.getOutputStream();
    }
}
