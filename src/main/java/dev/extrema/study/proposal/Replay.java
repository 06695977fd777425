package dev.extrema.study.proposal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Plan;
import dev.extrema.result.Outcome;
import dev.extrema.result.Status;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.TrialResult;
import dev.extrema.study.store.TrialRow;
import dev.extrema.study.store.TrialStore;
import dev.extrema.study.store.state.Restart;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A named algorithm, parked in the middle of its run, and rebuilt by giving it the stored results in order. */
public final class Replay implements Proposer {
    private static final Logger LOG = LoggerFactory.getLogger(Replay.class);

    /** About what the search keeps for a trial, besides the trial's numbers. */
    private static final int BYTES_A_TRIAL = 250;

    private final StudyOrder order;
    private final TrialStore trials;
    private final Restart restart;
    private final long amendments;
    private final Set<Long> optima;
    private final Stepper stepper;

    /** The trials up to this one are known to be the points that the algorithm wants. */
    private long confirmed;

    /** The last trial that it proposed for a changing world, which may then have been handed out elsewhere. */
    private @Nullable Assumption assumed;

    private @Nullable Outcome outcome;

    private record Assumption(long number, boolean afterChange) {}

    public Replay(StudyRow study, StudyOrder order, TrialStore trials) {
        this.order = order;
        this.trials = trials;
        restart = study.algorithm().restart();
        amendments = study.versions().amendments();
        optima = Set.copyOf(restart.from().subList(0, requireNonNullElse(restart.optima(), 0)));
        confirmed = restart.after();
        Plan plan = order.order().plan();
        stepper = new Stepper(
                "study-" + study.id(),
                new Plan(
                        plan.problem(),
                        plan.algorithm(),
                        plan.recorder(),
                        plan.budget() + study.counts().free(),
                        plan.workers(),
                        plan.targetValue(),
                        plan.targetError(),
                        startPoints(study)),
                // Unless restarted, the seed that a job's first run would have.
                Rng.derive(order.order().seed(), restart.after()),
                restart.after(),
                requireNonNullElse(requireNonNull(order.request().problem()).changeEvery(), 0L));
    }

    /** The inherited trials, those of them to go on from, and then the user's start points that are left. */
    private List<double[]> startPoints(StudyRow study) {
        Map<Long, double[]> inherited = new LinkedHashMap<>();
        long proposed = 0;
        for (List<TrialRow> page : trials.pages(study, 0, restart.after())) {
            for (TrialRow trial : page) {
                proposed += trial.origin == TrialRow.Origin.PROPOSED ? 1 : 0;
                if (!skipped(trial)) {
                    inherited.put(trial.number, values(trial));
                }
            }
        }
        List<double[]> starts = new ArrayList<>(inherited.values());
        restart.from().stream().map(inherited::get).filter(Objects::nonNull).forEach(starts::add);
        order.order().plan().startPoints().stream().skip(proposed).forEach(starts::add);
        return starts;
    }

    @Override
    public boolean follows(StudyRow study) {
        return amendments == study.versions().amendments()
                && restart.equals(study.algorithm().restart())
                && assumedRightly(study);
    }

    private boolean assumedRightly(StudyRow study) {
        if (assumed == null) {
            return true;
        }
        return assumed.afterChange()
                == (assumed.number() > study.counts().last()
                        ? study.changeAnnounced()
                        : trials.get(study, assumed.number()).afterChange);
    }

    @Override
    public boolean catchUp(StudyRow study, Map<Long, TrialRow> atHand) {
        if (assumed != null && assumed.number() <= study.counts().last()) {
            assumed = null;
        }
        if (!feed(study, study.counts().settled(), atHand)) {
            return false;
        }
        for (List<TrialRow> page : trials.pages(
                study,
                Math.max(confirmed, study.counts().settled()),
                study.counts().last())) {
            for (TrialRow trial : page) {
                double[] wanted = stepper.point(trial.number, trial.afterChange);
                if (stepper.running() && (wanted == null || !Stepper.samePoint(wanted, values(trial)))) {
                    return false;
                }
            }
        }
        confirmed = study.counts().last();
        return true;
    }

    /** Takes in the trials up to {@code last}, any that is still open as if it had failed. */
    private boolean feed(StudyRow study, long last, Map<Long, TrialRow> atHand) {
        long taken = stepper.taken();
        if (taken >= last || !stepper.running()) {
            return true;
        }
        outcome = null;
        Iterable<List<TrialRow>> pages = LongStream.rangeClosed(taken + 1, last).allMatch(atHand::containsKey)
                ? List.of(LongStream.rangeClosed(taken + 1, last)
                        .mapToObj(atHand::get)
                        .toList())
                : trials.pages(study, taken, last);
        for (List<TrialRow> page : pages) {
            if (!stepper.feed(page.stream().map(this::step).toList())) {
                return false;
            }
        }
        return true;
    }

    private static boolean skipped(TrialRow trial) {
        return trial.outside || trial.withdrawn();
    }

    private Stepper.Step step(TrialRow trial) {
        boolean answer = order.order().kind() == Kind.MULTI_OBJECTIVE || optima.contains(trial.number);
        return new Stepper.Step(
                values(trial),
                requireNonNullElse(trial.result(), TrialResult.FAILED),
                trial.afterChange,
                skipped(trial) ? Stepper.Role.SKIPPED : answer ? Stepper.Role.ANSWER : Stepper.Role.PLAIN);
    }

    @Override
    public boolean knowsNext(StudyRow study) {
        return stepper.taken() == study.counts().settled()
                && confirmed == study.counts().last();
    }

    @Override
    public List<NextTrial> next(StudyRow study, Wish wish) {
        if (study.kind() == Kind.DYNAMIC && stepper.taken() == study.counts().last()) {
            assumed = new Assumption(study.counts().last() + 1, study.changeAnnounced());
            outcome = null;
        }
        List<NextTrial> next = new ArrayList<>();
        while (next.size() < wish.count()) {
            double[] values =
                    stepper.point(study.counts().last() + next.size() + 1, next.isEmpty() && study.changeAnnounced());
            if (values == null) {
                break;
            }
            next.add(new NextTrial(order.points().write(values), null));
        }
        return next;
    }

    @Override
    public void handedOut(StudyRow study) {
        confirmed = study.counts().last();
        assumed = null;
    }

    @Override
    public boolean finished(StudyRow study) {
        return !stepper.running();
    }

    /** Once a study has ended, results behind an open trial count too. The replay cannot go on after that. */
    @Override
    public Outcome outcome(StudyRow study) {
        if (study.lifecycle().ended()) {
            feed(study, trials.lastTold(study), Map.of());
        }
        if (outcome == null) {
            Status status = stepper.running() ? Status.RUNNING : Status.SUCCEEDED;
            if (stepper.crash() != null) {
                LOG.error("The algorithm of study {} failed", study.id(), stepper.crash());
                status = Status.FAILED;
            }
            outcome = new Outcome(status, stepper.stopReason(), stepper.result());
        }
        return outcome;
    }

    @Override
    public double bytes() {
        return bytes(order, stepper.taken(), restart);
    }

    /** Roughly what one holds once it has taken in so many trials. */
    public static double bytes(StudyOrder order, long taken, Restart restart) {
        long remembered = order.order().plan().shape().repeatable() ? taken : restart.after();
        int numbers = order.problem().space().size();
        return order.order().memory() + remembered * (BYTES_A_TRIAL + 2.0 * Double.BYTES * numbers);
    }

    private double[] values(TrialRow trial) {
        return order.points().read(trial.variables());
    }

    @Override
    public void close() {
        stepper.close();
    }
}
