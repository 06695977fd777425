package dev.extrema.table;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.Conventions.Way;
import dev.extrema.table.cell.Cells;
import dev.extrema.table.cell.DateText;
import dev.extrema.table.cell.DateText.Form;
import dev.extrema.table.cell.NumberText;
import dev.extrema.table.cell.TableFaults;
import dev.extrema.table.rows.RowRanges;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table. It is read as numbers only when they are asked for, so a column that nobody uses is never
 * refused. Dates become days since the earliest, and times seconds.
 */
public final class DataColumn {
    private static final int LONGEST_OFFER = 200;
    private static final int YEAR = 366 * DateText.DAY;
    private static final String SHARES = "holds percentages: 5% is 0.05";

    private final String heading;
    private final String name;
    private final Cells cells;
    private final int[] rows;
    private final int place;
    private final Conventions conventions;
    private final Set<String> warnings = new LinkedHashSet<>();
    private double @Nullable [] values;
    private @Nullable List<String> rowsWithNumbers;
    private @Nullable Boolean pointsMayGroup;

    DataColumn(String heading, String name, Cells cells, int[] rows, int place, Conventions conventions) {
        this.heading = heading;
        this.name = name;
        this.cells = cells;
        this.rows = rows;
        this.place = place;
        this.conventions = conventions;
    }

    /** As in the file, such as {@code Time (min)}; empty if there is none. */
    public String heading() {
        return heading;
    }

    /** What a formula calls it, such as {@code Time}. No two columns share one. */
    public String name() {
        return name;
    }

    /** The cell as written, without blanks around it; null if it is empty. */
    public @Nullable String text(int row) {
        String text = cells.shown(rows[row], place);
        return text.isEmpty() ? null : text;
    }

    /** Whether the cell holds words, as opposed to a number, a date, a truth value or a gap. */
    public boolean isText(int row) {
        String cell = cell(row);
        return !NumberText.isValue(cell)
                && !NumberText.isMissing(cell)
                && !isUncalculated(row)
                && !cell.matches("(?i)true|false");
    }

    /** Whether the cell holds a formula that was saved without its value. */
    public boolean isUncalculated(int row) {
        return cell(row).equals(Cells.UNCALCULATED);
    }

    /**
     * A Double, a Boolean or a String; null for an empty cell or a mark such as n/a.
     *
     * @throws InvalidInput if the column has a number or date that can be read in two ways
     */
    public @Nullable Object value(int row) {
        if (!Double.isNaN(values()[row])) {
            return values()[row];
        }
        String text = cell(row);
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.valueOf(text);
        }
        return NumberText.isMissing(text) ? null : text(row);
    }

    /**
     * NaN for an empty cell or a mark such as n/a; 1 and 0 for true and false.
     *
     * @throws InvalidInput naming the row and column, for any other text or a cell that can be read in two ways
     */
    public double number(int row) {
        Object value = value(row);
        if (value instanceof String) {
            throw isUncalculated(row)
                    ? TableFaults.refusal(
                            place(row)
                                    + " holds a formula that was saved without its value; open the workbook in a spreadsheet, and save it again")
                    : TableFaults.question(
                            where(row) + " is not a number; correct it, empty the cell, or leave the row out",
                            "rows",
                            rowsWithNumbers());
        }
        return value instanceof Boolean truth ? (truth ? 1 : 0) : values()[row];
    }

    /** Words below an empty line may head another table, so the rows above them are offered first. */
    private List<String> rowsWithNumbers() {
        if (rowsWithNumbers == null) {
            int[] kept = IntStream.range(0, rows.length)
                    .filter(row -> !(value(row) instanceof String))
                    .map(row -> rows[row])
                    .toArray();
            int above = Arrays.mismatch(kept, rows);
            boolean apart = above > 1 && cells.number(rows[above]) > cells.number(rows[above - 1]) + 1;
            rowsWithNumbers = Stream.of(
                            Arrays.copyOf(rows, apart ? above : 0), 2 * kept.length > rows.length ? kept : new int[0])
                    .map(offer -> RowRanges.write(offer, cells))
                    .filter(ranges -> !ranges.isEmpty() && ranges.length() <= LONGEST_OFFER)
                    .distinct()
                    .toList();
        }
        return rowsWithNumbers;
    }

    /** Every row's {@link #number}. */
    public double[] numbers() {
        double[] numbers = new double[rows.length];
        Arrays.setAll(numbers, this::number);
        return numbers;
    }

    /** What was assumed in reading it as numbers; for those who use them. */
    public List<String> warnings() {
        values();
        return new ArrayList<>(warnings);
    }

    /** Names the first text in a column that is mostly numbers. */
    public Optional<String> strayText() {
        if (2 * Arrays.stream(values()).filter(Double::isFinite).count() <= rows.length) {
            return Optional.empty();
        }
        return IntStream.range(0, rows.length)
                .filter(row -> value(row) instanceof String)
                .mapToObj(row -> "In " + where(row) + " is not a number, so no model can use this column.")
                .findFirst();
    }

    private String cell(int row) {
        return cells.at(rows[row], place);
    }

    private String where(int row) {
        return place(row) + ": " + Wording.show(text(row));
    }

    private String place(int row) {
        return "row %s, column %s".formatted(cells.number(rows[row]), Wording.show(name));
    }

    /** Cells count as numbers only in the column's commonest form: "5 kg" among bare numbers stays text. */
    private double[] values() {
        if (values != null) {
            return values;
        }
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
        values = convert(read, mixedTimes ? Form.TIME : usual);
        return values;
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
