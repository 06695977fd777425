package dev.extrema.experiment.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One axis of a figure. Without ticks it is not drawn. */
record Scale(String label, boolean log, double min, double max, List<Tick> ticks) {
    /** The share of its length that is left free at each end, so that the frame hides nothing. */
    static final double CLEARANCE = 0.025;

    private static final int MOST_DECADES = 30;
    private static final int WANTED_TICKS = 6;
    private static final double LARGEST = 1e300;

    /** @param text on a log scale, the power of ten */
    record Tick(double value, String text) {}

    static Scale hidden(double min, double max) {
        return new Scale("", false, min, max, List.of());
    }

    /**
     * Logarithmic for values that are not negative and span decades.
     *
     * @param floor below which they need not be told apart
     */
    static Scale fitting(String label, double[] values, double floor) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        double least = Math.max(
                floor, Arrays.stream(values).filter(value -> value > 0).min().orElse(0));
        boolean spansDecades = all.getMin() >= 0 && least > 0 && all.getMax() > 100 * least;
        return spansDecades ? logarithmic(label, least, all.getMax()) : linear(label, all.getMin(), all.getMax());
    }

    /** From a power of ten up to the greatest value. */
    static Scale logarithmic(String label, double least, double greatest) {
        double top = Math.min(LARGEST, greatest);
        int last = (int) Math.floor(Math.log10(top) + 1e-9);
        int first = (int)
                Math.max(Math.max(-300, last - MOST_DECADES), Math.min(last - 1, Math.floor(Math.log10(least) + 1e-9)));
        int stride = Math.max(1, (last - first + WANTED_TICKS) / (WANTED_TICKS + 1));
        List<Tick> ticks = IntStream.iterate(first, power -> power == first || power <= last, power -> power + stride)
                .mapToObj(power -> new Tick(Double.parseDouble("1e" + power), String.valueOf(power)))
                .toList();
        return new Scale(
                label,
                true,
                ticks.get(0).value(),
                Math.max(top, 10 * ticks.get(0).value()),
                ticks);
    }

    /** Between round numbers that enclose the values. */
    static Scale linear(String label, double least, double greatest) {
        double low = Math.max(-LARGEST, Math.min(LARGEST, least));
        double high = Math.max(-LARGEST, Math.min(LARGEST, greatest));
        double size = Math.max(Math.abs(low), Math.abs(high));
        double span = high - low > 1e-9 * size + 1 / LARGEST ? high - low : 0;
        double pad = span > 0 ? 0 : size > 1 / LARGEST ? 0.01 * size : 1;
        BigDecimal step = roundStep((span + 2 * pad) / (span > 0 && span < 1e-3 * size ? 3 : WANTED_TICKS));
        long first = BigDecimal.valueOf(low - pad)
                .divide(step, 0, RoundingMode.FLOOR)
                .longValue();
        long last = BigDecimal.valueOf(high + pad)
                .divide(step, 0, RoundingMode.CEILING)
                .longValue();
        boolean plain = size == 0 || (size > 1e-4 && size < 1e7);
        List<Tick> ticks = LongStream.rangeClosed(first, last)
                .mapToObj(count -> step.multiply(BigDecimal.valueOf(count)).stripTrailingZeros())
                .map(at -> new Tick(at.doubleValue(), plain ? at.toPlainString() : scientific(at)))
                .toList();
        return new Scale(
                label, false, ticks.get(0).value(), ticks.get(ticks.size() - 1).value(), ticks);
    }

    private static BigDecimal roundStep(double least) {
        int power = (int) Math.floor(Math.log10(least));
        double lead = least / Double.parseDouble("1e" + power);
        return BigDecimal.valueOf(lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10)
                .scaleByPowerOfTen(power);
    }

    private static String scientific(BigDecimal value) {
        int power = value.precision() - value.scale() - 1;
        return value.signum() == 0 ? "0" : value.scaleByPowerOfTen(-power).toPlainString() + "e" + power;
    }

    boolean shown() {
        return !ticks.isEmpty();
    }

    double clamp(double value) {
        return Math.max(min, Math.min(max, value));
    }

    /** From 0 to 1 across the frame. */
    double place(double value) {
        return (share(value) + CLEARANCE) / (1 + 2 * CLEARANCE);
    }

    /** From 0 to 1 along the axis. A value beyond an end lies on it. */
    double share(double value) {
        return log
                ? (Math.log(clamp(value)) - Math.log(min)) / (Math.log(max) - Math.log(min))
                : (clamp(value) - min) / (max - min);
    }
}
