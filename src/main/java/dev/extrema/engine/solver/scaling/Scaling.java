package dev.extrema.engine.solver.scaling;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.extrema.engine.model.Enclosure;
import dev.extrema.engine.solver.scip.Minlp;
import dev.extrema.engine.solver.scip.Minlp.Column;
import dev.extrema.engine.solver.scip.Minlp.Curve;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program in units in which its terms are about 1 at a given point, since SCIP's tolerances are absolute. What is still
 * too large or too small for SCIP is left out in a way that only admits more, so a bound on this program holds for the
 * original.
 */
public final class Scaling {
    /** In the new units, a bound beyond this is dropped, and so is a weight below the next. SCIP takes 1e-9 for 0. */
    private static final double FAR = 1e9;

    private static final double FAINT = 1e-8;

    /** A binary that weighs so much more than the rest of its row could switch it by being nearly 0. */
    private static final double BIG_M = 1e4;

    /**
     * A row of whole numbers stays whole only up to these sizes. A larger one has a multiplier within SCIP's tolerance of 0,
     * whose sign it then takes for right, and so calls a relaxation solved that is not.
     */
    private static final double WHOLE_TERMS = 1e5;

    private static final double WHOLE_TERMS_BESIDE_CURVES = 1e3;

    /** A column whose range is this narrow beside its values is measured from its lower bound. */
    private static final double NARROW = 1e-2;

    /** What SCIP is given. Its first columns are the original's. */
    public final Minlp program;

    /** The size of the cost, of which tolerances are shares. */
    public final double costSize;

    private final Minlp original;
    private final ColumnSizes sizes;
    private final double[] units;
    private final double[] origins;
    private final double costUnit;
    private final List<Column> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    /** For the columns that the original lacks. */
    private final List<ToDoubleFunction<double[]>> recipes = new ArrayList<>();

    private final boolean linear;
    private double costOffset;
    private boolean usable = true;

    /** @param at the original's columns at a point that is like the answer; null if there is none */
    public Scaling(Minlp original, double @Nullable [] at) {
        this.original = original;
        linear = original.linear();
        sizes = new ColumnSizes(original, at);
        units = new double[original.width()];
        origins = new double[original.width()];
        IntStream.range(0, units.length).forEach(this::addColumn);
        original.rows().forEach(this::addRow);
        Sum cost = original.cost();
        DoubleSummaryStatistics terms = terms(cost, j -> true);
        costSize = cost.isConstant() ? 1 : costSize(cost, terms);
        costUnit = powerOfTwo(
                linear
                        ? Math.min(
                                Math.max(terms.getMin(), terms.getMax() / 1e6),
                                Math.max(costSize / 1e3, terms.getMax() / 1e10))
                        : Math.max(costSize, terms.getMax() / 1e8));
        Sum linearCost = linearCost(inUnits(cost, costUnit));
        program = new Minlp(List.copyOf(columns), List.copyOf(rows), linearCost);
    }

    /** In units that suit a point as far out as the bounds allow. */
    public static Scaling farOut(Minlp original) {
        ColumnSizes sizes = new ColumnSizes(original, null);
        double[] at = IntStream.range(0, original.width())
                .mapToDouble(j -> Double.isFinite(sizes.reach(j)) ? sizes.reach(j) : 0)
                .toArray();
        return new Scaling(original, at);
    }

    /** Neither a large constant nor terms that cancel may loosen the tolerance much. At 0 the smallest term decides. */
    private double costSize(Sum cost, DoubleSummaryStatistics terms) {
        double[] at = sizes.point;
        if (at == null || !Double.isFinite(cost.at(at))) {
            return terms.getMax();
        }
        double varying = Math.abs(cost.withoutConstant().at(at));
        double size = Math.max(Math.min(varying, Math.abs(cost.at(at))), 1e-3 * cost.sizeAt(at));
        return size > 1e-9 * terms.getMin() ? size : terms.getMin();
    }

    private DoubleSummaryStatistics terms(Sum sum, IntPredicate counted) {
        return IntStream.range(0, sum.length())
                .filter(k -> counted.test(sum.columns()[k]))
                .mapToDouble(k -> Math.abs(sum.weights()[k]) * size(sum.columns()[k]))
                .summaryStatistics();
    }

    /** How large a column of the original is expected to be. */
    public double size(int j) {
        return original.column(j).curve() == null && origins[j] == 0 ? sizes.sizes[j] : units[j];
    }

    private static double powerOfTwo(double size) {
        return size > 1e-300 && size < 1e300 ? Math.scalb(1.0, Math.getExponent(size)) : 1;
    }

    private void addColumn(int j) {
        Column column = original.column(j);
        Curve curve = column.curve();
        units[j] = 1;
        if (curve != null) {
            curve = inUnits(j, curve);
        } else if (!column.whole()) {
            double width = column.upper() - column.lower();
            boolean narrow = width > 0 && width < NARROW * Math.abs(column.lower()) && Double.isFinite(width);
            origins[j] = narrow ? column.lower() : 0;
            // A high power of a column that ranges far beyond 1 is too steep for SCIP's cuts.
            double room = linear ? 1 : sizes.reach(j) / sizes.sizes[j];
            units[j] = powerOfTwo(narrow ? width : sizes.sizes[j] * (room > 1 && room < 1e4 ? Math.min(room, 64) : 1));
        }
        double lower = (column.lower() - origins[j]) / units[j];
        double upper = (column.upper() - origins[j]) / units[j];
        double far = FAR * size(j) / units[j];
        columns.add(new Column(-loosened(-lower, far), loosened(upper, far), column.whole(), curve));
    }

    private static double loosened(double upper, double far) {
        return upper > far ? POSITIVE_INFINITY : Math.max(upper, -1e6 * far);
    }

    private Curve inUnits(int j, Curve curve) {
        double first = 1;
        Sum a = curve.a();
        Sum b = curve.b();
        switch (curve.form()) {
            case PRODUCT -> {
                first = powerOfTwo(largestTerm(a));
                double second = powerOfTwo(largestTerm(b));
                b = inUnits(b, second);
                units[j] = first * second;
            }
            case POWER -> {
                first = powerOfTwo(Math.min(sizes.ofArgument(curve), 2 * largestTerm(a)));
                units[j] = StrictMath.pow(first, b.constant());
            }
            case LOG -> {
                first = powerOfTwo(sizes.ofArgument(curve));
                origins[j] = StrictMath.log(first);
            }
            case EXP -> {
                units[j] = StrictMath.exp(sizes.centre(j, curve.a()));
                a = a.plus(-sizes.centre(j, curve.a()));
            }
            case SIN, COS -> {}
        }
        if (!(units[j] > 1e-250 && units[j] < 1e250)) {
            usable = false;
            units[j] = 1;
        }
        return new Curve(curve.form(), inUnits(a, first), b);
    }

    private double largestTerm(Sum sum) {
        return Math.max(
                Math.abs(inUnits(sum, 1).constant()), terms(sum, j -> true).getMax());
    }

    private Sum inUnits(Sum sum, double unit) {
        double[] weights = new double[sum.length()];
        double constant = sum.constant();
        for (int k = 0; k < weights.length; k++) {
            weights[k] = sum.weights()[k] * units[sum.columns()[k]] / unit;
            constant += sum.weights()[k] * origins[sum.columns()[k]];
        }
        return new Sum(sum.columns(), weights, constant / unit);
    }

    private void addRow(Row row) {
        Sum sum = row.sum();
        DoubleSummaryStatistics all = terms(sum, j -> true);
        DoubleSummaryStatistics others = terms(sum, j -> !original.column(j).binary());
        double largest = others.getCount() > 0 ? others.getMax() : all.getMax();
        Sum big = part(
                sum, k -> original.column(sum.columns()[k]).binary() && Math.abs(sum.weights()[k]) > BIG_M * largest);
        if (!big.isConstant() && row.holdsAlways() && original.linear(sum)) {
            Row rest = row.plus(big.times(-1));
            if (big.length() == 1) {
                Sum on = Sum.ofColumn(big.columns()[0]);
                addRow(rest.onlyIf(on.times(-1).plus(1)));
                addRow(shifted(rest, big.weights()[0]).onlyIf(on));
                return;
            }
            addTightest(rest.between(NEGATIVE_INFINITY, row.upper()), big, 1);
            addTightest(rest.between(row.lower(), POSITIVE_INFINITY).strictly(false), big, -1);
        }
        boolean whole = IntStream.range(0, sum.length())
                .allMatch(k ->
                        original.column(sum.columns()[k]).whole() && sum.weights()[k] == Math.rint(sum.weights()[k]));
        double unit = sum.isConstant()
                ? Math.min(Math.abs(row.lower()), Math.abs(row.upper()))
                : whole && all.getMax() <= FAR
                        ? Math.max(1, all.getMax() / (linear ? WHOLE_TERMS : WHOLE_TERMS_BESIDE_CURVES))
                        : Math.max(all.getMax() / 1e6, Math.min(largest, Math.max(1e4 * all.getMin(), largest / 1e3)));
        add(row, powerOfTwo(unit));
    }

    private static Row shifted(Row row, double term) {
        return row.between(row.lower() - term, row.upper() - term);
    }

    /** The row as it is while none of its big binaries loosens it. */
    private void addTightest(Row rest, Sum big, double side) {
        if (Double.isInfinite(side > 0 ? rest.upper() : rest.lower())) {
            return;
        }
        Sum.Builder loosening = new Sum.Builder();
        double tightest = 0;
        for (int k = 0; k < big.length(); k++) {
            Sum on = Sum.ofColumn(big.columns()[k]);
            boolean tightens = side * big.weights()[k] > 0;
            loosening.add(tightens ? on.times(-1).plus(1) : on, 1);
            tightest += tightens ? big.weights()[k] : 0;
        }
        Sum any = loosening.build();
        Sum none = newColumn(new Column(0, 1, true, null), at -> any.at(at) < 0.5 ? 1 : 0);
        rows.add(Row.of(1, any.plus(none), POSITIVE_INFINITY));
        addRow(shifted(rest, tightest).onlyIf(none));
    }

    private Sum newColumn(Column column, ToDoubleFunction<double[]> recipe) {
        columns.add(column);
        recipes.add(recipe);
        return Sum.ofColumn(columns.size() - 1);
    }

    private void add(Row row, double unit) {
        Sum sum = inUnits(row.sum(), unit);
        Sum faint = faintPart(sum);
        Enclosure left = rangeOfScaled(faint).plus(Enclosure.of(sum.constant()));
        double far = FAR * Math.max(1, terms(row.sum(), j -> true).getMax() / unit);
        double lower = -loosened(left.upper() - row.lower() / unit, far);
        double upper = loosened(row.upper() / unit - left.lower(), far);
        if (lower > NEGATIVE_INFINITY || upper < POSITIVE_INFINITY) {
            boolean strict = row.strict() && faint.isConstant();
            rows.add(new Row(
                    faint.isConstant()
                            ? sum.withoutConstant()
                            : sum.withoutConstant().minus(faint),
                    lower,
                    upper,
                    strict,
                    row.when()));
        }
    }

    private static Sum faintPart(Sum sum) {
        return part(sum, k -> Math.abs(sum.weights()[k]) < FAINT);
    }

    /** By the original's bounds, far ones too. */
    private Enclosure rangeOfScaled(Sum sum) {
        Enclosure range = Enclosure.of(0);
        for (int k = 0; k < sum.length(); k++) {
            int j = sum.columns()[k];
            Enclosure values = new Enclosure(
                    original.column(j).lower() - origins[j], original.column(j).upper() - origins[j]);
            range = range.plus(values.times(Enclosure.of(sum.weights()[k] / units[j])));
        }
        return range;
    }

    private static Sum part(Sum sum, IntPredicate kept) {
        int[] places = IntStream.range(0, sum.length()).filter(kept).toArray();
        return new Sum(
                Arrays.stream(places).map(k -> sum.columns()[k]).toArray(),
                Arrays.stream(places).mapToDouble(k -> sum.weights()[k]).toArray(),
                0);
    }

    /** SCIP's cost is linear. Curves that share no column get a column each, so that it can solve them apart. */
    private Sum linearCost(Sum cost) {
        Sum faint = faintPart(cost);
        costOffset = cost.constant() + rangeOfScaled(faint).lower();
        Sum kept = cost.withoutConstant().minus(faint);
        CurveGroups groups = new CurveGroups(original);
        Map<Integer, Sum.Builder> curved = new TreeMap<>();
        Sum.Builder linear = new Sum.Builder();
        for (int k = 0; k < kept.length(); k++) {
            int j = kept.columns()[k];
            Sum.Builder part = original.column(j).curve() == null
                    ? linear
                    : curved.computeIfAbsent(groups.root(j), group -> new Sum.Builder());
            part.add(j, kept.weights()[k]);
        }
        // The tolerances of the parts add up.
        double weight = powerOfTwo(Math.min(64, curved.size()));
        for (Sum.Builder builder : curved.values()) {
            Sum part = builder.build();
            Sum bound = newColumn(new Column(NEGATIVE_INFINITY, POSITIVE_INFINITY, false, null), part::at);
            rows.add(Row.of(NEGATIVE_INFINITY, part.minus(bound).times(weight), 0));
            linear.add(bound, 1);
        }
        return linear.build();
    }

    /** Whether its units were taken from the program alone, without a point. */
    public boolean isBlind() {
        return sizes.point == null;
    }

    /** False if a curve's size is beyond what a double holds. The program then says nothing of the original. */
    public boolean usable() {
        return usable;
    }

    /** Whether these units would do for the point that the other's were taken at. */
    public boolean suits(Scaling other) {
        double[] at = other.sizes.point;
        double most = linear ? 1e4 : 300;
        return at != null
                && usable
                && other.usable
                && (original.cost().isConstant()
                        || (costUnit <= 30 * other.costUnit && costUnit >= other.costUnit / 1e4 / most))
                && IntStream.range(0, units.length)
                        .filter(j -> at[j] != 0
                                && !original.column(j).whole()
                                && original.column(j).curve() == null)
                        .allMatch(j -> size(j) <= most * other.size(j) && other.size(j) <= 100 * most * size(j));
    }

    /** The original's columns in the new units. */
    public double[] scaled(double[] values) {
        double[] scaled = new double[program.width()];
        for (int j = 0; j < scaled.length; j++) {
            Curve curve = program.column(j).curve();
            scaled[j] = curve != null
                    ? curve.at(scaled)
                    : j < units.length
                            ? (values[j] - origins[j]) / units[j]
                            : recipes.get(j - units.length).applyAsDouble(scaled);
        }
        return scaled;
    }

    /** The original's columns at a solution. */
    public double[] values(double[] scaled) {
        double[] values = new double[units.length];
        Arrays.setAll(values, j -> origins[j] + scaled[j] * units[j]);
        original.complete(values);
        return values;
    }

    /** The least that the original costs where the program costs this much. */
    public double cost(double scaled) {
        return !usable ? NEGATIVE_INFINITY : scaled == POSITIVE_INFINITY ? scaled : (scaled + costOffset) * costUnit;
    }

    public double scaledCost(double cost) {
        return cost / costUnit - costOffset;
    }

    public double costUnit() {
        return costUnit;
    }
}
