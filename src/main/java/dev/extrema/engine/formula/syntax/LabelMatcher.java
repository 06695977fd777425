package dev.extrema.engine.formula.syntax;

import dev.extrema.engine.formula.tree.Coding;
import dev.extrema.engine.formula.tree.Node;
import dev.extrema.engine.formula.tree.Table;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.Wording;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where labels meet: in a subscript, a comparison, or the two sides of an {@code if}. Texts match by what they say. An
 * index belongs to its own set.
 */
final class LabelMatcher {
    private final Scope scope;
    private final Recoder recoder;
    private final Set<List<Coding>> compared = new HashSet<>();
    private final Map<Table, Table> masks = new HashMap<>();
    private final Map<Table, Table> numbersAsTexts = new HashMap<>();

    LabelMatcher(Scope scope) {
        this.scope = scope;
        recoder = new Recoder(scope);
    }

    static Operand quoted(String label, Token token) {
        return new Operand(
                new Node.Constant(0), new Coding(new IndexSet("", List.of(label)), Coding.Kind.QUOTED), null, token);
    }

    Node subscript(Operand given, Table table, int axis) {
        IndexSet set = table.layout.set(axis);
        Coding coding = given.coding();
        if (set == null) {
            if (given.isText()) {
                throw given.first()
                        .error("%s is not over a set, so its subscripts are numbers"
                                .formatted(Wording.show(table.name)));
            }
            return given.node();
        }
        if (coding != null && coding.isPosition() && !coding.set().equals(set)) {
            throw given.first()
                    .error("%s is over %s, so it needs a label of %s here, but this is one of %s"
                            .formatted(
                                    Wording.show(table.name),
                                    table.layout.sets(),
                                    Wording.show(set.name()),
                                    Wording.show(coding.set().name())));
        }
        return positionIn(set, given, true, true);
    }

    /** The two sides as numbers that compare as they do. */
    Parser.Comparison compare(Operand left, Operation comparator, Operand right, String text) {
        if (left.coding() == null && right.coding() == null) {
            return new Parser.Comparison(left.node(), comparator, right.node(), text);
        }
        boolean equality = comparator == Operation.EQUAL || comparator == Operation.UNEQUAL;
        if (equality && left.cell() != null && isBlank(right)) {
            return new Parser.Comparison(given(left), comparator, new Node.Constant(0), text);
        }
        warnOfStrays(left, right);
        warnOfStrays(right, left);
        boolean leftLeads = precedence(left) >= precedence(right);
        Operand leading = leftLeads ? left : right;
        Node other = comparedWith(leading, leftLeads ? right : left, equality);
        return new Parser.Comparison(
                leftLeads ? left.node() : other, comparator, leftLeads ? other : right.node(), text);
    }

    private static boolean isBlank(Operand operand) {
        Coding coding = operand.coding();
        return coding != null
                && coding.kind() == Coding.Kind.QUOTED
                && coding.set().labels().get(0).isBlank();
    }

    /** Here an index may meet another set, which is matched by its labels. */
    Node isIn(Operand member, IndexSet set) {
        if (member.coding() == null) {
            throw member.first().error("only a label can be in a set; for numbers, write a list, as in n in [1, 5]");
        }
        return Node.binary(
                recoder.recode(member, Coding.positions(set), false), Operation.GREATER, new Node.Constant(0));
    }

    /** Whoever writes y - 2025 for an index over years takes the index for its label. */
    void checkArithmetic(IndexSet set, Operand other, boolean shift) {
        if (set.hasNumberLabels()
                && other.coding() == null
                && !(shift && other.node() instanceof Node.Constant step && Math.abs(step.value()) <= set.size())) {
            warnOfPositions(set);
        }
    }

    private void warnOfPositions(IndexSet set) {
        scope.warn(
                "The labels of %s are numbers, but an index over it counts 1, 2, 3, and so does a number beside one: 1 means %s. Write a label in quotes; to compute with the labels, define them as data over the set."
                        .formatted(
                                Wording.show(set.name()),
                                Wording.show(set.labels().get(0))));
    }

    /** A misspelt text in the data equals nothing, which would silently drop its row from a sum. */
    private void warnOfStrays(Operand texts, Operand other) {
        Coding own = texts.coding();
        Coding theirs = other.coding();
        if (own == null
                || theirs == null
                || own.kind() != Coding.Kind.TEXT
                || theirs.kind() == Coding.Kind.TEXT
                || texts.cell() == null
                || !compared.add(List.of(own, theirs))) {
            return;
        }
        boolean quoted = theirs.kind() == Coding.Kind.QUOTED;
        List<String> strays = own.set().labels().stream()
                .filter(text -> theirs.set().indexOf(text) >= 0 == quoted)
                .toList();
        if (quoted && strays.size() > 1) {
            scope.warn("%s holds %s, which differ only in letter case and are taken for different texts."
                    .formatted(Wording.show(own.set().name()), Wording.some(strays)));
        } else if (!quoted && !strays.isEmpty()) {
            scope.warn("%s holds %s, which %s does not, so that comparing them is never true there. Check the spelling."
                    .formatted(
                            Wording.show(own.set().name()),
                            Wording.some(strays),
                            Wording.show(theirs.set().name())));
        }
    }

    private static int precedence(Operand operand) {
        Coding coding = operand.coding();
        if (coding == null) {
            return 0;
        }
        return switch (coding.kind()) {
            case QUOTED -> 1;
            case TEXT -> 2;
            case CHOICE, ORDERED_CHOICE -> 3;
            case POSITION -> 4;
        };
    }

    private Node comparedWith(Operand leading, Operand other, boolean equality) {
        Coding coding = Objects.requireNonNull(leading.coding());
        Coding theirs = other.coding();
        if (coding.isPosition()) {
            if (theirs != null && theirs.isPosition() && !theirs.set().equals(coding.set())) {
                throw other.first()
                        .error("a label of %s cannot be compared with one of %s; an index belongs to its own set"
                                .formatted(
                                        Wording.show(theirs.set().name()),
                                        Wording.show(coding.set().name())));
            }
            return positionIn(coding.set(), other, equality, !equality);
        }
        if (!equality && coding.kind() != Coding.Kind.ORDERED_CHOICE) {
            throw leading.first()
                    .error("texts have no order; compare them with == or !=, or mark the choice as \"ordered\"");
        }
        if (theirs != null) {
            return recoder.recode(other, coding, !equality);
        }
        // A choice may hold numbers among its texts.
        return other.node() instanceof Node.Constant number && coding.kind() != Coding.Kind.QUOTED
                ? recoder.recode(quoted(IndexSet.label(number.value()), other.first()), coding, true)
                : leading.number();
    }

    /** @param cellsAreLabels whether a number in the data names a label, where the labels are numbers */
    private Node positionIn(IndexSet set, Operand given, boolean cellsAreLabels, boolean needed) {
        if (given.isText()) {
            return recoder.recode(given, Coding.positions(set), needed);
        }
        if (given.coding() != null || !set.hasNumberLabels()) {
            return given.node();
        }
        Node.Element cell = given.cell();
        boolean datum = cell != null && cell.table().source == Table.Source.DATA;
        if (cell != null && datum && cellsAreLabels) {
            Table texts = numbersAsTexts.computeIfAbsent(cell.table(), this::asTexts);
            Node text = Node.element(texts, cell.subscripts(), cell.column());
            return recoder.recode(new Operand(text, texts.coding, null, given.first()), Coding.positions(set), needed);
        }
        double number = given.node() instanceof Node.Constant constant ? constant.value() : Double.NaN;
        int index = set.indexOf(IndexSet.label(number));
        if (index >= 0 && number > set.size()) {
            throw given.first()
                    .error("a number here is a position in %s, from 1 to %s; for the label, write '%s' in quotes"
                            .formatted(
                                    Wording.show(set.name()),
                                    set.size(),
                                    set.labels().get(index)));
        } else if (datum || given.node() instanceof Node.Value || (index >= 0 && number != index + 1)) {
            warnOfPositions(set);
        }
        return given.node();
    }

    private Table asTexts(Table numbers) {
        Table texts = scope.texts(
                numbers.name,
                numbers.layout,
                IntStream.range(0, numbers.size())
                        .mapToObj(
                                i -> numbers.isGap(i) ? null : IndexSet.label(((Node.Constant) numbers.at(i)).value()))
                        .toList());
        texts.gaps = numbers.gaps;
        return texts;
    }

    Operand choice(Token call, Node condition, Operand then, Operand otherwise) {
        Coding coding = precedence(then) >= precedence(otherwise) ? then.coding() : otherwise.coding();
        Coding first = then.coding();
        Coding second = otherwise.coding();
        if (!then.isText() && !otherwise.isText()) {
            boolean agree = first == null || second == null || first.equals(second);
            return new Operand(
                    Node.conditional(condition, then.node(), otherwise.node()), agree ? coding : null, null, call);
        }
        if (first == null || second == null || coding == null) {
            return new Operand(Node.conditional(condition, then.number(), otherwise.number()), call);
        }
        if (!coding.isPosition() && !first.equals(second)) {
            List<String> both = Stream.concat(first.set().labels().stream(), second.set().labels().stream())
                    .distinct()
                    .toList();
            scope.spendWords(both.size(), call.column());
            coding = new Coding(new IndexSet("if(...)", both), Coding.Kind.TEXT);
        }
        return new Operand(
                Node.conditional(
                        condition, recoder.recode(then, coding, true), recoder.recode(otherwise, coding, true)),
                coding,
                null,
                call);
    }

    /** 1 unless it is a cell of data that is empty. */
    Node given(Operand value) {
        Node.Element cell = value.cell();
        if (cell == null || cell.table().gaps == null) {
            return new Node.Constant(1);
        }
        cell.table().guarded = true;
        Table mask = masks.computeIfAbsent(
                cell.table(),
                table -> scope.numbers(
                        table.name,
                        table.layout,
                        IntStream.range(0, table.size())
                                .mapToDouble(i -> table.isGap(i) ? 0 : 1)
                                .toArray()));
        return Node.element(mask, cell.subscripts(), cell.column());
    }
}
