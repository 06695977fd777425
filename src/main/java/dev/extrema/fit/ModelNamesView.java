package dev.extrema.fit;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.request.fit.ModelNames;
import dev.extrema.request.problem.ProblemRequest;
import dev.extrema.table.TableOptions;
import dev.extrema.web.Json;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "ModelNames", description = "What the names in a model stand for.")
record ModelNamesView(
        @Schema(description = "The columns first, then the states, and then the others in order of use.")
        List<Name> items,

        @Schema(description = "What a model that is still being typed lacks; it then has no items.") @Nullable
        String incomplete) {

    @Schema(
            name = "ModelNamesRequest",
            description = "Some fields of a fit's form, and the names of its table's columns.")
    record Request(
            @Schema(description = "As in the form.") @Nullable
            String model,

            @Schema(description = "As in the form.") @Nullable
            String time,

            @Schema(description = "As in the form.") @Nullable
            String by,

            @Schema(description = "As POST /tables names them.") @Nullable
            List<String> columns,

            @Schema(description = "The `problem` in the form's `request`, if it has one.") @Nullable
            ProblemRequest problem) {}

    @Schema(name = "ModelName", description = "One name of a model.")
    record Name(
            @Schema(description = "As in the model.") String name,

            @Schema(
                    description = "What it stands for.",
                    allowableValues = {"column", "state", "parameter", "definition", "constant"})
            String role,

            @Schema(description = "The columns for each of whose values a parameter has its own.")
            List<String> groups) {}

    static ModelNamesView of(Request request) {
        FitForm form = new FitForm(
                null,
                request.model,
                null,
                null,
                null,
                null,
                null,
                request.time,
                request.by,
                null,
                null,
                null,
                TableOptions.NONE);
        ProblemRequest given = requireNonNullElse(request.problem, Json.read("{}", ProblemRequest.class));
        try {
            ModelNames names = new FormModel(form, given, requireNonNullElse(request.columns, List.of())).names;
            return new ModelNamesView(
                    names.roles().entrySet().stream()
                            .map(each -> new Name(each.getKey(), each.getValue(), names.groupsOf(each.getKey())))
                            .toList(),
                    null);
        } catch (InvalidInput unfinished) {
            return new ModelNamesView(List.of(), unfinished.faults().get(0).message());
        }
    }
}
