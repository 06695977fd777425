package dev.extrema.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * The further rules of a problem whose every evaluation is someone's effort. The evaluator hears of a whole batch before
 * its first point is needed, and where results repeat, a point asked for again is answered from memory at no cost.
 */
final class CostlyReferee extends Referee {
    /** After this many remembered answers in a row the algorithm is stuck, and a new point is chosen for it. */
    private static final int MOST_REPEATS = 1000;

    private final Map<Key, Point> memory = new HashMap<>();
    private final double cardinality;
    private long recalled;
    private int repeatsInARow;

    private record Key(double[] values) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && Arrays.equals(values, key.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    CostlyReferee(Plan plan, long seed, Signals signals, Runnable publishSnapshot) {
        super(plan, seed, signals, publishSnapshot);
        cardinality = space.cardinality();
    }

    @Override
    void prepare(double[] x) {
        announce(i -> x, 1);
    }

    @Override
    void prepare(double[][] positions, int count) {
        announce(i -> positions[i], count);
    }

    @Override
    void prepare(Point[] points, int count) {
        announce(i -> points[i].x, count);
    }

    private void announce(IntFunction<double[]> positions, int count) {
        checkBudget();
        if (repeatsInARow >= MOST_REPEATS) {
            evaluateUnvisitedPoint();
            checkBudget();
        }
        List<double[]> fresh = new ArrayList<>(count);
        Set<Key> inBatch = new HashSet<>();
        for (int i = 0; i < count; i++) {
            double[] x = positions.apply(i);
            admit(x);
            Key key = key(x);
            if (fresh.size() < remaining()
                    && (!shape().repeatable() || (!memory.containsKey(key) && inBatch.add(key)))) {
                fresh.add(space.decode(x));
            }
        }
        if (!fresh.isEmpty()) {
            keeper.evaluator().expect(fresh);
        }
    }

    private void evaluateUnvisitedPoint() {
        double[] x = new double[dimension()];
        // A range a few doubles wide has few points although it is real, so the draws must be bounded.
        for (long draw = 0; draw < 50L * (memory.size() + 100); draw++) {
            checkStop();
            sample(x);
            if (!memory.containsKey(key(x))) {
                keeper.evaluator().expect(List.of(space.decode(x)));
                costOf(x);
                return;
            }
        }
        signals.stop(StopReason.EXHAUSTED);
    }

    @Override
    void measure(Point point) {
        if (!shape().repeatable()) {
            super.measure(point);
            return;
        }
        checkBudget();
        Key key = key(point.x);
        Point earlier = memory.get(key);
        if (earlier != null) {
            point.setResult(earlier);
            recalled++;
            repeatsInARow++;
            return;
        }
        keeper.score(point);
        memory.put(key, point.copy());
        repeatsInARow = 0;
        if (memory.size() >= cardinality) {
            signals.stop(StopReason.EXHAUSTED);
        }
    }

    @Override
    long answered() {
        return super.answered() + recalled;
    }

    @Override
    public void probeConstraints(double[] x, double[] constraints) {
        throw new IllegalStateException("the constraints of a costly problem come only with an evaluation");
    }

    /** Positions that decode to the same values are the same point, and so are -0.0 and 0.0. */
    private Key key(double[] x) {
        double[] values = space.decode(x);
        for (int i = 0; i < values.length; i++) {
            values[i] += 0.0;
        }
        return new Key(values);
    }
}
