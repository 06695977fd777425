package dev.extrema.engine.ode;

/**
 * A system with its forward sensitivities S' = f_y S + f_p. A <em>point</em> holds the states, and then for each state its
 * derivative by each parameter.
 */
final class Variational {
    final OdeSystem system;
    final int states;

    /** How many parameters are followed: all, or none. */
    int width;

    /** Rates and derivatives computed so far, each weighted by about what it costs beside the rates. */
    long work;

    private final double[] partials;

    Variational(OdeSystem system) {
        this.system = system;
        states = system.states();
        partials = new double[states + system.parameters()];
    }

    /** The length of a point. */
    int size() {
        return states * (1 + width);
    }

    double[] newPoint() {
        return new double[states * (1 + system.parameters())];
    }

    void ofStates(double time, double[] point, double[] change) {
        work++;
        system.rates(time, point, change);
    }

    void ofAll(double time, double[] point, double[] change) {
        ofStates(time, point, change);
        work += width > 0 ? 4 : 0;
        for (int i = 0; i < states && width > 0; i++) {
            system.partials(i, partials);
            int row = states + i * width;
            System.arraycopy(partials, states, change, row, width);
            for (int j = 0; j < states; j++) {
                double derivative = partials[j];
                for (int k = 0; k < width && derivative != 0; k++) {
                    change[row + k] += derivative * point[states + j * width + k];
                }
            }
        }
    }
}
