package dev.extrema.engine.formula.syntax;

import dev.extrema.engine.formula.tree.FormulaLimits;
import dev.extrema.engine.formula.tree.Node;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.Wording;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads sums and their kin, which go through a range or a set.
 *
 * <pre>
 * loop  = name "(" (range | over {"," over}) "," expression ")"
 * range = name "," expression "," expression ["where" expression]
 * over  = name "in" name ["where" expression]
 * </pre>
 */
final class LoopReader {
    static final Map<String, Operation> FOLDS = Map.of(
            "sum", Operation.ADD,
            "prod", Operation.MULTIPLY,
            "minof", Operation.MIN,
            "maxof", Operation.MAX,
            "each", Operation.AND);

    /** Those that are plain functions when they have several arguments, but are loops when they go over a set. */
    private static final Map<String, Operation> FOLDS_OVER_SETS =
            Map.of("min", Operation.MIN, "max", Operation.MAX, "mean", Operation.ADD);

    /** The head of a loop, or of an {@code each}. */
    record Clause(Token index, @Nullable IndexSet set, Operand from, Operand to) {}

    /** @param around puts a term into the loops */
    private record Loops(Node term, UnaryOperator<Node> around) {}

    private final Parser parser;

    LoopReader(Parser parser) {
        this.parser = parser;
    }

    /** What the call that begins here folds its terms with; null if it is no loop. */
    @Nullable
    Operation foldOf(String word, Dialect dialect) {
        Tokens tokens = parser.tokens;
        if (atSetClause()) {
            return FOLDS.getOrDefault(word, FOLDS_OVER_SETS.get(word));
        }
        if (!Aggregates.NAMES.contains(word)) {
            return FOLDS.get(word);
        }
        // A spreadsheet's SUM adds its arguments up, unless the first can only be an index.
        boolean index = tokens.peek().isName()
                && tokens.peek(1).is(",")
                && !inUse(tokens.peek().text());
        return index || (dialect != Dialect.SPREADSHEET && FOLDS.containsKey(word) && !tokens.atLastArgument())
                ? FOLDS.get(word)
                : null;
    }

    /** Reads on from the opening bracket. */
    Node read(Token name, String word, Operation fold) {
        Loops loops = loops(name, fold);
        Node result = loops.around.apply(loops.term);
        return word.equals("mean")
                ? Node.binary(result, Operation.DIVIDE, loops.around.apply(new Node.Constant(1)))
                : result;
    }

    /** Reads one clause and all that follows it. The terms that a {@code where} leaves out count for the identity. */
    private Loops loops(Token name, Operation fold) {
        Clause clause = clause(name);
        return parser.under(parser.indices.withLoop(clause.index.text(), clause.set), () -> {
            Node filter = parser.tokens.accept("where") ? parser.argument().number() : new Node.Constant(1);
            comma(name, clause.set != null);
            Loops inner = atFurtherClause()
                    ? loops(name, fold)
                    : new Loops(parser.argument().number(), term -> term);
            Node identity = new Node.Constant(Node.Loop.identity(fold));
            return new Loops(
                    inner.term,
                    term -> new Node.Loop(
                            fold,
                            clause.index.text(),
                            clause.set,
                            clause.from.number(),
                            clause.to.number(),
                            Node.conditional(filter, inner.around.apply(term), identity),
                            name.column()));
        });
    }

    boolean atSetClause() {
        return parser.tokens.peek().isName()
                && parser.tokens.peek(1).is("in")
                && !parser.tokens.peek(2).is("[");
    }

    /** A {@code p in special} that comes last is the term, and tests for membership. */
    boolean atFurtherClause() {
        return atSetClause() && !parser.tokens.peek(3).is(")");
    }

    /** Takes {@code p in product} or {@code i, 1, 10}. */
    Clause clause(Token loop) {
        Tokens tokens = parser.tokens;
        boolean overSet = atSetClause();
        Token index = tokens.next();
        if (!overSet && !(index.isName() && tokens.peek().is(","))) {
            throw index.error("the name of an index must come first; " + usage(loop, false));
        }
        if (inUse(index.text())) {
            throw index.error("%s is in use, and an index needs a name of its own; %s"
                    .formatted(Wording.show(index.text()), usage(loop, overSet)));
        }
        checkDepth(loop, parser.indices.all().size() + 1, FormulaLimits.MOST_NESTED_SUMS);
        tokens.next();
        if (!overSet) {
            Operand from = parser.argument();
            comma(loop, false);
            return new Clause(index, null, from, parser.argument());
        }
        Token named = tokens.peek();
        IndexSet set = set();
        return new Clause(
                index,
                set,
                new Operand(new Node.Constant(1), named),
                new Operand(new Node.Constant(set.size()), named));
    }

    /** Takes the name that follows an "in". */
    IndexSet set() {
        Token named = parser.tokens.next();
        IndexSet set = parser.scope.sets().get(named.text());
        if (set == null) {
            throw named.error(
                    named.isName()
                            ? Wording.unknown(
                                    "set", named.text(), parser.scope.sets().keySet())
                            : "the name of a set must follow 'in'; for a range of numbers, write sum(i, 1, 10, ...)");
        }
        return set;
    }

    static void checkDepth(Token loop, int depth, int most) {
        if (depth > most) {
            throw loop.error("sums can be nested at most " + FormulaLimits.MOST_NESTED_SUMS + " deep");
        }
    }

    void comma(Token loop, boolean overSet) {
        if (!parser.tokens.accept(",")) {
            throw parser.tokens.peek().error("expected a comma; " + usage(loop, overSet));
        }
    }

    static String usage(Token loop, boolean overSet) {
        boolean each = loop.text().equalsIgnoreCase("each");
        return (overSet
                        ? "write %1$s(index in set, %2$s), as in %1$s(i in product, %3$s)"
                        : "write %1$s(index, from, to, %2$s), as in %1$s(i, 1, 10, %3$s)")
                .formatted(loop.text(), each ? "constraint" : "term", each ? "x[i] <= 5" : "x[i]^2");
    }

    private boolean inUse(String name) {
        return parser.scope.declares(name) || parser.indices.named(name) != null;
    }
}
