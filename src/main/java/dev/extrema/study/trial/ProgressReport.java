package dev.extrema.study.trial;

import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.Wording;
import dev.extrema.study.order.StudyOrder;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "News of a trial under way. Without a step and a value it only renews the lease.")
record ProgressReport(
        @Schema(description = "How far it has come, such as the epoch; 0 or more. Count alike in every trial.")
        @Nullable
        Double step,

        @Schema(description = "The first objective at that step, in your own sign.") @Nullable
        Double value,

        @Schema(
                description =
                        "How long the lease lasts from now; by default as long as before. 0 gives the trial back.")
        @Nullable
        Double leaseSeconds) {

    @Schema(name = "ProgressAnswer", description = "The report is durable.")
    record Answer(
            @Schema(description = "True if the trial is not worth finishing. Tell it then as stopped.")
            boolean stop) {}

    ProgressReport checked() {
        Faults faults = new Faults();
        if ((step == null) != (value == null)) {
            faults.add(
                    step == null ? "step" : "value",
                    "is required, as in {\"step\": 3, \"value\": 0.41}; only to renew the lease, give neither");
        } else if (step != null && step < 0) {
            faults.add("step", "must be 0 or more, not " + Wording.show(step));
        }
        if (!givesBack()) {
            StudyOrder.checkSeconds("leaseSeconds", leaseSeconds, faults);
        }
        faults.throwIfAny();
        return this;
    }

    boolean givesBack() {
        return leaseSeconds != null && leaseSeconds == 0;
    }
}
