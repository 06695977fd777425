package dev.extrema.engine.formula;

import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.spec.InvalidInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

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
    /** Of all of a problem's formulas together. */
    public static final int MOST_CHARACTERS = 1_000_000;

    /** In one evaluation, counting every term of every sum. It keeps a run quick to stop. */
    public static final int MOST_OPERATIONS = 5_000_000;

    public static final int MOST_NESTING = 100;
    public static final int MOST_NESTED_SUMS = 10;

    /** The name of the number of changes so far. */
    public static final String TIME = "t";

    private final Space space;
    private final Map<String, Object> definitions = new LinkedHashMap<>();
    private final List<Objective> objectives = new ArrayList<>();
    private final List<String> objectiveTexts = new ArrayList<>();
    private final List<String> constraints = new ArrayList<>();
    private long changeEvery;

    private Formulas(Space space) {
        this.space = space;
    }

    public static Formulas over(Space space) {
        return new Formulas(space);
    }

    /** Whether a formula can mention something of this name. */
    public static boolean isName(String name) {
        return Lexer.isName(name);
    }

    /** @param value a formula, a number, a list of numbers, or a list of such lists of one length */
    public Formulas define(String name, Object value) {
        definitions.put(name, value);
        return this;
    }

    public Formulas objective(Objective objective, String formula) {
        objectives.add(objective);
        objectiveTexts.add(formula);
        return this;
    }

    /** A comparison. A chain such as {@code 0 <= x <= 1} gives one constraint for each link. */
    public Formulas constraint(String comparison) {
        constraints.add(comparison);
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
     * The problem, whose evaluators must be given only values within the variables' ranges.
     *
     * @throws InvalidInput with the first fault of each formula, under {@code definitions.NAME}, {@code
     *     objectives[k].formula} or {@code constraints[k]}
     */
    public Problem.Builder compile() {
        long characters = Stream.of(definitions.values(), objectiveTexts, constraints)
                .flatMap(texts -> texts.stream())
                .mapToLong(value -> value instanceof String text ? text.length() : 0)
                .sum();
        if (characters > MOST_CHARACTERS) {
            throw new InvalidInput(
                    "",
                    String.format(
                            Locale.ROOT,
                            "the formulas have %,d characters, and the limit is %,d; "
                                    + "give the data as lists in definitions, and sum over them",
                            characters,
                            MOST_CHARACTERS));
        }
        Translation translation = new Translation(space, changeEvery);
        translation.define(definitions);
        translation.objectives(objectiveTexts);
        translation.constraints(constraints);
        Problem.Builder problem = translation.problem(objectives);
        return changeEvery > 0 ? problem.dynamic(true) : problem;
    }
}
