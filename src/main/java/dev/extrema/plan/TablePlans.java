package dev.extrema.plan;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.request.catalog.JobRequest;
import dev.extrema.table.TableOptions;
import dev.extrema.web.Json;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.request.FilePart;
import dev.extrema.web.request.Upload;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Turns a form with tables into the JSON request that it stands for. */
@Service
public class TablePlans {
    /** @param request as if the client had sent it as JSON */
    public record Posted(JobRequest request, CheckedJob order) {}

    private final Catalog catalog;
    private final MemoryAllowance allowance;

    TablePlans(Catalog catalog, MemoryAllowance allowance) {
        this.catalog = catalog;
        this.allowance = allowance;
    }

    public Posted check(Upload upload) {
        Map<String, @Nullable Object> request = request(upload);
        Map<String, byte[]> files = files(upload);
        Map<String, @Nullable Object> problem = fields(request.get("problem"));
        if (request.isEmpty() || (problem.isEmpty() && !files.isEmpty())) {
            throw new InvalidInput(
                    "request", "must hold a job with a problem as JSON, as curl -F request=@plan.json sends it");
        }
        PlanReader reader = reader(upload, problem);
        PlanData data = reader.read(files);
        if (!files.isEmpty()) {
            Map<String, @Nullable Object> sets = new LinkedHashMap<>(data.sets());
            sets.putAll(fields(problem.get("sets")));
            Map<String, @Nullable Object> definitions = new LinkedHashMap<>(data.definitions());
            definitions.putAll(fields(problem.get("definitions")));
            problem.put("sets", sets);
            problem.put("definitions", definitions);
            request.put("problem", problem);
        }
        JobRequest whole = Json.convert(request, JobRequest.class);
        try {
            return new Posted(whole, catalog.check(whole).warnedOf(data.warnings()));
        } catch (InvalidInput invalid) {
            throw new InvalidInput(invalid.faults().stream().map(reader::traced).toList());
        }
    }

    PlanData data(Upload upload) {
        Map<String, @Nullable Object> problem = fields(request(upload).get("problem"));
        Map<String, byte[]> files = files(upload);
        if (files.isEmpty()) {
            throw new InvalidInput("table", "is missing; it is a workbook, or each table is a part of its own name");
        }
        return reader(upload, problem).read(files);
    }

    private PlanReader reader(Upload upload, Map<String, @Nullable Object> problem) {
        TableOptions options = upload.only(name -> !isTable(name, upload.parts().get(name)))
                .form(PlanForm.class)
                .check(PlanForm::options);
        return new PlanReader(problem, options, allowance::need);
    }

    private static Map<String, @Nullable Object> request(Upload upload) {
        if (!upload.isForm()) {
            throw new InvalidInput("body", "must be multipart/form-data, as curl -F table=@plan.xlsx sends it");
        }
        return fields(Json.convert(upload.jsonPart("request", JobRequest.class).check(job -> job), Map.class));
    }

    private static Map<String, byte[]> files(Upload upload) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        upload.parts().forEach((name, part) -> {
            if (isTable(name, part)) {
                files.put(name, part.bytes());
            }
        });
        return files;
    }

    /** A file named "dates" is a table, and a word sent under that name is the option. */
    private static boolean isTable(String name, @Nullable FilePart part) {
        return !name.equals("request")
                && (!TableOptions.FIELDS.contains(name)
                        || (part != null && !part.fileName().isEmpty()));
    }

    /** A copy of an object, without its nulls. */
    private static Map<String, @Nullable Object> fields(@Nullable Object json) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        if (json instanceof Map<?, ?> map) {
            map.forEach((name, value) -> fields.put(name.toString(), value));
        }
        fields.values().removeIf(Objects::isNull);
        return fields;
    }
}
