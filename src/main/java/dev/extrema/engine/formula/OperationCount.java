package dev.extrema.engine.formula;

import dev.extrema.engine.formula.tree.FormulaError;
import dev.extrema.engine.formula.tree.FormulaLimits;
import java.util.Locale;
import java.util.function.IntSupplier;

/** Holds a problem to the limit on the operations of one evaluation, and on those that are done only once beforehand. */
final class OperationCount {
    private static final long MOST_ONCE = 4L * FormulaLimits.MOST_OPERATIONS;

    private final IntSupplier column;
    private long eachEvaluation;
    private long once;

    /** @param column where in the formula a fault is reported */
    OperationCount(IntSupplier column) {
        this.column = column;
    }

    long eachEvaluation() {
        return eachEvaluation;
    }

    boolean exceeded() {
        return eachEvaluation > FormulaLimits.MOST_OPERATIONS;
    }

    void add(long more) {
        eachEvaluation += more;
        if (exceeded()) {
            throw new FormulaError(
                    column.getAsInt(),
                    String.format(
                            Locale.ROOT,
                            "one evaluation would take more than %,d operations; shorten the sums, "
                                    + "or compute the objective on your side in a study",
                            FormulaLimits.MOST_OPERATIONS));
        }
    }

    void addOnce(long more) {
        once += more;
        if (more > 0 && once > MOST_ONCE) {
            add(once);
        }
    }

    /** What was counted since {@link #eachEvaluation} had this value turns out to be needed only once. */
    void setAside(long since) {
        long work = eachEvaluation - since;
        eachEvaluation = since;
        addOnce(work);
    }
}
