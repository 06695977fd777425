package dev.extrema.engine.solver.scip;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mixed-integer nonlinear program: minimise the cost within the columns' bounds and the rows. A bound may be infinite. */
public record Minlp(List<Column> columns, List<Row> rows, Sum cost) implements Serializable {
    /** A variable; or, with a curve, a function of earlier columns, whose bounds only say where its values lie. */
    public record Column(
            double lower,
            double upper,
            boolean whole,
            @Nullable Curve curve) implements Serializable {
        public Column within(double least, double most) {
            return new Column(least, most, whole, curve);
        }

        public boolean binary() {
            return whole && lower >= 0 && upper <= 1;
        }

        public double clamp(double value) {
            return Math.max(lower, Math.min(upper, value));
        }
    }

    public enum Form {
        PRODUCT,
        POWER,
        EXP,
        LOG,
        SIN,
        COS
    }

    /** @param b a product's second factor, or a power's constant exponent */
    public record Curve(Form form, Sum a, Sum b) implements Serializable {
        public double at(double[] values) {
            double x = a.at(values);
            return switch (form) {
                case PRODUCT -> x * b.at(values);
                case POWER -> StrictMath.pow(x, b.constant());
                case EXP -> StrictMath.exp(x);
                case LOG -> StrictMath.log(x);
                case SIN -> StrictMath.sin(x);
                case COS -> StrictMath.cos(x);
            };
        }

        /** Its derivative by {@code a}. */
        public double derivative(double[] values) {
            double x = a.at(values);
            return switch (form) {
                case PRODUCT -> b.at(values);
                case POWER -> b.constant() * StrictMath.pow(x, b.constant() - 1);
                case EXP -> StrictMath.exp(x);
                case LOG -> 1 / x;
                case SIN -> StrictMath.cos(x);
                case COS -> -StrictMath.sin(x);
            };
        }
    }

    /**
     * A sum without a constant that must lie between two bounds.
     *
     * @param strict whether the sum must stay below its upper bound; SCIP lets it reach the bound all the same
     * @param when the row holds only where this is 1: it is 1 itself, a binary column, or 1 less a binary column. Unless
     *     it is constant, the sum has no curve
     */
    public record Row(Sum sum, double lower, double upper, boolean strict, Sum when) implements Serializable {
        /** Moves the sum's constant to the bounds. */
        public static Row of(double lower, Sum sum, double upper) {
            return new Row(sum.withoutConstant(), lower - sum.constant(), upper - sum.constant(), false, Sum.ONE);
        }

        public Row between(double least, double most) {
            return new Row(sum, least, most, strict, when);
        }

        public Row strictly(boolean below) {
            return new Row(sum, lower, upper, below, when);
        }

        public Row onlyIf(Sum literal) {
            return new Row(sum, lower, upper, strict, literal);
        }

        public Row plus(Sum more) {
            return new Row(sum.plus(more), lower, upper, strict, when);
        }

        public boolean holdsAlways() {
            return when.isConstant();
        }
    }

    public int width() {
        return columns.size();
    }

    public Column column(int j) {
        return columns.get(j);
    }

    public boolean linear() {
        return columns.stream().allMatch(column -> column.curve == null);
    }

    public boolean linear(Sum sum) {
        return Arrays.stream(sum.columns()).allMatch(j -> column(j).curve == null);
    }

    /** How many terms it has. */
    public long terms() {
        return cost.length()
                + rows.stream().mapToLong(row -> row.sum.length()).sum()
                + columns.stream()
                        .mapToLong(each -> each.curve == null ? 0 : each.curve.a.length() + each.curve.b.length())
                        .sum();
    }

    /** Computes the curves' columns from the others, in place. */
    public void complete(double[] values) {
        for (int j = 0; j < values.length; j++) {
            Curve curve = column(j).curve;
            values[j] = curve == null ? values[j] : curve.at(values);
        }
    }

    /** Whether the columns meet their bounds and the rows, as SCIP would judge it with this tolerance. */
    public boolean admits(double[] values, double tolerance) {
        return IntStream.range(0, width())
                        .allMatch(j -> column(j).curve != null
                                || within(values[j], column(j).lower, column(j).upper, tolerance))
                && rows.stream()
                        .allMatch(row -> row.when.at(values) < 0.5
                                || within(row.sum.at(values), row.lower, row.upper, tolerance));
    }

    private static boolean within(double value, double lower, double upper, double tolerance) {
        return Math.max(lower - value, value - upper) <= tolerance * Math.max(1, Math.abs(value));
    }

    public Minlp withCost(Sum other) {
        return new Minlp(columns, rows, other);
    }

    public Minlp withRows(List<Row> others) {
        return new Minlp(columns, others, cost);
    }

    public Minlp plus(Column column) {
        return new Minlp(Stream.concat(columns.stream(), Stream.of(column)).toList(), rows, cost);
    }

    public Minlp plus(Row row) {
        return withRows(Stream.concat(rows.stream(), Stream.of(row)).toList());
    }
}
