package dev.extrema.engine.algorithm.local;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;

/**
 * Pattern search: R. Hooke and T. A. Jeeves, "Direct search solution of numerical and statistical problems", 1961.
 *
 * <p>A move of less than half a step is not repeated as a pattern. It comes from rounding or from a wall, and would
 * creep on without the step ever shrinking.
 */
public final class HookeJeeves extends DirectSearch {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "hooke-jeeves",
            "Hooke-Jeeves pattern search",
            Kind.SINGLE,
            "R. Hooke and T. A. Jeeves, Direct search solution of numerical and statistical problems, Journal of the"
                    + " ACM 8(2), 1961",
            "Steps along the axes and repeats the moves that worked, with restarts. It can follow a valley.",
            List.of(FIRST_STEP, LAST_STEP, DISCOUNT),
            settings -> withRestarts(
                    search -> new HookeJeeves(search, settings.get(DISCOUNT)),
                    settings.get(FIRST_STEP),
                    settings.get(LAST_STEP)));

    private final double[] pattern;
    private final double[] explorer;
    private boolean hasPattern;

    public HookeJeeves(Search search, double discount) {
        super(search, discount);
        pattern = new double[x.length];
        explorer = new double[x.length];
    }

    @Override
    public void reset(double firstStep) {
        super.reset(firstStep);
        hasPattern = false;
    }

    @Override
    public void advance() {
        boolean leapt = hasPattern;
        for (int j = 0; j < x.length; j++) {
            explorer[j] = leapt ? x[j] + pattern[j] : x[j];
        }
        double reached = leapt ? search.evaluate(explorer) : cost;
        for (int j = 0; j < x.length; j++) {
            reached = probe(explorer, reached, j);
        }
        hasPattern = false;
        if (reached < cost) {
            for (int j = 0; j < x.length; j++) {
                pattern[j] = explorer[j] - x[j];
                hasPattern |= Math.abs(pattern[j]) > stride(j) / 2;
            }
            moveTo(explorer, reached);
        } else if (!leapt) {
            step *= discount;
        }
    }
}
