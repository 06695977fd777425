package dev.extrema.study.store.state;

import jakarta.persistence.Embeddable;

/**
 * Tells whether something that was derived from a study still stands. There is a counter for each thing derived: a node's
 * copy of the row, the stored summary and findings, and an algorithm in memory.
 */
@Embeddable
public class Versions extends Copyable<Versions> {
    private long version;
    private long revision;
    private long amendments;
    private boolean summaryDue;

    /** Rises with every change to the study or to its trials. */
    public long ofRow() {
        return version;
    }

    /** Rises whenever the summary and the findings may change. */
    public long ofResults() {
        return revision;
    }

    /** Rises with each change that an algorithm cannot have foreseen, such as a correction or a new budget. */
    public long amendments() {
        return amendments;
    }

    /** Whether the summary must be made anew before the study is shown. It outlasts a crash. */
    public boolean summaryDue() {
        return summaryDue;
    }

    public void beginChange() {
        version++;
    }

    /** Says that the transaction has changed nothing after all, and so need write nothing. */
    public void leaveUnchanged() {
        version--;
    }

    /** @param needsSummary whether the study must not be shown before it has been summed up again */
    public void revise(boolean needsSummary) {
        revision++;
        summaryDue |= needsSummary;
    }

    public void amend() {
        amendments++;
        revise(true);
    }

    public void summedUp() {
        summaryDue = false;
    }
}
