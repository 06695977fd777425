package dev.extrema.fit;

import dev.extrema.job.JobService;
import dev.extrema.job.store.JobRow;
import dev.extrema.result.FitView;
import dev.extrema.web.Json;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Sets the fits of one table side by side. */
@RestController
@Tag(name = "Fits")
class FitComparisonController {
    private static final int MOST_OTHERS = 30;

    @Schema(name = "ComparedFit", description = "One fit of the table.")
    record ComparedFit(
            @Schema(description = "Its job.") String id,

            @Schema(description = "Your own name for it.") @Nullable
            String name,

            @Schema(description = "Its model, as in the job's outline.") @Nullable
            String model,

            @Schema(description = "As in its `fit`.") List<FitView.Parameter> parameters,
            @Schema(description = "As in its `fit`.") int rows,

            @Schema(description = "As in its `fit`.") @Nullable
            Double rSquared,

            @Schema(description = "As in its `fit`.") @Nullable
            Double aic,

            @Schema(description = "As in its `fit`.") @Nullable
            Double bic,

            @Schema(
                    description =
                            "Its AIC less the lowest. Null unless it is of the same measurements as the fit asked about, and like that of counts or not.")
            @Nullable
            Double aicAboveLowest) {}

    @Schema(name = "FitComparison", description = "A fit, and the latest 30 others of the same table.")
    record FitComparison(
            @Schema(description = "Those whose AICs compare come first, the lowest on top.")
            List<ComparedFit> items) {}

    private record Found(JobRow job, FitView fit) {}

    private final JobService jobs;
    private final EntityManager store;
    private final MemoryAllowance allowance;

    FitComparisonController(JobService jobs, EntityManager store, MemoryAllowance allowance) {
        this.jobs = jobs;
        this.store = store;
        this.allowance = allowance;
    }

    @GetMapping(JobService.ROUTE + "/{id}/comparison")
    @Operation(
            summary = "Compare a fit with others of its table",
            description = "409 unless the job is a fit that has ended.")
    FitComparison compareFits(Owner owner, @PathVariable String id) {
        JobRow job = jobs.row(owner, id);
        FitView own = job.summary().fit();
        if (own == null) {
            throw new Refusal(HttpStatus.CONFLICT, "This job has no fit to compare; see its status and warnings.");
        }
        List<Found> fits = new ArrayList<>(List.of(new Found(job, own)));
        for (JobRow other : own.table() == null ? List.<JobRow>of() : ofTable(owner, job.id, own.table())) {
            allowance.needToParse(other.size());
            FitView fit = other.summary().fit();
            if (fit != null && Objects.equals(own.table(), fit.table())) {
                fits.add(new Found(other, fit));
            }
        }
        double lowest = fits.stream()
                .mapToDouble(each -> aicBeside(own, each.fit))
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        return new FitComparison(fits.stream()
                .sorted(Comparator.comparingDouble(each -> aicBeside(own, each.fit)))
                .map(each -> new ComparedFit(
                        each.job.id,
                        each.job.outline().name(),
                        each.job.outline().model(),
                        each.fit.parameters(),
                        each.fit.rows(),
                        each.fit.rSquared(),
                        each.fit.aic(),
                        each.fit.bic(),
                        Json.finite(aicBeside(own, each.fit) - lowest)))
                .toList());
    }

    /** NaN if it cannot be compared. */
    private static double aicBeside(FitView own, FitView other) {
        return other.aic() != null && own.sample() != null && Objects.equals(own.sample(), other.sample())
                ? other.aic()
                : Double.NaN;
    }

    private List<JobRow> ofTable(Owner owner, String except, String table) {
        return store.createQuery(
                        "from JobRow where owner in :owners and benchmark is null and id <> :except and summary like :table order by id desc",
                        JobRow.class)
                .setParameter("owners", owner.sees())
                .setParameter("except", except)
                .setParameter("table", "%\"" + table + "\"%")
                .setMaxResults(MOST_OTHERS)
                .getResultList();
    }
}
