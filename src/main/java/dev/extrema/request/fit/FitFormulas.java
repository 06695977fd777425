package dev.extrema.request.fit;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.fit.model.Loss;
import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.problem.FitRequest;
import dev.extrema.request.problem.ProblemRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fit's formulas as texts, each by the field that its faults belong to, and its options checked against each other. */
final class FitFormulas {
    private static final int MOST_EQUATIONS = 100;
    private static final int MOST_STATES = 100;

    final Loss loss;
    final List<ModelEquation> equations = new ArrayList<>();

    /** Sigma, or the trials: one for all equations, or one for each. */
    final Map<String, String> scales = new LinkedHashMap<>();

    final List<String> states;
    final Map<String, String> starts = new LinkedHashMap<>();
    final Map<String, String> rates = new LinkedHashMap<>();

    private final Faults faults = new Faults();

    /** @param lists the names of the lists */
    FitFormulas(ProblemRequest request, FitRequest fit, List<String> lists) {
        Map<String, FitRequest.RateRequest> given = requireNonNullElse(request.rates(), Map.of());
        states = List.copyOf(given.keySet());
        if (states.size() > MOST_STATES) {
            throw new InvalidInput(
                    "rates", "there are %s states, and the limit is %s".formatted(states.size(), MOST_STATES));
        }
        loss = loss(fit);
        checkOptions(request, fit);
        given.forEach((name, state) -> state(request, name, state));
        equations(fit.model(), lists);
        faults.throwIfAny();
        scales(fit);
        faults.throwIfAny();
    }

    Map<String, String> lefts() {
        Map<String, String> sides = new LinkedHashMap<>();
        equations.forEach(equation -> sides.put(equation.field(), equation.left()));
        return sides;
    }

    Map<String, String> rights() {
        Map<String, String> sides = new LinkedHashMap<>();
        equations.forEach(equation -> sides.put(equation.field(), equation.right()));
        return sides;
    }

    /** The starts and the rates. */
    List<String> ofStates() {
        return Stream.concat(starts.values().stream(), rates.values().stream()).toList();
    }

    Map.Entry<String, String> scale(int equation) {
        return List.copyOf(scales.entrySet()).get(Math.min(equation, scales.size() - 1));
    }

    private Loss loss(FitRequest fit) {
        List<String> ids = Arrays.stream(Loss.values()).map(Loss::id).toList();
        String id = requireNonNullElse(fit.loss(), Loss.SQUARES.id()).toLowerCase(Locale.ROOT);
        if (!ids.contains(id)) {
            throw new InvalidInput("fit.loss", Wording.unknown("loss", id, ids));
        }
        return Loss.valueOf(id.toUpperCase(Locale.ROOT));
    }

    private void checkOptions(ProblemRequest request, FitRequest fit) {
        boolean weighted = fit.sigma() != null || fit.weights() != null;
        boolean absolute = Boolean.TRUE.equals(fit.sigmaIsAbsolute());
        refuseIf(
                request.objectives() != null && !request.objectives().isEmpty(),
                "objectives",
                "a fit minimises its loss, and has no objectives; remove them");
        refuseIf(
                request.kind() != null && !request.kind().equalsIgnoreCase("single"),
                "kind",
                "a fit looks for one best point; remove kind");
        refuseIf(
                request.referencePoint() != null,
                "referencePoint",
                "applies to a multi-objective problem, but this is a fit; remove it");
        refuseIf(
                fit.sigma() != null && fit.weights() != null,
                "fit.weights",
                "says the same as the standard deviation, sigma; give only one of them");
        refuseIf(
                weighted && loss.ofCounts(),
                fit.sigma() != null ? "fit.sigma" : "fit.weights",
                "counts get their deviation from the model, under the loss '" + loss.id() + "'; remove it");
        refuseIf(
                fit.trials() != null && loss != Loss.BINOMIAL,
                "fit.trials",
                "belong to the loss 'binomial'; choose that, or remove them");
        refuseIf(
                absolute && !weighted && !loss.ofCounts(),
                "fit.sigmaIsAbsolute",
                "says that sigma is known; give sigma too");
        refuseIf(
                absolute && weighted && loss.robust(),
                "fit.sigmaIsAbsolute",
                "a robust loss takes the size of the noise from the residuals; choose the loss 'squares', or remove it");
        refuseIf(
                fit.startTime() != null && (states.isEmpty() || !Double.isFinite(fit.startTime())),
                "fit.startTime",
                "must be the time at which rate equations start; give those, or remove it");
    }

    private void refuseIf(boolean faulty, String field, String message) {
        if (faulty) {
            faults.add(field, message);
        }
    }

    private void state(ProblemRequest request, String name, FitRequest.@Nullable RateRequest state) {
        String field = "rates." + name;
        Object definition =
                request.definitions() == null ? null : request.definitions().get(name);
        boolean variable =
                request.variables() != null && request.variables().stream().anyMatch(each -> name.equals(each.name()));
        refuseIf(
                !Formulas.isName(name),
                field,
                Wording.show(name) + " cannot name a state; use letters, digits and _, and begin with a letter");
        refuseIf(
                variable,
                field,
                Wording.show(name) + " is a state, and so cannot be a parameter with bounds or a start too");
        refuseIf(
                definition != null && !(definition instanceof List),
                field,
                Wording.show(name) + " is already a definition; choose another name");
        if (state == null || state.start() == null || state.rate() == null) {
            faults.add(
                    field + (state == null || state.start() == null ? ".start" : ".rate"),
                    "%s needs a rate and a start, as in %s' = -k*%s and %s(0) = 1. A start may be a parameter"
                            .formatted(Wording.show(name), name, name, name));
        } else {
            starts.put(field + ".start", text(field + ".start", state.start()));
            rates.put(field + ".rate", text(field + ".rate", state.rate()));
        }
    }

    private String text(String field, @Nullable Object given) {
        refuseIf(
                !(given instanceof String || given instanceof Number),
                field,
                "must be a formula or a number, not " + Wording.show(given));
        return String.valueOf(given);
    }

    private void equations(@Nullable Object model, List<String> lists) {
        // States that are named as columns need no equations.
        Object given = model != null
                ? model
                : states.stream()
                        .filter(state -> lists.stream().anyMatch(state::equalsIgnoreCase))
                        .map(state -> state + " = " + state)
                        .toList();
        List<?> texts = given instanceof List<?> list ? list : List.of(given);
        if (texts.isEmpty() || texts.size() > MOST_EQUATIONS) {
            faults.add(
                    "fit.model",
                    texts.isEmpty()
                            ? "give an equation with the measured column on the left, such as y = "
                                    + (states.isEmpty() ? "a*exp(-k*x)" : states.get(states.size() - 1))
                            : "there are %s equations, and the limit is %s".formatted(texts.size(), MOST_EQUATIONS));
            return;
        }
        for (int k = 0; k < texts.size(); k++) {
            String field = given instanceof List ? "fit.model[" + k + "]" : "fit.model";
            String text = texts.get(k) instanceof String written ? written : "";
            ModelEquation equation = faults.attempt("", () -> ModelEquation.of(field, text, lists));
            if (equation != null) {
                equations.add(equation);
            }
        }
    }

    private void scales(FitRequest fit) {
        String field = loss == Loss.BINOMIAL ? "fit.trials" : fit.weights() != null ? "fit.weights" : "fit.sigma";
        Object given = loss == Loss.BINOMIAL ? fit.trials() : fit.weights() != null ? fit.weights() : fit.sigma();
        if (given instanceof List<?> list) {
            refuseIf(
                    list.size() != equations.size(),
                    field,
                    "must be one formula, or a list of %s with one for each equation, not of %s. For a value in each row, name a column"
                            .formatted(equations.size(), list.size()));
            for (int k = 0; k < list.size() && faults.isEmpty(); k++) {
                scales.put(field + "[" + k + "]", text(field + "[" + k + "]", list.get(k)));
            }
        } else {
            scales.put(field, given == null ? "1" : text(field, given));
        }
        if (fit.weights() != null) {
            scales.replaceAll((key, weight) -> "1/sqrt(" + weight + ")");
        }
    }
}
