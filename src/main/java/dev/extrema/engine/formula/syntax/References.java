package dev.extrema.engine.formula.syntax;

import dev.extrema.engine.formula.tree.Coding;
import dev.extrema.engine.formula.tree.Node;
import dev.extrema.engine.formula.tree.Table;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a name with its subscripts, and guesses what an unknown one was meant to be. */
final class References {
    /** What a study's choice may hold besides texts and numbers. */
    private static final Set<String> BARE_LABELS = Set.of("true", "false", "null");

    private final Parser parser;
    private final Tokens tokens;
    private final Scope scope;

    References(Parser parser) {
        this.parser = parser;
        tokens = parser.tokens;
        scope = parser.scope;
    }

    /** Reads on from the name. */
    Operand read(Token name) {
        String word = name.text();
        Indices.Index index = parser.indices.named(word);
        Table table = index == null ? scope.table(word) : null;
        if (table != null) {
            return element(name, table);
        }
        Scope.Scalar scalar =
                index == null ? scope.scalar(word) : new Scope.Scalar(index.value(), positions(index.set()));
        if (scalar == null) {
            if (word.equals("TRUE") || word.equals("FALSE")) {
                return new Operand(new Node.Constant(word.equals("TRUE") ? 1 : 0), name);
            } else if (BARE_LABELS.contains(word) && scope.hasLabel(word)) {
                return LabelMatcher.quoted(word, name);
            }
            throw name.error(unknownName(name));
        }
        if (tokens.peek().is("[")) {
            throw tokens.peek()
                    .error(Wording.show(word) + " is one number and takes no subscript; a vector variable has a size");
        }
        return new Operand(scalar.value(), scalar.coding(), null, name);
    }

    private static @Nullable Coding positions(@Nullable IndexSet set) {
        return set == null ? null : Coding.positions(set);
    }

    /** The advice for a declared name that begins here, and was written without the backticks that it needs. */
    Optional<String> missingBackticks(Token token) {
        return scope.names()
                .filter(name -> tokens.continuesWith(token, name) && !Lexer.isName(name))
                .findFirst()
                .map(name -> "a name with blanks or signs goes in backticks; write " + Lexer.written(name));
    }

    private String unknownName(Token name) {
        String word = name.text();
        String stem = word.replaceFirst("_?[0-9]{1,9}$", "");
        Optional<String> backticks = missingBackticks(name);
        if (backticks.isPresent()) {
            return backticks.get();
        } else if (tokens.hasWord("for") && !scope.declares("for")) {
            return "unknown name %s; an index comes before its term, as in sum(i in product, x[i]) or sum(i, 1, 10, x[i])"
                    .formatted(Wording.show(word));
        } else if (scope.sets().containsKey(word)) {
            return "%s is a set; go through it as in sum(i in %s, ...), or count it with len(%s)"
                    .formatted(Wording.show(word), Lexer.written(word), Lexer.written(word));
        } else if (scope.hasLabel(word)) {
            return "unknown name %s; if it is the label, write it in quotes".formatted(Wording.show(word));
        } else if (word.equals("PI")) {
            return "write pi, or PI()";
        } else if (BuiltIns.NAMES.contains(word)) {
            return "'%s' is a function; put its arguments in brackets, as in %s(x)".formatted(word, word);
        } else if (scope.table(stem) != null) {
            String subscript = word.substring(stem.length()).replace("_", "");
            return "unknown name %s; did you mean %s[%s]?".formatted(Wording.show(word), stem, subscript);
        }
        return word.equals("t")
                ? "unknown name 't'; time exists only in a dynamic problem, whose best point moves"
                : Wording.unknown(
                        "name",
                        word,
                        Stream.concat(parser.indices.names(), scope.names()).toList());
    }

    private Operand element(Token name, Table table) {
        List<Node> subscripts =
                tokens.peek().is("[") ? subscripts(name, table) : parser.indices.subscriptsOf(table, name);
        double[] known = Node.values(subscripts);
        if (known != null && !parser.indices.writtenOut() && table.position(known) < 0) {
            throw table.outOfRange(known, name.column(), "");
        }
        return new Operand(
                Node.element(table, subscripts, name.column()),
                table.coding,
                new Node.Element(table, subscripts, name.column()),
                name);
    }

    private List<Node> subscripts(Token name, Table table) {
        List<Operand> given = new ArrayList<>();
        while (tokens.peek().is("[")) {
            Token opening = tokens.next();
            given.addAll(parser.arguments(subscript -> subscript));
            tokens.close(opening);
        }
        if (given.size() != table.layout.rank()) {
            throw name.error("%s takes %s, as in %s"
                    .formatted(
                            Wording.show(table.name),
                            List.of("one subscript", "two subscripts", "three subscripts")
                                    .get(table.layout.rank() - 1),
                            Indices.example(table)));
        }
        List<Node> subscripts = new ArrayList<>();
        given.forEach(each -> subscripts.add(scope.labels.subscript(each, table, subscripts.size())));
        return subscripts;
    }
}
