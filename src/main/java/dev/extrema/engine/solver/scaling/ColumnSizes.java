package dev.extrema.engine.solver.scaling;

import dev.extrema.engine.model.Enclosure;
import dev.extrema.engine.solver.scip.Minlp;
import dev.extrema.engine.solver.scip.Minlp.Column;
import dev.extrema.engine.solver.scip.Minlp.Curve;
import dev.extrema.engine.solver.scip.Minlp.Form;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How large each column is: as at a given point, and where it is 0 there, as the other terms of its rows suggest. A
 * change of units changes the sizes in proportion, so SCIP sees nearly the same numbers in any units.
 *
 * <p>Bounds count only where rows tell nothing, since they are often absurd. So is a row's "big M", and hence a low
 * quantile of the rows' opinions is taken.
 */
final class ColumnSizes {
    private static final int MOST_SWEEPS = 30;
    private static final int SWEEPS_FOR_BOUNDS = 8;

    /** A sum that holds some columns, and a number that it is measured against. */
    private record Gathering(Sum sum, double against) {}

    /** 0 while unknown. */
    final double[] sizes;

    /** The point without its rounding noise. */
    final double @Nullable [] point;

    private final Minlp program;
    private final double[] lower;
    private final double[] upper;
    private final BitSet given = new BitSet();
    private final List<Gathering> gatherings = new ArrayList<>();
    private final double[][] opinions;

    ColumnSizes(Minlp program, double @Nullable [] at) {
        this.program = program;
        lower = program.columns().stream().mapToDouble(Column::lower).toArray();
        upper = program.columns().stream().mapToDouble(Column::upper).toArray();
        narrowBounds();
        point = at == null ? null : new RoundingNoise(program, this::reach).removedFrom(at);
        sizes = new double[program.width()];
        for (int j = 0; j < sizes.length; j++) {
            Column column = program.column(j);
            sizes[j] = Math.max(column.whole() ? 1 : 0, point == null ? 0 : Math.abs(point[j]));
            given.set(j, sizes[j] > 0 || column.curve() != null);
            gather(column.curve());
        }
        program.rows()
                .forEach(row ->
                        gatherings.add(new Gathering(row.sum(), Math.max(finite(row.lower()), finite(row.upper())))));
        int[] counts = new int[sizes.length];
        gatherings.forEach(each -> Arrays.stream(each.sum.columns()).forEach(j -> counts[j]++));
        opinions = new double[sizes.length][];
        Arrays.setAll(opinions, j -> new double[given.get(j) ? 0 : counts[j]]);
        spread();
        for (double ratio = 10; IntStream.range(0, sizes.length).anyMatch(this::isUnknown); ratio *= ratio) {
            seed(ratio);
            spread();
        }
    }

    private void gather(@Nullable Curve curve) {
        // The constant under a root is often a mere guard against 0, and then says nothing of the other terms.
        if (curve != null
                && !(curve.form() == Form.POWER
                        && curve.b().constant() > 0
                        && curve.b().constant() < 1)) {
            boolean pure = curve.form() == Form.EXP || curve.form() == Form.SIN || curve.form() == Form.COS;
            gatherings.add(
                    new Gathering(curve.a(), pure ? 1 : Math.abs(curve.a().constant())));
            gatherings.add(new Gathering(curve.b(), Math.abs(curve.b().constant())));
        }
    }

    /** How far from 0 the bounds and the linear rows let a column get. */
    double reach(int j) {
        return Math.max(Math.abs(lower[j]), Math.abs(upper[j]));
    }

    private void narrowBounds() {
        List<Row> rows = new ArrayList<>(program.rows());
        rows.removeIf(row -> !row.holdsAlways());
        for (int sweep = 0; sweep < SWEEPS_FOR_BOUNDS; sweep++) {
            for (Row row : rows) {
                narrow(row.sum(), 1, row.upper());
                narrow(row.sum(), -1, -row.lower());
            }
            Collections.reverse(rows);
        }
    }

    /** By {@code sign * sum <= most}. */
    private void narrow(Sum sum, double sign, double most) {
        double room = most;
        int endless = 0;
        for (int k = 0; k < sum.length() && most < Double.POSITIVE_INFINITY; k++) {
            double least = least(sum, k, sign);
            endless += Double.isFinite(least) ? 0 : 1;
            room -= Double.isFinite(least) ? least : 0;
        }
        for (int k = 0; k < sum.length() && endless <= 1 && most < Double.POSITIVE_INFINITY; k++) {
            int j = sum.columns()[k];
            double least = least(sum, k, sign);
            double weight = sign * sum.weights()[k];
            double limit = (room + (Double.isFinite(least) ? least : 0)) / weight;
            if (endless == (Double.isFinite(least) ? 0 : 1) && limit > lower[j] && limit < upper[j]) {
                (weight > 0 ? upper : lower)[j] = limit;
            }
        }
    }

    private double least(Sum sum, int k, double sign) {
        double weight = sign * sum.weights()[k];
        return weight * (weight > 0 ? lower : upper)[sum.columns()[k]];
    }

    private boolean isUnknown(int j) {
        return sizes[j] == 0 && program.column(j).curve() == null;
    }

    /** Of the columns that no row speaks of, sizes those with the closest bounds. The others may follow from them. */
    private void seed(double ratio) {
        double closest = IntStream.range(0, sizes.length)
                .filter(this::isUnknown)
                .mapToDouble(this::reach)
                .min()
                .orElseThrow();
        for (int j = 0; j < sizes.length; j++) {
            if (isUnknown(j) && !(reach(j) > ratio * closest)) {
                boolean absurd = point == null ? Double.isInfinite(reach(j)) : reach(j) > 1000;
                sizes[j] = absurd || reach(j) == 0 ? Math.max(1, nearest(j)) : reach(j);
            }
        }
    }

    private double nearest(int j) {
        return Math.max(0, Math.max(lower[j], -upper[j]));
    }

    /** Sweeps until a sweep has reached no new column. */
    private void spread() {
        boolean reached = true;
        for (int sweep = 0; reached && sweep < MOST_SWEEPS; sweep++) {
            sizeCurves();
            int[] counts = new int[sizes.length];
            gatherings.forEach(each -> listen(each, counts));
            reached = false;
            for (int j = 0; j < sizes.length; j++) {
                if (counts[j] > 0 && reach(j) > 0) {
                    reached |= sizes[j] == 0;
                    Arrays.sort(opinions[j], 0, counts[j]);
                    sizes[j] = Math.max(nearest(j), Math.min(opinions[j][(counts[j] - 1) / 4], reach(j)));
                }
            }
        }
        sizeCurves();
    }

    private void sizeCurves() {
        for (int j = 0; j < sizes.length; j++) {
            Curve curve = program.column(j).curve();
            if (curve != null) {
                sizes[j] = switch (curve.form()) {
                    case PRODUCT -> largestTerm(curve.a()) * largestTerm(curve.b());
                    case POWER ->
                        largestTerm(curve.a()) == 0
                                ? 0
                                : StrictMath.pow(ofArgument(curve), curve.b().constant());
                    case EXP -> StrictMath.exp(centre(j, curve.a()));
                    case LOG, SIN, COS -> 1;
                };
            }
        }
    }

    /** The constant counts as a term. */
    double largestTerm(Sum sum) {
        double largest = Math.abs(sum.constant());
        for (int k = 0; k < sum.length(); k++) {
            largest = Math.max(largest, Math.abs(sum.weights()[k]) * sizes[sum.columns()[k]]);
        }
        return largest;
    }

    /** Of a power or a logarithm: the argument's value, unless its terms all but cancel. */
    double ofArgument(Curve curve) {
        double terms = largestTerm(curve.a());
        double value = point == null ? terms : Math.abs(curve.a().at(point));
        boolean steepAtZero = curve.form() == Form.LOG || curve.b().constant() < 0;
        return value > 0 && steepAtZero ? value : Math.max(value, (curve.b().constant() > 1 ? 1e-2 : 0.1) * terms);
    }

    /** The value of an exponent around which its exponential, column j, is measured. */
    double centre(int j, Sum exponent) {
        Enclosure range = new Enclosure(
                StrictMath.log(program.column(j).lower()),
                StrictMath.log(program.column(j).upper()));
        double usual = Math.max(range.lower(), Math.min(range.upper(), exponent.constant()));
        // An exponential that has vanished at the point may matter elsewhere.
        double value = point == null ? usual : Math.max(exponent.at(point), Math.min(range.upper(), 0) - 5);
        return Math.max(-300, Math.min(300, value));
    }

    /** A sum expects each of its terms to be as large as the largest of the others. */
    private void listen(Gathering gathering, int[] counts) {
        Sum sum = gathering.sum;
        double largest = gathering.against;
        double second = 0;
        for (int k = 0; k < sum.length(); k++) {
            double term = Math.abs(sum.weights()[k]) * sizes[sum.columns()[k]];
            second = Math.max(second, Math.min(largest, term));
            largest = Math.max(largest, term);
        }
        for (int k = 0; k < sum.length(); k++) {
            int j = sum.columns()[k];
            double weight = Math.abs(sum.weights()[k]);
            double others = weight * sizes[j] == largest ? second : largest;
            if (others > 0 && Double.isFinite(others) && !given.get(j)) {
                opinions[j][counts[j]++] = others / weight;
            }
        }
    }

    private static double finite(double bound) {
        return Double.isFinite(bound) ? Math.abs(bound) : 0;
    }
}
