package dev.extrema.engine.formula;

import dev.extrema.engine.formula.syntax.Dialect;
import dev.extrema.engine.formula.syntax.Lexer;
import dev.extrema.engine.formula.syntax.Token;
import dev.extrema.engine.formula.tree.FormulaLimits;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.search.ElementLayout;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem written as text.
 *
 * <pre>{@code
 * Problem can = Formulas.over(new Space(List.of(Variable.real("r", 1, 10), Variable.real("h", 1, 20))))
 *         .define("lid", "pi*r^2")
 *         .objective(Objective.minimize("tin"), "2*lid + 2*pi*r*h")
 *         .constraint("lid*h >= 330")
 *         .compile()
 *         .build();
 * }</pre>
 */
public final class Formulas {

    /** The name of the number of changes so far. */
    public static final String TIME = "t";

    private final Space space;
    private final List<IndexSet> sets = new ArrayList<>();
    private final Map<String, Object> definitions = new LinkedHashMap<>();
    private final List<Objective> objectives = new ArrayList<>();
    private final List<String> objectiveTexts = new ArrayList<>();
    private final List<String> constraints = new ArrayList<>();
    private final List<@Nullable String> constraintNames = new ArrayList<>();
    private List<Warning> warnings = List.of();
    private long changeEvery;
    private boolean whole = true;

    private Formulas(Space space) {
        this.space = space.withStandInBounds();
    }

    public static Formulas over(Space space) {
        return new Formulas(space);
    }

    /** Whether a formula can mention something of this name without backticks. */
    public static boolean isName(String name) {
        return Lexer.isName(name);
    }

    /** A name as a formula must write it: in backticks, if it has blanks or signs. */
    public static String written(String name) {
        return Lexer.written(name);
    }

    /**
     * Reads an {@code over}: the name of a set, or a list of up to three.
     *
     * @throws InvalidInput under {@code over}
     */
    public static ElementLayout layoutOver(@Nullable Object over, Map<String, IndexSet> sets) {
        List<?> names = over instanceof List<?> list ? list : Arrays.asList(over);
        if (over == null || names.isEmpty() || names.size() > ElementLayout.MOST_SUBSCRIPTS) {
            throw new InvalidInput("over", "give the names of one to three sets, such as [\"product\", \"month\"]");
        }
        List<IndexSet> found = new ArrayList<>();
        for (Object name : names) {
            IndexSet set = sets.get(String.valueOf(name));
            if (set == null) {
                throw new InvalidInput("over", Wording.unknown("set", String.valueOf(name), sets.keySet()));
            }
            found.add(set);
        }
        return ElementLayout.over(found);
    }

    /** The value of each defined formula at a point, by name and label; null where it has none. Data is left out. */
    public static Map<String, @Nullable Object> definitionsAt(Problem problem, double[] values) {
        return problem.newEvaluator(0) instanceof CompiledEvaluator formulas ? formulas.definitions(values) : Map.of();
    }

    /**
     * The name that a formula such as {@code cost = 2*x} begins with; null if none. It is the objective's, unless the problem declares it.
     */
    public static @Nullable String leadingName(String formula) {
        Token equals = equalsAfterName(formula);
        return equals == null ? null : Lexer.tokens(formula).get(0).text();
    }

    /** The single = after a name, or after a name with its arguments as in {@code f(x, y) = }. */
    private static @Nullable Token equalsAfterName(String formula) {
        List<Token> tokens = formula.indexOf('=') < 0 ? List.of() : Lexer.tokensOrNone(formula);
        if (tokens.size() < 3 || tokens.get(0).type() != Token.Type.NAME) {
            return null;
        }
        int at = 1;
        if (tokens.get(at).is("(") && !Dialect.isFunction(tokens.get(0))) {
            do {
                at++;
            } while (tokens.get(at).type() == Token.Type.NAME || tokens.get(at).is(","));
            at += tokens.get(at).is(")") ? 1 : 0;
        }
        Token next = tokens.get(at);
        return next.is("==") && next.end() == next.column() ? next : null;
    }

    /** Every name that a formula uses as a value and not as a function, in order of first use; none if it is faulty. */
    public static List<String> namesIn(String formula) {
        List<Token> tokens = Lexer.tokensOrNone(formula);
        return IntStream.range(0, tokens.size() - 1)
                .filter(i -> tokens.get(i).type() == Token.Type.NAME
                        && !tokens.get(i + 1).is("(")
                        && !(tokens.get(i + 1).is("in") && !tokens.get(i + 2).is("["))
                        && !(i > 0 && tokens.get(i - 1).is("in")))
                .mapToObj(i -> tokens.get(i).text())
                .distinct()
                .toList();
    }

    /** Lets formulas go through a set. Those that a variable is over are known already. */
    public Formulas set(IndexSet set) {
        sets.add(set);
        return this;
    }

    /**
     * @param value a formula; a number; a list of numbers, or of such lists of one length; or a map with {@code size} or
     *     {@code over}, and a {@code formula} of its {@code index}, or else its values
     */
    public Formulas define(String name, Object value) {
        definitions.put(name, value);
        return this;
    }

    public Formulas objective(Objective objective, String formula) {
        objectives.add(objective);
        objectiveTexts.add(formula);
        return this;
    }

    /** Any condition. A chain such as {@code 0 <= x <= 1}, or an {@code and}, gives one constraint for each part. */
    public Formulas constraint(String comparison) {
        return constraint(null, comparison);
    }

    /** @param name null to go by its text */
    public Formulas constraint(@Nullable String name, String comparison) {
        constraintNames.add(name);
        constraints.add(comparison);
        return this;
    }

    /** Says that formulas elsewhere, such as a fit's model, use the variables too. Not promised to library users. */
    public Formulas partial() {
        whole = false;
        return this;
    }

    /** Makes the problem dynamic: {@value #TIME} starts at 0 and rises by 1 after so many evaluations. */
    public Formulas changeEvery(long evaluations) {
        if (evaluations < 1) {
            throw new IllegalArgumentException("changeEvery must be at least 1, not " + evaluations);
        }
        changeEvery = evaluations;
        return this;
    }

    /**
     * The problem, whose evaluators must be given only values within the variables' ranges. Without an objective,
     * any point that meets the constraints is its answer.
     *
     * @throws InvalidInput with the first fault of each formula, under {@code definitions.NAME}, {@code
     *     objectives[k].formula} or {@code constraints[k]}
     */
    public Problem.Builder compile() {
        if (objectives.isEmpty()) {
            if (constraints.isEmpty() && whole) {
                throw new InvalidInput("objectives", "a problem needs at least one objective or constraint");
            }
            objective(Objective.minimize("f"), "0");
        }
        Translation translation = translation(objectiveTexts);
        for (int k = 0; k < objectiveTexts.size(); k++) {
            String text = objectiveTexts.get(k);
            Token equals = equalsAfterName(text);
            // Blanks keep the columns of faults right.
            int cut = equals == null
                            || translation.declares(Lexer.tokens(text).get(0).text())
                    ? 0
                    : equals.end();
            translation.objective(k, " ".repeat(cut) + text.substring(text.offsetByCodePoints(0, cut)));
        }
        for (int k = 0; k < constraints.size(); k++) {
            translation.constraint(k, constraintNames.get(k), constraints.get(k));
        }
        Problem.Builder problem = translation.problem(objectives, whole);
        warnings = translation.warnings();
        return changeEvery > 0 ? problem.dynamic(true) : problem;
    }

    /**
     * These formulas and the definitions as a graph, whose rows they are in order; null if that would be too large. Not
     * promised to library users.
     *
     * @param formulas by the fields under which their faults are filed
     */
    public @Nullable Graph graph(Map<String, String> formulas) {
        Translation translation = translation(formulas.values());
        formulas.forEach(translation::value);
        Graph graph = translation.graph();
        warnings = translation.warnings();
        return graph;
    }

    private Translation translation(Collection<String> values) {
        long characters = Stream.of(definitions.values(), values, constraints)
                .flatMap(texts -> texts.stream())
                .map(value -> value instanceof Map<?, ?> vector ? vector.get("formula") : value)
                .mapToLong(value -> value instanceof String text ? text.length() : 0)
                .sum();
        if (characters > FormulaLimits.MOST_CHARACTERS) {
            throw new InvalidInput(
                    "",
                    String.format(
                            Locale.ROOT,
                            "the formulas have %,d characters, and the limit is %,d; "
                                    + "give the data as lists in definitions, and sum over them",
                            characters,
                            FormulaLimits.MOST_CHARACTERS));
        }
        Translation translation = new Translation(space, sets, changeEvery);
        translation.define(definitions);
        return translation;
    }

    /** What {@link #compile} found that is allowed, but probably not meant. */
    public List<Warning> warnings() {
        return warnings;
    }
}
