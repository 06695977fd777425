package dev.extrema.engine.formula.syntax;

import dev.extrema.engine.formula.syntax.Aggregates.Cells;
import dev.extrema.engine.formula.tree.FormulaLimits;
import dev.extrema.engine.formula.tree.Node;
import dev.extrema.engine.formula.tree.Table;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.search.ElementLayout;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads what stands in the brackets of a call: plain arguments, vectors to aggregate, or a {@linkplain LoopReader loop}. */
final class Calls {

    private static final Set<String> PRODUCTS = Set.of("dot", "np.dot", "SUMPRODUCT");

    private final Parser parser;

    Calls(Parser parser) {
        this.parser = parser;
    }

    /** Reads on from the function's name. */
    Operand read(Token name) {
        Tokens tokens = parser.tokens;
        Dialect dialect = Dialect.of(name, tokens.fromSpreadsheet());
        String word = dialect.resolve(name.text());
        if (name.text().equalsIgnoreCase("pi") && tokens.peek(1).is(")")) {
            tokens.moveTo(tokens.position() + 2);
            return new Operand(new Node.Constant(Math.PI), name);
        }
        if (word == null) {
            throw name.error(parser.references.missingBackticks(name).orElseGet(() -> unknownFunction(name.text())));
        }
        Token opening = tokens.next();
        Operation fold = parser.loops.foldOf(word, dialect);
        if (fold == null && !word.equals("interp") && !Aggregates.NAMES.contains(word) && !PRODUCTS.contains(word)) {
            return plain(name, word, opening);
        }
        Node value = fold != null
                ? parser.loops.read(name, word, fold)
                : word.equals("interp") ? interpolation(name) : aggregate(name, word, dialect);
        tokens.close(opening);
        return new Operand(value, name);
    }

    private Operand plain(Token name, String word, Token opening) {
        Tokens tokens = parser.tokens;
        List<Operand> arguments = new ArrayList<>(List.of(parser.argument()));
        String commaHint = "";
        while (tokens.accept(",")) {
            commaHint = commaHint.isEmpty() ? tokens.commaHint() : commaHint;
            arguments.add(parser.argument());
        }
        tokens.close(opening);
        return BuiltIns.call(name, word, arguments, commaHint, parser.scope);
    }

    private String unknownFunction(String word) {
        Table table = parser.scope.table(word);
        if (table != null) {
            return "subscripts go in square brackets, as in " + Indices.example(table);
        }
        return parser.scope.scalar(word) != null || parser.indices.named(word) != null
                ? Wording.show(word) + " is not a function; to multiply, write * before the bracket"
                : Wording.unknown("function", word, BuiltIns.NAMES);
    }

    private Node aggregate(Token name, String word, Dialect dialect) {
        Tokens tokens = parser.tokens;
        IndexSet set = parser.scope.sets().get(tokens.peek().text());
        if ((word.equals("len") || word.equals("COUNT"))
                && set != null
                && tokens.peek(1).is(")")
                && parser.scope.table(tokens.peek().text()) == null) {
            tokens.next();
            return new Node.Constant(set.size());
        }
        if (parser.loops.atSetClause()) {
            throw name.error("%s takes a vector; to go through a set, use sum, prod, mean, minof or maxof"
                    .formatted(Wording.show(name.text())));
        }
        if (PRODUCTS.contains(word)) {
            return Aggregates.of(name, word, List.of(cells(name, () -> product(name, word))), parser.scope);
        }
        // Given several arguments, a spreadsheet pools their cells. Elsewhere max(x, 0) works element by element.
        boolean takesAxis = dialect == Dialect.NUMPY && !name.text().endsWith("imum");
        boolean pooled = dialect == Dialect.SPREADSHEET || takesAxis || tokens.atLastArgument();
        Supplier<Node> argument = () -> word.equals("COUNT")
                ? parser.scope.labels.given(parser.argument())
                : word.equals("len")
                        ? parser.argument().node()
                        : parser.argument().number();
        List<Cells> arguments = new ArrayList<>();
        do {
            arguments.add(pooled ? cells(name, argument) : new Cells(ElementLayout.SCALAR, argument.get()));
        } while (tokens.accept(","));
        if (takesAxis && arguments.size() > 1 && arguments.get(0).layout().rank() > 0) {
            throw name.error(
                    "its second argument is an axis in NumPy, which is not read here; use np.maximum, or an index");
        }
        if (arguments.size() == 1 && arguments.get(0).layout().rank() == 0 && dialect != Dialect.SPREADSHEET) {
            if (LoopReader.FOLDS.containsKey(word)) {
                throw name.error(
                        "%s takes a vector; or %s".formatted(Wording.show(name.text()), LoopReader.usage(name, false)));
            } else if (word.equals("min") || word.equals("max")) {
                throw name.error(
                        "%s takes a vector, or 2 or more arguments, not 1".formatted(Wording.show(name.text())));
            }
        }
        return Aggregates.of(name, word, arguments, parser.scope);
    }

    private Node product(Token name, String word) {
        List<Node> factors = parser.arguments(Operand::number);
        if (factors.size() < 2 && !word.equals("SUMPRODUCT")) {
            throw name.error("'dot' takes two vectors, as in dot(x, y)");
        }
        return Node.fold(Operation.MULTIPLY, factors);
    }

    /** Reads a formula whose bare vectors stand for their elements. */
    private Cells cells(Token call, Supplier<Node> formula) {
        Tokens tokens = parser.tokens;
        int start = tokens.position();
        while (true) {
            ElementLayout layout = tokens.layouts.getOrDefault(start, ElementLayout.SCALAR);
            LoopReader.checkDepth(call, parser.indices.loops() + layout.rank(), FormulaLimits.MOST_LOOPS);
            try {
                return new Cells(layout, parser.under(parser.indices.looping(layout), formula));
            } catch (Indices.LayoutFound found) {
                tokens.layouts.put(start, found.layout);
                tokens.moveTo(start);
            }
        }
    }

    private Node interpolation(Token name) {
        Node x = parser.argument().number();
        List<Node> xs = points(name);
        return BuiltIns.interpolation(name, x, xs, points(name), parser.scope);
    }

    /** A comma, and then a vector's name or a list in square brackets. */
    private List<Node> points(Token call) {
        Tokens tokens = parser.tokens;
        boolean comma = tokens.accept(",");
        Token first = tokens.next();
        if (comma && first.is("[")) {
            List<Node> items = parser.arguments(Operand::number);
            tokens.close(first);
            return items;
        }
        Table table = comma && first.isName() ? parser.scope.table(first.text()) : null;
        if (table == null || table.layout.rank() != 1 || table.coding != null) {
            if (comma && first.isName() && table == null && parser.scope.scalar(first.text()) == null) {
                throw first.error(Wording.unknown(
                        "name", first.text(), parser.scope.names().toList()));
            }
            throw call.error(
                    "write interp(x, xs, ys), where xs and ys name vectors of numbers, or are lists such as [0, 5, 20]");
        }
        parser.scope.spendWords(table.size(), call.column());
        IntStream.range(0, table.size()).forEach(i -> table.refuseGap(i, first.column()));
        return IntStream.range(0, table.size()).mapToObj(table::at).toList();
    }
}
