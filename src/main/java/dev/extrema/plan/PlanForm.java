package dev.extrema.plan;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.extrema.table.TableOptions;
import dev.extrema.web.request.FilePart;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
        description =
                "A job, and the tables that hold its sets and data. Any further part is a table too, named by that part.",
        additionalProperties = Schema.AdditionalPropertiesValue.TRUE)
public record PlanForm(
        @Schema(description = "The job as JSON, without the sets and definitions that the tables give.", example = "{}")
        @Nullable
        String request,

        @Schema(description = "An .xlsx workbook, which gives one table a sheet.") @Nullable
        FilePart table,

        @JsonUnwrapped TableOptions options) {}
