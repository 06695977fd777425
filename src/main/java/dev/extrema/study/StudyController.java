package dev.extrema.study;

import dev.extrema.request.catalog.Catalog;
import dev.extrema.result.SolutionTable;
import dev.extrema.result.SolutionView;
import dev.extrema.result.TraceView;
import dev.extrema.study.insight.Insights;
import dev.extrema.study.insight.StudyAnalysis;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.order.StudyRequest;
import dev.extrema.study.session.StudySessions;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.state.Recommendation;
import dev.extrema.web.Csv;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.Body;
import dev.extrema.web.request.IdempotencyKey;
import dev.extrema.web.work.WorkController;
import dev.extrema.web.work.WorkWording;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A route that has written CSV returns null. */
@RestController
@RequestMapping(StudyService.STUDIES)
@Tag(name = "Studies", description = "Optimise what only you can evaluate: ask for trials, and tell their results.")
@WorkWording(
        noun = "study",
        follow = "Server-sent events until the study ends.",
        cancel =
                "Hands out no more trials, and keeps what it found; it can be resumed. A study that has ended stays as it is.",
        delete = "Removes it with all its trials.")
class StudyController extends WorkController<StudyView> {
    private static final String TUNING_EXAMPLE = """
            {"budget": 60, "workers": 4,
             "problem": {"variables": [{"name": "rate", "min": 1e-5, "max": 0.1, "scale": "log"},
                                       {"name": "layers", "type": "integer", "min": 1, "max": 8},
                                       {"name": "activation", "values": ["relu", "tanh"]}],
                         "objectives": [{"name": "accuracy", "goal": "maximize"}],
                         "constraints": ["memory"]}}""";
    private static final String PRICE_EXAMPLE = """
            {"problem": {"kind": "dynamic", "noisy": true,
                         "variables": [{"name": "price", "min": 5, "max": 50}],
                         "objectives": [{"name": "profit", "goal": "maximize"}]}}""";

    private final Catalog catalog;
    private final StudyService studies;
    private final StudySessions sessions;
    private final Insights insights;

    StudyController(Catalog catalog, StudyService studies, StudySessions sessions, Insights insights) {
        super(studies);
        this.catalog = catalog;
        this.studies = studies;
        this.sessions = sessions;
        this.insights = insights;
    }

    @PostMapping
    @Operation(summary = "Create a study")
    @Accepts(
            examples = {
                @ExampleObject(name = "Tune a model", value = TUNING_EXAMPLE),
                @ExampleObject(name = "Follow a price", value = PRICE_EXAMPLE)
            })
    @ApiResponse(responseCode = "201", description = "Created, and durable.")
    ResponseEntity<StudyView> createStudy(
            Owner owner,
            Body<StudyRequest> body,
            @RequestHeader(name = IdempotencyKey.HEADER, required = false) @Nullable String key) {
        StudyOrder checked = body.check(request -> StudyOrder.check(request, catalog));
        StudyView study = studies.create(owner, checked, body.check(request -> IdempotencyKey.of(key, request)));
        return ResponseEntity.created(URI.create(StudyService.STUDIES + "/" + study.id()))
                .body(study);
    }

    @GetMapping
    @Operation(summary = "List studies, newest first")
    Page<StudyView> listStudies(Owner owner, @ParameterObject StudyFilter filter, @ParameterObject Paging paging) {
        return studies.list(owner, filter, paging);
    }

    @GetMapping("/{id}/choices")
    @Operation(
            summary = "Read a study's request without its defaults",
            description =
                    "Start from it to change the problem: what was derived from the old one is then derived anew.")
    StudyRequest getStudyChoices(Owner owner, @PathVariable String id) {
        return StudyOrder.choices(sessions.read(owner, id).request(), catalog);
    }

    @GetMapping("/{id}/solutions")
    @Operation(summary = "List a study's solutions", description = "The best trial, the optima or the front so far.")
    @Nullable
    Page<SolutionView> listStudySolutions(
            Owner owner,
            @PathVariable String id,
            @ParameterObject Paging paging,
            @RequestParam(required = false) @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        StudyRow study = sessions.read(owner, id);
        List<SolutionView> solutions = studies.solutions(owner, study);
        if (!Csv.wanted(format)) {
            return paging.slice(solutions);
        }
        StudyRequest request = study.request();
        try (Csv csv = new Csv(response, "solutions-" + study.id())) {
            SolutionTable table = new SolutionTable(csv, request.variableColumns(), request.objectiveNames(), false);
            solutions.forEach(table::add);
            table.headerFor(request.constraintNames());
        }
        return null;
    }

    @GetMapping("/{id}/recommendation")
    @Operation(
            summary = "Read a study's recommendation",
            description =
                    "The point to use, as in the study. Its CSV has the variables, what to expect, and the interval.")
    @ApiResponse(responseCode = "200", description = "The point, and what to expect of it.")
    @ApiResponse(responseCode = "409", description = "It has no result yet, or several objectives.")
    @Nullable
    Recommendation getStudyRecommendation(
            Owner owner,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        boolean asCsv = Csv.wanted(format);
        StudyView study = studies.get(owner, id);
        Recommendation advice = study.recommendation();
        if (advice == null) {
            throw new Refusal(HttpStatus.CONFLICT, "The study has no one point to recommend.");
        } else if (!asCsv) {
            return advice;
        }
        List<String> names = new ArrayList<>();
        List<@Nullable Object> cells = new ArrayList<>();
        SolutionTable.flatten(advice.variables(), names, cells);
        names.addAll(study.request().objectiveNames());
        cells.addAll(advice.objectives());
        cells.addAll(advice.interval() == null ? List.of("", "") : advice.interval());
        try (Csv csv = new Csv(response, "recommendation-" + study.id())) {
            csv.header(List.of(), names, List.of("low", "high"));
            csv.row(cells);
        }
        return null;
    }

    @GetMapping("/{id}/analysis")
    @Operation(summary = "See what matters in a study", description = "Each variable's importance and effect.")
    @ApiResponse(responseCode = "200", description = "What a model of the results so far says.")
    @ApiResponse(responseCode = "409", description = "The study has too many trials for this server's memory.")
    StudyAnalysis getStudyAnalysis(
            Owner owner,
            @PathVariable String id,
            @Parameter(description = "The objective's name; by default the first.")
                    @RequestParam(required = false)
                    @Nullable
                    String objective) {
        return insights.analyse(sessions.read(owner, id), objective);
    }

    @GetMapping("/{id}/trace")
    @Operation(
            summary = "Read a study's trace",
            description = "Its evaluations are trial ids; the columns suit the kind.")
    @Nullable
    TraceView getStudyTrace(
            Owner owner,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        StudyRow study = sessions.read(owner, id);
        return TraceView.of(studies.trace(owner, study)).answer(format, response, "trace-" + study.id());
    }
}
