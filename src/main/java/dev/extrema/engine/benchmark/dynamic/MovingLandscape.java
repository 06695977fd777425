package dev.extrema.engine.benchmark.dynamic;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Evaluator;
import java.util.List;
import java.util.function.Function;

/** The highest of several peaks. It changes straight after every {@code changeEvery}-th evaluation. */
final class MovingLandscape implements Evaluator {
    private final Rng random;
    private final Peak[] peaks;
    private final int changeEvery;
    private long nextChange;
    private int lastWinner;

    MovingLandscape(Scenario scenario, long seed, Function<Rng, Peak> newPeak) {
        random = new Rng(seed);
        peaks = new Peak[scenario.peaks()];
        for (int i = 0; i < peaks.length; i++) {
            peaks[i] = newPeak.apply(random);
        }
        changeEvery = scenario.changeEvery();
        nextChange = changeEvery;
    }

    @Override
    public void evaluate(double[] values, double[] objectives, double[] constraints) {
        // Searches stay near one peak for a while, and its value lets most of the others give up early.
        int first = lastWinner;
        double highest = peaks[first].valueAbove(Double.NEGATIVE_INFINITY, values);
        for (int i = 0; i < peaks.length; i++) {
            if (i != first && peaks[i].height > highest) {
                double value = peaks[i].valueAbove(highest, values);
                if (value > highest) {
                    highest = value;
                    lastWinner = i;
                }
            }
        }
        objectives[0] = highest;
    }

    @Override
    public boolean changeAfter(long evaluations) {
        if (evaluations < nextChange) {
            return false;
        }
        nextChange += changeEvery;
        for (Peak peak : peaks) {
            peak.change(random);
        }
        return true;
    }

    @Override
    public double currentOptimum() {
        double highest = Double.NEGATIVE_INFINITY;
        for (Peak peak : peaks) {
            highest = Math.max(highest, peak.height);
        }
        return highest;
    }

    List<Peak> peaks() {
        return List.of(peaks);
    }

    abstract static class Peak {
        final Scenario scenario;
        final double[] centre;
        double height;

        Peak(Scenario scenario, Rng random) {
            this.scenario = scenario;
            centre = new double[scenario.dimension()];
            for (int j = 0; j < centre.length; j++) {
                centre[j] = scenario.box().first(random);
            }
        }

        /** The peak's value at x, or {@code floor} if it is plain that the value is no higher. */
        abstract double valueAbove(double floor, double[] x);

        abstract void change(Rng random);

        /** Gives a vector the length of a shift. */
        final void scaleToShift(double[] vector) {
            double length = Matrices.length(vector);
            for (int j = 0; j < vector.length && length > 0; j++) {
                vector[j] *= scenario.box().severity() / length;
            }
        }

        /** Moves the centre. Where it bounces off a wall, that part of the move is turned round. */
        final void shift(double[] move) {
            for (int j = 0; j < centre.length; j++) {
                double moved = centre[j] + move[j];
                centre[j] = scenario.box().reflect(moved);
                move[j] = scenario.box().contains(moved) ? move[j] : -move[j];
            }
        }
    }
}
