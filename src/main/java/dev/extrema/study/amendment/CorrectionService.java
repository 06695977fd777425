package dev.extrema.study.amendment;

import dev.extrema.config.Limits;
import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.result.SolutionView;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.session.StudySessions;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.TrialResult;
import dev.extrema.study.store.TrialRow;
import dev.extrema.study.store.TrialStore;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.request.Body;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Corrects and withdraws trials. Making the same change twice is as making it once. */
@Service
class CorrectionService {
    private static final int MOST_CORRECTIONS = 100;

    private final StudySessions sessions;
    private final TrialStore trials;
    private final Limits limits;

    CorrectionService(StudySessions sessions, TrialStore trials, Limits limits) {
        this.sessions = sessions;
        this.trials = trials;
        this.limits = limits;
    }

    TrialRow correct(Owner owner, String id, long number, Body<TrialChange> body) {
        return sessions.with(owner, id, session -> {
            StudyOrder order = session.order();
            trials.allowForAPage(session.study());
            TrialRow corrected = session.change(study -> {
                TrialRow trial = trials.standing(study, number);
                correct(study, order, trial, body.check(change -> change.applyTo(trial, order)));
                return trial;
            });
            session.summary().updateIfDue();
            return corrected;
        });
    }

    private void correct(StudyRow study, StudyOrder order, TrialRow trial, NewTrials.Checked wanted) {
        TrialResult earlier = trial.result();
        TrialResult result = wanted.result();
        boolean moved = !trial.isAt(wanted.variables());
        if (!moved && Objects.equals(earlier, result)) {
            return;
        }
        boolean wasBest = isBest(study, trial);
        if (moved || earlier != null) {
            if (trial.corrections().size() >= MOST_CORRECTIONS) {
                throw new Refusal(
                        HttpStatus.CONFLICT, "A trial can be corrected " + MOST_CORRECTIONS + " times at most.");
            }
            trial.correct(wanted.variables());
            trial.outside = wanted.outside();
            study.keep(trial);
            study.allowForTrialsOf(trial.size());
            study.amendTrials();
        } else {
            study.versions().revise(true); // a first result for the point that was asked is merely told
        }
        if (result != null) {
            study.record(trial, result);
            trials.settle(study, Set.of(trial.number));
        }
        if (wasBest) {
            findBestAnew(study, order, Map.of(trial.number, trial));
        } else if (study.ranksTrials()) {
            study.answer().best(order.better(study.answer().best(), trial.solution()));
        }
        reopenIfUndone(study, order, moved);
    }

    /** @throws Refusal 404 if there is no such trial, or it was withdrawn before */
    void withdraw(Owner owner, String id, long number) {
        withdraw(owner, id, study -> List.of(trials.standing(study, number)));
    }

    /** Withdraws those from the first to the last that still stand. */
    void withdraw(Owner owner, String id, long first, long last) {
        withdraw(owner, id, study -> {
            if (first < 1 || first > last) {
                throw new InvalidInput("first", "must be from 1 to last, which is %d, not %d".formatted(last, first));
            } else if (last > study.counts().last()) {
                throw Refusal.notFound("trial", Long.toString(last));
            }
            NewTrials.checkCount("last", last - first + 1, NewTrials.mostAtOnce(study, limits));
            return trials.range(study, first - 1, last).stream()
                    .filter(trial -> !trial.withdrawn())
                    .toList();
        });
    }

    private void withdraw(Owner owner, String id, Function<StudyRow, List<TrialRow>> which) {
        sessions.with(owner, id, session -> {
            StudyOrder order = session.order();
            trials.allowForAPage(session.study());
            session.write(study -> withdraw(study, order, which.apply(study)));
            session.summary().updateIfDue();
            return id;
        });
    }

    private void withdraw(StudyRow study, StudyOrder order, List<TrialRow> unwanted) {
        if (unwanted.isEmpty()) {
            return;
        }
        boolean hadBest = unwanted.stream().anyMatch(trial -> isBest(study, trial));
        long spent = study.counts().spent();
        unwanted.forEach(study::withdraw);
        Map<Long, TrialRow> byNumber =
                unwanted.stream().collect(Collectors.toMap(trial -> trial.number, trial -> trial));
        trials.settle(study, byNumber.keySet());
        study.amendTrials();
        if (hadBest || !study.ranksTrials()) {
            findBestAnew(study, order, byNumber);
        }
        if (study.lifecycle().stopReason() == StopReason.BUDGET
                && study.counts().spent() < spent) {
            study.reopen();
        }
        reopenIfUndone(study, order, true);
    }

    /** By its values and results alone, since what else a stored best holds depends on the release that stored it. */
    private static boolean isBest(StudyRow study, TrialRow trial) {
        SolutionView best = study.answer().best();
        SolutionView own = trial.solution();
        return best != null
                && own != null
                && best.variables().equals(own.variables())
                && best.objectives().equals(own.objectives());
    }

    /** @param changed trials that this transaction has yet to write, by number */
    private void findBestAnew(StudyRow study, StudyOrder order, Map<Long, TrialRow> changed) {
        SolutionView best = null;
        for (List<TrialRow> page :
                trials.pages(study, 0, study.ranksTrials() ? study.counts().last() : 0)) {
            for (TrialRow trial : page) {
                best = order.better(
                        best, changed.getOrDefault(trial.number, trial).solution());
            }
        }
        study.answer().best(best);
    }

    /** Reopens a study that had reached its target, or tried every point, and no longer has. */
    private static void reopenIfUndone(StudyRow study, StudyOrder order, boolean leavesAPoint) {
        StopReason reason = study.lifecycle().stopReason();
        if ((reason == StopReason.EXHAUSTED && leavesAPoint)
                || (reason == StopReason.TARGET
                        && !order.reachesTarget(study.answer().best()))) {
            study.reopen();
        }
    }
}
