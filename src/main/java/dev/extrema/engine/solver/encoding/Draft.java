package dev.extrema.engine.solver.encoding;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.extrema.engine.model.Enclosure;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.solver.scip.Minlp.Column;
import dev.extrema.engine.solver.scip.Minlp.Curve;
import dev.extrema.engine.solver.scip.Minlp.Form;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A program being written, and the terms that need a column of their own. */
final class Draft {
    static final long MOST_TERMS = 2_000_000;

    /** SCIP copies a curve into each row that uses it, so deeper ones get a column. */
    private static final int DEEPEST_CURVE = 12;

    final List<Column> columns = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();

    /** Gives each column its value at a point, from the columns before it. */
    final List<ToDoubleFunction<double[]>> recipes = new ArrayList<>();

    final Logic logic = new Logic(this);

    private final Map<Integer, Integer> depths = new HashMap<>();
    private long terms;

    static void checkSize(long terms) {
        if (terms > MOST_TERMS) {
            throw new Inexpressible("the model has more than the 2,000,000 terms that the solver is given");
        }
    }

    Sum column(Enclosure range, boolean whole, ToDoubleFunction<double[]> recipe) {
        return add(new Column(range.lower(), range.upper(), whole, null), recipe);
    }

    Sum binary(Predicate<double[]> recipe) {
        return column(Enclosure.TRUTH, true, at -> recipe.test(at) ? 1 : 0);
    }

    private Sum add(Column column, ToDoubleFunction<double[]> recipe) {
        checkSize(++terms);
        columns.add(column);
        recipes.add(recipe);
        return Sum.ofColumn(columns.size() - 1);
    }

    Sum curve(Form form, Sum a, Sum b) {
        if (a.isConstant() && b.isConstant()) {
            return Sum.of(new Curve(form, a, b).at(new double[0]));
        }
        Sum first = depth(a) < DEEPEST_CURVE ? a : plain(a, Pressure.BOTH);
        Sum second = depth(b) < DEEPEST_CURVE ? b : plain(b, Pressure.BOTH);
        Operation operation = switch (form) {
            case PRODUCT -> Operation.MULTIPLY;
            case POWER -> Operation.POWER;
            case EXP -> Operation.EXP;
            case LOG -> Operation.LOG;
            case SIN -> Operation.SIN;
            case COS -> Operation.COS;
        };
        Enclosure range = Enclosure.of(operation, range(first), range(second));
        Curve curve = new Curve(form, first, second);
        terms += first.length() + second.length();
        depths.put(columns.size(), 1 + Math.max(depth(first), depth(second)));
        return add(new Column(range.lower(), range.upper(), false, curve), curve::at);
    }

    /** 0 for a sum without curves. */
    int depth(Sum sum) {
        return Arrays.stream(sum.columns())
                .map(j -> depths.getOrDefault(j, 0))
                .max()
                .orElse(0);
    }

    Enclosure range(Sum sum) {

        Enclosure range = Enclosure.of(sum.constant());
        for (int k = 0; k < sum.length(); k++) {
            Column column = columns.get(sum.columns()[k]);
            range = range.plus(new Enclosure(column.lower(), column.upper()).times(Enclosure.of(sum.weights()[k])));
        }
        return range;
    }

    void add(Row row) {
        if (row.holdsAlways() && row.when().constant() == 0) {
            return;
        }
        terms += row.sum().length() + 1;
        checkSize(terms);
        rows.add(WholeRows.rewrite(row, columns));
    }

    static Row atMost(Sum sum, double most) {
        return Row.of(NEGATIVE_INFINITY, sum, most);
    }

    /** Keeps a column from passing a value on the side to which it is pushed. */
    static Row against(Pressure pressure, Sum column, Sum value) {
        return Row.of(
                pressure.down() ? 0 : NEGATIVE_INFINITY, column.minus(value), pressure.up() ? 0 : POSITIVE_INFINITY);
    }

    /** One column for a sum. */
    Sum named(Sum sum, Pressure pressure) {
        Sum column = column(range(sum), isWhole(sum), sum::at);
        add(against(pressure, column, sum));
        return column;
    }

    /** The sum without curves, as a conditional row needs it. */
    Sum plain(Sum sum, Pressure pressure) {
        return depth(sum) == 0 ? sum : named(sum.withoutConstant(), pressure).plus(sum.constant());
    }

    boolean isWhole(Sum sum) {
        return sum.constant() == Math.rint(sum.constant())
                && Arrays.stream(sum.weights()).allMatch(weight -> weight == Math.rint(weight))
                && Arrays.stream(sum.columns()).allMatch(j -> columns.get(j).whole());
    }
}
