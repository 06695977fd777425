package dev.extrema.study.trial;

import static java.util.Objects.requireNonNull;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.session.StudySession;
import dev.extrema.study.session.StudySessions;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.TrialResult;
import dev.extrema.study.store.TrialRow;
import dev.extrema.study.store.TrialStore;
import dev.extrema.web.Json;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.request.Body;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Takes results in, and news of a change. */
@Service
class TellService {
    private final StudySessions sessions;
    private final TrialStore trials;

    TellService(StudySessions sessions, TrialStore trials) {
        this.sessions = sessions;
        this.trials = trials;
    }

    /** A result that comes after the study's end is still stored, and may still become its best. */
    Tell.Answer tell(Owner owner, String id, Body<Tell> body) {
        return sessions.with(owner, id, session -> {
            StudyOrder order = session.order();
            List<Tell.Report> reports = read(body, session);
            trials.allowFor(session.study(), reports.size());
            Map<Long, TrialRow> told = session.changeRoutinely(study -> record(study, order, reports));
            if (order.sumsUpWhenRead() && !session.study().lifecycle().ended()) {
                session.summary().updateIfFinished(told);
            } else if (!session.study().lifecycle().ended()
                    || session.study().versions().summaryDue()) {
                session.summary().update(told);
            }
            if (session.study().lifecycle().overdue()) {
                session.write(StudyRow::stopIfOverdue);
            }
            return new Tell.Answer(
                    session.study().lifecycle().status(),
                    told.size(),
                    session.study().answer().best(),
                    null);
        });
    }

    private static List<Tell.Report> read(Body<Tell> body, StudySession session) {
        Function<StudyRow, List<Tell.Report>> read = study -> body.check(
                tell -> tell.read(session.order().request(), study.counts().last()));
        try {
            return read.apply(session.study());
        } catch (InvalidInput perhapsAskedElsewhere) {
            return read.apply(session.refresh());
        }
    }

    /** @return the trials whose results were new */
    private Map<Long, TrialRow> record(StudyRow study, StudyOrder order, List<Tell.Report> reports) {
        Map<Long, TrialRow> stored =
                trials.getAll(study, reports.stream().map(Tell.Report::trial).toList());
        Map<Long, TrialRow> told = new HashMap<>();
        for (Tell.Report report : reports) {
            TrialRow trial = requireNonNull(stored.get(report.trial()));
            TrialResult earlier = trial.result();
            if (earlier != null || trial.withdrawn()) {
                checkIsRetry(trial, report.result());
                continue;
            }
            study.record(trial, report.result());
            told.put(trial.number, trial);
            if (study.ranksTrials()) {
                // The algorithm takes results in order, so its best may lack those told before an earlier trial.
                study.answer().best(order.better(study.answer().best(), trial.solution()));
            }
        }
        // After the end, only the sampler takes late results into its summary.
        if (!told.isEmpty() && (!study.lifecycle().ended() || study.algorithm().isSampler())) {
            study.versions()
                    .revise(order.sumsUpWhenRead()
                            || study.lifecycle().ended()
                            || study.counts().evaluations() >= order.budget());
        }
        trials.settle(study, told.keySet());
        return told;
    }

    /** A retry may arrive after a correction, and must not undo it. */
    private static void checkIsRetry(TrialRow trial, TrialResult told) {
        TrialResult earlier = trial.result();
        if (told.equals(earlier) || trial.corrections().stream().anyMatch(was -> told.equals(was.result()))) {
            return;
        }
        String conflict = earlier == null || trial.withdrawn()
                ? "Trial %d was withdrawn, so nothing was stored. To keep this result, add it as a trial of your own."
                        .formatted(trial.number)
                : "Trial %d already has another result (%s), so nothing was stored. To replace that, correct the trial."
                        .formatted(
                                trial.number,
                                earlier.objectives().isEmpty()
                                        ? earlier.status().name().toLowerCase(Locale.ROOT)
                                        : Json.write(earlier.objectives()));
        throw new Refusal(HttpStatus.CONFLICT, conflict);
    }

    /** Trials handed out from now on belong to the changed world. Announcing twice before the next is the same as once. */
    StudyRow announceChange(Owner owner, String id) {
        return sessions.with(
                owner,
                id,
                session -> session.change(study -> {
                    if (study.kind() != Kind.DYNAMIC) {
                        throw new Refusal(
                                HttpStatus.CONFLICT,
                                "Only a dynamic study can change, but this one is of the kind %s. Start one that looks for a best point that moves."
                                        .formatted(study.kind().id()));
                    }
                    study.announceChange();
                    return study;
                }));
    }
}
