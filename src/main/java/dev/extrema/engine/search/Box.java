package dev.extrema.engine.search;

import dev.extrema.engine.math.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The positions that a search may evaluate: their bounds, and which of them stand for the same point. */
public final class Box {
    final double[] lower;
    final double[] upper;

    private final Space space;

    // For a quick test of the usual case. An interval that lies within every coordinate's, even after rounding; empty
    // if they have none in common.
    private final double commonCentre;
    private final double commonRadius;

    public Box(Space space) {
        this.space = space;
        lower = space.lower();
        upper = space.upper();
        double from = Arrays.stream(lower).max().orElse(0);
        double to = Arrays.stream(upper).min().orElse(0);
        commonCentre = (from + to) / 2;
        commonRadius = Math.min(commonCentre - from, to - commonCentre);
    }

    public boolean inside(int j, double value) {
        return value >= lower[j] && value <= upper[j];
    }

    /** How many values coordinate {@code j} takes, spread over its interval; infinite for a real. */
    public double levels(int j) {
        return space.levels(j);
    }

    public boolean discrete(int j) {
        return Double.isFinite(levels(j));
    }

    /** The coordinates that are real. */
    public int[] reals() {
        return IntStream.range(0, lower.length).filter(j -> !discrete(j)).toArray();
    }

    /** The coordinates that are not. */
    public int[] discretes() {
        return IntStream.range(0, lower.length).filter(this::discrete).toArray();
    }

    /** Which coordinates form permutations. */
    public List<Permutation> permutations() {
        return space.permutations();
    }

    /** Moves each discrete coordinate to the one position that stands for its value. */
    public void snap(double[] x) {
        space.snap(x);
    }

    /** Replaces each coordinate that has left the box with a uniform draw. */
    public void redrawOutside(double[] x, Rng random) {
        for (int j = nextOutside(x, 0); j >= 0; j = nextOutside(x, j + 1)) {
            x[j] = random.uniform(lower[j], upper[j]);
        }
    }

    /** The first coordinate from {@code start} on that is outside its interval or NaN; -1 if there is none. */
    int nextOutside(double[] x, int start) {
        double centre = commonCentre;
        double radius = commonRadius;
        for (int j = start; j < x.length; j++) {
            if (!(radius > Math.abs(x[j] - centre)) && !inside(j, x[j])) {
                return j;
            }
        }
        return -1;
    }
}
