package dev.extrema.request.fit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.fit.Fit;
import dev.extrema.engine.fit.FitTerms;
import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.fit.model.Rates;
import dev.extrema.engine.fit.model.Slot;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.request.problem.FitRequest;
import dev.extrema.request.problem.ProblemReader;
import dev.extrema.request.problem.ProblemReader.UserProblem;
import dev.extrema.request.problem.ProblemRequest;
import dev.extrema.request.problem.ProblemRequest.VariableRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Fit} of a request. Its parameters and their constraints are read as those of any problem are. */
public final class FitReader {
    public record ReadFit(UserProblem read, Fit fit) {}

    private final ProblemRequest request;
    private final FitRequest fit;
    private final ModelNames names;
    private final FitFormulas formulas;
    private final FitLists lists;
    private final FitGraphs graphs;
    private final List<VariableRequest> variables;
    private final double startTime;

    private FitReader(ProblemRequest request, FitRequest fit) {
        this.request = request;
        this.fit = fit;
        names = new ModelNames(request, fit);
        formulas = names.formulas;
        lists = new FitLists(names);
        graphs = new FitGraphs(names, lists, requireNonNullElse(request.sets(), Map.of()));
        variables = new ArrayList<>(requireNonNullElse(request.variables(), List.of()));
        names.parameters.stream().map(VariableRequest::named).forEach(variables::add);
        startTime = requireNonNullElse(fit.startTime(), 0.0);
    }

    /** @throws InvalidInput with faults by fields within the problem */
    public static ReadFit read(ProblemRequest request, FitRequest fit) {
        return new FitReader(request, fit).read();
    }

    private ReadFit read() {
        graphs.requireReadable();
        ModelChecks.ofNames(
                names,
                variables.stream()
                        .map(variable -> String.valueOf(variable.name()))
                        .toList(),
                request);
        FitCells cells = new FitCells(names, lists, startTime);
        if (variables.isEmpty()) {
            var unused = graphs.of(
                    formulas.rights(), List.of(), cells.columns, true); // a faulty formula gets its own message
            throw new InvalidInput(
                    "fit.model",
                    "every name in it is data or a constant, so there is nothing to fit; name a parameter");
        }
        UserProblem declared = parameters(cells);
        Space space = declared.problem().space();
        Graph lefts = graphs.of(formulas.lefts(), space.variables(), cells.columns, false);
        Graph scales = graphs.of(formulas.scales, space.variables(), cells.columns, false);
        FitModel model = model(space, cells);
        ModelChecks.ofSize(model, space.size());
        Measurements measured = new Measurements(
                model,
                space.size(),
                lefts,
                scales,
                formulas,
                cells.columns.stream().map(names::own).toList());
        Problem limits = declared.problem();
        if (limits.graph() == null) {
            throw new InvalidInput("constraints", "they are too large to write out; shorten their sums");
        }
        Fit built = new Fit(
                model.with(measured.rows).sized(),
                space,
                limits.graph(),
                limits.constraints(),
                terms(model, cells, lefts, scales, measured));
        List<Warning> warnings = Stream.of(
                        cells.warnings, names.warnings, measured.warnings, graphs.warnings, declared.warnings())
                .<Warning>flatMap(Collection::stream)
                .distinct()
                .toList();
        Problem problem = built.problem(requireNonNullElse(request.equalityTolerance(), Double.NaN));
        return new ReadFit(new UserProblem(problem, filled(declared.request()), warnings), built);
    }

    /** A parameter for each group is a vector over that grouping's labels. */
    private UserProblem parameters(FitCells cells) {
        Map<String, List<Object>> sets = new LinkedHashMap<>(requireNonNullElse(request.sets(), Map.of()));
        long count = 0;
        List<VariableRequest> sized = new ArrayList<>();
        for (VariableRequest variable : variables) {
            List<String> key = names.families.get(variable.name());
            FitTerms.Grouping grouping = key == null ? null : cells.groupings.get(cells.grouping(key));
            count += grouping == null ? 1 : grouping.labels().size();
            sized.add(grouping == null ? variable : over(variable, grouping.name()));
            if (grouping != null) {
                sets.put(grouping.name(), List.copyOf(grouping.labels()));
            }
        }
        ModelChecks.within(count, ModelChecks.MOST_PARAMETERS, "parameters");
        List<Object> given = requireNonNullElse(request.constraints(), List.of());
        List<Object> constraints = IntStream.range(0, given.size())
                .mapToObj(k -> graphs.rewritten("constraints[" + k + "]", given.get(k)))
                .toList();
        // A bound or a start may name a definition.
        List<String> named = new ArrayList<>(Mentions.constraints(request));
        variables.forEach(each -> Stream.of(each.min(), each.max(), each.start())
                .map(Mentions::formula)
                .forEach(named::add));
        return ProblemReader.read(
                with(request, sized, new LinkedHashMap<>(graphs.definitions(named)), constraints, fit, null, sets),
                false);
    }

    private static VariableRequest over(VariableRequest variable, @Nullable String set) {
        return new VariableRequest(
                variable.name(),
                variable.type(),
                variable.min(),
                variable.max(),
                variable.scale(),
                variable.values(),
                null,
                variable.start(),
                variable.step(),
                variable.ordered(),
                variable.when(),
                set);
    }

    private FitModel model(Space space, FitCells cells) {
        List<Variable> parameters = space.variables();
        List<Slot> slots = new ArrayList<>();
        int first = 0;
        for (Variable parameter : parameters) {
            List<String> key = names.families.get(parameter.name());
            for (int element = 0; element < (key == null ? parameter.length() : 1); element++) {
                slots.add(new Slot(first + element, key == null ? Slot.SHARED : cells.grouping(key)));
            }
            first += parameter.length();
        }
        Rates rates = formulas.states.isEmpty()
                ? null
                : new Rates(
                        graphs.of(formulas.starts, parameters, cells.columns, true),
                        graphs.of(formulas.rates, parameters, cells.columns, true),
                        0,
                        startTime,
                        new double[0]);
        return new FitModel(
                slots, graphs.of(formulas.rights(), parameters, cells.columns, true), rates, formulas.loss, cells.rows);
    }

    private FitTerms terms(FitModel model, FitCells cells, Graph lefts, Graph scales, Measurements measured) {
        List<FitTerms.Equation> equations = new ArrayList<>();
        for (ModelEquation equation : formulas.equations) {
            int column = lefts.row(equations.size()) - model.columnInput(0);
            equations.add(new FitTerms.Equation(
                    equation.text().strip(), equation.left().strip(), column < cells.columns.size() ? column : -1));
        }
        return new FitTerms(
                equations,
                cells.columns.stream()
                        .map(name -> new FitTerms.Column(
                                name,
                                lists.isOfTexts(name)
                                        ? lists.labelled(List.of(name)).labels()
                                        : List.of()))
                        .toList(),
                cells.groupings,
                List.copyOf(names.lists.keySet()),
                scales,
                Boolean.TRUE.equals(fit.sigmaIsAbsolute()) && !formulas.loss.ofCounts(),
                measured.logJacobian,
                lists.digest(),
                Long.toHexString(measured.sample));
    }

    /** The request with every parameter declared, so that posting it again repeats the fit. */
    private ProblemRequest filled(ProblemRequest read) {
        List<VariableRequest> declared = requireNonNull(read.variables()).stream()
                .map(variable -> names.families.containsKey(variable.name()) ? over(variable, null) : variable)
                .toList();
        Object model = requireNonNullElse(
                fit.model(),
                formulas.equations.stream().map(ModelEquation::text).toList());
        return with(
                request,
                declared,
                names.definitions,
                request.constraints(),
                fit.with(model, formulas.loss.id()),
                request.rates(),
                request.sets());
    }

    /** The request with other values for what a fit's form can say. */
    public static ProblemRequest with(
            ProblemRequest request,
            @Nullable List<VariableRequest> variables,
            Map<String, @Nullable Object> definitions,
            @Nullable List<Object> constraints,
            FitRequest fit,
            @Nullable Map<String, FitRequest.RateRequest> rates,
            @Nullable Map<String, List<Object>> sets) {
        return new ProblemRequest(
                variables,
                definitions,
                request.objectives(),
                constraints,
                request.kind(),
                request.optima(),
                request.changeEvery(),
                request.informed(),
                request.equalityTolerance(),
                request.noisy(),
                request.referencePoint(),
                request.rules(),
                fit,
                rates,
                sets);
    }
}
