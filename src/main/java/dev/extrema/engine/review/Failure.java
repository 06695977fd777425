package dev.extrema.engine.review;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Quoting;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says why a formula problem has no value, and what to try. */
final class Failure {
    private Failure() {}

    /** Names the term that first lost its value at a point; null if none has. */
    static @Nullable String ofInvalid(Problem problem, GraphPass pass, double[] values) {
        Graph graph = pass.graph();
        double[] rows = new Probe(problem, pass).rows(values);
        int row = IntStream.range(0, rows.length)
                .filter(each -> !Double.isFinite(rows[each]))
                .findFirst()
                .orElse(-1);
        if (row < 0) {
            return null;
        }
        int node = graph.row(row);
        for (int cause = node; cause >= 0; cause = cause(pass, node)) {
            node = cause;
        }
        String owner = row < graph.objectives()
                ? "the objective " + Quoting.one(problem.objectives().get(row).name())
                : "the constraint "
                        + Quoting.one(problem.constraints()
                                .get(row - graph.objectives())
                                .name());
        Operation operation = graph.operation(node);
        String term = operation == null ? "a term without variables" : graph.describe(node);
        String fault;
        if (operation == Operation.POSITION) {
            fault = "the subscript " + term + " is out of range, or not whole; bound the variables that it is made of";
        } else if (operation == Operation.DIVIDE && pass.value(graph.right(node)) == 0) {
            fault = term + " divides by 0; bound the variables so that it cannot";
        } else if (Double.isInfinite(pass.value(node)) && (operation == null || pass.value(graph.left(node)) != 0)) {
            fault = term
                    + " overflows, as numbers end at 1.8e308; work with logarithms (lgamma in place of gamma), or tighten the bounds";
        } else {
            fault = term + " has no value; give bounds, or a start, at which it has one";
        }
        return "in " + owner + ", " + fault;
    }

    /** An operand that has no finite value; -1 if there is none. */
    private static int cause(GraphPass pass, int node) {
        Graph graph = pass.graph();
        if (node < graph.inputs() || graph.isConstant(node)) {
            return -1;
        }
        if (!Double.isFinite(pass.value(graph.left(node)))) {
            return graph.left(node);
        }
        int second = graph.isLookup(node) ? pass.picked(node) : graph.right(node);
        return Double.isFinite(pass.value(second)) ? -1 : second;
    }
}
