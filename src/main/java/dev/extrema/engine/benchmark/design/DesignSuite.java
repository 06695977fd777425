package dev.extrema.engine.benchmark.design;

import static dev.extrema.engine.benchmark.design.ConstrainedBox.within;
import static dev.extrema.engine.math.Powers.cube;
import static dev.extrema.engine.math.Powers.square;

import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.spec.BenchmarkSpec;
import java.util.List;

/** The engineering designs that papers on constrained search report. Each has several forms; these are the usual ones. */
public final class DesignSuite {
    private static final String CITATION = "Classic engineering design problems";
    private static final double ROOT_2 = Math.sqrt(2);

    public static final List<BenchmarkSpec> ALL = List.of(
            new ConstrainedBox(within(0.05, 2, 0.25, 1.3, 2, 15), 4, 0, DesignSuite::spring, new double[] {
                        0.05168906094831, 0.356717736, 11.288966
                    })
                    .spec(
                            "spring",
                            "Tension spring",
                            CITATION,
                            "The lightest spring, by its wire's and coil's diameter and its turns.",
                            0),
            new ConstrainedBox(
                            within(0.0625, 6.1875, 0.0625, 6.1875, 10, 200, 10, 200),
                            4,
                            0,
                            DesignSuite::pressureVessel,
                            new double[] {0.8125, 0.4375, 42.09844559581, 176.6365958437})
                    .spec(
                            "pressure-vessel",
                            "Pressure vessel",
                            CITATION,
                            "The cheapest vessel, by two thicknesses, its radius and its length. The thicknesses are rounded to sixteenths.",
                            0),
            new ConstrainedBox(within(0.1, 2, 0.1, 10, 0.1, 10, 0.1, 2), 7, 0, DesignSuite::weldedBeam, new double[] {
                        0.2057296397859, 3.47048866564, 9.036623910367, 0.2057296397863
                    })
                    .spec(
                            "welded-beam",
                            "Welded beam",
                            CITATION,
                            "The cheapest beam, by its weld's thickness and length and its bar's height and width.",
                            0),
            new ConstrainedBox(
                            within(2.6, 3.6, 0.7, 0.8, 17, 28, 7.3, 8.3, 7.3, 8.3, 2.9, 3.9, 5, 5.5),
                            11,
                            0,
                            DesignSuite::speedReducer,
                            new double[] {3.5, 0.7, 17, 7.3, 7.715319911498, 3.3502146661, 5.286654464986})
                    .spec(
                            "speed-reducer",
                            "Speed reducer",
                            CITATION,
                            "The lightest gearbox. The third variable counts teeth, and is rounded.",
                            0),
            new ConstrainedBox(Space.box(2, 0, 1), 3, 0, DesignSuite::threeBarTruss, new double[] {
                        0.7886751345702, 0.4082482905362
                    })
                    .spec(
                            "three-bar-truss",
                            "Three-bar truss",
                            CITATION,
                            "The lightest truss, by two cross-sections.",
                            0),
            new ConstrainedBox(
                            new Space(List.of(Variable.integer("x", 12, 60).vector(4))),
                            0,
                            0,
                            (x, g) -> square(1 / 6.931 - x[1] * x[2] / (x[3] * x[4])),
                            new double[] {16, 19, 43, 49})
                    .spec(
                            "gear-train",
                            "Gear train",
                            CITATION,
                            "Four counts of teeth whose ratio is nearest to 1 / 6.931.",
                            0));

    private DesignSuite() {}

    private static double spring(double[] x, double[] g) {
        double wire = x[1];
        double coil = x[2];
        double turns = x[3];
        g[1] = 1 - cube(coil) * turns / (71785 * square(square(wire)));
        g[2] = (4 * square(coil) - wire * coil) / (12566 * cube(wire) * (coil - wire)) + 1 / (5108 * square(wire)) - 1;
        g[3] = 1 - 140.45 * wire / (square(coil) * turns);
        g[4] = (coil + wire) / 1.5 - 1;
        return (turns + 2) * coil * square(wire);
    }

    private static double pressureVessel(double[] x, double[] g) {
        double shell = Math.rint(16 * x[1]) / 16;
        double head = Math.rint(16 * x[2]) / 16;
        double radius = x[3];
        double length = x[4];
        g[1] = 0.0193 * radius - shell;
        g[2] = 0.00954 * radius - head;
        g[3] = 1_296_000 - Math.PI * (square(radius) * length + 4 * cube(radius) / 3);
        g[4] = length - 240;
        return 0.6224 * shell * radius * length
                + 1.7781 * head * square(radius)
                + square(shell) * (3.1661 * length + 19.84 * radius);
    }

    private static double weldedBeam(double[] x, double[] g) {
        double weld = x[1];
        double length = x[2];
        double height = x[3];
        double width = x[4];
        double radius = Math.sqrt(square(length) + square(weld + height)) / 2;
        double inertia = 2 * ROOT_2 * weld * length * (square(length) / 12 + square(weld + height) / 4);
        double direct = 6000 / (ROOT_2 * weld * length);
        double torsion = 6000 * (14 + length / 2) * radius / inertia;
        double bar = 0.04811 * height * width * (14 + length);
        g[1] = Math.sqrt(square(direct) + direct * torsion * length / radius + square(torsion)) - 13_600;
        g[2] = 504_000 / (width * square(height)) - 30_000;
        g[3] = weld - width;
        g[4] = 0.10471 * square(weld) + bar - 5;
        g[5] = 0.125 - weld;
        g[6] = 4 * 6000 * cube(14) / (30e6 * cube(height) * width) - 0.25;
        g[7] = 6000 - 4.013 * 30e6 * height * cube(width) / (6 * 196) * (1 - height / 28 * Math.sqrt(30.0 / 48));
        return 1.10471 * square(weld) * length + bar;
    }

    private static double speedReducer(double[] x, double[] g) {
        double teeth = Math.rint(x[3]);
        double pitch = x[2] * teeth;
        g[1] = 27 / (x[1] * x[2] * pitch) - 1;
        g[2] = 397.5 / (x[1] * square(pitch)) - 1;
        g[3] = 1.93 * cube(x[4]) / (pitch * square(square(x[6]))) - 1;
        g[4] = 1.93 * cube(x[5]) / (pitch * square(square(x[7]))) - 1;
        g[5] = Math.sqrt(square(745 * x[4] / pitch) + 16.9e6) / (110 * cube(x[6])) - 1;
        g[6] = Math.sqrt(square(745 * x[5] / pitch) + 157.5e6) / (85 * cube(x[7])) - 1;
        g[7] = pitch / 40 - 1;
        g[8] = 5 * x[2] / x[1] - 1;
        g[9] = x[1] / (12 * x[2]) - 1;
        g[10] = (1.5 * x[6] + 1.9) / x[4] - 1;
        g[11] = (1.1 * x[7] + 1.9) / x[5] - 1;
        return 0.7854 * x[1] * square(x[2]) * (3.3333 * square(teeth) + 14.9334 * teeth - 43.0934)
                - 1.508 * x[1] * (square(x[6]) + square(x[7]))
                + 7.4777 * (cube(x[6]) + cube(x[7]))
                + 0.7854 * (x[4] * square(x[6]) + x[5] * square(x[7]));
    }

    private static double threeBarTruss(double[] x, double[] g) {
        double stiffness = ROOT_2 * square(x[1]) + 2 * x[1] * x[2];
        g[1] = 2 * (ROOT_2 * x[1] + x[2]) / stiffness - 2;
        g[2] = 2 * x[2] / stiffness - 2;
        g[3] = 2 / (ROOT_2 * x[2] + x[1]) - 2;
        return 100 * (2 * ROOT_2 * x[1] + x[2]);
    }
}
