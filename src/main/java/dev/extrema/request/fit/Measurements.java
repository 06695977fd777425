package dev.extrema.request.fit;

import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.fit.model.Loss;
import dev.extrema.engine.fit.model.Observations;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Residuals;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Works out each row's left side and its sigma or trials, checks them, and finds what a likelihood must allow for. */
final class Measurements {
    private static final double WHOLE = 1e-9;

    /** With what was observed, and only the columns that right sides use. */
    final Observations rows;

    final List<Warning> warnings = new ArrayList<>();

    /** See {@link dev.extrema.engine.fit.FitTerms}. */
    double logJacobian;

    long sample;

    private final FitModel model;
    private final FitFormulas formulas;
    private final double[] unused;

    /**
     * @param model with every column, and without what was observed
     * @param lists the own names of its columns
     */
    Measurements(FitModel model, int parameters, Graph lefts, Graph scales, FitFormulas formulas, List<String> lists) {
        this.model = model;
        this.formulas = formulas;
        unused = new double[parameters];
        Observations given = model.rows();
        double[] observed = inEachRow(lefts);
        boolean allOnes =
                scales.objectives() == 1 && scales.isConstant(scales.row(0)) && scales.constant(scales.row(0)) == 1;
        double[] scale = allOnes ? new double[0] : inEachRow(scales);
        BitSet kept = new BitSet();
        for (int equation = 0; equation < model.equations(); equation++) {
            Arrays.stream(model.columnsOf(equation)).forEach(kept::set);
            allowFor(lefts, equation, lists);
        }
        double[][] columns = new double[given.columns().length][];
        Arrays.setAll(
                columns,
                c -> kept.get(c)
                                || (model.rates() != null
                                        && (c == model.rates().time()
                                                || model.rates().inputs().get(model.columnInput(c))))
                        ? given.columns()[c]
                        : new double[0]);
        rows = new Observations(columns, given.labels(), given.lines(), given.equations(), observed, scale);
        check();
    }

    private double[] inEachRow(Graph graph) {
        GraphPass pass = new GraphPass(graph);
        double[] values = new double[model.count()];
        for (int row = 0; row < values.length; row++) {
            model.compute(pass, unused, row);
            values[row] = pass.value(graph.row(Math.min(model.rows().equations()[row], graph.objectives() - 1)));
        }
        return values;
    }

    /**
     * What was measured is the column that only the left side has. If there are several, as in y - blank, the likelihood is
     * still known where it is the same for each.
     */
    private void allowFor(Graph lefts, int equation, List<String> lists) {
        BitSet right = model.inputsOf(equation);
        int[] rowsOf = model.rows().ofEquation(equation);
        int[] candidates = IntStream.range(0, lists.size())
                .filter(c -> lefts.dependingOn(input -> input == model.columnInput(c))
                        .get(lefts.row(equation)))
                .filter(c -> !right.get(model.columnInput(c)))
                .toArray();
        double[] sums = Arrays.stream(candidates)
                .mapToDouble(c -> logDerivatives(lefts, equation, model.columnInput(c), rowsOf))
                .toArray();
        boolean agree =
                sums.length > 0 && Arrays.stream(sums).allMatch(sum -> Math.abs(sum - sums[0]) <= 1e-9 * rowsOf.length);
        logJacobian += agree ? sums[0] : Double.NaN;
        long measured = Arrays.stream(candidates)
                        .mapToLong(c -> lists.get(c).hashCode())
                        .sum()
                + (model.loss().ofCounts() ? 1 : 0);
        sample += Arrays.stream(rowsOf)
                .mapToLong(row -> Rng.derive(measured, model.rows().lines()[row]))
                .sum();
    }

    /** NaN unless the left side rises, or falls, with the input in all rows. */
    private double logDerivatives(Graph lefts, int equation, int input, int[] rowsOf) {
        if (lefts.row(equation) == input) {
            return 0;
        }
        GraphPass pass = new GraphPass(lefts);
        double[] gradient = new double[lefts.inputs()];
        double sum = 0;
        double sign = 0;
        for (int row : rowsOf) {
            model.compute(pass, unused, row);
            pass.gradient(lefts.row(equation), gradient);
            sign = sign == 0 ? Math.signum(gradient[input]) : sign;
            sum += Math.abs(gradient[input]) < Residuals.TOO_STEEP
                    ? StrictMath.log(sign * gradient[input])
                    : Double.NaN;
        }
        return Double.isFinite(sum) ? sum : Double.NaN;
    }

    private void check() {
        Loss loss = model.loss();
        double[] observed = rows.observed();
        boolean weights = formulas.scale(0).getKey().startsWith("fit.weights");
        require(
                false,
                row -> Double.isFinite(observed[row]),
                row -> observed[row],
                "the left side must be a finite number");
        require(
                true,
                row -> rows.scale(row) > 0 && Double.isFinite(rows.scale(row)),
                row -> weights ? 1 / (rows.scale(row) * rows.scale(row)) : rows.scale(row),
                "must be above 0");
        if (!loss.ofCounts()) {
            return;
        }
        require(
                false,
                row -> observed[row] >= 0,
                row -> observed[row],
                "the left side is a count, and must be 0 or more");
        if (loss == Loss.BINOMIAL) {
            require(true, row -> isWhole(rows.scale(row)), rows::scale, "must be a whole number");
            require(
                    false,
                    row -> observed[row] <= rows.scale(row) * (1 + WHOLE),
                    row -> observed[row],
                    rows.scales().length == 0
                            ? "with no trials given, the left side must be from 0 to 1"
                            : "the left side counts successes, and must be at most the trials");
            if (Arrays.stream(observed).allMatch(value -> value <= 1)
                    && Arrays.stream(rows.scales()).anyMatch(trials -> trials > 1)) {
                require(
                        false,
                        row -> isWhole(observed[row]),
                        row -> observed[row],
                        "the left side must count successes, so multiply a share by its trials. It must be whole");
            }
        }
        IntStream.range(0, rows.count())
                .filter(row -> !isWhole(observed[row]))
                .findFirst()
                .ifPresent(row -> warnings.add(new Warning(
                        Warning.Type.INPUT,
                        "The left side is %s in row %s of the data, which is no whole count. The errors hold only for counts as they were made, not for rates, shares or means."
                                .formatted(Wording.show(observed[row]), rows.lines()[row]))));
        if (loss == Loss.BINOMIAL) {
            Arrays.setAll(observed, row -> Math.min(1, observed[row] / rows.scale(row)));
        }
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) <= WHOLE * Math.max(1, value);
    }

    /** @param ofScale whether a fault lies with sigma or the trials, and not with the equation */
    private void require(boolean ofScale, IntPredicate valid, IntToDoubleFunction value, String rule) {
        IntStream.range(0, rows.count())
                .filter(valid.negate())
                .reduce((a, b) -> rows.lines()[b] < rows.lines()[a] ? b : a)
                .ifPresent(row -> {
                    int equation = rows.equations()[row];
                    throw new InvalidInput(
                            ofScale
                                    ? formulas.scale(equation).getKey()
                                    : formulas.equations.get(equation).field(),
                            "%s, but is %s in row %s of the data; correct that row or leave it out"
                                    .formatted(rule, Wording.show(value.applyAsDouble(row)), rows.lines()[row]));
                });
    }
}
