package dev.extrema.fit;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.fit.FitReader;
import dev.extrema.request.fit.ModelLines;
import dev.extrema.request.fit.ModelNames;
import dev.extrema.request.problem.FitRequest;
import dev.extrema.request.problem.ProblemRequest;
import dev.extrema.request.problem.ProblemRequest.VariableRequest;
import dev.extrema.web.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The problem that a form's fields make of the one in its {@code request}, as yet without the table's values. */
final class FormModel {
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");
    private static final FitRequest NOTHING = new FitRequest(null, null, null, null, null, null, null, null, null);

    final ModelNames names;

    private final ProblemRequest given;
    private final FitRequest fit;
    private final Map<String, @Nullable Object> definitions = new LinkedHashMap<>();
    private final Map<String, FitRequest.RateRequest> rates = new LinkedHashMap<>();
    private final List<Object> constraints = new ArrayList<>();
    private List<VariableRequest> variables;

    /** @param columns the names of the table's */
    FormModel(FitForm form, ProblemRequest given, List<String> columns) {
        this.given = given;
        FitRequest earlier = requireNonNullElse(given.fit(), NOTHING);
        String text = either(form.model(), earlier.model() instanceof String written ? written : null);
        if (text == null && earlier.model() == null && given.rates() == null) {
            throw new InvalidInput("model", "is required: an equation of the columns, such as y = a*exp(-k*x)");
        }
        ModelLines lines = new ModelLines(requireNonNullElse(text, ""), columns);
        definitions.putAll(requireNonNullElse(given.definitions(), Map.of()));
        definitions.putAll(lines.definitions);
        rates.putAll(requireNonNullElse(given.rates(), Map.of()));
        rates.putAll(lines.rates);
        constraints.addAll(requireNonNullElse(given.constraints(), List.of()));
        variables = requireNonNullElse(given.variables(), List.of());
        fit = new FitRequest(
                text == null ? earlier.model() : oneOrAll(lines.equations),
                formulas(form.sigma(), earlier.sigma()),
                either(form.loss(), earlier.loss()),
                formulas(form.weights(), earlier.weights()),
                truth(either(form.sigmaIsAbsolute(), null), earlier.sigmaIsAbsolute()),
                formulas(form.trials(), earlier.trials()),
                either(form.time(), either(earlier.time(), lines.time)),
                either(form.by(), earlier.by()),
                lines.startTime == null || lines.startTime == 0 ? earlier.startTime() : lines.startTime);
        ModelNames plain = names(columns);
        ParameterFields fields = new ParameterFields(form.bounds(), form.starts(), plain.roles());
        constraints.addAll(fields.constraints);
        declare(fields.variables, plain.roles());
        names = fields.variables.isEmpty() ? plain : names(columns);
    }

    /** What may be the name of a column in the model, by which a table's row of headings is known. */
    static List<String> words(FitForm form, ProblemRequest given) {
        String text = requireNonNullElse(
                either(form.model(), given.fit() == null ? null : given.fit().text()), "");
        return WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .limit(1000)
                .toList();
    }

    /** The problem with the table's lists. */
    ProblemRequest with(Map<String, @Nullable Object> lists) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(lists);
        all.putAll(definitions);
        return FitReader.with(
                given,
                variables,
                all,
                constraints.isEmpty() ? given.constraints() : constraints,
                fit,
                rates,
                given.sets());
    }

    private ModelNames names(List<String> columns) {
        Map<String, @Nullable Object> lists = new LinkedHashMap<>();
        columns.forEach(name -> lists.put(name, List.of()));
        Faults faults = new Faults();
        ModelNames read = faults.attempt("problem", () -> new ModelNames(with(lists), fit));
        if (read == null) {
            throw faults.exception();
        }
        return read;
    }

    /** All parameters up to the last with a bound or a start, so that they stay in the order of the model. */
    private void declare(Map<String, Map<String, Object>> fields, Map<String, String> roles) {
        Map<@Nullable String, VariableRequest> declared = new LinkedHashMap<>();
        variables.forEach(variable -> declared.put(variable.name(), variable));
        int left = fields.size();
        for (String name : roles.keySet()) {
            if (fields.containsKey(name)) {
                Map<Object, Object> merged = new LinkedHashMap<>();
                merged.putAll(
                        (Map<?, ?>) Json.convert(declared.getOrDefault(name, VariableRequest.named(name)), Map.class));
                merged.putAll(fields.get(name));
                declared.put(name, Json.convert(merged, VariableRequest.class));
                left--;
            } else if (left > 0 && "parameter".equals(roles.get(name))) {
                declared.putIfAbsent(name, VariableRequest.named(name));
            }
        }
        variables = fields.isEmpty() ? variables : List.copyOf(declared.values());
    }

    private static @Nullable Object formulas(@Nullable String text, @Nullable Object otherwise) {
        return text == null || text.isBlank()
                ? otherwise
                : oneOrAll(ParameterFields.items(text.replaceAll("\\R", " ")));
    }

    private static @Nullable Object oneOrAll(List<String> texts) {
        return texts.isEmpty() ? null : texts.size() == 1 ? texts.get(0) : texts;
    }

    private static @Nullable Boolean truth(@Nullable String text, @Nullable Boolean otherwise) {
        if (text == null) {
            return otherwise;
        }
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (!word.equals("true") && !word.equals("false")) {
            throw new InvalidInput("sigmaIsAbsolute", "must be true or false, not " + Wording.show(text));
        }
        return Boolean.valueOf(word);
    }

    private static @Nullable String either(@Nullable String first, @Nullable String second) {
        return first == null || first.isBlank() ? second : first;
    }
}
