package dev.extrema.engine.formula.tree;

import dev.extrema.engine.model.Arithmetic;
import dev.extrema.engine.search.ElementLayout;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers reached by subscript: variables, data, or the elements of a definition. */
public final class Table {
    /** The arrays that the compiled code reads. */
    public enum Source {
        VALUES,
        SLOTS,
        DATA
    }

    public final String name;
    public final Source source;

    /** Where it begins in its source. */
    public final int offset;

    public final ElementLayout layout;

    /** What its numbers stand for, if for labels. */
    public @Nullable Coding coding;

    /** Of data that has cells without a number, which hold NaN: what to say of one that is used. */
    public @Nullable IntFunction<String> gaps;

    /** Whether a formula asks which of its cells are given, and so can keep a variable subscript off the others. */
    public boolean guarded;

    /** Of a definition: whether some of its elements are yet to be worked out. */
    public boolean unfinished;

    private final IntFunction<Node> elements;

    /** @param elements what stands at a position, counting from 0 row by row */
    public Table(String name, Source source, int offset, ElementLayout layout, IntFunction<Node> elements) {
        this.name = name;
        this.source = source;
        this.offset = offset;
        this.layout = layout;
        this.elements = elements;
    }

    public List<Integer> lengths() {
        return layout.lengths();
    }

    public int size() {
        return (int) layout.size();
    }

    public Node at(int position) {
        return elements.apply(position);
    }

    public boolean isGap(int position) {
        return gaps != null && at(position) instanceof Node.Constant cell && Double.isNaN(cell.value());
    }

    /** Throws if the cell is empty, for a formula that uses it at this column. */
    public void refuseGap(int position, int column) {
        if (gaps != null && isGap(position)) {
            throw new FormulaError(column, gaps.apply(position));
        }
    }

    /** The same for each cell that subscripts within these ranges could pick. */
    public void refuseGaps(List<Range> subscripts, int column) {
        // A tour never goes from a town to itself, so a table of distances may lack its diagonal.
        boolean pairs = layout.rank() == 2
                && lengths().get(0).equals(lengths().get(1))
                && (subscripts.stream().noneMatch(Range::exact)
                        || layout.sets().stream().distinct().count() == 1);
        Arrays.stream(positions(subscripts))
                .filter(position -> !pairs || position % (lengths().get(0) + 1) != 0)
                .forEach(position -> refuseGap(position, column));
    }

    /** Whether subscript number {@code axis} may have this value. */
    public boolean has(int axis, double subscript) {
        int whole = Arithmetic.subscript(subscript);
        return whole >= 1 && whole <= lengths().get(axis);
    }

    /** -1 if a subscript is out of range. */
    public int position(double[] subscripts) {
        int position = 0;
        for (int axis = 0; axis < subscripts.length; axis++) {
            if (!has(axis, subscripts[axis])) {
                return -1;
            }
            position = position * lengths().get(axis) + (int) subscripts[axis] - 1;
        }
        return position;
    }

    /** In rising order, those that subscripts within these ranges could pick. */
    public int[] positions(List<Range> subscripts) {
        int[] positions = {0};
        for (int axis = 0; axis < subscripts.size(); axis++) {
            Range range = subscripts.get(axis).finite() ? subscripts.get(axis) : Range.ANY;
            int length = lengths().get(axis);
            int first = (int) Math.max(1, Math.ceil(range.min()));
            int last = (int) Math.min(length, Math.floor(range.max()));
            positions = Arrays.stream(positions)
                    .flatMap(outer -> IntStream.rangeClosed(first, last).map(i -> outer * length + i - 1))
                    .toArray();
        }
        return positions;
    }

    /** @param circumstances how the subscripts came about, if they were computed */
    public FormulaError outOfRange(double[] subscripts, int column, String circumstances) {
        int axis = 0;
        while (has(axis, subscripts[axis])) {
            axis++;
        }
        IndexSet set = layout.set(axis);
        String advice = "vectors count from 1, so use a whole number from 1 to "
                + lengths().get(axis);
        if (set != null) {
            String first = Wording.show(set.labels().get(0));
            String last = Wording.show(set.labels().get(set.size() - 1));
            advice = "%s runs from 1, which is %s, to %s, which is %s, so give an end its own case with if(...)"
                    .formatted(Wording.show(set.name()), first, set.size(), last);
        }
        return new FormulaError(
                column,
                "%s has no subscript %s%s; %s"
                        .formatted(Wording.show(name), Wording.show(subscripts[axis]), circumstances, advice));
    }
}
