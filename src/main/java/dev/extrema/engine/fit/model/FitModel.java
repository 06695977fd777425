package dev.extrema.engine.fit.model;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model with its data. Immutable, and shared by runs. Each of its graphs is of one row, and has the same inputs: the
 * slots, the columns, and then the states.
 *
 * @param curves has each equation's right side as a row
 */
public record FitModel(
        List<Slot> slots, Graph curves, @Nullable Rates rates, Loss loss, Observations rows) {
    private static final double[] NONE = {};

    public int count() {
        return rows.count();
    }

    public int equations() {
        return curves.objectives();
    }

    public int columnInput(int column) {
        return slots.size() + column;
    }

    public int firstState() {
        return slots.size() + rows.columns().length;
    }

    public List<Graph> graphs() {
        return rates == null ? List.of(curves) : List.of(rates.starts(), rates.rates(), curves);
    }

    /** Sets the slots and columns of one of its graphs to those of a row. */
    public void load(GraphPass pass, double[] parameters, int row) {
        for (int k = 0; k < slots.size(); k++) {
            pass.set(k, slots.get(k).value(parameters, rows, row));
        }
        double[][] columns = rows.columns();
        for (int c = 0; c < columns.length; c++) {
            if (columns[c].length > 0) {
                pass.set(columnInput(c), columns[c][row]);
            }
        }
    }

    /** Computes one of its graphs for a row. The states stay as they were set. */
    public void compute(GraphPass pass, double[] parameters, int row) {
        load(pass, parameters, row);
        pass.compute(NONE);
    }

    /** The right side in every row; NaN where it has no value. */
    public double[] fitted(double[] parameters) {
        double[] fitted = new double[count()];
        new FitResiduals(this).visit(parameters, false, (row, value, partials) -> {
            fitted[row] = value;
            return true;
        });
        return fitted;
    }

    /** The inputs on which an equation's right side depends, by itself or through the states. */
    public BitSet inputsOf(int equation) {
        BitSet used = new BitSet();
        for (int input = 0; input < curves.inputs(); input++) {
            int which = input;
            used.set(input, curves.dependingOn(each -> each == which).get(curves.row(equation)));
        }
        if (rates != null && used.length() > firstState()) {
            used.or(rates.inputs());
            used.set(columnInput(rates.time()));
        }
        return used;
    }

    /** The columns on which an equation's right side depends, with the time first. */
    public int[] columnsOf(int equation) {
        BitSet used = inputsOf(equation).get(slots.size(), firstState());
        IntStream time = rates == null ? IntStream.empty() : IntStream.of(rates.time());
        return IntStream.concat(time.filter(used::get), used.stream())
                .distinct()
                .toArray();
    }

    /** For rate equations, the first row of each series that is integrated on its own. */
    public int[] series() {
        return rates == null
                ? new int[] {0}
                : Trajectories.firstRows(this, rates).stream().toArray();
    }

    /** As a share, how far the derivatives of what is reported may be off. No step's error is judged by the sensitivities. */
    public double jacobianAccuracy() {
        return rates == null ? 0 : 100 * FitResiduals.FINE;
    }

    /** About how many a pass over the rows takes. A series usually computes its rates some hundred times. */
    public long operations() {
        return (long) count() * curves.nodes()
                + (rates == null ? 0 : 500L * series().length * rates.rates().nodes());
    }

    public boolean grouped() {
        return slots.stream().anyMatch(Slot::grouped);
    }

    /** The same model, with each slot as one parameter for all groups. */
    public FitModel pooled() {
        return with(IntStream.range(0, slots.size())
                .mapToObj(k -> new Slot(k, Slot.SHARED))
                .toList());
    }

    public FitModel with(List<Slot> others) {
        return new FitModel(others, curves, rates, loss, rows);
    }

    public FitModel with(Observations others) {
        return new FitModel(slots, curves, rates, loss, others);
    }

    /** @param kept in rising order */
    public FitModel only(int[] kept) {
        return kept.length == count() ? this : with(rows.only(kept));
    }

    /** With its states' sizes worked out, which its integrator needs. */
    public FitModel sized() {
        return rates == null
                ? this
                : new FitModel(slots, curves, rates.sizedBy(new BalancedSizes(pooled()).ofStates()), loss, rows);
    }

    /** The weighted least squares that come close to a likelihood of counts. */
    public FitModel asSquares() {
        double[] sigma = new double[count()];
        Arrays.setAll(sigma, row -> Counts.roughDeviation(loss, rows.observed()[row], rows.scale(row)));
        return new FitModel(
                slots,
                curves,
                rates,
                Loss.SQUARES,
                new Observations(
                        rows.columns(), rows.labels(), rows.lines(), rows.equations(), rows.observed(), sigma));
    }

    /** The size of a residual that is large beside most of the data themselves; infinite if they hardly vary. */
    public double grossResidual() {
        double gross = 0;
        for (int equation = 0; equation < equations(); equation++) {
            int[] own = rows.ofEquation(equation);
            if (own.length > 0) {
                double[] observed = rows.observed();
                double median = Arrays.stream(own)
                        .mapToDouble(row -> observed[row])
                        .sorted()
                        .toArray()[own.length / 2];
                double quartile = Arrays.stream(own)
                        .mapToDouble(row -> Math.abs(observed[row] - median) / rows.scale(row))
                        .sorted()
                        .toArray()[3 * (own.length - 1) / 4];
                gross = Math.max(gross, 3 * quartile);
            }
        }
        return gross > 0 ? gross : Double.POSITIVE_INFINITY;
    }

    /** The sum of the squared residuals if each equation's right side were the best constant. */
    public double totalSquares() {
        double[] weights = new double[equations()];
        double[] means = new double[equations()];
        for (int row = 0; row < count(); row++) {
            int equation = rows.equations()[row];
            double weight = loss.ofCounts() ? rows.scale(row) : 1 / (rows.scale(row) * rows.scale(row));
            weights[equation] += weight;
            means[equation] += weight / weights[equation] * (rows.observed()[row] - means[equation]);
        }
        double sum = 0;
        for (int row = 0; row < count(); row++) {
            double residual = loss.residual(means[rows.equations()[row]], rows.observed()[row], rows.scale(row));
            sum += residual * residual;
        }
        return sum;
    }
}
