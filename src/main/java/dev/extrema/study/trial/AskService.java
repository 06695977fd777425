package dev.extrema.study.trial;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.solver.bayes.domain.Domain;
import dev.extrema.engine.spec.Faults;
import dev.extrema.result.Status;
import dev.extrema.study.order.PointCodec;
import dev.extrema.study.proposal.Proposer;
import dev.extrema.study.session.NextTrials;
import dev.extrema.study.session.StudySession;
import dev.extrema.study.session.StudySessions;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.StudyStore;
import dev.extrema.study.store.TrialRow;
import dev.extrema.study.store.TrialStore;
import dev.extrema.study.store.state.Lifecycle;
import dev.extrema.study.store.state.StudyClock;
import dev.extrema.web.Ids;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.Waits;
import dev.extrema.web.list.Paging;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Hands trials out. */
@Service
class AskService {
    /** Counted from when the ask came, so that those that queue behind a long one are not much later. */
    private static final Duration MOST_TIME_TO_PROPOSE = Duration.ofSeconds(3);

    private final StudySessions sessions;
    private final StudyStore studies;
    private final TrialStore trials;
    private final Waits waits;

    /**
     * @param taken those that the worker did not hold before
     * @param proposed whether some are new
     */
    record Loan(Status status, List<TrialRow> lent, List<TrialRow> taken, boolean proposed) {
        Ask.Answer answer() {
            return new Ask.Answer(
                    status,
                    lent.stream()
                            .map(trial -> new Ask.Offer(trial.number, trial.variables()))
                            .toList());
        }

        boolean worthWaiting() {
            return lent.isEmpty() && !status.ended();
        }
    }

    /** A loan, or else how many new trials it lacks. */
    private record Attempt(@Nullable Loan loan, int lacking) {}

    AskService(StudySessions sessions, StudyStore studies, TrialStore trials, Waits waits) {
        this.sessions = sessions;
        this.studies = studies;
        this.trials = trials;
        this.waits = waits;
    }

    /** @param longest how long to wait for a trial if there is none to give */
    Loan ask(Owner owner, String id, Ask ask, Duration longest) {
        return waits.until(
                Ids.read("study", id),
                longest,
                () -> {
                    long began = System.nanoTime();
                    return sessions.toAsk(owner, id, session -> new Offering(session, ask, began).offer());
                },
                loan -> !loan.worthWaiting());
    }

    /** One try at answering an ask. */
    private final class Offering {
        private final StudySession session;
        private final Ask ask;
        private final int wanted;
        private final @Nullable Domain fixed;
        private final BooleanSupplier late;

        Offering(StudySession session, Ask ask, long began) {
            this.session = session;
            this.ask = ask;
            wanted = session.study().trialsAtOnce(ask.wanted());
            Map<String, @Nullable Object> given = requireNonNullElse(ask.fixed(), Map.of());
            Faults faults = new Faults();
            fixed = given.isEmpty()
                    ? null
                    : faults.attempt("fixed", () -> session.order().points().fixing(given));
            faults.throwIfAny();
            double left = session.study().lifecycle().secondsLeft();
            long deadline = Math.min(
                    began + MOST_TIME_TO_PROPOSE.toNanos(), System.nanoTime() + (long) (1e9 * Math.min(left, 1e3)));
            late = () -> System.nanoTime() - deadline > 0;
        }

        Loan offer() {
            trials.allowFor(session.study(), wanted);
            Optional<NextTrials> next = session.knownTrials(new Proposer.Wish(wanted, fixed, late));
            while (true) {
                Optional<NextTrials> ready = next;
                Function<StudyRow, Attempt> lend = study -> lend(study, ready);
                boolean routine = fixed == null
                        && ready.filter(known -> !known.trials().isEmpty()).isPresent();
                Attempt attempt = routine ? session.changeRoutinely(lend) : session.change(lend);
                Loan loan = attempt.loan();
                if (loan != null) {
                    return concluded(loan, ready);
                }
                next = propose(attempt.lacking());
            }
        }

        private Loan concluded(Loan loan, Optional<NextTrials> next) {
            if (loan.proposed()) {
                session.handedOut();
            }
            if (!loan.worthWaiting()) {
                return loan;
            }
            if (next.orElseThrow().finished()) {
                session.summary().update(Map.of());
                return new Loan(session.study().lifecycle().status(), List.of(), List.of(), false);
            }
            if (fixed != null
                    && session.study().counts().spent() < session.order().budget()) {
                throw new Refusal(
                        HttpStatus.CONFLICT, "Every point with these fixed values has been tried or handed out.");
            }
            return loan;
        }

        /** Empty if the study was given up instead, which is the answer then. */
        private Optional<NextTrials> propose(int count) {
            try {
                return Optional.of(session.nextTrials(new Proposer.Wish(count, fixed, late)));
            } catch (Refusal refused) {
                if (session.study().lifecycle().ended()) {
                    return Optional.empty();
                }
                throw refused;
            }
        }

        /** First the worker's own open trials, then those that nobody holds, then new ones. */
        private Attempt lend(StudyRow study, Optional<NextTrials> next) {
            study.stopIfOverdue();
            Lifecycle lifecycle = study.lifecycle();
            if (lifecycle.ended()) {
                return new Attempt(new Loan(lifecycle.status(), List.of(), List.of(), false), 0);
            }
            List<TrialRow> lent = new ArrayList<>(available(study));
            int lacking = wanted - lent.size();
            if (lacking > 0 && next.filter(known -> known.standFor(study)).isEmpty()) {
                study.versions().leaveUnchanged();
                return new Attempt(null, lacking);
            }
            List<TrialRow> fresh = next.stream()
                    .flatMap(known -> known.trials().stream())
                    .limit(lacking)
                    .map(proposal -> add(study, proposal))
                    .toList();
            if (!fresh.isEmpty() && isForeign(study)) {
                study.amendTrials();
            }
            lent.addAll(fresh);
            List<TrialRow> taken = lent.stream()
                    .filter(trial -> trial.worker == null || !trial.worker.equals(ask.worker()))
                    .toList();
            Instant now = StudyClock.now();
            double seconds = requireNonNullElse(ask.leaseSeconds(), study.leaseSeconds());
            lent.forEach(trial -> trial.lend(ask.worker(), now, seconds));
            lent.forEach(study::keep);
            if (lifecycle.startedAt() == null) {
                lifecycle.start();
            } else if (lent.isEmpty()) {
                study.versions().leaveUnchanged();
            }
            return new Attempt(new Loan(lifecycle.status(), lent, taken, !fresh.isEmpty()), 0);
        }

        private List<TrialRow> available(StudyRow study) {
            Domain slice = fixed;
            if (slice == null) {
                return trials.available(study, ask.worker(), wanted);
            }
            PointCodec points = session.order().points();
            return trials.available(study, ask.worker(), study.trialsAtOnce(Paging.MOST)).stream()
                    .filter(trial -> slice.cube.hasFixedValues(points.read(trial.variables())))
                    .limit(wanted)
                    .toList();
        }

        private TrialRow add(StudyRow study, Proposer.NextTrial proposal) {
            TrialRow trial = study.addTrial(
                    isForeign(study) ? TrialRow.Origin.QUEUED : TrialRow.Origin.PROPOSED, proposal.variables());
            trial.notes = proposal.notes();
            return trial;
        }

        /** Whether new trials come from the sampler although the study follows another algorithm. */
        private boolean isForeign(StudyRow study) {
            return fixed != null && !study.algorithm().isSampler();
        }
    }

    /** Frees the trials of a loan that never reached its worker, unless they have been lent again since. */
    void takeBack(Owner owner, String id, Loan loan) {
        if (loan.taken().isEmpty()) {
            return;
        }
        waits.wake(studies.change(owner, id, study -> {
            Map<Long, TrialRow> stored = trials.getAll(
                    study, loan.taken().stream().map(trial -> trial.number).toList());
            for (TrialRow lent : loan.taken()) {
                TrialRow trial = requireNonNull(stored.get(lent.number));
                if (trial.toldAt == null && trial.askedAt.equals(lent.askedAt)) {
                    trial.free();
                    study.keep(trial);
                }
            }
            return study.id();
        }));
    }
}
