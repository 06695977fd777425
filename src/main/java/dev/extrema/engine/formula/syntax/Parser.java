package dev.extrema.engine.formula.syntax;

import dev.extrema.engine.formula.tree.Coding;
import dev.extrema.engine.formula.tree.FormulaLimits;
import dev.extrema.engine.formula.tree.Node;
import dev.extrema.engine.model.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Reads one formula by recursive descent. From the loosest binding to the tightest:
 *
 * <pre>
 * expression  = conjunction {"or" conjunction}
 * conjunction = negation {"and" negation}
 * negation    = "not" negation | sum {comparator sum} | sum "in" (name | "[" expressions "]")
 * sum         = product {("+" | "-") product}
 * product     = signed {("*" | "/") signed}
 * signed      = ("+" | "-") signed | primary ["^" signed]
 * primary     = number | label | name | name "[" expressions "]" | call | "(" expression ")"
 * </pre>
 *
 * After a leading =, signs bind tighter than ^, which goes from left to right, as in a spreadsheet.
 */
public final class Parser {
    private static final Map<String, Operation> DISJUNCTION = Map.of("or", Operation.OR);
    private static final Map<String, Operation> CONJUNCTION = Map.of("and", Operation.AND);
    private static final Map<String, Operation> SUM = Map.of("+", Operation.ADD, "-", Operation.SUBTRACT);
    private static final Map<String, Operation> PRODUCT = Map.of("*", Operation.MULTIPLY, "/", Operation.DIVIDE);
    private static final Map<String, Operation> COMPARATORS = Map.of(
            "<", Operation.LESS,
            "<=", Operation.AT_MOST,
            ">", Operation.GREATER,
            ">=", Operation.AT_LEAST,
            "==", Operation.EQUAL,
            "!=", Operation.UNEQUAL);

    /** One link of a chain such as {@code 0 <= x <= 1}, with the user's text for it. */
    public record Comparison(Node left, Operation comparator, Node right, String text) {}

    final Tokens tokens;
    final Scope scope;
    private final Calls calls = new Calls(this);
    final LoopReader loops = new LoopReader(this);
    final References references;
    Indices indices;

    private int nesting;
    private int chainedComparisons;

    Parser(Tokens tokens, Scope scope, Indices indices) {
        this.tokens = tokens;
        this.scope = scope;
        this.indices = indices;
        references = new References(this);
    }

    public static Node formula(String text, Scope scope) {
        return whole(new Tokens(text), scope, Indices.NONE).number();
    }

    /** The whole formula for these values of its indices. */
    public static Operand whole(Tokens tokens, Scope scope, Indices indices) {
        tokens.moveTo(0);
        Operand formula = new Parser(tokens, scope, indices).expression();
        tokens.end();
        return formula;
    }

    /** The links of the chain of comparisons that comes next; none if a mere value does. */
    List<Comparison> comparisons() {
        int start = tokens.position();
        return comparisons(start, sum());
    }

    Operand expression() {
        return chain(DISJUNCTION, this::conjunction);
    }

    Operand conjunction() {
        return chain(CONJUNCTION, this::negation);
    }

    /** An expression within brackets or between commas. */
    Operand argument() {
        return nested(this::expression);
    }

    /** Arguments between commas, each taken as soon as it is read, so that the first fault is reported. */
    <T> List<T> arguments(Function<Operand, T> take) {
        List<T> arguments = new ArrayList<>();
        do {
            arguments.add(take.apply(argument()));
        } while (tokens.accept(","));
        return arguments;
    }

    private Operand negation() {
        Token word = tokens.peek();
        if (tokens.accept("not")) {
            return new Operand(Node.unary(Operation.NOT, nested(this::negation).number()), word);
        }
        int start = tokens.position();
        Operand first = sum();
        if (tokens.accept("in")) {
            return new Operand(membership(first), word);
        }
        List<Node> tests = comparisons(start, first).stream()
                .map(test -> Node.binary(test.left(), test.comparator(), test.right()))
                .toList();
        return tests.isEmpty() ? first : new Operand(Node.fold(Operation.AND, tests), word);
    }

    /** Reads on from the "in": the name of a set, or a list. */
    private Node membership(Operand member) {
        if (!tokens.peek().is("[")) {
            return scope.labels.isIn(member, loops.set());
        }
        Token opening = tokens.next();
        List<Comparison> tests = arguments(item -> scope.labels.compare(member, Operation.EQUAL, item, ""));
        tokens.close(opening);
        return Node.fold(
                Operation.OR,
                tests.stream()
                        .map(test -> Node.binary(test.left(), Operation.EQUAL, test.right()))
                        .toList());
    }

    private List<Comparison> comparisons(int firstStart, Operand first) {
        List<Comparison> comparisons = new ArrayList<>();
        int start = firstStart;
        Operand left = first;
        for (Operation comparator; (comparator = COMPARATORS.get(tokens.peek().symbol())) != null; ) {
            tokens.next();
            int rightStart = tokens.position();
            int chainedBefore = chainedComparisons;
            Operand right = sum();
            // A middle term is computed twice, so chains within chains would double the code at each level.
            if (COMPARATORS.containsKey(tokens.peek().symbol()) && chainedComparisons++ > chainedBefore) {
                throw tokens.peek()
                        .error("the middle of a chain of comparisons holds another chain; make it a definition");
            }
            comparisons.add(scope.labels.compare(left, comparator, right, tokens.text(start, tokens.position())));
            start = rightStart;
            left = right;
        }
        if (comparisons.size() > 1 && tokens.fromSpreadsheet()) {
            scope.warn(
                    "A chain such as 0 < x < 1 is read as 0 < x and x < 1, even after a leading =. A spreadsheet has no such chains, and would compare TRUE or FALSE with the last number.");
        }
        return comparisons;
    }

    private Operand sum() {
        return chain(SUM, () -> chain(PRODUCT, this::signed));
    }

    /** An index stays one of its set when numbers are added to it, as in m - 1. */
    private Operand chain(Map<String, Operation> operators, Supplier<Operand> operand) {
        Operand first = operand.get();
        List<Node.Link> links = new ArrayList<>();
        Coding coding = first.coding();
        boolean shifted = true;
        for (Operation operation; (operation = operators.get(tokens.peek().symbol())) != null; ) {
            tokens.next();
            Operand next = operand.get();
            links.add(new Node.Link(operation, next.number()));
            shifted &= operation == Operation.ADD
                    ? coding == null || next.coding() == null
                    : operation == Operation.SUBTRACT && next.coding() == null;
            coding = coding == null ? next.coding() : coding;
            if (coding != null && coding.isPosition() && !operation.logical()) {
                scope.labels.checkArithmetic(coding.set(), next.coding() == null ? next : first, shifted);
            }
        }
        return links.isEmpty()
                ? first
                : new Operand(Node.chain(first.number(), links), shifted ? coding : null, null, first.first());
    }

    private Operand signed() {
        if (tokens.fromSpreadsheet()) {
            return powersFromTheLeft();
        }
        return withSigns(() -> power(primary(), this::signed));
    }

    private Operand withSigns(Supplier<Operand> operand) {
        Token sign = tokens.peek();
        if (tokens.accept("-")) {
            return new Operand(
                    Node.unary(
                            Operation.NEGATE, nested(() -> withSigns(operand)).number()),
                    sign);
        }
        return tokens.accept("+") ? nested(() -> withSigns(operand)) : operand.get();
    }

    private Operand power(Operand base, Supplier<Operand> exponent) {
        return tokens.accept("^")
                ? new Operand(
                        Node.binary(
                                base.number(), Operation.POWER, nested(exponent).number()),
                        base.first())
                : base;
    }

    private Operand powersFromTheLeft() {
        boolean differs = tokens.peek().is("-");
        Operand result = withSigns(this::withForeignPower);
        int outer = nesting;
        for (; tokens.peek().is("^"); differs = true, nesting++) {
            if (differs) {
                scope.warn(
                        "A formula that begins with = is read as a spreadsheet reads it, where -x^2 is (-x)^2 and a^b^c is (a^b)^c. For -(x^2) or a^(b^c), add those brackets, or leave the = out.");
            }
            result = power(result, () -> withSigns(this::withForeignPower));
        }
        nesting = outer;
        return result;
    }

    /** No spreadsheet writes x**2 or x², so those mean what they do elsewhere. */
    private Operand withForeignPower() {
        Operand base = primary();
        return tokens.peek().is("^") && !tokens.continuesWith(tokens.peek(), "^")
                ? power(base, () -> withSigns(this::withForeignPower))
                : base;
    }

    private Operand primary() {
        Token token = tokens.peek();
        if (token.type() == Token.Type.NUMBER) {
            return new Operand(
                    new Node.Constant(Double.parseDouble(tokens.next().text())), token);
        }
        if (token.type() == Token.Type.LABEL) {
            return LabelMatcher.quoted(tokens.next().text(), token);
        }
        if (token.isName()) {
            tokens.next();
            return tokens.peek().is("(") ? calls.read(token) : references.read(token);
        }
        if (!token.is("(")) {
            throw tokens.valueMissing();
        }
        tokens.next();
        Operand inner = argument();
        tokens.close(token);
        return inner;
    }

    /** Reads under other indices. The present ones come back even if the rule throws. */
    <T> T under(Indices inner, Supplier<T> rule) {
        Indices outer = indices;
        int depth = nesting;
        indices = inner;
        try {
            return rule.get();
        } finally {
            indices = outer;
            nesting = depth;
        }
    }

    private Operand nested(Supplier<Operand> rule) {
        if (++nesting > FormulaLimits.MOST_NESTING) {
            throw tokens.peek(-1)
                    .error("a formula can be nested at most %s deep; make the inner part a definition"
                            .formatted(FormulaLimits.MOST_NESTING));
        }
        Operand operand = rule.get();
        nesting--;
        return operand;
    }
}
