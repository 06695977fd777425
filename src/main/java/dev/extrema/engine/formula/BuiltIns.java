package dev.extrema.engine.formula;

import static dev.extrema.engine.formula.Operation.ADD;
import static dev.extrema.engine.formula.Operation.MAX;
import static dev.extrema.engine.formula.Operation.MIN;
import static dev.extrema.engine.formula.Operation.MULTIPLY;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The functions that a formula may call, by name. */
final class BuiltIns {
    /** Those written {@code sum(i, 1, 10, x[i])}. */
    static final Map<String, Operation> LOOPS = Map.of("sum", ADD, "prod", MULTIPLY, "minof", MIN, "maxof", MAX);

    /** Those that take a whole vector. */
    static final Set<String> OF_VECTORS = Set.of("sum", "prod", "min", "max", "mean", "norm", "len");

    private static final Map<String, Operation> PLAIN = plain();
    private static final Set<Operation> OF_MANY = Set.of(MIN, MAX, Operation.HYPOT);
    static final Set<String> NAMES = names();

    private BuiltIns() {}

    private static Map<String, Operation> plain() {
        Map<String, Operation> plain = new TreeMap<>(Map.of(
                "pow", Operation.POWER,
                "ln", Operation.LOG,
                "arcsin", Operation.ASIN,
                "arccos", Operation.ACOS,
                "arctan", Operation.ATAN));
        EnumSet.range(MIN, Operation.GAMMA)
                .forEach(operation -> plain.put(operation.name().toLowerCase(Locale.ROOT), operation));
        return plain;
    }

    private static Set<String> names() {
        Set<String> names = new TreeSet<>(PLAIN.keySet());
        names.addAll(LOOPS.keySet());
        names.addAll(OF_VECTORS);
        names.add("if");
        return names;
    }

    /** @param commaHint what to add to a complaint about the number of arguments */
    static Node call(Token name, List<Node> arguments, String commaHint) {
        if (name.text().equals("if")) {
            if (arguments.size() != 3) {
                throw name.error(
                        "'if' takes 3 arguments, not %s: if(condition, a, b)%s".formatted(arguments.size(), commaHint));
            }
            return new Node.Conditional(arguments.get(0), arguments.get(1), arguments.get(2));
        }
        Operation operation = PLAIN.get(name.text());
        if (operation == null) {
            throw name.error("'%s' takes the name of one vector, as in %s(x)".formatted(name.text(), name.text()));
        }
        if (OF_MANY.contains(operation) && arguments.size() >= 2) {
            return Node.fold(operation, arguments);
        }
        if (arguments.size() != operation.arity) {
            String wanted = operation.arity == 1
                    ? "1 argument"
                    : OF_MANY.contains(operation) ? "2 or more arguments" : "2 arguments";
            throw name.error("'%s' takes %s, not %s%s".formatted(name.text(), wanted, arguments.size(), commaHint));
        }
        return operation.arity == 1
                ? Node.unary(operation, arguments.get(0))
                : Node.binary(arguments.get(0), operation, arguments.get(1));
    }

    /** @param depth how many loops are around the call */
    static Node ofVector(Token name, Table vector, int depth) {
        Node length = new Node.Constant(vector.lengths().get(0));
        if (name.text().equals("len")) {
            return length;
        }
        if (vector.lengths().size() > 1) {
            throw name.error("'%s' has rows; go through them with sum(i, 1, len(%s), %s[i, 1])"
                    .formatted(vector.name(), vector.name(), vector.name()));
        }
        Node element = new Node.Element(vector, List.of(new Node.Index(depth)), name.column());
        boolean norm = name.text().equals("norm");
        Operation fold = PLAIN.getOrDefault(name.text(), LOOPS.getOrDefault(name.text(), ADD));
        Node body = norm ? Node.unary(Operation.SQUARE, element) : element;
        Node loop = new Node.Loop(fold, "i", new Node.Constant(1), length, body, name.column());
        if (name.text().equals("mean")) {
            return Node.binary(loop, Operation.DIVIDE, length);
        }
        return norm ? Node.unary(Operation.SQRT, loop) : loop;
    }

    static Node element(Token name, Table table, List<Node> subscripts) {
        if (subscripts.size() != table.lengths().size()) {
            throw name.error("'%s' takes %s, as in %s"
                    .formatted(
                            table.name(),
                            table.lengths().size() == 1 ? "one subscript" : "two subscripts",
                            table.example()));
        }
        if (subscripts.stream().allMatch(Node.Constant.class::isInstance)) {
            double[] known = IntStream.range(0, subscripts.size())
                    .mapToDouble(axis -> ((Node.Constant) subscripts.get(axis)).value())
                    .toArray();
            return table.at(known, name.column(), "");
        }
        return new Node.Element(table, subscripts, name.column());
    }
}
