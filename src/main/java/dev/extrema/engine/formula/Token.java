package dev.extrema.engine.formula;

/**
 * A word of a formula.
 *
 * @param text in plain spelling, whatever was pasted
 * @param start where it begins, in characters from 0
 * @param end where the text after it begins
 */
record Token(Type type, String text, int start, int end) {
    enum Type {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    int column() {
        return start + 1;
    }

    boolean is(String symbol) {
        return type == Type.SYMBOL && text.equals(symbol);
    }

    FormulaError error(String message) {
        return new FormulaError(column(), message);
    }
}
