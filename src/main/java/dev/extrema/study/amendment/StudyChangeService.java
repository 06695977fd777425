package dev.extrema.study.amendment;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.result.Status;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.order.StudyRequest;
import dev.extrema.study.session.StudySessions;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.state.Lifecycle;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.request.Body;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Changes what a study asked for, and lets it go on. Making the same change twice is as making it once. */
@Service
class StudyChangeService {
    private final StudySessions sessions;
    private final Catalog catalog;

    StudyChangeService(StudySessions sessions, Catalog catalog) {
        this.sessions = sessions;
        this.catalog = catalog;
    }

    void change(Owner owner, String id, Body<StudyChange> body) {
        sessions.with(owner, id, session -> {
            StudyRow seen = session.refresh();
            StudyChange change = body.check(given -> {
                StudyOrder.check(given.applyTo(seen.request()), seen.algorithm().id(), catalog);
                return given;
            });
            StudyRequest changed = change.applyTo(seen.request());
            String algorithm = change.cheap() == null && !Boolean.TRUE.equals(changed.cheap())
                    ? null
                    : StudyOrder.check(changed, catalog).order().algorithm();
            session.write(study -> change(study, change, algorithm));
            session.summary().updateIfDue();
            return change;
        });
    }

    /** @param algorithm what the changed request would get; null to keep the one that it has */
    private static void change(StudyRow study, StudyChange change, @Nullable String algorithm) {
        Long budget = change.budget();
        long spent = study.counts().spent();
        if (budget != null && budget < spent) {
            throw new InvalidInput(
                    "budget",
                    "must be at least %d, as that many trials have been handed out, not %d; to stop now, cancel the study"
                            .formatted(spent, budget));
        }
        StudyRequest old = study.request();
        StudyRequest changed = change.applyTo(old);
        study.request(changed);
        Lifecycle lifecycle = study.lifecycle();
        boolean sameSearch =
                Objects.equals(old.budget(), changed.budget()) && Objects.equals(old.workers(), changed.workers());
        if ((lifecycle.stopReason() == StopReason.BUDGET && budget != null && budget > spent)
                || (lifecycle.stopReason() == StopReason.TIME_LIMIT && !lifecycle.timeIsUp())
                || (lifecycle.status() == Status.FAILED && budget != null)) {
            study.reopen();
        } else if (!sameSearch && !lifecycle.ended()) {
            study.versions().amend();
        }
        boolean otherAlgorithm =
                algorithm != null && !algorithm.equals(study.algorithm().id());
        boolean otherBatches = !Objects.equals(old.cheap(), changed.cheap())
                && !study.algorithm().isSampler();
        if ((otherAlgorithm || otherBatches) && !lifecycle.ended()) {
            study.algorithm()
                    .changeTo(requireNonNullElse(algorithm, study.algorithm().id()));
            study.versions().amend();
        }
    }

    /** @throws Refusal 409 if it would end again at once */
    void resume(Owner owner, String id) {
        sessions.change(owner, id, StudyChangeService::resume);
    }

    private static void resume(StudyRow study) {
        Lifecycle lifecycle = study.lifecycle();
        StopReason reason = lifecycle.stopReason();
        String obstacle = lifecycle.timeIsUp()
                ? "its time is up. Raise or remove its time limit first"
                : reason == StopReason.BUDGET
                        ? "its budget is spent. Raise the budget instead"
                        : reason == StopReason.TARGET
                                ? "it has reached its target"
                                : reason == StopReason.EXHAUSTED ? "it has tried every point" : null;
        if (obstacle != null) {
            throw new Refusal(HttpStatus.CONFLICT, "The study cannot be resumed: " + obstacle + ".");
        } else if (lifecycle.ended()) {
            study.reopen();
        }
    }
}
