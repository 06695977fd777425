package dev.extrema.study.session;

import dev.extrema.engine.search.Findings;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Trace;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Status;
import dev.extrema.study.proposal.Proposer;
import dev.extrema.study.store.FindingsRow;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.StudyStore;
import dev.extrema.study.store.TrialRow;
import dev.extrema.study.store.state.StudySummary;
import dev.extrema.web.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores a study's summary and findings, within a session. */
public final class SummingUp {
    private static final Logger LOG = LoggerFactory.getLogger(SummingUp.class);
    private static final Findings NO_FINDINGS =
            new Findings(List.of(), Map.of(), new Trace(List.of("evaluations"), List.of()), Map.of(), List.of());

    private final StudySession session;
    private final StudyStore studies;

    SummingUp(StudySession session, StudyStore studies) {
        this.session = session;
        this.studies = studies;
    }

    /**
     * Stores what the algorithm makes of the results, and ends the study if the algorithm has ended. What the request
     * changed is durable by now, so a node that cannot run the algorithm leaves this to a later request.
     *
     * @param atHand trials that the request has just told, by number
     */
    public void update(Map<Long, TrialRow> atHand) {
        update(atHand, algorithm -> true);
    }

    /** Gives the algorithm the results, but leaves the summary to the next reader unless it ends. */
    public void updateIfFinished(Map<Long, TrialRow> atHand) {
        update(atHand, algorithm -> algorithm.finished(session.study()));
    }

    private void update(Map<Long, TrialRow> atHand, Predicate<Proposer> due) {
        try {
            session.withAlgorithm(
                            atHand,
                            algorithm ->
                                    Optional.of(algorithm).filter(due).map(ready -> ready.outcome(session.study())))
                    .ifPresent(outcome -> store(outcome, false));
        } catch (Refusal refused) {
            LOG.debug("Study {} was not summed up", session.study().id(), refused);
        }
    }

    public void updateIfDue() {
        if (session.study().versions().summaryDue()) {
            update(Map.of());
        }
    }

    /** The solutions and the trace, which are stored for the next reader. */
    public FindingsRow findings() {
        StudyRow study = session.refresh();
        return studies.findings(study)
                .filter(stored -> stored.areCurrent(study) || study.algorithm().outOfTries())
                .or(() -> study.algorithm().outOfTries()
                        ? Optional.of(new FindingsRow(study, NO_FINDINGS))
                        : Optional.empty())
                .orElseGet(() -> {
                    Proposer.Outcome outcome =
                            session.withAlgorithm(Map.of(), algorithm -> algorithm.outcome(session.study()));
                    FindingsRow findings =
                            new FindingsRow(session.study(), outcome.result().findings());
                    store(outcome, true);
                    return findings;
                });
    }

    /** Most results change nothing of the summary, and then cost no second transaction. */
    private void store(Proposer.Outcome outcome, boolean withFindings) {
        StudyRow basis = session.study();
        StudySummary summary = StudySummary.of(outcome.result());
        Findings findings = outcome.result().findings();
        SolutionView best = basis.kind() != Kind.DYNAMIC || findings.solutions().isEmpty()
                ? null
                : SolutionView.of(findings.solutions().get(0));
        boolean ends = outcome.status().ended() || basis.lifecycle().ended();
        if (!ends
                && !withFindings
                && !basis.versions().summaryDue()
                && basis.answer().shows(summary, best)) {
            return;
        }
        FindingsRow row = ends || withFindings ? new FindingsRow(basis, findings) : null;
        session.write(locked -> {
            if (locked.versions().ofResults() != basis.versions().ofResults()) {
                return; // whoever changed it sums up in turn
            }
            locked.answer().summary(summary);
            locked.versions().summedUp();
            if (best != null) {
                locked.answer().best(best);
            }
            if (row != null) {
                studies.keep(row);
            }
            if (locked.lifecycle().ended()) {
                return;
            }
            if (outcome.status() == Status.FAILED) {
                locked.lifecycle()
                        .fail("The algorithm failed; the server's log has the cause. The trials so far are kept.");
            } else if (outcome.status().ended()) {
                locked.lifecycle().end(outcome.status(), outcome.stopReason());
            }
        });
    }
}
