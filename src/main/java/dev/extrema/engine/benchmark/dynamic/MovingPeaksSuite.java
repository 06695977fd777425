package dev.extrema.engine.benchmark.dynamic;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.metric.TrackingRecorder;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Setup;
import dev.extrema.engine.spec.Wording;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Moving Peaks and its generalisation. Both are maximised, and their budget is 100 environments. */
public final class MovingPeaksSuite {
    private static final long ENVIRONMENTS = 100;
    private static final double LARGEST = 1e6;

    /** A change of GMPB takes peaks * dimension^3 operations, during which a run cannot hear a cancel. */
    private static final double MOST_WORK_PER_CHANGE = 3e7;

    private static final Parameter<Integer> DIMENSION =
            Parameter.integer("dimension", 5, 1, 200, "How many variables there are.");
    private static final Parameter<Integer> PEAKS =
            Parameter.integer("peaks", 10, 1, 1000, "How many peaks there are.");
    private static final Parameter<Integer> CHANGE_EVERY =
            Parameter.integer("changeEvery", 5000, 1, 1_000_000_000, "How many evaluations an environment lasts.");
    private static final Parameter<Double> SHIFT =
            Parameter.number("shiftLength", 1, 0, LARGEST, "How far each peak moves at a change.");
    private static final Parameter<Double> CORRELATION = Parameter.number(
            "correlation", 0, 0, 1, "Lambda: at 0 each move is random, at 1 a peak keeps its direction.");
    private static final Parameter<Double> FIRST_HEIGHT = Parameter.number(
                    "firstHeight", 50, -LARGEST, LARGEST, "The height of every peak before the first change.")
            .derived("midway between minHeight and maxHeight", null);
    private static final Parameter<Double> ANGLE_SEVERITY = Parameter.number(
            "angleSeverity", Math.PI / 9, 0, LARGEST, "The deviation of a change in a peak's angle, in radians.");
    private static final Quantity HEIGHT = Quantity.of("height", "a peak's height", 30, 70, 7, -LARGEST, LARGEST);
    private static final Quantity WIDTH = Quantity.of("width", "a peak's width (its steepness)", 1, 12, 1, 0, LARGEST);
    private static final Quantity TAU = Quantity.of("tau", "the depth of the ripples", 0.1, 1, 0.2, 0, 10);
    private static final Quantity ETA = Quantity.of("eta", "a frequency of the ripples", 0, 50, 10, -LARGEST, LARGEST);

    public static final List<BenchmarkSpec> ALL = List.of(movingPeaks(), generalized());

    private MovingPeaksSuite() {}

    private static BenchmarkSpec movingPeaks() {
        Common common = Common.of(0, 100, false);
        return new BenchmarkSpec(
                "moving-peaks",
                "Moving Peaks",
                Kind.DYNAMIC,
                "J. Branke, Memory enhanced evolutionary algorithms for changing optimization problems, Congress on"
                        + " Evolutionary Computation, 1999",
                "Cones that move and change their height and width. The defaults are scenario 2.",
                common.parametersWith(Stream.of(FIRST_HEIGHT, CORRELATION)),
                setup -> {
                    Faults faults = new Faults();
                    Scenario scenario = common.scenario(setup, faults);
                    faults.throwIfAny();
                    double firstHeight = firstHeight(setup, scenario.height());
                    double correlation = setup.get(CORRELATION);
                    return common.benchmark(
                            setup, scenario, random -> new Cone(scenario, firstHeight, correlation, random));
                });
    }

    private static double firstHeight(Setup setup, Wander height) {
        double first = setup.get(FIRST_HEIGHT, (height.min() + height.max()) / 2);
        if (!height.contains(first)) {
            throw new InvalidInput(
                    FIRST_HEIGHT.name(),
                    "must lie from minHeight, %s, to maxHeight, %s, not at %s"
                            .formatted(Wording.show(height.min()), Wording.show(height.max()), Wording.show(first)));
        }
        return first;
    }

    private static BenchmarkSpec generalized() {
        Common common = Common.of(-50, 50, true);
        return new BenchmarkSpec(
                "gmpb",
                "Generalized Moving Peaks",
                Kind.DYNAMIC,
                "D. Yazdani et al., Benchmarking continuous dynamic optimization: survey and generalized test suite,"
                        + " IEEE Transactions on Cybernetics, 2022",
                "Moving peaks that are also rotated, stretched, lopsided and rippled, in the form of EDOLAB 2.00. The"
                        + " defaults are instance F2.",
                common.parametersWith(
                        Stream.concat(Stream.of(ANGLE_SEVERITY), Stream.concat(TAU.parameters(), ETA.parameters()))),
                setup -> {
                    Faults faults = new Faults();
                    Scenario scenario = common.scenario(setup, faults);
                    RuggedPeak.Texture texture = new RuggedPeak.Texture(
                            new Wander(-Math.PI, Math.PI, setup.get(ANGLE_SEVERITY)),
                            TAU.read(setup, faults),
                            ETA.read(setup, faults));
                    long mostPeaks = (long) (MOST_WORK_PER_CHANGE / Math.pow(scenario.dimension(), 3));
                    if (scenario.peaks() > mostPeaks) {
                        faults.add(
                                PEAKS.name(),
                                "must be at most %d in dimension %d, not %d; lower it or the dimension"
                                        .formatted(mostPeaks, scenario.dimension(), scenario.peaks()));
                    }
                    faults.throwIfAny();
                    return common.benchmark(setup, scenario, random -> new RuggedPeak(scenario, texture, random));
                });
    }

    /** The parameters that both benchmarks have, with defaults of their own. */
    private record Common(Quantity box, Parameter<Boolean> informed) {
        static Common of(double lower, double upper, boolean informed) {
            return new Common(
                    new Quantity(
                            Parameter.number("minCoordinate", lower, -LARGEST, LARGEST, "Each variable's lower bound."),
                            Parameter.number("maxCoordinate", upper, -LARGEST, LARGEST, "Each variable's upper bound."),
                            SHIFT),
                    Parameter.flag("informed", informed, "Whether the algorithm is told of each change."));
        }

        List<Parameter<?>> parametersWith(Stream<Parameter<?>> own) {
            return Stream.of(
                            Stream.<Parameter<?>>of(DIMENSION, PEAKS, CHANGE_EVERY, informed),
                            box.parameters(),
                            HEIGHT.parameters(),
                            WIDTH.parameters(),
                            own)
                    .flatMap(Function.identity())
                    .toList();
        }

        Scenario scenario(Setup setup, Faults faults) {
            Wander range = box.read(setup, faults);
            if (range.min() == range.max()) {
                faults.add(box.min().name(), "equals maxCoordinate, which leaves nothing to search; lower it");
            }
            return new Scenario(
                    setup.get(DIMENSION),
                    setup.get(PEAKS),
                    setup.get(CHANGE_EVERY),
                    range,
                    HEIGHT.read(setup, faults),
                    WIDTH.read(setup, faults));
        }

        Benchmark benchmark(Setup setup, Scenario scenario, Function<Rng, MovingLandscape.Peak> newPeak) {
            Problem problem = Problem.of(
                            Space.box(
                                    scenario.dimension(),
                                    scenario.box().min(),
                                    scenario.box().max()),
                            List.of(Objective.maximize("f")),
                            seed -> new MovingLandscape(scenario, seed, newPeak))
                    .dynamic(setup.get(informed))
                    .build();
            return new Benchmark(problem, TrackingRecorder::new, ENVIRONMENTS * scenario.changeEvery());
        }
    }

    /** The three parameters of a {@link Wander}. */
    private record Quantity(Parameter<Double> min, Parameter<Double> max, Parameter<Double> severity) {
        static Quantity of(String name, String what, double min, double max, double severity, double from, double to) {
            String capitalised = Character.toUpperCase(name.charAt(0)) + name.substring(1);
            return new Quantity(
                    Parameter.number("min" + capitalised, min, from, to, "The least value of " + what + "."),
                    Parameter.number("max" + capitalised, max, from, to, "The greatest value of " + what + "."),
                    Parameter.number(
                            name + "Severity", severity, 0, LARGEST, "The deviation of a change in " + what + "."));
        }

        Stream<Parameter<?>> parameters() {
            return Stream.of(min, max, severity);
        }

        Wander read(Setup setup, Faults faults) {
            Wander wander = new Wander(setup.get(min), setup.get(max), setup.get(severity));
            if (wander.min() > wander.max()) {
                faults.add(
                        min.name(),
                        "%s is above %s, %s; lower it or raise %2$s"
                                .formatted(Wording.show(wander.min()), max.name(), Wording.show(wander.max())));
            }
            return wander;
        }
    }
}
