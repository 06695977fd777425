package dev.extrema.engine.benchmark.cec2019;

import dev.extrema.engine.benchmark.classic.Functions;
import dev.extrema.engine.benchmark.classic.Placement;
import dev.extrema.engine.metric.BestRecorder;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Truth;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The ten functions of the 100-Digit Challenge, as its official code computes them. Every minimum is 1. */
public final class Cec2019Suite {
    private static final String CITATION = "K. V. Price, N. H. Awad, M. Z. Ali and P. N. Suganthan, The 100-Digit"
            + " Challenge, technical report, Nanyang Technological University, 2018";

    /** The IBSA paper's budget; the competition had none. */
    private static final long BUDGET = 500_000;

    private static final int OFFICIAL_DIMENSION = 10;
    private static final double BOUND = 100;
    private static final Parameter<Integer> DIMENSION = Parameter.dimension(OFFICIAL_DIMENSION, 2);

    private static final double[] CHEBYSHEV = {128, 0, -256, 0, 160, 0, -32, 0, 1};
    private static final double[] INVERSE_HILBERT = {
        16, -120, 240, -140, -120, 1200, -2700, 1680, 240, -2700, 6480, -4200, -140, 1680, -4200, 2800
    };
    private static final double R = 0.70394684731;
    private static final double[] OCTAHEDRON = {R, 0, 0, -R, 0, 0, 0, R, 0, 0, -R, 0, 0, 0, R, 0, 0, -R};

    public static final List<BenchmarkSpec> ALL = List.of(
            fixed(1, "Chebyshev fit", Cec2019Functions::chebyshev, 8192, CHEBYSHEV),
            fixed(2, "inverse Hilbert matrix", Cec2019Functions::inverseHilbert, 16_384, INVERSE_HILBERT),
            fixed(3, "Lennard-Jones cluster", Cec2019Functions::lennardJones, 4, OCTAHEDRON),
            placed(4, "Rastrigin", Functions::rastrigin, 5.12 / 100, 0),
            placed(5, "Griewank", Functions::griewank, 6, 0),
            placed(6, "Weierstrass", Functions::weierstrass, 0.5 / 100, 0),
            placed(7, "modified Schwefel", Functions::schwefel, 10, Functions.SCHWEFEL_OPTIMUM),
            placed(8, "expanded Schaffer F6", Functions::expandedSchaffer, 1, 0),
            placed(9, "Happy Cat", Functions::happyCat, 5.0 / 100, -1),
            placed(10, "Ackley", Functions::ackley, 1, 0));

    private Cec2019Suite() {}

    private static BenchmarkSpec fixed(
            int number, String name, ToDoubleFunction<double[]> function, double bound, double[] optimum) {
        Parameter<Integer> dimension = Parameter.integer(
                "dimension", optimum.length, optimum.length, optimum.length, "Fixed by the function.");
        Parameter<Integer> instance = Parameter.integer(
                "instance", 0, 0, Integer.MAX_VALUE, "Makes no difference: this function has no shift or rotation.");
        Space space = Space.box(optimum.length, -bound, bound);
        return spec(
                number,
                name,
                "Neither shifted nor rotated.",
                List.of(dimension, instance),
                setup -> benchmark(Problem.minimize(space, x -> 1 + function.applyAsDouble(x)), optimum));
    }

    private static BenchmarkSpec placed(
            int number, String name, ToDoubleFunction<double[]> function, double scale, double offset) {
        return spec(number, name, "Shifted and rotated.", List.of(DIMENSION, Setup.INSTANCE), setup -> {
            Placement placement = placement(number, setup);
            Problem.Builder problem = Problem.of(
                    Space.box(setup.get(DIMENSION), -BOUND, BOUND),
                    List.of(Objective.minimize("f")),
                    seed -> placement.evaluator(z -> 1 + function.applyAsDouble(z), scale, offset));
            return benchmark(problem, placement.optimum());
        });
    }

    private static Placement placement(int number, Setup setup) {
        int dimension = setup.get(DIMENSION);
        String shiftFile = "cec2019/shift_data_" + number + ".txt";
        String matrixFile = "cec2019/M_" + number + "_D10.txt";
        int instance =
                dimension == OFFICIAL_DIMENSION ? setup.instance(shiftFile, matrixFile) : setup.get(Setup.INSTANCE, 1);
        if (instance > 0) {
            return Placement.generate(id(number), instance, dimension, -BOUND, BOUND);
        }
        if (dimension != OFFICIAL_DIMENSION) {
            throw new InvalidInput(
                    "instance", "0 is the official data, which has dimension 10, not " + dimension + "; use 1 or more");
        }
        double[] entries = setup.numbers(matrixFile, dimension * dimension);
        double[][] matrix = new double[dimension][];
        Arrays.setAll(matrix, i -> Arrays.copyOfRange(entries, i * dimension, (i + 1) * dimension));
        return Placement.of(Arrays.copyOf(setup.numbers(shiftFile, dimension), dimension), matrix);
    }

    private static BenchmarkSpec spec(
            int number, String name, String note, List<Parameter<?>> parameters, Function<Setup, Benchmark> factory) {
        return new BenchmarkSpec(
                id(number),
                "CEC 2019 F" + number + ": " + name,
                Kind.SINGLE,
                CITATION,
                note + " Scored by how many of the ten digits of the minimum, 1, a run gets right.",
                parameters,
                factory);
    }

    private static String id(int number) {
        return "cec2019-f" + number;
    }

    private static Benchmark benchmark(Problem.Builder problem, double[] optimum) {
        return new Benchmark(problem.truth(Truth.of(1, List.of(optimum))).build(), BestRecorder::withDigits, BUDGET);
    }
}
