package dev.extrema.table;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.Conventions.Way;
import dev.extrema.table.cell.Cells;
import dev.extrema.table.cell.DateText;
import dev.extrema.table.cell.DateText.Form;
import dev.extrema.table.cell.NumberText;
import dev.extrema.table.cell.TableFaults;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column's cells as numbers. Dates become days since the earliest, and times seconds. */
final class ColumnNumbers {
    private static final int YEAR = 366 * DateText.DAY;
    private static final String SHARES = "holds percentages: 5% is 0.05";

    /** NaN for a cell that is no number. */
    final double[] values;

    final Set<String> warnings = new LinkedHashSet<>();

    private final String name;
    private final Cells cells;
    private final int[] rows;
    private final int place;
    private final Conventions conventions;
    private @Nullable Boolean pointsMayGroup;

    /** @throws InvalidInput if a number or a date can be read in two ways */
    ColumnNumbers(String name, Cells cells, int[] rows, int place, Conventions conventions) {
        this.name = name;
        this.cells = cells;
        this.rows = rows;
        this.place = place;
        this.conventions = conventions;
        values = read();
    }

    String where(int row) {
        return place(row) + ": " + Wording.show(cells.shown(rows[row], place));
    }

    String place(int row) {
        return "row %s, column %s".formatted(cells.number(rows[row]), Wording.show(name));
    }

    private String cell(int row) {
        return cells.at(rows[row], place);
    }

    /** Cells count as numbers only in the column's commonest form: "5 kg" among bare numbers stays text. */
    private double[] read() {
        double[] read = new double[rows.length];
        Object[] forms = new Object[rows.length];
        Map<Object, Integer> counts = new HashMap<>();
        Object usual = "";
        boolean shares = false;
        for (int row = 0; row < rows.length; row++) {
            NumberText number = NumberText.of(cell(row));
            DateText date = number == null ? DateText.of(cell(row)) : null;
            if (number != null) {
                read[row] = settle(number, row);
                forms[row] = number.unit().isEmpty() ? "" : number.unit();
                if (NumberText.hasDecimalSlash(cell(row))) {
                    warn("is read with the slash as its decimal mark");
                } else if (cell(row).startsWith(Cells.EXACT_SHARE) && !shares) {
                    shares = true;
                    warn(SHARES);
                }
            } else if (date != null) {
                read[row] = settle(date, row);
                forms[row] = date.form();
            }
            if (forms[row] != null && counts.merge(forms[row], 1, Integer::sum) > counts.getOrDefault(usual, 0)) {
                usual = forms[row];
            }
        }
        boolean mixedTimes = usual instanceof Form && usual != Form.DATE && counts.containsKey(Form.TIME);
        for (int row = 0; row < rows.length; row++) {
            boolean time = forms[row] == Form.TIME || forms[row] == Form.SHORT_TIME;
            read[row] = usual.equals(forms[row]) || (mixedTimes && time) ? read[row] : Double.NaN;
        }
        return convert(mixedTimes ? inTimeOrder(read, forms) : read, mixedTimes ? Form.TIME : usual);
    }

    /** Beside 1:00:00, a clock's 10:15 has hours and a stopwatch's 59:30 has none. The order of the rows tells which. */
    private double[] inTimeOrder(double[] asClock, Object[] forms) {
        double[] asStopwatch = new double[asClock.length];
        Arrays.setAll(asStopwatch, row -> forms[row] == Form.SHORT_TIME ? asClock[row] / 60 : asClock[row]);
        boolean stopwatch = stepsBack(asStopwatch) < stepsBack(asClock);
        if (Arrays.asList(forms).contains(Form.SHORT_TIME)) {
            warn("has times in two parts, read as " + (stopwatch ? "minutes and seconds" : "hours and minutes"));
        }
        return stopwatch ? asStopwatch : asClock;
    }

    private static long stepsBack(double[] times) {
        return IntStream.range(1, times.length)
                .filter(row -> times[row] < times[row - 1])
                .count();
    }

    private double[] convert(double[] read, Object form) {
        if (form == Form.TIME || form == Form.SHORT_TIME) {
            IntStream.range(1, read.length)
                    .filter(row -> read[row] < read[row - 1] - DateText.DAY / 2.0)
                    .findFirst()
                    .ifPresent(row -> warn("goes back in time at row %s; if midnight passed there, add the dates"
                            .formatted(cells.number(rows[row]))));
        }
        if (form == Form.DATE) {
            double first = Arrays.stream(read).filter(Double::isFinite).min().orElseThrow();
            Arrays.setAll(read, row -> (read[row] - first) / DateText.DAY);
            String since = Instant.ofEpochMilli(Math.round(first * 1000)).toString();
            warn("holds dates, read as days since "
                    + since.replace("T00:00:00", "").replace("Z", ""));
        } else if (form == Form.SHORT_TIME) {
            Arrays.setAll(read, row -> read[row] / 60);
            warn("holds times, counted in their last part: 1:30 is 90");
        } else if (form == Form.TIME) {
            // A sheet may show only the time of a cell that holds the date too.
            double first = Arrays.stream(read).filter(Double::isFinite).min().orElseThrow();
            double midnight = first > YEAR ? Math.floor(first / DateText.DAY) * DateText.DAY : 0;
            Arrays.setAll(read, row -> read[row] - midnight);
            warn("holds times, read as seconds since 0:00:00" + (midnight > 0 ? " on the first day" : ""));
        } else if (!form.equals("")) {
            warn(form.equals("%") ? SHARES : "is read without its unit " + Wording.show(form));
        }
        return read;
    }

    private void warn(String what) {
        warnings.add("Column %s %s.".formatted(Wording.show(name), what));
    }

    private double settle(NumberText number, int row) {
        double point = number.withPoint();
        double comma = number.withComma();
        if (point == comma || Way.shownBy(point, comma) != Way.UNKNOWN) {
            return Double.isNaN(point) ? comma : point;
        }
        Way way = conventions.decimal(place);
        if (way == Way.UNKNOWN && Math.abs(point) < Math.abs(comma) && !pointsMayGroup()) {
            return point;
        }
        return pick(
                way,
                point,
                comma,
                () -> TableFaults.question(
                        "%s is %s if the decimal mark is a point, and %s if it is a comma"
                                .formatted(where(row), Wording.show(point), Wording.show(comma)),
                        "decimal",
                        TableOptions.DECIMALS));
    }

    /**
     * Whether 1.234 may be 1234, in a table that shows no decimal mark. It may between semicolons, which go with decimal
     * commas. It may among whole numbers too, if they are far larger than 1.234, or if 1.230 keeps a zero that they drop.
     */
    private boolean pointsMayGroup() {
        if (pointsMayGroup == null) {
            double whole = 0;
            double dotted = 0;
            boolean keepsZero = false;
            for (int row = 0; row < rows.length; row++) {
                NumberText number = NumberText.of(cell(row));
                if (number != null && number.withPoint() == number.withComma()) {
                    whole = Math.max(whole, Math.abs(number.withPoint()));
                } else if (number != null) {
                    dotted = Math.max(dotted, Math.abs(number.withPoint()));
                    keepsZero |= number.withComma() % 10 == 0;
                }
            }
            boolean outOfScale = whole > 10 * dotted || (whole >= 100 && whole > dotted);
            boolean uneven = keepsZero && whole > 0;
            pointsMayGroup = cells.separator() == ';'
                    || (whole < 1000 && (cells.separator() == ',' ? outOfScale && uneven : outOfScale || uneven));
        }
        return pointsMayGroup;
    }

    private double settle(DateText date, int row) {
        double dayFirst = date.dayFirst();
        double monthFirst = date.monthFirst();
        if (dayFirst == monthFirst || Way.shownBy(dayFirst, monthFirst) != Way.UNKNOWN) {
            return Double.isNaN(dayFirst) ? monthFirst : dayFirst;
        }
        return pick(
                conventions.dates(place),
                dayFirst,
                monthFirst,
                () -> TableFaults.question(
                        where(row) + " may have the day or the month first", "dates", TableOptions.DATES));
    }

    private static double pick(Way way, double first, double second, Supplier<InvalidInput> question) {
        if (way != Way.FIRST && way != Way.SECOND) {
            throw question.get();
        }
        return way == Way.FIRST ? first : second;
    }
}
