package dev.extrema.engine.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Solution;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.spec.InvalidInput;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pasted formulas, whole vectors, quotes, and definitions whose elements use each other. */
class LanguageTest {
    private static final Space SPACE = new Space(List.of(
            Variable.real("x", -5, 5),
            Variable.integer("n", 1, 2),
            Variable.real("v", -9, 9).vector(3),
            Variable.real("reaction time", 0, 9),
            Variable.choice("solvent", List.of("water", "THF", "1,4-dioxane", "éther")),
            Variable.choice("grade", List.of("low", "mid", "high")).with(Variable.Ordering.ORDERED)));

    /** x = 3, n = 2, v = (2, -3, 7), 4 for the time, THF and mid. */
    private static final double[] POINT = {3, 2, 2, -3, 7, 4, 1, 1};

    private static Formulas minimizing(String formula) {
        return Formulas.over(SPACE)
                .define("w", List.of(10, 20, 40))
                .define("gappy", Arrays.asList(1, null, 3))
                .define("M", List.of(List.of(1, 2, 3), List.of(4, 5, 6)))
                .define("cost (EUR)", 5)
                .objective(Objective.minimize("f"), formula);
    }

    /** Also checks that the graph gives what the compiled code does. */
    private static double value(Formulas formulas) {
        Problem problem = formulas.compile().build();
        double[] objectives = new double[1];
        problem.newEvaluator(0)
                .evaluate(POINT, objectives, new double[problem.constraints().size()]);
        GraphPass pass = new GraphPass(problem.graph());
        pass.compute(POINT);
        assertThat(pass.value(problem.graph().row(0))).isCloseTo(objectives[0], within(1e-12));
        return objectives[0];
    }

    private static String fault(Formulas formulas) {
        return catchThrowableOfType(InvalidInput.class, formulas::compile)
                .faults()
                .get(0)
                .message();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            =log(100) + Log(8, 2) + ln(1); 5
            =atan2(1, x); 1.2490457723982544
            =-x^2; 9
            =1 - x^2; -8
            =2^x^2; 64
            =2^-x^2; 0.015625
            =-x**2 - x²; -18
            =ROUND(1.005*x/3, 2); 1.01
            =round(-1.005, 2) + Round(1250, -2); 1298.99
            =INT(LOG(125, 5)) + int(0.29*100) + int(-2.5); 29
            =COUNT(M) + count(v, x) + COUNT(gappy); 12
            =sum(v, w, x) + Average(w, 10) + max(v, 0); 106
            =if(and(x > 1, not(n > 5)), 1, 0) + or(x > 9, FALSE); 1
            =OR(v > 5) + 2*and(v > 0, x > 0) + 4*OR(x); 5
            =ROUNDUP(-x/2, 0) + ROUNDDOWN(x/7, 1) + TRUNC(-2.7) + CEILING(x, 2) + FLOOR(0.3, 0.1); 0.7
            =SUMPRODUCT((v > 0)*w) + sum(i, 1, 3, w[i]); 120
            np.round(2.5) + 10*np.round(x + 0.5) + 100*numpy.round(-0.5); 42
            np.round(x/24, 2) + np.rint(-1.5); -1.88
            Math.round(-2.5) + 10*Math.round(x - 0.5); 28
            round(2.5) + round(-2.5*x); -5
            np.std(v)^2 + math.tau/pi; 18.666666666666668
            """)
    void aPastedFormulaGivesWhatItGaveAtHome(String formula, double expected) {
        assertThat(value(minimizing(formula))).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            sum(w*v); 240
            sum((v - mean(v))^2); 50
            sum(max(v, 0)) + max(abs(v)*x) + min(w - v); 38
            sum(if(v > 0, w, 0)) + norm(v - v) + dot(v + 1, w); 360
            sum(M*M) + len(2*M); 93
            sum(i, 1, 2, sum(v*i)); 18
            std(v) + std(1, x, 5); 7
            interp(x, [0, 2, 6], [1, 5, 13]); 7
            interp(-x, w, v) + interp(100*x, w, v) + interp(10*x, w, v); 11
            interp(x, [6, 0, 2], [13, 1, 5]); 7
            sum(interp(v, [0, 4], [0, 1])); 1.5
            norminv(normcdf(x, 1, 2), 10, 3); 13
            sum(i, 1, 3 where given(gappy[i]), gappy[i]*v[i]); 23
            sum(if(given(gappy), gappy, 100)); 104
            each(i, 1, 3, v[i] < 8) + 2*each(i, 1, 3, v[i] > 0); 1
            `reaction time`*`cost (EUR)` + `x`; 23
            (solvent == 'THF') + 2*(solvent != "1,4-dioxane") + 4*(‘water’ == solvent); 3
            if(solvent == ' thf', 1, 0) + (grade >= 'mid') + (grade > 'mid'); 2
            solvent != 'e\u0301ther'; 1
            if(x > 0, 'THF', 'water') == solvent; 1
            """)
    void computes(String formula, double expected) {
        assertThat(value(minimizing(formula))).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            sum(v*M); they must be alike
            w*v; add them up with sum(w)
            sum(i, 1, 3, v); pick one
            np.dot(M, M); is a matrix
            sum(np.max(M, 0)); is an axis
            np.inf; no constant
            sum(gappy); gappy[2] is empty
            gappy[n]*x; gappy[2] is empty
            interp(x, v, w); that the data decides
            interp(x, [1, 1], [2, 3]); twice
            interp(x, w, [1, 2]); 3 xs but 2 ys
            std(x); 2 or more
            2*reaction time; write `reaction time`
            cost (EUR); write `cost (EUR)`
            'reaction time' + 1; backticks
            solvent + 1; holds texts
            solvent == THF; in quotes
            solvent == 'TFH'; did you mean 'THF'
            solvent < 'THF'; no order
            solvent == 1; unknown solvent '1'
            x == 'THF'; is a label
            w[solvent]; not over a set
            solvent == 'THF; never closed
            """)
    void refuses(String formula, String advice) {
        assertThat(fault(minimizing(formula))).contains(advice);
    }

    @Test
    void interpolationHasOneSidesSlopeAtAKnot() {
        Problem problem =
                minimizing("interp(x, [0, 3, 4], [0, 3, 13])").compile().build();
        GraphPass pass = new GraphPass(problem.graph());
        double[] gradient = new double[1];
        pass.compute(POINT);
        pass.gradient(problem.graph().row(0), gradient);
        assertThat(gradient[0]).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            v <= w/10; {c[1]=1.0, c[2]=-5.0, c[3]=3.0}
            OR(v > 5); {c=0.0}
            v <= mean(v); {c[1]=0.0, c[2]=-5.0, c[3]=5.0}
            v >= 0 or v <= -5; {c[1]=0.0, c[2]=1.0, c[3]=0.0}
            implies(w > 10, v >= x); {c[2]=6.0, c[3]=-4.0}
            implies(given(gappy), v <= gappy); {c[1]=1.0, c[3]=4.0}
            x <= 9 and v <= 7; {c: x <= 9=-6.0, c[1]: v <= 7=-5.0, c[2]: v <= 7=-10.0, c[3]: v <= 7=0.0}
            each(i, 1, 3 where w[i] < mean(w), v[i] <= 0); {c[1]=2.0, c[2]=-3.0}
            implies(x > 0, each(i, 1, 3, v[i] >= 0)); {c=1.0}
            """)
    void vectorsCombineElementByElementInAConstraint(String constraint, String values) {
        Problem problem = minimizing("x").constraint("c", constraint).compile().build();
        double[] constraints = new double[problem.constraints().size()];
        problem.newEvaluator(0).evaluate(POINT, new double[1], constraints);
        assertThat(Solution.of(problem, POINT, new double[1], constraints).constraints())
                .hasToString(values);
    }

    private static Map<String, Object> vector(Object size, String formula) {
        return Map.of("size", size, "formula", formula);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            v[i] + if(i == 3, 0, s[i+1]); s[1]; 6
            v[i] + sum(k, i + 1, 3, s[k]); s[1]; 13
            if(i == 2, x, 2*s[2]); sum(s); 15
            if(i == 3, x, s[min(i + n, 3)] + 1); s[1] + s[2]; 8
            if(i > n, s[i-n], 0) + v[i]; s[3]; 9
            v*w; s[2]; -60
            """)
    void anElementMayUseAnyOther(String formula, String objective, double expected) {
        assertThat(value(minimizing(objective).define("s", vector(3, formula)))).isEqualTo(expected);
    }

    @Test
    void elementsOfMatricesAndOfSeveralVectorsComeInAnyOrder() {
        assertThat(value(minimizing("paths[1, 1] + a[1] + margin[3]")
                        .define(
                                "paths",
                                vector(List.of(4, 4), "if(i == 4 or j == 4, x, paths[i+1, j] + paths[i, j+1])"))
                        .define("a", vector(3, "if(i == 3, 0, b[i+1]) + 1"))
                        .define("b", vector(3, "2*a[i]"))
                        .define("margin", "w - v")))
                .isEqualTo(20 * 3 + 7 + 33);
    }

    @Test
    void aLongChainOfLaterElementsNeedsNoDeepStack() {
        assertThat(value(minimizing("s[1]").define("s", vector(20_000, "if(i == 20000, x, s[i+1] + 1)"))))
                .isEqualTo(20_002);
    }

    @Test
    void aCircleIsNamed() {
        assertThat(fault(minimizing("s[1]").define("s", vector(3, "s[mod(i, 3) + 1] + x"))))
                .contains("s[1] -> s[2] -> s[3] -> s[1]");
    }

    @Test
    void anElementThatIsYetToComeIsNeverTheLastPointsValue() {
        Evaluator evaluator = minimizing("s[1]")
                .define("s", vector(2, "if(i == 1, if(x > 0, s[n], 1), x)"))
                .compile()
                .build()
                .newEvaluator(0);
        double[] objectives = new double[1];
        for (int repeat = 0; repeat < 2; repeat++) {
            evaluator.evaluate(POINT, objectives, new double[0]);
            assertThat(objectives[0]).isNaN();
        }
    }
}
