package dev.extrema.engine.benchmark.cec2019;

/** The functions that only this suite has, less its bias of 1. Where its report and its code differ, the code wins. */
final class Cec2019Functions {
    private static final int CHEBYSHEV_SAMPLES_A_UNIT = 144;
    private static final double CHEBYSHEV_EDGE = 1.2;

    /** T8(1.2). The optimum clears it only in the last bits, so it must come from this very recurrence. */
    private static final double CHEBYSHEV_FLOOR = chebyshevAtEdge();

    private static final int HILBERT_ORDER = 4;
    private static final double LOWEST_CLUSTER_ENERGY = -12.7120622568;

    private Cec2019Functions() {}

    /** The code penalises p(1.2)^2 twice where the report has (p(+-1.2) - d)^2, so x = 0 scores as well as T8. */
    static double chebyshev(double[] x) {
        double sum = 0;
        for (int k = 0; k <= 2 * CHEBYSHEV_SAMPLES_A_UNIT; k++) {
            double excess = Math.abs(polynomial(x, -1 + (double) k / CHEBYSHEV_SAMPLES_A_UNIT)) - 1;
            if (excess > 0) {
                sum += excess * excess;
            }
        }
        double edge = polynomial(x, CHEBYSHEV_EDGE);
        return edge < CHEBYSHEV_FLOOR ? sum + 2 * edge * edge : sum;
    }

    private static double polynomial(double[] x, double t) {
        double high = ((x[0] * t + x[1]) * t + x[2]) * t + x[3];
        return ((((high * t + x[4]) * t + x[5]) * t + x[6]) * t + x[7]) * t + x[8];
    }

    private static double chebyshevAtEdge() {
        double previous = 1;
        double current = CHEBYSHEV_EDGE;
        for (int degree = 2; degree <= 8; degree++) {
            double next = 2 * CHEBYSHEV_EDGE * current - previous;
            previous = current;
            current = next;
        }
        return current;
    }

    /** x fills the matrix by row; the report fills it by column. */
    static double inverseHilbert(double[] x) {
        double sum = 0;
        for (int row = 0; row < HILBERT_ORDER; row++) {
            for (int column = 0; column < HILBERT_ORDER; column++) {
                double entry = 0;
                for (int i = 0; i < HILBERT_ORDER; i++) {
                    entry += 1.0 / (row + i + 1) * x[HILBERT_ORDER * i + column];
                }
                sum += Math.abs(row == column ? entry - 1 : entry);
            }
        }
        return sum;
    }

    static double lennardJones(double[] x) {
        double energy = 0;
        for (int a = 0; a < x.length; a += 3) {
            for (int b = a + 3; b < x.length; b += 3) {
                double dx = x[a] - x[b];
                double dy = x[a + 1] - x[b + 1];
                double dz = x[a + 2] - x[b + 2];
                double squared = dx * dx + dy * dy + dz * dz;
                double sixth = squared * squared * squared;
                energy += sixth > 1e-10 ? (1 / sixth - 2) / sixth : 1e20;
            }
        }
        return energy - LOWEST_CLUSTER_ENERGY;
    }
}
