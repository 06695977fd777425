package dev.extrema.engine.metric;

import dev.extrema.engine.search.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Thins a trace as it is made. Evaluations fall into cells that widen geometrically, and each cell keeps its last row,
 * so the trace is dense early and stays under {@link Trace#MAX_ROWS} whatever the budget.
 */
public final class TraceBuilder {
    private static final long FINE_UP_TO = 1_000_000_000L;

    private final List<String> columns;
    private final int width;
    private final double growth;
    private double[] cells;
    private int rows;
    private long cellEnd;

    /** Cells are 1% wide, or 2% for budgets beyond a billion. */
    public TraceBuilder(long budget, String... valueColumns) {
        List<String> names = new ArrayList<>(List.of("evaluations"));
        names.addAll(List.of(valueColumns));
        columns = List.copyOf(names);
        width = columns.size();
        growth = budget <= FINE_UP_TO ? 0.0101 : 0.02;
        cells = new double[64 * width];
    }

    /** Starts the row for this evaluation; its values follow through {@link #set}. */
    public TraceBuilder row(long evaluations) {
        if (evaluations > cellEnd) {
            cellEnd = evaluations + (long) (evaluations * growth);
            rows++;
            if (rows * width > cells.length) {
                cells = Arrays.copyOf(cells, 2 * cells.length);
            }
        }
        cells[(rows - 1) * width] = (double) evaluations;
        return this;
    }

    /** @param column counts the value columns from 0 */
    public TraceBuilder set(int column, double value) {
        cells[(rows - 1) * width + 1 + column] = value;
        return this;
    }

    /** Where a best has given up its last digit for a cleaner point, keeps the rows before it from looking better. */
    void takeBack(int column, double value, double sign) {
        for (int at = (rows - 1) * width + 1 + column; at > 0; at -= width) {
            double worse = sign * (value - cells[at]);
            if (!(worse > 0 && worse <= 1e-11 * Math.abs(value) + (value == 0 ? 1e-12 : 0))) {
                return;
            }
            cells[at] = value;
        }
    }

    /** The rows so far, ending with these values at {@code evaluations}. */
    public Trace build(long evaluations, double... lastValues) {
        List<double[]> list = new ArrayList<>(rows + 1);
        for (int i = 0; i < rows && cells[i * width] < evaluations; i++) {
            list.add(Arrays.copyOfRange(cells, i * width, (i + 1) * width));
        }
        if (evaluations > 0) {
            double[] last = new double[width];
            last[0] = (double) evaluations;
            System.arraycopy(lastValues, 0, last, 1, width - 1);
            list.add(last);
        }
        return new Trace(columns, list);
    }
}
