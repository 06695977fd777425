package dev.extrema.study;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Space;
import dev.extrema.problem.PointReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A study's algorithm on this node, which follows the stored trials wherever they were asked and told. */
final class Replay implements AutoCloseable {
    /** About what the search keeps for a trial, besides the trial's numbers. */
    private static final int BYTES_A_TRIAL = 250;

    private final StudyOrder checked;
    private final Restart restart;
    private final TrialStore trials;
    private final Space space;
    private final boolean repeatable;
    private final Stepper stepper;

    /** The trials up to this one are known to be the points that the algorithm wants. */
    private long confirmed;

    Replay(StudyRow study, StudyOrder checked, TrialStore trials) {
        this.checked = checked;
        this.trials = trials;
        restart = study.restart();
        confirmed = restart.after();
        Plan plan = checked.order().plan();
        space = plan.problem().space();
        repeatable = plan.shape().repeatable();

        List<double[]> starts = new ArrayList<>();
        trials.pages(study, 0, restart.after()).forEach(page -> page.forEach(trial -> starts.add(values(trial))));
        restart.from().forEach(number -> starts.add(starts.get(Math.toIntExact(number - 1))));
        plan.startPoints().stream().skip(restart.after()).forEach(starts::add);
        stepper = new Stepper(
                "study-" + study.id,
                plan.withStartPoints(starts),
                // Unless restarted, the seed that a job's first run would have.
                Rng.derive(checked.order().seed(), restart.after()),
                restart.after(),
                requireNonNullElse(requireNonNull(checked.request().problem()).changeEvery(), 0L));
    }

    StudyOrder checked() {
        return checked;
    }

    Stepper stepper() {
        return stepper;
    }

    /** False if another node has restarted the study's algorithm since. */
    boolean belongsTo(StudyRow study) {
        return restart.equals(study.restart());
    }

    /** Takes in the settled trials, and checks the later ones. False if any is not what the algorithm would ask for. */
    boolean catchUp(StudyRow study) {
        if (!feed(study, study.settled)) {
            return false;
        }
        for (List<TrialRow> page : trials.pages(study, Math.max(confirmed, study.settled), study.asked)) {
            for (TrialRow trial : page) {
                double[] wanted = stepper.point(trial.number, trial.afterChange);
                if (stepper.running() && (wanted == null || !Stepper.samePoint(wanted, values(trial)))) {
                    return false;
                }
            }
        }
        confirmed = study.asked;
        return true;
    }

    /** Takes in the trials up to {@code last}, any that is still open as if it had failed. */
    boolean feed(StudyRow study, long last) {
        for (List<TrialRow> page : trials.pages(study, stepper.taken(), last)) {
            List<Stepper.Step> steps = page.stream()
                    .map(trial -> new Stepper.Step(
                            values(trial), requireNonNullElse(trial.result(), Result.FAILED), trial.afterChange))
                    .toList();
            if (!stepper.feed(steps)) {
                return false;
            }
        }
        return true;
    }

    /** The variables of the trial after the last; null if the algorithm must first have more results. */
    @Nullable
    Map<String, Object> next(StudyRow study) {
        double[] values = stepper.point(study.asked + 1, study.changeAnnounced);
        if (values == null) {
            return null;
        }
        confirmed = study.asked + 1;
        return space.named(values);
    }

    /** Roughly what it holds. */
    double bytes() {
        return bytes(checked, repeatable ? stepper.taken() : restart.after());
    }

    static double bytes(StudyOrder checked, long remembered) {
        int numbers = checked.order().plan().problem().space().size();
        return checked.order().memory() + remembered * (BYTES_A_TRIAL + 2.0 * Double.BYTES * numbers);
    }

    private double[] values(TrialRow trial) {
        return PointReader.read(space, trial.variables());
    }

    @Override
    public void close() {
        stepper.close();
    }
}
