package dev.extrema.engine.formula.syntax;

import dev.extrema.engine.formula.tree.FormulaError;
import dev.extrema.engine.search.ElementLayout;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A reader's place in a formula, and the words for what it did not expect there. */
public final class Tokens {
    private static final String DECIMAL_POINT = "write decimals with a point, as in 0.5, and thousands without a comma";

    /** The layouts that aggregates turned out to have, by where their arguments begin. */
    final Map<Integer, ElementLayout> layouts = new HashMap<>();

    private final int[] text;
    private final List<Token> tokens;
    private int at;
    private final boolean fromSpreadsheet;

    public Tokens(String text) {
        this.text = text.codePoints().toArray();
        List<Token> all = Lexer.tokens(text);
        fromSpreadsheet = all.get(0).is("==") && all.get(0).end() == all.get(0).column();
        tokens = fromSpreadsheet ? withLogicAsCalls(all.subList(1, all.size())) : all;
    }

    /** In a spreadsheet and(a, b), or(a, b) and not(a) are functions, in any letter case. */
    private static List<Token> withLogicAsCalls(List<Token> tokens) {
        for (int i = 0; i + 1 < tokens.size(); i++) {
            Token word = tokens.get(i);
            if ((word.is("and") || word.is("or") || word.is("not"))
                    && tokens.get(i + 1).is("(")
                    && (i == 0 || !tokens.get(i - 1).endsValue())) {
                tokens.set(i, new Token(Token.Type.NAME, word.text(), "", word.start(), word.end()));
            }
        }
        return tokens;
    }

    /** Whether the user's own text goes on like this from where a token begins. */
    boolean continuesWith(Token token, String words) {
        int length = words.codePointCount(0, words.length());
        return token.start() + length <= text.length && new String(text, token.start(), length).equals(words);
    }

    /** Whether it began with =, which is left out. */
    boolean fromSpreadsheet() {
        return fromSpreadsheet;
    }

    boolean hasWord(String name) {
        return tokens.stream().anyMatch(token -> token.isName() && token.text().equals(name));
    }

    public int count() {
        return tokens.size();
    }

    void moveTo(int position) {
        at = position;
    }

    /** Where this symbol stands outside any brackets, from one position up to another. */
    List<Integer> outermost(String symbol, int from, int to) {
        List<Integer> found = new ArrayList<>();
        for (int i = from, open = 0; i < to; i++) {
            open += depthChange(i);
            if (open == 0 && tokens.get(i).is(symbol)) {
                found.add(i);
            }
        }
        return found;
    }

    /** The position of the comma or closing bracket that ends what begins here, or else of the end. */
    int endOfArgument(int from) {
        int i = from;
        for (int open = 0; i < tokens.size() - 1; i++) {
            open += depthChange(i);
            if (open < 0 || (open == 0 && tokens.get(i).is(","))) {
                break;
            }
        }
        return i;
    }

    /** Whether no comma follows the argument that begins here. */
    boolean atLastArgument() {
        return !peek(endOfArgument(at) - at).is(",");
    }

    private int depthChange(int position) {
        Token token = tokens.get(position);
        return token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.max(0, Math.min(at + ahead, tokens.size() - 1)));
    }

    public Token next() {
        Token token = peek();
        at++;
        return token;
    }

    public boolean accept(String symbol) {
        boolean found = peek().is(symbol);
        at += found ? 1 : 0;
        return found;
    }

    public int position() {
        return at;
    }

    /** What the user wrote from one position up to another. */
    public String text(int from, int to) {
        int start = tokens.get(from).start();
        return new String(text, start, tokens.get(to - 1).end() - start);
    }

    void close(Token opening) {
        String closing = opening.is("(") ? ")" : "]";
        if (peek().type() == Token.Type.END) {
            throw opening.error("this '%s' is never closed; add a '%s'".formatted(opening.text(), closing));
        }
        if (!accept(closing)) {
            throw afterValue("'" + closing + "'");
        }
    }

    public void end() {
        if (peek().type() != Token.Type.END) {
            throw afterValue("the end of the formula");
        }
    }

    /** The complaint about a token that follows a complete value but cannot continue it. */
    FormulaError afterValue(String expected) {
        Token token = peek();
        if (token.type() == Token.Type.END) {
            return token.error("the formula ends too soon; look for a bracket that is never closed");
        }
        if (token.type() != Token.Type.SYMBOL || token.is("(")) {
            return token.error("an operator is missing before %s; to multiply, write *".formatted(show(token)));
        }
        if (isDecimalComma(at)) {
            return token.error("a comma cannot stand in a number; " + DECIMAL_POINT);
        }
        return token.error("expected an operator or %s, not %s".formatted(expected, show(token)));
    }

    FormulaError valueMissing() {
        Token token = peek();
        if (token.type() == Token.Type.END) {
            return token.error(
                    at == 0
                            ? "the formula is empty; write one such as x^2 + 1"
                            : "the formula ends after %s; a number, a name or '(' must follow"
                                    .formatted(show(peek(-1))));
        }
        String advice = token.is("[")
                ? "; group with ( and ), and give a list of data as a definition of its own"
                : token.text().matches("[<>]") && peek(-1).is("==") ? "; write <= or >=" : "";
        return token.error("expected a number, a name or '(', not " + show(token) + advice);
    }

    /** Advice to append to a complaint if the comma just passed may have been meant as a decimal point. */
    String commaHint() {
        return isDecimalComma(at - 1) ? "; " + DECIMAL_POINT : "";
    }

    private boolean isDecimalComma(int position) {
        Token comma = tokens.get(position);
        return comma.is(",")
                && tokens.get(position - 1).type() == Token.Type.NUMBER
                && tokens.get(position + 1).type() == Token.Type.NUMBER
                && tokens.get(position - 1).end() + 1
                        == tokens.get(position + 1).start();
    }

    private static String show(Token token) {
        return Wording.show(token.text());
    }
}
