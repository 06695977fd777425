package dev.extrema.engine.fit.model;

import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.ode.Integrator;
import java.util.Arrays;
import java.util.BitSet;

/** The states in each row of a model, for rows that are asked for in order. For one thread. */
final class Trajectories {
    /** Of one series at a tolerance of 1e-6. Hardly any best fit needs a tenth of them, and a hopeless one needs all. */
    private static final int MOST_STEPS = 2000;

    private final FitModel model;
    private final Rates rates;
    private final RateSystem system;
    private final Integrator integrator;
    private final Runnable checkStop;
    private final double[] times;
    private final BitSet firstRows;
    private final double[] point;

    Trajectories(FitModel model, Rates rates, double tolerance, Runnable checkStop) {
        this.model = model;
        this.rates = rates;
        this.checkStop = checkStop;
        system = new RateSystem(model, rates);
        times = model.rows().columns()[rates.time()];
        firstRows = firstRows(model, rates);
        // A long record may hold many cycles, and steps shrink with the fifth root of the tolerance.
        double steps = (MOST_STEPS + Math.min(10 * MOST_STEPS, 2 * model.count() / firstRows.cardinality()))
                * StrictMath.pow(1e-6 / tolerance, 0.25);
        integrator = new Integrator(system, rates.sizes(), tolerance, (int) steps, checkStop);
        point = integrator.newPoint();
    }

    /** Where each series begins: rows that one integration serves, as time goes on and all else that it takes is the same. */
    static BitSet firstRows(FitModel model, Rates rates) {
        Observations rows = model.rows();
        BitSet first = new BitSet();
        BitSet inputs = rates.inputs();
        inputs.set(model.columnInput(rates.time()));
        first.set(0);
        inputs.get(0, model.firstState()).stream().forEach(input -> {
            int column = input - model.slots().size();
            int grouping = column < 0 ? model.slots().get(input).grouping() : Slot.SHARED;
            for (int row = 1; row < rows.count(); row++) {
                boolean anew = column < 0
                        ? grouping != Slot.SHARED && rows.labels()[grouping][row] != rows.labels()[grouping][row - 1]
                        : column == rates.time()
                                ? rows.columns()[column][row] < rows.columns()[column][row - 1]
                                : rows.columns()[column][row] != rows.columns()[column][row - 1];
                if (anew) {
                    first.set(row);
                }
            }
        });
        return first;
    }

    /** Whether the states depend on the slot. */
    boolean uses(int slot) {
        return Arrays.binarySearch(system.slots, slot) >= 0;
    }

    /** Sets the states of a graph to those in the row. False if they cannot be followed that far. */
    boolean advanceTo(int row, double[] parameters, boolean sensitivities, GraphPass pass) {
        if (firstRows.get(row)) {
            checkStop.run();
            int next = firstRows.nextSetBit(row + 1);
            system.load(parameters, row, rates.origin(), point, sensitivities);
            integrator.begin(rates.origin(), times[(next < 0 ? times.length : next) - 1], point, sensitivities);
        }
        boolean valid = integrator.advanceTo(times[row], point);
        for (int i = 0; i < rates.states(); i++) {
            pass.set(model.firstState() + i, point[i]);
        }
        return valid;
    }

    /** The chain rule: adds the derivatives by the states, times their sensitivities, to those by the slots. */
    void chain(double[] gradient) {
        int[] slots = system.slots;
        for (int i = 0; i < rates.states(); i++) {
            double derivative = gradient[model.firstState() + i];
            for (int k = 0; k < slots.length && derivative != 0; k++) {
                double sensitivity = point[rates.states() + i * slots.length + k];
                gradient[slots[k]] += derivative * sensitivity;
            }
        }
    }

    /** About how many operations all integrations so far took. */
    long work() {
        return integrator.work() * (rates.rates().nodes() + 4L * rates.states());
    }
}
