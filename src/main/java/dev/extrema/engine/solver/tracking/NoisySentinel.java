package dev.extrema.engine.solver.tracking;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import java.util.Arrays;
import java.util.List;

/**
 * Under noise, the sentinel is an incumbent point whose readings go on control charts, one for the objective and one for
 * each constraint. A suspect reading is repeated at once, until the suspicion clears or becomes an alarm.
 *
 * <p>The incumbent, with the mean of its readings, is also the run's answer. The algorithm's favourite may have been a
 * lucky draw, so it takes over only by staying ahead through three fresh readings. An alarm voids both records, and one fresh
 * reading of each then decides; or else a steady drift, which raises alarm after alarm, would keep the first incumbent.
 */
final class NoisySentinel extends Sentinel {
    private static final int READINGS_TO_TAKE_OVER = 3;
    private static final int MOST_REPEATS = 8;
    private static final int FAILURES_THAT_COUNT = 4;

    private final Point incumbent;
    private final Point challenger;
    private final Point reading;
    private final ControlChart[] charts;
    private final double[] incumbentMeans;
    private final double[] challengerMeans;
    private int challengerReadings;
    private int failures;
    private boolean challengersTurn;

    NoisySentinel(Search search) {
        super(search);
        incumbent = search.newPoint();
        challenger = search.newPoint();
        reading = search.newPoint();
        charts = new ControlChart[1 + reading.constraints.length];
        Arrays.setAll(charts, k -> new ControlChart());
        incumbentMeans = new double[charts.length];
        challengerMeans = new double[charts.length];
        List<Point> answer = List.of(incumbent);
        search.answerWith(() -> answer);
    }

    @Override
    boolean differs(double[] favourite) {
        challengersTurn = !challengersTurn;
        if (challengersTurn || !incumbent.valid()) {
            challenge(favourite);
            return false;
        }
        for (int repeat = 0; repeat < MOST_REPEATS; repeat++) {
            if (!read(incumbent.x)) {
                return ++failures >= FAILURES_THAT_COUNT && abandonIncumbent();
            }
            failures = 0;
            boolean suspicious = false;
            boolean alarmed = false;
            for (int k = 0; k < charts.length; k++) {
                charts[k].add(Outputs.of(reading, k));
                suspicious |= charts[k].suspicious();
                alarmed |= charts[k].alarmed();
            }
            if (alarmed) {
                forget();
                incumbent.set(reading);
                if (read(favourite) && reading.dominates(incumbent)) {
                    incumbent.set(reading);
                }
                return true;
            }
            if (!suspicious) {
                incumbent.set(reading);
                for (int k = 0; k < charts.length; k++) {
                    incumbentMeans[k] = charts[k].mean();
                }
                describe(incumbent, incumbentMeans);
                return false;
            }
        }
        return false;
    }

    private boolean abandonIncumbent() {
        forget();
        incumbent.set(reading);
        failures = 0;
        return true;
    }

    private void challenge(double[] favourite) {
        if (!read(challengerReadings == 0 ? favourite : challenger.x)) {
            challengerReadings = 0;
            return;
        }
        challengerReadings++;
        challenger.set(reading);
        for (int k = 0; k < charts.length; k++) {
            double before = challengerReadings == 1 ? 0 : challengerMeans[k];
            challengerMeans[k] = before + (Outputs.of(reading, k) - before) / challengerReadings;
        }
        describe(challenger, challengerMeans);
        if (!challenger.dominates(incumbent)) {
            challengerReadings = 0;
        } else if (challengerReadings == READINGS_TO_TAKE_OVER || !incumbent.valid()) {
            incumbent.set(challenger);
            // Readings that won a contest are lucky ones. At full weight, the later ones would look like a change.
            for (int k = 0; k < charts.length; k++) {
                charts[k].restart(challengerMeans[k], 1);
            }
            challengerReadings = 0;
        }
    }

    @Override
    void forget() {
        for (ControlChart chart : charts) {
            chart.restart(0, 0);
        }
        challengerReadings = 0;
        challengersTurn = true;
    }

    private boolean read(double[] x) {
        System.arraycopy(x, 0, reading.x, 0, x.length);
        search.evaluate(reading);
        return reading.valid();
    }

    /** Puts means in place of a point's own objective and constraints. */
    private void describe(Point point, double[] means) {
        point.objectives[0] = means[0];
        point.violation = 0;
        for (int k = 0; k < point.constraints.length; k++) {
            point.constraints[k] = means[k + 1];
            point.violation += search.referee().miss(k, means[k + 1]);
        }
    }
}
