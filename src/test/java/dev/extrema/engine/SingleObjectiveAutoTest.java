package dev.extrema.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.auto.Auto;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.spec.Benchmark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quality floors for {@code auto}, and the methods that it is made of, in each regime that it serves. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // only to name a run that spins
@Tag("slow")
class SingleObjectiveAutoTest {
    private static final long SEED = 42;

    @ParameterizedTest
    @CsvSource({
        "10, 500, false, surrogate",
        "10, 501, false, portfolio",
        "10, 100000, true, surrogate",
        "41, 200, true, sampler",
        "41, 200, false, portfolio"
    })
    void modelsWhatIsCostlyOrShort(int dimension, long budget, boolean costly, String expected) {
        Problem problem = Landscape.SPHERE.problem(dimension, 1).costly(costly).build();

        assertThat(Auto.choose(problem.shape(budget, 1)).id()).isEqualTo(expected);
    }

    @Test
    void listsTheMethodsThatRan() {
        assertThat(auto(Landscape.RASTRIGIN.problem(3, 1), 30_000).run(SEED).methods())
                .containsExactly("random-search", "quasi-newton", "coordinate-search", "cma-es", "l-srtde");
    }

    @ParameterizedTest
    @CsvSource({"1, -100", "1, 100", "1e-12, 0", "1e-100, 0", "1e60, 0"})
    void hasNoHiddenTargetOrAbsoluteTolerance(double factor, double offset) {
        Problem problem = Problem.minimize(Space.box(1, -5, 5), x -> factor * x[0] * x[0] + offset)
                .build();

        for (String algorithm : List.of("auto", "cma-es", "l-srtde", "l-shade", "bobyqa", "quasi-newton")) {
            RunResult result = Extrema.plan(algorithm, Map.of(), problem, 2000).run(SEED);
            assertThat(Math.abs(position(result)[0])).as(algorithm).isLessThan(1e-3);
        }
        assertThat(Math.abs(position(auto(problem.toBuilder(), 40).run(SEED))[0]))
                .isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "auto, ELLIPSOID, 30, 60000",
        "cma-es, ELLIPSOID, 30, 60000",
        "auto, ABSOLUTE, 10, 30000",
        "auto, STEPS, 10, 30000",
        "auto, ACKLEY, 10, 30000",
        "auto, SEPARABLE_RASTRIGIN, 30, 30000",
        "auto, SEPARABLE_SCHWEFEL, 30, 30000",
        "auto, RASTRIGIN, 10, 30000",
        "auto, SPHERE, 1000, 20000",
        "l-srtde, ACKLEY, 10, 60000",
        "l-shade, SEPARABLE_RASTRIGIN, 5, 30000",
        "bobyqa, ROSENBROCK, 2, 2000",
        "quasi-newton, ROSENBROCK, 5, 5000",
        "coordinate-search, SEPARABLE_RASTRIGIN, 10, 10000",
        "auto, ELLIPSOID, 4, 100",
        "auto, STEPS, 3, 200"
    })
    void reachesTheMinimum(String algorithm, Landscape landscape, int dimension, long budget) {
        Plan plan = Extrema.plan(
                algorithm, Map.of(), landscape.problem(dimension, 1).build(), budget);

        assertThat(medianBest(plan.withTargetValue(1e-8))).isLessThanOrEqualTo(1e-8);
    }

    /** A valley with uneven walls, a sum along the axes, and a rugged sum along oblique lines. */
    @ParameterizedTest
    @CsvSource({"10, 10, 3000", "2, 20, 2500", "20, 10, 30000"})
    void solvesBbobFunctionsByTheirStructure(int function, int dimension, long budget) {
        Benchmark benchmark = Runs.benchmark("bbob-f" + function, Map.of("dimension", dimension));
        Plan plan = Extrema.plan("auto", Map.of(), benchmark, budget).withTargetError(1e-7);

        assertThat(Runs.median(Runs.metric(Runs.repeat(plan, 3, SEED), "error")))
                .isLessThan(1e-7);
    }

    /** Without those that need a larger budget, or luck. */
    static Stream<String> designs() {
        return Designs.ALL.keySet().stream().filter(name -> !name.matches("g02|knapsack|gear-train"));
    }

    @ParameterizedTest
    @MethodSource("designs")
    void solvesDesigns(String name) {
        assertThat(medianGap(name, 20_000, false)).isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spring", "welded-beam", "g05", "g06", "speed-reducer"})
    void solvesCostlyDesigns(String name) {
        assertThat(medianGap(name, 120, true)).isLessThan(1e-4);
    }

    @Test
    void meetsAnEqualityOverHundredsOfVariables() {
        int n = 300;
        Problem.Builder problem = Problem.of(
                        Space.box(n, -5, 5), List.of(Objective.minimize("f")), seed -> (x, objectives, constraints) -> {
                            objectives[0] = 0;
                            constraints[0] = -n;
                            for (double value : x) {
                                objectives[0] += value * value;
                                constraints[0] += value;
                            }
                        })
                .constraints(List.of(new Constraint("sum", true)));
        RunResult result = auto(problem, 60_000).run(SEED);

        assertThat(result.findings().solutions().get(0).feasible()).isTrue();
        assertThat(result.findings().metrics().get("best")).isLessThan(n + 1e-2);
    }

    @ParameterizedTest
    @CsvSource({"150, 1", "150, 4", "3000, 1", "3000, 4"})
    void descendsFromAStartPointInABasinThatItWouldNotFind(long budget, int workers) {
        Problem.Builder well = Problem.minimize(Space.box(5, -100, 100), x -> {
            double square = Arrays.stream(x).map(v -> (v - 60) * (v - 60)).sum();
            return square < 400 ? square / 400 : 2 + Math.abs(x[0]) / 100;
        });
        Plan plan = auto(well, budget).withWorkers(workers).withStartPoints(List.of(new double[] {55, 63, 58, 66, 61}));

        assertThat(medianBest(plan)).isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void tunesMixedVariablesThroughFailedTrials(int workers) {
        Space space = new Space(List.of(
                Variable.real("rate", 1e-6, 1).logScale(),
                Variable.integer("layers", 1, 12),
                Variable.choice("kind", List.of("a", "b", "c", "d")),
                Variable.real("dropout", 0, 1)));
        double[] byKind = {0.4, 0.9, 0, 0.6};
        Problem.Builder training = Problem.minimize(
                space,
                x -> x[0] > 0.02
                        ? Double.NaN
                        : Math.pow(Math.log10(x[0]) + 2.5, 2)
                                + Math.abs(x[1] - 7) / 5
                                + byKind[(int) x[2]]
                                + x[3] * x[3]);

        assertThat(medianBest(auto(training.costly(true), 90).withWorkers(workers)))
                .isLessThan(0.01);
    }

    @Test
    void seesThroughNoise() {
        Problem.Builder noisy = Problem.of(Space.box(3, -5, 5), List.of(Objective.minimize("f")), seed -> {
            Rng noise = new Rng(seed);
            return (x, objectives, none) -> objectives[0] = offCentre(x) + noise.gaussian();
        });
        double[] truths = Runs.repeat(auto(noisy.costly(true).noisy(true), 100), 5, SEED).stream()
                .mapToDouble(result -> offCentre(position(result)))
                .toArray();

        assertThat(Runs.median(truths)).as("against noise of deviation 1").isLessThan(0.7);
    }

    @Test
    void keepsEveryWorkerBusyThroughALongStudy() {
        int workers = 8;
        List<Integer> batches = new ArrayList<>();
        Problem.Builder watched =
                Problem.of(Space.box(3, -5, 5), List.of(Objective.minimize("f")), seed -> new Evaluator() {
                    @Override
                    public void evaluate(double[] x, double[] objectives, double[] constraints) {
                        objectives[0] = offCentre(x);
                    }

                    @Override
                    public void expect(List<double[]> batch) {
                        batches.add(batch.size());
                    }
                });
        auto(watched.costly(true), 2400).withWorkers(workers).run(SEED);
        int turns = batches.stream()
                .mapToInt(size -> (size + workers - 1) / workers)
                .sum();

        assertThat(batches.subList(0, 40)).allMatch(size -> size % workers == 0);
        assertThat(2400.0 / (turns * workers)).isGreaterThan(0.9);
    }

    private static double offCentre(double[] x) {
        return Arrays.stream(x).map(v -> (v - 2) * (v - 2)).sum();
    }

    private static Plan auto(Problem.Builder problem, long budget) {
        return Extrema.plan("auto", Map.of(), problem.build(), budget);
    }

    private static double medianBest(Plan plan) {
        return Runs.median(Runs.metric(Runs.repeat(plan, 3, SEED), "best"));
    }

    private static double medianGap(String name, long budget, boolean costly) {
        Designs.Design design = Designs.ALL.get(name);
        Plan plan = auto(design.compile().toBuilder().costly(costly), budget)
                .withTargetValue(design.bestKnown() + 1e-5 * Math.abs(design.bestKnown()));
        return Runs.median(
                Runs.repeat(plan, 3, SEED).stream().mapToDouble(design::gap).toArray());
    }

    private static double[] position(RunResult result) {
        List<?> x = (List<?>) result.findings().solutions().get(0).variables().get("x");
        return x.stream().mapToDouble(Double.class::cast).toArray();
    }
}
