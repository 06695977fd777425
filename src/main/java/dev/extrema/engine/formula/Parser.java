package dev.extrema.engine.formula;

import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reads one formula by recursive descent. From the loosest binding to the tightest:
 *
 * <pre>
 * expression  = conjunction {"or" conjunction}
 * conjunction = negation {"and" negation}
 * negation    = "not" negation | sum {comparator sum}
 * sum         = product {("+" | "-") product}
 * product     = signed {("*" | "/") signed}
 * signed      = ("+" | "-") signed | primary ["^" signed]
 * primary     = number | name | name "[" expressions "]" | name "(" expressions ")" | "(" expression ")"
 * </pre>
 */
final class Parser {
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
    record Comparison(Node left, Operation comparator, Node right, String text) {}

    private final Tokens tokens;
    private final Scope scope;
    private final List<String> indices = new ArrayList<>();
    private int nesting;
    private int chainedComparisons;

    private Parser(String text, Scope scope) {
        tokens = new Tokens(text);
        this.scope = scope;
    }

    static Node formula(String text, Scope scope) {
        Parser parser = new Parser(text, scope);
        Node formula = parser.expression();
        parser.tokens.end();
        return formula;
    }

    static List<Comparison> constraint(String text, Scope scope) {
        Parser parser = new Parser(text, scope);
        List<Comparison> comparisons = parser.comparisons(0, parser.sum());
        Token next = parser.tokens.peek();
        if (next.is("and")) {
            throw next.error("every constraint must hold anyway; list the two sides of 'and' as two constraints");
        }
        if (next.is("or")) {
            throw next.error("a constraint is one comparison; for 'a <= 0 or b <= 0' write min(a, b) <= 0");
        }
        parser.tokens.end();
        if (comparisons.isEmpty()) {
            throw next.error("a constraint needs <=, >= or == outside any brackets, as in x + y <= 1");
        }
        return comparisons;
    }

    private Node expression() {
        return chain(DISJUNCTION, () -> chain(CONJUNCTION, this::negation));
    }

    private Node negation() {
        if (tokens.accept("not")) {
            return Node.unary(Operation.NOT, nested(this::negation));
        }
        int start = tokens.position();
        Node first = sum();
        List<Node> tests = comparisons(start, first).stream()
                .map(test -> Node.binary(test.left(), test.comparator(), test.right()))
                .toList();
        return tests.isEmpty() ? first : Node.fold(Operation.AND, tests);
    }

    private List<Comparison> comparisons(int firstStart, Node first) {
        List<Comparison> comparisons = new ArrayList<>();
        int start = firstStart;
        Node left = first;
        for (Operation comparator; (comparator = COMPARATORS.get(tokens.peek().text())) != null; ) {
            tokens.next();
            int rightStart = tokens.position();
            int chainedBefore = chainedComparisons;
            Node right = sum();
            // A middle term is computed twice, so chains within chains would double the code at each level.
            if (COMPARATORS.containsKey(tokens.peek().text()) && chainedComparisons++ > chainedBefore) {
                throw tokens.peek()
                        .error("the middle of a chain of comparisons holds another chain; make it a definition");
            }
            comparisons.add(new Comparison(left, comparator, right, tokens.text(start, tokens.position())));
            start = rightStart;
            left = right;
        }
        return comparisons;
    }

    private Node sum() {
        return chain(SUM, () -> chain(PRODUCT, this::signed));
    }

    private Node chain(Map<String, Operation> operators, Supplier<Node> operand) {
        Node first = operand.get();
        List<Node.Link> links = new ArrayList<>();
        for (Operation operation; (operation = operators.get(tokens.peek().text())) != null; ) {
            tokens.next();
            links.add(new Node.Link(operation, operand.get()));
        }
        return Node.chain(first, links);
    }

    private Node signed() {
        if (tokens.accept("-")) {
            return Node.unary(Operation.NEGATE, nested(this::signed));
        }
        if (tokens.accept("+")) {
            return nested(this::signed);
        }
        Node base = primary();
        return tokens.accept("^") ? Node.binary(base, Operation.POWER, nested(this::signed)) : base;
    }

    private Node primary() {
        if (tokens.peek().type() == Token.Type.NUMBER) {
            return new Node.Constant(Double.parseDouble(tokens.next().text()));
        }
        if (tokens.peek().type() == Token.Type.NAME) {
            Token name = tokens.next();
            return tokens.peek().is("(") ? call(name) : reference(name);
        }
        if (!tokens.peek().is("(")) {
            throw tokens.valueMissing();
        }
        Token opening = tokens.next();
        Node inner = nested(this::expression);
        tokens.close(opening);
        return inner;
    }

    private Node reference(Token name) {
        String word = name.text();
        Table table = scope.table(word);
        if (table != null) {
            return element(name, table);
        }
        Node scalar = indices.contains(word) ? new Node.Index(indices.indexOf(word)) : scope.scalar(word);
        if (scalar == null) {
            throw name.error(unknownName(word));
        }
        if (tokens.peek().is("[")) {
            throw tokens.peek()
                    .error(Wording.show(word) + " is one number and takes no subscript; a vector variable has a size");
        }
        return scalar;
    }

    private String unknownName(String word) {
        if (BuiltIns.NAMES.contains(word)) {
            return "'%s' is a function; put its arguments in brackets, as in %s(x)".formatted(word, word);
        }
        List<String> known = Stream.concat(indices.stream(), scope.names()).toList();
        String stem = word.replaceFirst("_?[0-9]{1,9}$", "");
        if (scope.table(stem) != null) {
            String subscript = word.substring(stem.length()).replace("_", "");
            return "unknown name %s; did you mean %s[%s]?".formatted(Wording.show(word), stem, subscript);
        }
        return word.equals("t")
                ? "unknown name 't'; time exists only in a problem of kind dynamic, with changeEvery"
                : Wording.unknown("name", word, known);
    }

    private Node element(Token name, Table table) {
        if (!tokens.peek().is("[")) {
            throw name.error("'%s' holds several numbers; pick one, as in %s, or add them up with sum(i, 1, %s, ...)"
                    .formatted(table.name(), table.example(), table.lengths().get(0)));
        }
        List<Node> subscripts = new ArrayList<>();
        while (tokens.peek().is("[")) {
            Token opening = tokens.next();
            do {
                subscripts.add(nested(this::expression));
            } while (tokens.accept(","));
            tokens.close(opening);
        }
        return BuiltIns.element(name, table, subscripts);
    }

    private Node call(Token name) {
        String word = name.text();
        if (!BuiltIns.NAMES.contains(word)) {
            throw name.error(unknownFunction(word));
        }
        Token opening = tokens.next();
        Table vector = scope.table(tokens.peek().text());
        Operation fold = BuiltIns.LOOPS.get(word);
        if (vector != null && tokens.peek(1).is(")") && BuiltIns.OF_VECTORS.contains(word)) {
            tokens.next();
            tokens.close(opening);
            return BuiltIns.ofVector(name, vector, indices.size());
        }
        if (fold != null) {
            Node loop = loop(name, fold);
            tokens.close(opening);
            return loop;
        }
        List<Node> arguments = new ArrayList<>(List.of(nested(this::expression)));
        String commaHint = "";
        while (tokens.accept(",")) {
            commaHint = commaHint.isEmpty() ? tokens.commaHint() : commaHint;
            arguments.add(nested(this::expression));
        }
        tokens.close(opening);
        return BuiltIns.call(name, arguments, commaHint);
    }

    private String unknownFunction(String word) {
        Table table = scope.table(word);
        if (table != null) {
            return "subscripts go in square brackets, as in " + table.example();
        }
        return scope.scalar(word) != null || indices.contains(word)
                ? Wording.show(word) + " is not a function; to multiply, write * before the bracket"
                : Wording.unknown("function", word, BuiltIns.NAMES);
    }

    private Node loop(Token name, Operation fold) {
        Token index = tokens.next();
        String usage =
                "write %s(index, from, to, term), as in %s(i, 1, 10, x[i]^2)".formatted(name.text(), name.text());
        if (index.type() != Token.Type.NAME || !tokens.peek().is(",")) {
            throw index.error("the name of an index must come first; " + usage);
        }
        if (scope.declares(index.text()) || indices.contains(index.text())) {
            throw index.error("%s is in use, and an index needs a name of its own; %s"
                    .formatted(Wording.show(index.text()), usage));
        }
        if (indices.size() >= Formulas.MOST_NESTED_SUMS) {
            throw name.error("sums can be nested at most " + Formulas.MOST_NESTED_SUMS + " deep");
        }
        Node from = loopArgument(usage);
        Node to = loopArgument(usage);
        indices.add(index.text());
        Node body = loopArgument(usage);
        indices.remove(index.text());
        return new Node.Loop(fold, index.text(), from, to, body, name.column());
    }

    private Node loopArgument(String usage) {
        if (!tokens.accept(",")) {
            throw tokens.peek().error("expected a comma; " + usage);
        }
        return nested(this::expression);
    }

    private Node nested(Supplier<Node> rule) {
        if (++nesting > Formulas.MOST_NESTING) {
            throw tokens.peek(-1)
                    .error("a formula can be nested at most %s deep; make the inner part a definition"
                            .formatted(Formulas.MOST_NESTING));
        }
        Node node = rule.get();
        nesting--;
        return node;
    }
}
