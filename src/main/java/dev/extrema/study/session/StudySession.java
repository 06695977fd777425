package dev.extrema.study.session;

import dev.extrema.config.Heap;
import dev.extrema.engine.search.Kind;
import dev.extrema.result.SolutionView;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.proposal.Histories;
import dev.extrema.study.proposal.Proposer;
import dev.extrema.study.proposal.Replay;
import dev.extrema.study.proposal.RestartPoints;
import dev.extrema.study.proposal.Sampling;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.StudyStore;
import dev.extrema.study.store.TrialRow;
import dev.extrema.study.store.state.AlgorithmState;
import dev.extrema.study.store.state.Restart;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;

/**
 * One request's turn at a study. It changes the study in short transactions, and runs the algorithm between them, holding
 * no connection. Another node may get in between, so what the algorithm computed is stored only if its basis still stands.
 */
public final class StudySession {
    private static final Logger LOG = LoggerFactory.getLogger(StudySession.class);

    private final StudySessions node;
    private final Owner owner;
    private StudyRow study;
    private @Nullable StudyOrder order;
    private @Nullable Proposer proposer;

    /** @param parked the algorithm as an earlier session on this node left it */
    StudySession(StudySessions node, Owner owner, StudyRow study, StudySessions.@Nullable Parked parked) {
        this.node = node;
        this.owner = owner;
        this.study = study;
        rejoin(parked);
    }

    /** As this node last saw it: after the session's last transaction, or before its first. */
    public StudyRow study() {
        return study;
    }

    /** Its variables, objectives and rules never change; its budget may be out of date until the first transaction. */
    public StudyOrder order() {
        if (order == null) {
            order = node.orders.of(study);
        }
        return order;
    }

    /** Changes the study in one transaction, which is durable on return. */
    public <T> T change(Function<StudyRow, T> work) {
        return done(node.studies.change(owner, study.id(), locked -> Map.entry(locked, work.apply(locked))));
    }

    /** As {@link #change}, for the routine of asking and telling: see {@link StudyStore#changeAsSeen}. It may run twice. */
    public <T> T changeRoutinely(Function<StudyRow, T> work) {
        return study.lifecycle().startedAt() == null
                ? change(work)
                : node.studies
                        .changeAsSeen(study, copy -> Map.entry(copy, work.apply(copy)))
                        .map(this::done)
                        .orElseGet(() -> change(work));
    }

    private <T> T done(Map.Entry<StudyRow, T> changed) {
        see(changed.getKey());
        return changed.getValue();
    }

    /** Reads the study again, as another node may have changed it. */
    public StudyRow refresh() {
        see(node.studies.read(owner, study.id()));
        return study;
    }

    private void see(StudyRow latest) {
        if (latest.versions().amendments() != study.versions().amendments()
                || !latest.algorithm().id().equals(study.algorithm().id())) {
            dropAlgorithm();
            order = null;
        }
        study = latest;
    }

    /** As {@link #change}, for work that gives nothing back. */
    public void write(Consumer<StudyRow> work) {
        change(locked -> {
            work.accept(locked);
            return locked;
        });
    }

    /** The next trials, if the parked algorithm already has them. Most asks then need one transaction only. */
    public Optional<NextTrials> knownTrials(Proposer.Wish wish) {
        return wish.fixed() == null
                        && proposer != null
                        && proposer.knowsNext(study)
                        && proposer.follows(study)
                        && hasRoom(proposer)
                ? Optional.of(nextTrials(wish))
                : Optional.empty();
    }

    /** Other requests get their turn at the study while the sampler computes, which it does from the stored trials alone. */
    public NextTrials nextTrials(Proposer.Wish wish) {
        return withAlgorithm(Map.of(), own -> {
            if (!hasRoom(own)) {
                throw Histories.tooLong();
            }
            StudyRow basis = study;
            if (own instanceof Replay && wish.fixed() == null) {
                return new NextTrials(basis, own.next(basis, wish), own.finished(basis));
            }
            // No other algorithm can hold some variables still.
            Proposer sampler = own instanceof Sampling ? own : new Sampling(basis, order(), node.histories);
            Supplier<NextTrials> propose =
                    () -> new NextTrials(basis, sampler.next(basis, wish), sampler.finished(basis));
            return sampler.knowsNext(basis) ? propose.get() : node.letOthersIn(this, propose);
        });
    }

    private static boolean hasRoom(Proposer algorithm) {
        return algorithm.bytes() <= Heap.FOR_STUDIES;
    }

    /** Says that the last transaction stored trials from {@link #nextTrials}. */
    public void handedOut() {
        if (proposer != null) {
            proposer.handedOut(study);
        }
    }

    public SummingUp summary() {
        return new SummingUp(this, node.studies);
    }

    /** Does the work once the algorithm has taken in the study as this session last saw it. */
    public <T> T withAlgorithm(Map<Long, TrialRow> atHand, Function<Proposer, T> work) {
        boolean starts = proposer == null || !proposer.follows(study);
        if (starts) {
            dropAlgorithm();
            order(); // throws before a try is counted if this node cannot run the study
            write(StudyRow::beginTry);
            if (study.algorithm().outOfTries()) {
                throw new Refusal(HttpStatus.CONFLICT, AlgorithmState.OUT_OF_TRIES);
            }
        }
        boolean sound = false;
        Consumer<AlgorithmState> verdict = starts ? AlgorithmState::forgetTries : null;
        try {
            T result = work.apply(caughtUp(atHand));
            sound = true;
            return result;
        } catch (OutOfMemoryError exhausted) {
            dropAlgorithm();
            LOG.error("The algorithm of study {} ran out of memory", study.id());
            verdict = AlgorithmState::ranOutOfMemory;
            throw new Refusal(HttpStatus.SERVICE_UNAVAILABLE, "The study's algorithm ran out of memory; try again.")
                    .retryAfter(1);
        } finally {
            if (!sound) {
                dropAlgorithm();
            }
            if (verdict != null) {
                judgeTry(verdict);
            }
        }
    }

    /** Records how a start of the algorithm went. The session keeps its own row, from which the result was computed. */
    private void judgeTry(Consumer<AlgorithmState> verdict) {
        node.studies.change(owner, study.id(), locked -> {
            verdict.accept(locked.algorithm());
            return locked;
        });
    }

    private Proposer caughtUp(Map<Long, TrialRow> atHand) {
        while (true) {
            if (!study.algorithm().restart().equals(Restart.DUE)) {
                if (!study.algorithm().isSampler()) {
                    node.allowance.need((long) Replay.bytes(
                            order(), study.counts().settled(), study.algorithm().restart()));
                }
                boolean parked = proposer != null;
                if (proposer == null) {
                    proposer = study.algorithm().isSampler()
                            ? new Sampling(study, order(), node.histories)
                            : new Replay(study, order(), node.trials);
                }
                if (proposer.catchUp(study, parked ? atHand : Map.of())) {
                    return proposer;
                }
                LOG.info("Study {} replays differently, and goes on from its best trials", study.id());
            }
            dropAlgorithm();
            restart();
        }
    }

    private void restart() {
        StudyRow basis = study;
        List<Map<String, Object>> optima = basis.kind() != Kind.MULTIMODAL
                ? List.of()
                : node.studies.findings(basis).stream()
                        .flatMap(findings -> findings.solutions().stream())
                        .map(SolutionView::variables)
                        .toList();
        Restart restart =
                RestartPoints.afterAllTrials(basis, node.trials, order().order().plan(), optima);
        String algorithm = basis.lifecycle().ended() ? basis.algorithm().id() : node.orders.algorithmFor(basis);
        write(locked -> {
            if (locked.sameTrialsAs(basis)) {
                locked.algorithm().startAgain(algorithm, restart);
            }
        });
    }

    /** Takes over the algorithm that the last session parked, if it parked one. */
    void rejoin(StudySessions.@Nullable Parked left) {
        study = left == null ? study : left.study();
        order = left == null ? null : left.order();
        proposer = left == null ? null : left.proposer();
    }

    /** The algorithm, if a later session can go on from it. */
    Optional<StudySessions.Parked> leave() {
        if (study.lifecycle().ended()) {
            dropAlgorithm();
        }
        return Optional.ofNullable(proposer).map(left -> new StudySessions.Parked(study, order(), left));
    }

    void dropAlgorithm() {
        if (proposer != null) {
            proposer.close();
            proposer = null;
        }
    }
}
