package dev.extrema.request.problem;

import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.solver.bayes.domain.Domain;
import dev.extrema.engine.solver.bayes.domain.FormulaRules;
import dev.extrema.engine.solver.bayes.domain.Presence;
import dev.extrema.engine.solver.bayes.domain.UnitCube;
import dev.extrema.engine.spec.Fault;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.problem.ProblemRequest.VariableRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads which points a study may try: its {@code rules}, and each variable's {@code when}. */
public final class DomainReader {
    private static final int MOST_RULES = 100;
    private static final int MOST_NUMBERS = 200;

    /** Each ask computes the rules many thousands of times. */
    private static final int MOST_OPERATIONS = 5000;

    private static final Pattern COMPARISON = Pattern.compile("[<>=≤≥≠]");

    /** @param first where it begins among the values */
    private record Declared(Variable variable, String field, int first, Map<String, List<@Nullable Object>> when) {}

    private final Faults faults = new Faults();
    private final Map<String, Declared> declared = new LinkedHashMap<>();
    private final List<Presence> presences = new ArrayList<>();
    private final Set<String> begun = new HashSet<>();
    private final Set<String> finished = new HashSet<>();

    private DomainReader(List<VariableRequest> requests, Space space) {
        int first = 0;
        for (Variable variable : space.variables()) {
            int index = declared.size();
            Map<String, List<@Nullable Object>> when =
                    Objects.requireNonNullElse(requests.get(index).when(), Map.of());
            declared.put(variable.name(), new Declared(variable, "variables[" + index + "].when", first, when));
            first += variable.length();
        }
    }

    /** @throws InvalidInput by fields within the problem */
    public static Domain read(ProblemRequest request, Space space) {
        List<VariableRequest> variables = Objects.requireNonNullElse(request.variables(), List.of());
        List<String> rules = Objects.requireNonNullElse(request.rules(), List.of());
        if (rules.isEmpty() && variables.stream().allMatch(variable -> variable.when() == null)) {
            return new Domain(space);
        }
        String field = rules.isEmpty() ? "variables" : "rules";
        if (Kind.MULTIMODAL.id().equals(request.kind()) || Kind.DYNAMIC.id().equals(request.kind())) {
            throw new InvalidInput(
                    field,
                    "a %s study cannot keep rules, nor variables that exist only under a condition; measure a constraint instead"
                            .formatted(request.kind()));
        }
        if (space.size() > MOST_NUMBERS) {
            throw new InvalidInput(
                    field,
                    "a study with rules or conditions may have %d numbers to vary, not %d"
                            .formatted(MOST_NUMBERS, space.size()));
        }
        return new DomainReader(variables, space).domain(rules, space);
    }

    private Domain domain(List<String> rules, Space space) {
        declared.values().forEach(this::readWhen);
        Problem compiled = faults.attempt("", () -> compile(rules, space));
        if (compiled == null || !faults.isEmpty()) {
            throw faults.exception();
        }
        Graph graph = compiled.graph();
        if (graph == null || graph.nodes() > MOST_OPERATIONS || graph.constraints() > MOST_RULES) {
            throw new InvalidInput(
                    "rules",
                    "may come to %d comparisons and %d operations at most".formatted(MOST_RULES, MOST_OPERATIONS));
        }
        UnitCube cube = new UnitCube(space.withConditionsOf(graph), presences);
        List<String> texts =
                compiled.constraints().stream().map(Constraint::name).toList();
        Domain domain = new Domain(cube, new FormulaRules(cube, graph, texts));
        List<String> unmet = domain.unmetRules();
        if (!unmet.isEmpty()) {
            throw new InvalidInput(
                    "rules",
                    "no point within the bounds and steps was found that meets them all; the nearest still breaks "
                            + Wording.some(unmet));
        }
        return domain;
    }

    /** Reads the conditions of those that it names first. */
    private void readWhen(Declared child) {
        if (!begun.add(child.variable().name())) {
            return;
        }
        child.when().forEach((name, values) -> {
            String field = child.field() + "." + name;
            Declared parent = declared.get(name);
            if (parent == null) {
                faults.add(field, Wording.unknown("variable", name, declared.keySet()));
            } else if (begun.contains(name) && !finished.contains(name)) {
                faults.add(
                        field,
                        "makes '%s' depend on itself".formatted(child.variable().name()));
            } else {
                readWhen(parent);
                Set<Double> numbers = faults.attempt(field, () -> numbers(parent.variable(), values));
                int end = child.first() + child.variable().length();
                presences.add(new Presence(child.first(), end, parent.first(), numbers == null ? Set.of() : numbers));
            }
        });
        finished.add(child.variable().name());
    }

    private static Set<Double> numbers(Variable parent, @Nullable List<@Nullable Object> values) {
        Space alone = new Space(List.of(parent));
        if (parent.size() > 0 || alone.axis(0).real()) {
            throw new InvalidInput(
                    "", "'%s' must be a single choice, integer or variable with a step".formatted(parent.name()));
        }
        if (values == null || values.isEmpty()) {
            throw new InvalidInput("", "list at least one value of '%s'".formatted(parent.name()));
        }
        Set<Double> numbers = new HashSet<>();
        try {
            values.forEach(value ->
                    numbers.add(PointReader.read(alone, Collections.singletonMap(parent.name(), value))[0] + 0.0));
        } catch (InvalidInput invalid) {
            throw new InvalidInput("", invalid.faults().get(0).message());
        }
        return numbers;
    }

    private Problem compile(List<String> rules, Space space) {
        Formulas formulas = Formulas.over(space).objective(Objective.minimize("none"), "0");
        rules.forEach(formulas::constraint);
        try {
            return formulas.compile().build();
        } catch (InvalidInput invalid) {
            throw new InvalidInput(invalid.faults().stream()
                    .map(fault -> new Fault(
                            fault.field().replaceFirst("^constraints|^$", "rules"), fault.message(), fault.column()))
                    .toList());
        }
    }

    /** What the user should hear of a study's problem. */
    public static List<Warning> warnings(ProblemRequest request) {
        return Objects.requireNonNullElse(request.constraints(), List.of()).stream()
                .map(String::valueOf)
                .filter(name -> COMPARISON.matcher(name).find())
                .map(name -> ("The constraint '%s' reads like a rule, but is only the name of a value that you tell, so"
                                + " trials may break it. To keep every trial within a formula, list it among the rules.")
                        .formatted(name))
                .map(text -> new Warning(Warning.Type.INPUT, text))
                .toList();
    }
}
