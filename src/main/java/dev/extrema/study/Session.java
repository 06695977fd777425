package dev.extrema.study;

import dev.extrema.catalog.Catalog;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.result.Release;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Status;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.error.Refusal;
import jakarta.persistence.EntityManager;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;

/** One transaction's hold on a study and its algorithm, which is rebuilt only if the work needs it. */
final class Session {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);

    final StudyRow study;

    private final EntityManager store;
    private final TrialStore trials;
    private final Catalog catalog;
    private final MemoryAllowance allowance;
    private @Nullable StudyOrder checked;
    private @Nullable Replay replay;
    private boolean algorithmMoved;

    /** @param parked the algorithm as an earlier session on this node left it */
    Session(
            StudyRow study,
            @Nullable Replay parked,
            EntityManager store,
            TrialStore trials,
            Catalog catalog,
            MemoryAllowance allowance) {
        this.allowance = allowance;
        this.study = study;
        this.store = store;
        this.trials = trials;
        this.catalog = catalog;
        replay = parked;
        checked = parked == null ? null : parked.checked();
    }

    StudyOrder checked() {
        if (checked == null) {
            try {
                checked = StudyOrder.check(study.request(), catalog);
            } catch (InvalidInput refused) {
                throw new Refusal(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "This server's limits or release do not allow the study, whose trials are safe: "
                                + refused.getMessage());
            }
        }
        return checked;
    }

    /** The algorithm, having taken in every settled trial. */
    Replay algorithm() {
        long remembered = checked().order().plan().shape().repeatable() ? study.settled : 0;
        allowance.need((long) Replay.bytes(checked(), remembered));
        algorithmMoved = true;
        Replay current = replay != null && replay.belongsTo(study) ? replay : rebuild();
        if (!current.catchUp(study)) {
            LOG.warn("Study {} replays differently, and goes on from its best trials", study.id);
            Plan plan = checked().order().plan();
            study.restart(Restart.fromBest(study, trials, plan.problem().objectives(), plan.shape()));
            study.algorithm = checked().order().algorithm();
            study.engineVersion = Release.VERSION;
            current = rebuild();
            current.catchUp(study);
        }
        return current;
    }

    private Replay rebuild() {
        dropAlgorithm();
        replay = new Replay(study, checked(), trials);
        return replay;
    }

    /** Stores what the algorithm makes of the settled trials, and ends the study if the algorithm has ended. */
    void advance() {
        Stepper stepper = algorithm().stepper();
        if (stepper.crash() != null) {
            LOG.error("The algorithm of study {} failed", study.id, stepper.crash());
            study.error = "The algorithm failed; the server's log has the cause. The trials so far are kept.";
            finish(Status.FAILED, null);
        } else if (!stepper.running()) {
            finish(Status.SUCCEEDED, stepper.stopReason());
        } else {
            publish(stepper.result());
        }
    }

    void cancel() {
        stopIfOverdue();
        if (!study.status.ended()) {
            finish(Status.CANCELLED, StopReason.CANCELLED);
        }
    }

    void stopIfOverdue() {
        if (study.overdue()) {
            finish(Status.SUCCEEDED, StopReason.TIME_LIMIT);
        }
    }

    private void finish(Status how, @Nullable StopReason why) {
        Replay last = algorithm();
        last.feed(study, trials.lastTold(study)); // results that were waiting for an earlier trial count too
        RunResult result = last.stepper().result();
        publish(result);
        store.merge(new FindingsRow(study, result.findings()));
        study.end(how, why);
    }

    FindingsRow storeFindings() {
        return store.merge(new FindingsRow(study, algorithm().stepper().result().findings()));
    }

    private void publish(RunResult result) {
        study.digest(StudySummary.of(result));
        if (study.kind == Kind.DYNAMIC) {
            result.findings().solutions().stream()
                    .findFirst()
                    .map(SolutionView::of)
                    .ifPresent(study::best);
        }
    }

    /** The algorithm, if a later session can go on from it. */
    @Nullable
    Replay leave(boolean committed) {
        if (committed ? study.status.ended() : algorithmMoved) {
            dropAlgorithm();
        }
        return replay;
    }

    void dropAlgorithm() {
        if (replay != null) {
            replay.close();
            replay = null;
        }
    }
}
