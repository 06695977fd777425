package dev.extrema.study;

import dev.extrema.config.Heap;
import dev.extrema.engine.search.Kind;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Standing;
import dev.extrema.web.Ids;
import dev.extrema.web.Json;
import dev.extrema.web.Owner;
import dev.extrema.web.Waits;
import dev.extrema.web.error.Refusal;
import dev.extrema.web.request.Body;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Hands trials out, and takes their results in. */
@Service
class TrialService {
    private final Sessions sessions;
    private final TrialStore trials;
    private final Waits waits;

    TrialService(Sessions sessions, TrialStore trials, Waits waits) {
        this.sessions = sessions;
        this.trials = trials;
        this.waits = waits;
    }

    /** @param longest how long to wait for a trial if there is none to give */
    Ask.Answer ask(Owner owner, String id, Ask ask, Duration longest) {
        return waits.until(
                Ids.read("study", id),
                longest,
                () -> sessions.with(owner, id, session -> offer(session, ask)),
                answer -> !answer.worthWaiting());
    }

    /** First the worker's own open trials, then those whose lease has ended, then new ones. */
    private Ask.Answer offer(Session session, Ask ask) {
        StudyRow study = session.study;
        session.stopIfOverdue();
        if (study.status.ended()) {
            return new Ask.Answer(study.status, List.of());
        }
        study.startedAt = Objects.requireNonNullElseGet(study.startedAt, StudyRow::now);
        double lease = Objects.requireNonNullElse(ask.leaseSeconds(), study.leaseSeconds);
        int wanted = study.trialsAtOnce(ask.wanted());
        trials.allowFor(study, wanted);
        List<TrialRow> lent = new ArrayList<>(trials.available(study, ask.worker(), wanted));
        lent.forEach(trial -> trial.lend(ask.worker(), lease));
        if (lent.size() < wanted) {
            Replay algorithm = session.algorithm();
            if (lent.isEmpty()) {
                checkRoomToGrow(algorithm);
            }
            for (Map<String, Object> next; lent.size() < wanted && (next = algorithm.next(study)) != null; ) {
                TrialRow trial = new TrialRow(study.id, ++study.asked, next, study.changeAnnounced);
                study.changeAnnounced = false;
                trial.lend(ask.worker(), lease);
                trials.add(trial);
                lent.add(trial);
            }
            if (!algorithm.stepper().running()) {
                session.advance();
                lent.clear();
            }
        }
        return new Ask.Answer(
                study.status,
                lent.stream()
                        .map(trial -> new Ask.Offer(trial.number, trial.variables()))
                        .toList());
    }

    private static void checkRoomToGrow(Replay algorithm) {
        if (algorithm.bytes() > Heap.FOR_STUDIES) {
            throw new Refusal(
                    HttpStatus.CONFLICT,
                    "The study remembers more trials than this server's memory allows. They are safe; to go on, raise"
                            + " the server's heap, or post a new study with the best of them as startPoints.");
        }
    }

    /** A result that comes after the study's end is still stored, and may still become its best. */
    Tell.Answer tell(Owner owner, String id, Body<Tell> body) {
        Tell.Answer answer = sessions.with(owner, id, session -> {
            StudyRow study = session.study;
            StudyRequest request = session.checked().request();
            long toldBefore = study.told;
            for (Tell.Report report : body.check(tell -> tell.read(request, study.asked))) {
                record(session, report);
            }
            long settledBefore = study.settled;
            study.settled = trials.settled(study);
            if (study.settled > settledBefore && !study.status.ended()) {
                session.advance();
            }
            session.stopIfOverdue();
            return new Tell.Answer(study.status, (int) (study.told - toldBefore), study.best());
        });
        waits.wake(Ids.read("study", id));
        return answer;
    }

    private void record(Session session, Tell.Report report) {
        StudyRow study = session.study;
        TrialRow trial = trials.get(study, report.trial());
        Result earlier = trial.result();
        if (earlier != null) {
            if (!earlier.equals(report.result())) {
                throw new Refusal(
                        HttpStatus.CONFLICT,
                        "Trial %d already has another result (%s), so none of these was stored; tell the others again without it."
                                .formatted(
                                        trial.number, earlier.failed() ? "failed" : Json.write(earlier.objectives())));
            }
            return;
        }
        trial.tell(report.result());
        study.told++;
        study.failed += report.result().failed() ? 1 : 0;
        if (study.kind == Kind.SINGLE || study.kind == Kind.MULTIMODAL) {
            // Not taken from the algorithm, which has yet to see results that came ahead of their turn.
            boolean maximize = session.checked()
                    .order()
                    .plan()
                    .problem()
                    .objectives()
                    .get(0)
                    .maximize();
            SolutionView told = report.result().at(trial.variables());
            study.best(Standing.better(study.best(), told, maximize));
        }
    }

    /** Trials handed out from now on belong to the changed world. Announcing twice before the next is the same as once. */
    StudyView announceChange(Owner owner, String id) {
        return sessions.with(owner, id, session -> {
            StudyRow study = session.study;
            if (study.kind != Kind.DYNAMIC) {
                throw new Refusal(
                        HttpStatus.CONFLICT,
                        "Only a dynamic study can change, but this one is %s; post one with \"kind\": \"dynamic\"."
                                .formatted(study.kind.id()));
            }
            study.changeAnnounced = study.asked > 0;
            return StudyView.of(study);
        });
    }
}
