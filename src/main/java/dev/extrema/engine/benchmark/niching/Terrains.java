package dev.extrema.engine.benchmark.niching;

import static dev.extrema.engine.math.Powers.cube;
import static dev.extrema.engine.math.Powers.square;

import dev.extrema.engine.math.Trig;
import dev.extrema.engine.search.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The classic niching functions. Peaks that have no closed form were located numerically. */
final class Terrains {
    static final Terrain EQUAL_MAXIMA = line("equal maxima", 1, x -> equalMaxima(x[0]), 5, 0.1, 0.3, 0.5, 0.7, 0.9);

    static final Terrain DECREASING_MAXIMA =
            line("decreasing maxima", 1, x -> envelope((x[0] - 0.1) / 0.8) * equalMaxima(x[0]), 1, new double[] {
                0.1, 0.2994164698035, 0.4988330373572, 0.6982498003136, 0.8976668561292
            });

    static final Terrain UNEVEN_MAXIMA = line(
            "uneven maxima",
            1,
            x -> unevenMaxima(x[0]),
            5,
            IntStream.range(0, 5)
                    .mapToDouble(k -> Math.pow(0.15 + 0.2 * k, 4.0 / 3))
                    .toArray());

    static final Terrain UNEVEN_DECREASING_MAXIMA = line(
            "uneven decreasing maxima", 1, x -> envelope((x[0] - 0.08) / 0.854) * unevenMaxima(x[0]), 1, new double[] {
                0.0796997796118, 0.2462786794615, 0.4494955331217, 0.6791657381468, 0.9301527374197
            });

    static final Terrain HIMMELBLAU = new Terrain(
            "Himmelblau",
            Space.box(2, -6, 6),
            x -> 200 - square(x[0] * x[0] + x[1] - 11) - square(x[0] + x[1] * x[1] - 7),
            List.of(
                    new double[] {3, 2},
                    new double[] {-3.779310253377747, -3.283185991286170},
                    new double[] {-2.805118086952745, 3.131312518250573},
                    new double[] {3.584428340330492, -1.848126526964403}),
            4);

    static final Terrain TWO_PEAK_TRAP =
            line("two-peak trap", 20, polyline(new double[] {0, 15, 20}, new double[] {160, 0, 200}), 1, 20, 0);

    static final Terrain CENTRAL_TWO_PEAK_TRAP = line(
            "central two-peak trap",
            20,
            polyline(new double[] {0, 10, 15, 20}, new double[] {0, 160, 0, 200}),
            1,
            new double[] {20, 10});

    static final Terrain FIVE_UNEVEN_PEAK_TRAP = line(
            "five-uneven-peak trap",
            30,
            polyline(
                    new double[] {0, 2.5, 5, 7.5, 12.5, 17.5, 22.5, 27.5, 30},
                    new double[] {200, 0, 160, 0, 140, 0, 160, 0, 200}),
            2,
            new double[] {0, 30, 5, 22.5, 12.5});

    static final Terrain FOXHOLES =
            new Terrain("Shekel's foxholes", Space.box(2, -65.536, 65.536), Terrains::foxholes, foxholePeaks(), 1);

    static final Terrain MODIFIED_RASTRIGIN = new Terrain(
            "modified Rastrigin",
            Space.box(2, 0, 1),
            x -> -(20 + 9 * Trig.cos2Pi(3 * x[0]) + 9 * Trig.cos2Pi(4 * x[1])),
            grid(List.of(new double[] {1 / 6.0, 0.5, 5 / 6.0}, new double[] {0.125, 0.375, 0.625, 0.875})),
            12);

    private static final double[] SHUBERT_CRESTS = {-7.083506407651560, -0.800321100471973, 5.482864206707613};
    private static final double[] SHUBERT_TROUGHS = {-7.708313735499347, -1.425128428319761, 4.858056878859825};

    private Terrains() {}

    /** The two suites differ by a factor. The lowest pair of its six peaks never counts. */
    static Terrain sixHumpCamel(double factor) {
        return new Terrain(
                "six-hump camel back",
                Space.box(new double[] {-1.9, -1.1}, new double[] {1.9, 1.1}),
                x -> {
                    double xx = x[0] * x[0];
                    double yy = x[1] * x[1];
                    return -factor * ((4 - 2.1 * xx + xx * xx / 3) * xx + x[0] * x[1] + (4 * yy - 4) * yy);
                },
                List.of(
                        new double[] {-0.089842013100318, 0.712656403020740},
                        new double[] {0.089842013100318, -0.712656403020740},
                        new double[] {-1.703606714969981, 0.796083568672625},
                        new double[] {1.703606714969981, -0.796083568672625}),
                2);
    }

    /** Highest where one factor is at a trough and all the others at a crest. */
    static Terrain shubert(int dimension) {
        List<double[]> peaks = new ArrayList<>();
        for (int j = 0; j < dimension; j++) {
            List<double[]> axes = new ArrayList<>(Collections.nCopies(dimension, SHUBERT_CRESTS));
            axes.set(j, SHUBERT_TROUGHS);
            peaks.addAll(grid(axes));
        }
        return new Terrain("Shubert", Space.box(dimension, -10, 10), Terrains::shubert, peaks, peaks.size());
    }

    private static double shubert(double[] x) {
        double product = 1;
        for (double value : x) {
            double sum = 0;
            for (int j = 1; j <= 5; j++) {
                sum += j * Trig.cos2Pi(((j + 1) * value + j) / (2 * Math.PI));
            }
            product *= sum;
        }
        return -product;
    }

    static Terrain vincent(int dimension) {
        double[] crests = IntStream.rangeClosed(-2, 3)
                .mapToDouble(k -> Math.exp((0.5 + 2 * k) * Math.PI / 10))
                .toArray();
        List<double[]> peaks = grid(Collections.nCopies(dimension, crests));
        return new Terrain("Vincent", Space.box(dimension, 0.25, 10), Terrains::vincent, peaks, peaks.size());
    }

    private static double vincent(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += Math.sin(10 * Math.log(value));
        }
        return sum / x.length;
    }

    private static double equalMaxima(double x) {
        return cube(Trig.sinPiSquared(5 * x));
    }

    private static double unevenMaxima(double x) {
        return equalMaxima(Math.pow(x, 0.75) - 0.05);
    }

    private static double envelope(double offset) {
        return Math.exp(-2 * Math.log(2) * offset * offset);
    }

    private static ToDoubleFunction<double[]> polyline(double[] knots, double[] heights) {
        return x -> {
            int right = 1;
            while (right < knots.length - 1 && x[0] > knots[right]) {
                right++;
            }
            double share = (x[0] - knots[right - 1]) / (knots[right] - knots[right - 1]);
            return heights[right - 1] + share * (heights[right] - heights[right - 1]);
        };
    }

    private static double foxholes(double[] x) {
        double sum = 0.002;
        for (int i = 0; i < 25; i++) {
            sum += 1 / foxholeDepth(i, x);
        }
        return 500 - 1 / sum;
    }

    private static double foxholeDepth(int hole, double[] x) {
        return 1 + hole + cube(square(x[0] - foxholeCentre(hole, 0))) + cube(square(x[1] - foxholeCentre(hole, 1)));
    }

    private static double foxholeCentre(int hole, int axis) {
        return 16 * ((axis == 0 ? hole % 5 : hole / 5) - 2);
    }

    /** Each peak lies a little off its hole's centre, where its own slope balances the pull of the other holes. */
    private static List<double[]> foxholePeaks() {
        List<double[]> peaks = new ArrayList<>();
        for (int hole = 0; hole < 25; hole++) {
            double[] x = {foxholeCentre(hole, 0), foxholeCentre(hole, 1)};
            for (int step = 0; step < 40; step++) {
                int axis = step % 2;
                double pull = 0;
                for (int other = 0; other < 25; other++) {
                    if (other != hole) {
                        pull += Math.pow(foxholeCentre(other, axis) - x[axis], 5) / square(foxholeDepth(other, x));
                    }
                }
                double offset = Math.pow(Math.abs(pull) * square(foxholeDepth(hole, x)), 0.2);
                x[axis] = foxholeCentre(hole, axis) + Math.copySign(offset, pull);
            }
            peaks.add(x);
        }
        return peaks;
    }

    private static Terrain line(
            String name, double length, ToDoubleFunction<double[]> height, int globalPeaks, double... peaks) {
        return new Terrain(name, Space.box(1, 0, length), height, grid(List.of(peaks)), globalPeaks);
    }

    /** Every point that takes one of the given values on each axis. */
    static List<double[]> grid(List<double[]> axes) {
        List<double[]> points = List.of(new double[0]);
        for (double[] axis : axes) {
            List<double[]> longer = new ArrayList<>();
            for (double[] point : points) {
                for (double value : axis) {
                    double[] extended = Arrays.copyOf(point, point.length + 1);
                    extended[point.length] = value;
                    longer.add(extended);
                }
            }
            points = longer;
        }
        return points;
    }
}
