package dev.extrema.request.fit;

import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.fit.model.Rates;
import dev.extrema.engine.fit.model.Slot;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.problem.ProblemRequest;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What makes a model no fit, although its formulas can be read. */
final class ModelChecks {
    static final int MOST_PARAMETERS = 5000;

    /** Parameters that are solved for together, which takes time that grows with the cube of their number. */
    private static final int MOST_TOGETHER = 200;

    private static final int MOST_NODES = 50_000;

    /** Rows times operations; it keeps a run quick to stop. */
    private static final long MOST_OPERATIONS = 200_000_000;

    /** Rows times the parameters of a row; it bounds the memory of a run. */
    private static final long MOST_JACOBIAN_ENTRIES = 2_500_000;

    private ModelChecks() {}

    /** @param variables the names of all parameters */
    static void ofNames(ModelNames names, List<String> variables, ProblemRequest request) {
        FitFormulas formulas = names.formulas;
        onlyData(names, formulas.lefts(), "the left side may use only the data: ");
        onlyData(names, formulas.scales, "may use only the data: ");
        formulas.lefts().forEach((field, left) -> {
            if (names.columnsIn(List.of(left), false).isEmpty()) {
                throw new InvalidInput(field, "the left side must use a column, as in y = a*x + b");
            }
        });
        formulas.starts.forEach((field, start) -> mentioned(names, List.of(start))
                .filter(formulas.states::contains)
                .findFirst()
                .ifPresent(state -> {
                    throw new InvalidInput(
                            field,
                            "may use parameters and columns, but not the state %s; write out its start"
                                    .formatted(Wording.show(state)));
                }));
        variables.stream().filter(name -> !names.uses(name)).findFirst().ifPresent(name -> {
            throw new InvalidInput("variables", Wording.show(name) + " is not in the model; correct or remove it");
        });
        Collection<String> rights = formulas.rights().values();
        if (!formulas.states.isEmpty() && mentioned(names, rights).noneMatch(formulas.states::contains)) {
            throw new InvalidInput(
                    "fit.model",
                    "no right side uses a state, so the rates would have no effect; the states are "
                            + Wording.some(formulas.states));
        }
        if (formulas.states.isEmpty()
                && names.columnsIn(rights, true).isEmpty()
                && variables.size() > Math.max(rights.size(), names.families.size() + 1)) {
            throw new InvalidInput(
                    "fit.model",
                    "the right side uses no column, so %s would all be parameters; the columns are %s"
                            .formatted(Wording.some(variables), Wording.some(names.available)));
        }
        if (!names.columnsIn(Mentions.constraints(request), false).isEmpty()) {
            throw new InvalidInput("constraints", "a fit's constraints may use its parameters, but no column");
        }
    }

    private static void onlyData(ModelNames names, Map<String, String> formulas, String rule) {
        formulas.forEach((field, text) -> mentioned(names, List.of(text))
                .filter(name -> names.isParameter(name)
                        || (names.formulas.states.contains(name) && !names.lists.containsKey(name)))
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInput(field, rule + Wording.unknown("column", name, names.available));
                }));
    }

    private static Stream<String> mentioned(ModelNames names, Collection<String> texts) {
        return names.reachedFrom(texts).stream().map(Mention::name);
    }

    static void ofSize(FitModel model, int parameters) {
        long inFirstGrouping =
                model.slots().stream().filter(slot -> slot.grouping() == 0).count();
        long groups = inFirstGrouping == 0 ? 1 : model.rows().byLabel(0).length;
        long together = parameters - inFirstGrouping * (groups - 1);
        Rates rates = model.rates();
        within(
                together,
                MOST_TOGETHER,
                model.slots().stream().anyMatch(Slot::grouped) ? "parameters that bear on one group" : "parameters");
        within(model.graphs().stream().mapToInt(Graph::nodes).sum(), MOST_NODES, "operations in a row");
        within((long) model.count() * model.curves().nodes(), MOST_OPERATIONS, "operations over all rows");
        within((long) model.count() * model.slots().size(), MOST_JACOBIAN_ENTRIES, "as its rows times its parameters");
        within(model.count() / groups * together, MOST_JACOBIAN_ENTRIES, "as the rows of a group times its parameters");
        within(
                rates == null ? 0 : (long) rates.states() * rates.rates().nodes(),
                MOST_NODES,
                "as its states times the operations in its rates");
    }

    static void within(long count, long most, String ofWhat) {
        if (count > most) {
            throw new InvalidInput(
                    "fit.model",
                    String.format(Locale.ROOT, "the fit has %,d %s, and the limit is %,d", count, ofWhat, most));
        }
    }
}
