package dev.extrema.plan;

import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.Upload;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Jobs")
class PlanController {
    private final TablePlans plans;

    PlanController(TablePlans plans) {
        this.plans = plans;
    }

    @PostMapping("/api/v1/tables/sets")
    @Operation(
            summary = "See the sets and data that tables give",
            description = "Stores nothing. The `request` may be left out.")
    @Accepts(form = PlanForm.class)
    @ApiResponse(responseCode = "200", description = "As a job's problem would hold them.")
    PlanData readSets(Upload upload) {
        return plans.data(upload);
    }
}
