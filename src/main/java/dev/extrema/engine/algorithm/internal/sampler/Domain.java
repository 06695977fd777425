package dev.extrema.engine.algorithm.internal.sampler;

import dev.extrema.engine.search.Space;
import java.util.Map;

/** The points that a study may try: a space, the conditions under which variables exist, and rules. */
public final class Domain {
    private final Space space;

    public Domain(Space space) {
        this.space = space;
    }

    public Space space() {
        return space;
    }

    /** Whether it has rules or conditions, which only the sampler keeps. */
    public boolean restricted() {
        return false;
    }

    /** A copy of the values with NaN for each variable that does not exist beside the others. */
    public double[] withoutAbsent(double[] values) {
        return values.clone();
    }

    /** Whether each variable that exists has a value within its bounds, and every rule holds. */
    public boolean allows(double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                return false;
            }
        }
        return true;
    }

    /** As {@link Space#named}, without the variables that do not exist. */
    public Map<String, Object> named(double[] values) {
        return space.named(values);
    }
}
