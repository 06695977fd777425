package dev.extrema.engine.formula;

/** What is wrong with a formula, and where. */
final class FormulaError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int column;

    /** @param column in characters, counting from 1 */
    FormulaError(int column, String message) {
        super(message, null, false, false);
        this.column = column;
    }

    int column() {
        return column;
    }
}
