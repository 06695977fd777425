package dev.extrema.request.problem;

import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.formula.tree.FormulaLimits;
import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.problem.ProblemRequest.ObjectiveRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a user's own problem, and makes the engine's of it. */
public final class ProblemReader {
    static final int MOST_OBJECTIVES = 10;
    private static final int MOST_TOLD_CONSTRAINTS = 1000;
    static final int MOST_DEFINITIONS = 10_000;

    /** @param request with every default filled in */
    public record UserProblem(Problem problem, ProblemRequest request, List<Warning> warnings) {}

    private final ProblemRequest request;
    private final boolean study;
    private final Faults faults = new Faults();
    private final List<Object> constraints;
    private final Map<String, IndexSet> sets;
    private List<Warning> warnings = List.of();

    private ProblemReader(ProblemRequest request, boolean study) {
        this.request = request;
        this.study = study;
        if (study && request.sets() != null) {
            throw new InvalidInput(
                    "sets", "belong to formulas; in a study, give each variable a name of its own, or a size");
        }
        sets = SetReader.read(request.sets());
        constraints = atMost(
                study ? MOST_TOLD_CONSTRAINTS : FormulaLimits.MOST_CONSTRAINTS, "constraints", request.constraints());
    }

    /**
     * @param study whether the user evaluates; the problem is then costly, and lacks evaluators until it is given some
     * @throws InvalidInput with every fault, by fields within the problem
     */
    public static UserProblem read(ProblemRequest request, boolean study) {
        return new ProblemReader(request, study).read();
    }

    private UserProblem read() {
        VariableReader variables = new VariableReader(request.variables(), sets, definitions(), study, faults);
        List<ObjectiveRequest> objectives = objectives(variables.filled());
        Kind kind = kind(objectives.size());
        String optima = Words.option("optima", request.optima(), "global", List.of("global", "all"), faults);
        boolean informed = !Boolean.FALSE.equals(request.informed());
        boolean noisy = Boolean.TRUE.equals(request.noisy());
        checkOptions(kind, objectives.size());

        Space space = variables.space();
        Problem.Builder problem = space == null || objectives.isEmpty()
                ? null
                : faults.attempt(
                        "", () -> study ? evaluatedByUser(space, objectives) : compiled(space, objectives, kind));
        if (problem == null || !faults.isEmpty()) {
            throw faults.exception();
        }
        Optional.ofNullable(request.equalityTolerance()).ifPresent(problem::equalityTolerance);
        problem.costly(study).noisy(noisy);
        if (kind == Kind.MULTIMODAL) {
            problem.multimodal(optima.equals("all"));
        } else if (kind == Kind.DYNAMIC) {
            problem.dynamic(informed);
        }
        List<Double> referencePoint = request.referencePoint();
        if (referencePoint != null) {
            problem.referencePoint(
                    referencePoint.stream().mapToDouble(Double::doubleValue).toArray());
        }
        Problem built = problem.build();
        ProblemRequest filled = new ProblemRequest(
                variables.filled(),
                request.definitions(),
                objectives,
                constraints,
                kind.id(),
                kind == Kind.MULTIMODAL ? optima : null,
                request.changeEvery(),
                kind == Kind.DYNAMIC ? informed : null,
                request.equalityTolerance(),
                study ? noisy : null,
                referencePoint,
                request.rules(),
                request.fit(),
                request.rates(),
                request.sets());
        if (study) {
            var unused = DomainReader.read(filled, built.space());
            warnings = DomainReader.warnings(filled);
        }
        return new UserProblem(built, filled, warnings);
    }

    private List<ObjectiveRequest> objectives(List<ProblemRequest.VariableRequest> variables) {
        List<ObjectiveRequest> given = atMost(MOST_OBJECTIVES, "objectives", request.objectives());
        if (given.isEmpty() && !study && (!constraints.isEmpty() || request.fit() != null)) {
            // Every point that meets the constraints is then as good as any other.
            given = List.of(new ObjectiveRequest(null, null, "0"));
        } else if (given.isEmpty()) {
            faults.add("objectives", "give at least one objective, with its " + (study ? "name" : "formula"));
        }
        List<ObjectiveRequest> filled = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (int k = 0; k < given.size(); k++) {
            String field = "objectives[" + k + "]";
            ObjectiveRequest objective = given.get(k);
            String written = objective.formula() == null ? null : Formulas.leadingName(objective.formula());
            boolean undeclared = written != null
                    && variables.stream().noneMatch(variable -> written.equals(variable.name()))
                    && !definitions().containsKey(written);
            String fallback = written != null && undeclared ? written : given.size() == 1 ? "f" : "f" + (k + 1);
            String name = Objects.requireNonNullElse(objective.name(), fallback);
            Words.label(field + ".name", name, names, faults);
            if (study && objective.formula() != null) {
                faults.add(
                        field + ".formula", "in a study you compute the objective; remove the formula, or start a job");
            } else if (!study && objective.formula() == null) {
                faults.add(field + ".formula", "an objective needs a formula; to compute it yourself, start a study");
            }
            String goal = Words.option(
                    field + ".goal", objective.goal(), "minimize", List.of("minimize", "maximize"), faults);
            filled.add(new ObjectiveRequest(name, goal, objective.formula()));
        }
        return filled;
    }

    private Kind kind(int objectives) {
        Kind natural = objectives > 1 ? Kind.MULTI_OBJECTIVE : Kind.SINGLE;
        List<String> ids = Arrays.stream(Kind.values()).map(Kind::id).toList();
        String id = Words.option("kind", request.kind(), natural.id(), ids, faults);
        Kind kind = Arrays.stream(Kind.values())
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow();
        if (objectives > 0 && (kind == Kind.MULTI_OBJECTIVE) != (objectives > 1)) {
            faults.add(
                    "kind",
                    "a %s problem has %s, but this one has %s"
                            .formatted(
                                    kind.id(),
                                    objectives > 1 ? "one objective" : "two or more objectives",
                                    objectives));
        }
        return kind;
    }

    private void checkOptions(Kind kind, int objectives) {
        onlyFor(Kind.MULTIMODAL, kind, "optima", request.optima());
        onlyFor(Kind.DYNAMIC, kind, "changeEvery", request.changeEvery());
        onlyFor(Kind.DYNAMIC, kind, "informed", request.informed());
        onlyFor(Kind.MULTI_OBJECTIVE, kind, "referencePoint", request.referencePoint());
        Long changeEvery = request.changeEvery();
        if (changeEvery == null && kind == Kind.DYNAMIC && !study) {
            faults.add(
                    "changeEvery",
                    "a dynamic problem needs the number of evaluations after which t rises, such as 5000");
        } else if (changeEvery != null && changeEvery < 1) {
            faults.add("changeEvery", "must be at least 1, not " + changeEvery);
        }
        if (request.rates() != null && request.fit() == null) {
            faults.add("rates", "belong to a fit; give its model, or remove them");
        }
        if (!study && request.rules() != null) {
            faults.add("rules", "belong to a study; in a job, list them under constraints");
        }
        Double tolerance = request.equalityTolerance();
        if (tolerance != null && !(tolerance >= 0 && Double.isFinite(tolerance))) {
            faults.add("equalityTolerance", "must be 0 or more, such as 1e-4, not " + Wording.show(tolerance));
        }
        if (!study && Boolean.TRUE.equals(request.noisy())) {
            faults.add("noisy", "a formula always gives the same result; only a study can be noisy");
        }
        List<Double> reference = request.referencePoint();
        if (reference != null
                && kind == Kind.MULTI_OBJECTIVE
                && (reference.size() != objectives || !reference.stream().allMatch(Double::isFinite))) {
            faults.add("referencePoint", "give one finite number for each of the %s objectives".formatted(objectives));
        }
    }

    private void onlyFor(Kind wanted, Kind kind, String field, @Nullable Object value) {
        if (value != null && kind != wanted) {
            faults.add(
                    field,
                    "applies to a %s problem, but this one is %s; remove it, or set \"kind\": \"%s\""
                            .formatted(wanted.id(), kind.id(), wanted.id()));
        }
    }

    private Problem.Builder compiled(Space space, List<ObjectiveRequest> objectives, Kind kind) {
        Formulas formulas = Formulas.over(space);
        if (request.fit() != null) {
            formulas.partial();
        }
        Map<String, Object> definitions = definitions();
        if (definitions.size() > MOST_DEFINITIONS) {
            throw new InvalidInput("definitions", tooMany(definitions.size(), MOST_DEFINITIONS));
        }
        sets.values().forEach(formulas::set);
        definitions.forEach(formulas::define);
        for (ObjectiveRequest objective : objectives) {
            formulas.objective(objective(objective), Objects.requireNonNullElse(objective.formula(), "0"));
        }
        Set<String> names = new HashSet<>();
        for (int k = 0; k < constraints.size(); k++) {
            addConstraint(formulas, "constraints[" + k + "]", constraints.get(k), names);
        }
        if (kind == Kind.DYNAMIC || request.changeEvery() != null) {
            formulas.changeEvery(Math.max(1, Objects.requireNonNullElse(request.changeEvery(), 1L)));
        }
        Problem.Builder problem = formulas.compile();
        warnings = formulas.warnings();
        return problem;
    }

    private Map<String, Object> definitions() {
        Map<String, Object> definitions =
                new LinkedHashMap<>(Objects.requireNonNullElse(request.definitions(), Map.of()));
        definitions.values().removeIf(Objects::isNull);
        return definitions;
    }

    private void addConstraint(Formulas formulas, String field, Object given, Set<String> names) {
        if (given instanceof String text) {
            formulas.constraint(text);
            return;
        }
        Map<?, ?> fields = given instanceof Map<?, ?> map ? map : Map.of();
        List<String> known = List.of("name", "formula");
        fields.keySet().stream()
                .filter(key -> !known.contains(key))
                .forEach(key -> faults.add(field, Wording.unknown("field", String.valueOf(key), known)));
        Object name = fields.get("name");
        if (fields.get("formula") instanceof String text && (name == null || name instanceof String)) {
            if (name instanceof String label) {
                Words.label(field + ".name", label, names, faults);
            }
            formulas.constraint((String) name, text);
        } else {
            faults.add(
                    field, "must be a text such as \"x + y <= 1\", or an object with texts for its name and formula");
            formulas.constraint("0 <= 0"); // keeps the later ones' places
        }
    }

    private Problem.Builder evaluatedByUser(Space space, List<ObjectiveRequest> objectives) {
        if (request.definitions() != null && !request.definitions().isEmpty()) {
            faults.add("definitions", "a study has no formulas to use them in; remove them");
        }
        if (request.equalityTolerance() != null) {
            faults.add("equalityTolerance", "a study has no equalities; tell abs(a - b) - tolerance as a constraint");
        }
        Set<String> names = new HashSet<>();
        for (int k = 0; k < constraints.size(); k++) {
            if (constraints.get(k) instanceof String name) {
                Words.label("constraints[" + k + "]", name, names, faults);
            } else {
                faults.add(
                        "constraints[" + k + "]",
                        "in a study it is the name of a value that you tell, in double quotes; for a formula of the variables, use rules");
            }
        }
        return Problem.of(
                        space, objectives.stream().map(ProblemReader::objective).toList(), seed -> {
                            throw new IllegalStateException("only the user can evaluate a study's problem");
                        })
                .constraints(constraints.stream()
                        .map(name -> new Constraint(name.toString(), false))
                        .toList());
    }

    private static Objective objective(ObjectiveRequest filled) {
        return new Objective(Objects.requireNonNull(filled.name()), "maximize".equals(filled.goal()));
    }

    private <T> List<T> atMost(int limit, String field, @Nullable List<T> items) {
        if (items != null && items.size() > limit) {
            faults.add(field, tooMany(items.size(), limit));
            return items.subList(0, limit);
        }
        return items == null ? List.of() : items;
    }

    private static String tooMany(int count, int limit) {
        return "there are %s, and the limit is %s".formatted(count, limit);
    }
}
