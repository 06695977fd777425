package dev.extrema.engine.algorithm.internal.advice;

import dev.extrema.engine.search.Objective;
import java.util.Collection;
import java.util.NavigableMap;

/** Judges from what trials reported on their way whether one is worth finishing. */
public final class EarlyStopping {
    private static final int FEWEST_RIVALS = 4;

    private EarlyStopping() {}

    /**
     * @param curve the trial's values by step, in the user's sign; it is judged at its last step
     * @param others the curves of the other trials that have not failed: told, stopped or open
     */
    public static boolean shouldStop(
            NavigableMap<Double, Double> curve,
            Collection<? extends NavigableMap<Double, Double>> others,
            Objective objective) {
        double step = curve.lastKey();
        double own = objective.sign() * curve.lastEntry().getValue();
        double[] rivals = others.stream()
                .filter(other -> other.floorKey(step) != null && other.lastKey() >= step)
                .mapToDouble(other -> objective.sign() * other.floorEntry(step).getValue())
                .sorted()
                .toArray();
        return rivals.length >= FEWEST_RIVALS && own > rivals[rivals.length / 2];
    }
}
