package dev.extrema.engine.formula.syntax;

import dev.extrema.engine.formula.tree.FormulaError;
import dev.extrema.engine.formula.tree.FormulaLimits;
import dev.extrema.engine.formula.tree.Node;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.search.ElementLayout;
import dev.extrema.engine.search.IndexSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;

/**
 * Reads one constraint into comparisons. {@code each} and vectors are written out, chains and {@code and} come apart, and
 * what the data decides is left out. Any other condition becomes the comparison {@code (condition) >= 1}.
 */
public final class ConstraintParser {
    private static final Map<Operation, Operation> OPPOSITES = Map.of(
            Operation.LESS, Operation.AT_LEAST,
            Operation.AT_MOST, Operation.GREATER,
            Operation.GREATER, Operation.AT_MOST,
            Operation.AT_LEAST, Operation.LESS,
            Operation.EQUAL, Operation.UNEQUAL,
            Operation.UNEQUAL, Operation.EQUAL);

    /**
     * One comparison of it.
     *
     * @param chained whether it is one of several for these indices
     */
    public record Part(Parser.Comparison comparison, boolean chained, Indices indices) {}

    private final Tokens tokens;
    private final Scope scope;
    private final Parser parser;
    private final ToDoubleBiFunction<Node, Indices> fromData;
    private final List<Part> parts = new ArrayList<>();
    private final int room;

    private ConstraintParser(String text, Scope scope, ToDoubleBiFunction<Node, Indices> fromData, int room) {
        tokens = new Tokens(text);
        this.scope = scope;
        this.fromData = fromData;
        this.room = room;
        parser = new Parser(tokens, scope, Indices.NONE);
    }

    /**
     * @param fromData gives a formula's value if the data alone decides it, and else NaN
     * @param room how many more constraints the problem may have
     */
    public static List<Part> read(String text, Scope scope, ToDoubleBiFunction<Node, Indices> fromData, int room) {
        ConstraintParser reader = new ConstraintParser(text, scope, fromData, room);
        reader.constraint(reader.tokens.endOfArgument(0), false, 0);
        reader.tokens.end();
        return reader.parts;
    }

    /** Reads from here up to a position. */
    private void constraint(int end, boolean several, int depth) {
        if (depth > FormulaLimits.MOST_NESTING) {
            throw tokens.peek().error("a constraint can be nested at most " + FormulaLimits.MOST_NESTING + " deep");
        }
        int start = tokens.position();
        List<Integer> ors = tokens.outermost("or", start, end);
        List<Integer> ands = tokens.outermost("and", start, end);
        if (!ors.isEmpty()) {
            ors.add(end);
            forEachElement(end, () -> alternatives(ors, several, depth));
        } else if (!ands.isEmpty()) {
            all(ands, end, depth);
        } else if (isCall("and", end)) {
            tokens.moveTo(start + 2);
            all(tokens.outermost(",", start + 2, end - 1), end - 1, depth);
            tokens.next();
        } else if (isCall("each", end)) {
            each(end, several, depth);
        } else if (isCall("implies", end)) {
            forEachElement(end, () -> implication(end, several, depth));
        } else if (tokens.peek().is("(") && isBracketed(start, end)) {
            Token opening = tokens.next();
            constraint(tokens.endOfArgument(start + 1), several, depth + 1);
            tokens.close(opening);
        } else {
            forEachElement(end, () -> comparisons(end, several));
        }
        checkAt(end);
    }

    private void checkAt(int end) {
        if (tokens.position() != end) {
            throw tokens.afterValue("the end of the constraint");
        }
    }

    private void all(List<Integer> separators, int end, int depth) {
        for (int separator : separators) {
            constraint(separator, true, depth + 1);
            tokens.next();
        }
        constraint(end, true, depth + 1);
    }

    /** Whether the call is all that there is up to the end. */
    private boolean isCall(String function, int end) {
        return tokens.peek().isName()
                && tokens.peek().text().equalsIgnoreCase(function)
                && tokens.peek(1).is("(")
                && isBracketed(tokens.position() + 1, end);
    }

    private boolean isBracketed(int opening, int end) {
        List<Integer> closings = tokens.outermost(")", opening, end);
        return !closings.isEmpty() && closings.get(0) == end - 1;
    }

    /** Reads a condition once, or once for each element of the bare vectors in it. */
    private void forEachElement(int end, Runnable condition) {
        int start = tokens.position();
        int before = parts.size();
        if (parser.indices.hasLayout()) {
            condition.run();
            return;
        }
        for (ElementLayout layout = ElementLayout.SCALAR; ; ) {
            checkRoom((double) layout.size(), tokens.peek().column());
            scope.spendWords(layout.size() * (end - start), 1);
            try {
                for (int element = 0; element < layout.size(); element++) {
                    tokens.moveTo(start);
                    under(parser.indices.atElement(layout, element), condition);
                }
                return;
            } catch (Indices.LayoutFound found) {
                layout = found.layout;
                parts.subList(before, parts.size()).clear();
                tokens.moveTo(start);
            }
        }
    }

    private void under(Indices indices, Runnable rule) {
        parser.under(indices, () -> {
            rule.run();
            return indices;
        });
    }

    private void comparisons(int end, boolean several) {
        int start = tokens.position();
        List<Parser.Comparison> links = tokens.peek().is("not") ? List.of() : parser.comparisons();
        if (!links.isEmpty()) {
            links.forEach(link -> add(link, several || links.size() > 1));
            return;
        }
        tokens.moveTo(start);
        Operand value = parser.expression();
        checkAt(end);
        if (!isCondition(value)) {
            throw tokens.peek().error("a constraint needs <=, >= or ==, as in x + y <= 1");
        }
        condition(value.node(), start, several);
    }

    /** One that the data decides has been computed by now, and is known only by its value. */
    private static boolean isCondition(Operand value) {
        return value.number().isCondition()
                || (value.node() instanceof Node.Constant constant && (constant.value() == 0 || constant.value() == 1));
    }

    /** @param ends of each alternative */
    private void alternatives(List<Integer> ends, boolean several, int depth) {
        int start = tokens.position();
        List<Node> open = new ArrayList<>();
        int lastOpen = 0;
        boolean holds = false;
        for (int k = 0; k < ends.size(); k++) {
            tokens.moveTo(k == 0 ? start : ends.get(k - 1) + 1);
            Node alternative = parser.conjunction().number();
            checkAt(ends.get(k));
            double truth = holds ? 1 : fromData.applyAsDouble(alternative, parser.indices);
            if (Double.isNaN(truth)) {
                open.add(alternative);
                lastOpen = k;
            }
            holds = Math.abs(truth) > 0;
        }
        int end = tokens.position();
        if (!holds && open.size() == 1 && open.get(0).isCondition()) {
            tokens.moveTo(lastOpen == 0 ? start : ends.get(lastOpen - 1) + 1);
            constraint(ends.get(lastOpen), several, depth + 1);
            tokens.moveTo(end);
        } else if (!holds) {
            while (open.size() < 2) {
                open.add(new Node.Constant(0));
            }
            condition(Node.fold(Operation.OR, open), start, several);
        }
    }

    private void implication(int end, boolean several, int depth) {
        int start = tokens.position();
        Node whole = parser.expression().number();
        tokens.moveTo(start + 2);
        double premise = fromData.applyAsDouble(parser.expression().number(), parser.indices);
        tokens.next();
        int conclusion = tokens.position();
        if (Math.abs(premise) > 0 && isCondition(parser.expression())) {
            tokens.moveTo(conclusion);
            constraint(end - 1, several, depth + 1);
            tokens.moveTo(end);
            return;
        }
        tokens.moveTo(end);
        if (premise != 0) {
            condition(whole, start, several);
        }
    }

    /** Takes the condition that was just read. */
    private void condition(Node condition, int start, boolean several) {
        String text = tokens.text(start, tokens.position());
        boolean negated = condition instanceof Node.Unary;
        Node test = condition instanceof Node.Unary not ? not.operand() : condition;
        if (test instanceof Node.Chain chain
                && chain.links().size() == 1
                && OPPOSITES.containsKey(chain.links().get(0).operation())) {
            Node.Link link = chain.links().get(0);
            Operation comparator = negated ? Objects.requireNonNull(OPPOSITES.get(link.operation())) : link.operation();
            add(new Parser.Comparison(chain.first(), comparator, link.operand(), text), several);
        } else {
            add(new Parser.Comparison(condition, Operation.AT_LEAST, new Node.Constant(1), text), several);
        }
    }

    private void add(Parser.Comparison comparison, boolean several) {
        parts.add(new Part(comparison, several, parser.indices));
        checkRoom(parts.size(), 1);
    }

    private void each(int end, boolean several, int depth) {
        Token each = tokens.next();
        tokens.next();
        int start = tokens.position();
        if (tokens.outermost("where", start, end - 1).isEmpty()) {
            double count = 1;
            for (int in : tokens.outermost("in", start, end - 3)) {
                IndexSet set = scope.sets().get(tokens.peek(in + 1 - start).text());
                count *= set == null ? 1 : set.size();
            }
            checkRoom(count, each.column());
        }
        scope.spendWords(end - start, each.column());
        clause(each, end - 1, several, depth);
        tokens.moveTo(end);
    }

    /** Reads one clause of an {@code each}, and all that follows it once for each value of its index. */
    private void clause(Token each, int closing, boolean several, int depth) {
        LoopReader.Clause clause = parser.loops.clause(each);
        int from = end(clause.from(), Operation.CEIL);
        int to = end(clause.to(), Operation.FLOOR);
        int after = tokens.position();
        int comma = tokens.endOfArgument(after);
        if (clause.set() == null && !tokens.peek().is("where")) {
            checkRoom((double) to - from + 1, each.column());
        }
        scope.spendWords(Math.max(0, (long) to - from + 1) * (comma - after), each.column());
        for (int i = from; i <= to; i++) {
            tokens.moveTo(after);
            under(parser.indices.withValue(clause.index().text(), clause.set(), i), () -> {
                boolean kept = !tokens.accept("where") || filter();
                parser.loops.comma(each, clause.set() != null);
                if (kept && parser.loops.atFurtherClause()) {
                    clause(each, closing, several, depth);
                } else if (kept) {
                    constraint(tokens.endOfArgument(tokens.position()), several, depth + 1);
                    checkAt(closing);
                }
            });
        }
    }

    private boolean filter() {
        Operand filter = parser.argument();
        double truth = fromData.applyAsDouble(filter.number(), parser.indices);
        if (Double.isNaN(truth)) {
            throw filter.first()
                    .error(
                            "the 'where' of an 'each' must be decided by the data; for a condition on variables, write implies(condition, constraint)");
        }
        return truth != 0;
    }

    private int end(Operand end, Operation rounding) {
        double value = fromData.applyAsDouble(end.number(), parser.indices);
        if (!(Math.abs(value) <= 1e9)) {
            throw end.first()
                    .error(
                            "the ends of 'each' must be known beforehand, and within 1e9 of 0; build them from numbers, data and outer indices");
        }
        return (int) rounding.apply(value, 0);
    }

    private void checkRoom(double count, int column) {
        if (count > room) {
            throw new FormulaError(
                    column,
                    "written out, the problem would have more than %s constraints, which is the limit; join some with maxof(i, from, to, ...) <= 0"
                            .formatted(FormulaLimits.MOST_CONSTRAINTS));
        }
    }
}
