package dev.extrema.study.store.state;

import jakarta.persistence.Embeddable;

/** How many trials a study has of each sort. Only trials that it handed out, and that still stand, spend its budget. */
@Embeddable
public class TrialCounts extends Copyable<TrialCounts> {
    private long asked;
    private long told;
    private long settled;
    private long failed;
    private long stopped;
    private long imported;
    private long importedFailed;
    private long withdrawn;

    /** Trials 1 to this are stored. */
    public long last() {
        return asked;
    }

    /** Those that are no longer open: told, imported or withdrawn. */
    public long closed() {
        return told;
    }

    public long open() {
        return asked - told;
    }

    /** Trials 1 to this are all closed. A run takes results in order, so it has seen just these. */
    public long settled() {
        return settled;
    }

    /** Those that take a number and no budget. */
    public long free() {
        return imported + withdrawn;
    }

    /** How much of the budget has been handed out, or waits to be. */
    public long spent() {
        return asked - free();
    }

    /** How much of the budget has been told. */
    public long evaluations() {
        return told - free();
    }

    /** Of the {@link #evaluations}. */
    public long failed() {
        return failed;
    }

    /** Of the {@link #evaluations}. */
    public long stopped() {
        return stopped;
    }

    public long imported() {
        return imported;
    }

    public long importedFailed() {
        return importedFailed;
    }

    public long withdrawn() {
        return withdrawn;
    }

    /** Counts a new, open trial, and gives its number. */
    public long add() {
        return ++asked;
    }

    public void settleUpTo(long number) {
        settled = number;
    }

    /** Counts a trial's result, in place of any that it had. */
    public void tell(boolean isImport, TrialStatus was, TrialStatus is) {
        count(isImport, was, -1);
        count(isImport, is, 1);
    }

    public void withdraw(boolean isImport, TrialStatus was) {
        count(isImport, was, -1);
        told++;
        withdrawn++;
    }

    private void count(boolean isImport, TrialStatus status, int step) {
        if (status == TrialStatus.OPEN) {
            return;
        }
        told += step;
        if (isImport) {
            imported += step;
            importedFailed += status == TrialStatus.FAILED ? step : 0;
        } else {
            failed += status == TrialStatus.FAILED ? step : 0;
            stopped += status == TrialStatus.STOPPED ? step : 0;
        }
    }
}
