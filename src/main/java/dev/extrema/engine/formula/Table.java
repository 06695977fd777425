package dev.extrema.engine.formula;

import dev.extrema.engine.spec.Wording;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Numbers reached by subscript: a vector variable, or a definition that is a list or a list of rows.
 *
 * @param data whether it lies among the problem's data rather than its variables
 * @param offset where it begins there
 * @param lengths one for each subscript
 * @param elements what stands at a position, counting from 0 row by row
 */
record Table(String name, boolean data, int offset, List<Integer> lengths, IntFunction<Node> elements) {
    /** Whether subscript number {@code axis} may have this value. */
    boolean has(int axis, double subscript) {
        int whole = Arithmetic.subscript(subscript);
        return whole >= 1 && whole <= lengths.get(axis);
    }

    /** @param circumstances how the subscripts came about, if they were computed */
    Node at(double[] subscripts, int column, String circumstances) {
        int position = 0;
        for (int axis = 0; axis < subscripts.length; axis++) {
            if (!has(axis, subscripts[axis])) {
                throw new FormulaError(
                        column,
                        "%s has no subscript %s%s; vectors count from 1, so use a whole number from 1 to %s"
                                .formatted(
                                        Wording.show(name),
                                        Wording.show(subscripts[axis]),
                                        circumstances,
                                        lengths.get(axis)));
            }
            position = position * lengths.get(axis) + (int) subscripts[axis] - 1;
        }
        return elements.apply(position);
    }

    /** How an element is written. */
    String example() {
        return name + (lengths.size() == 1 ? "[1]" : "[1, 1]");
    }
}
