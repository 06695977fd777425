package dev.extrema.engine.algorithm.local;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;

/**
 * The (1+1) evolution strategy with the one-fifth rule (I. Rechenberg, 1973), in the form of Sharifi et al.: the
 * success rate is a moving average, and the step changes after every trial. Their figure 1 raises the rate on a
 * failure; we follow their text, and raise it on a success.
 *
 * <p>A discrete variable keeps a step wide enough to reach its next value now and then.
 */
public final class OnePlusOneStrategy extends LocalSearcher {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "one-plus-one-es",
            "(1+1) evolution strategy",
            Kind.SINGLE,
            "I. Rechenberg, Evolutionsstrategie, Frommann-Holzboog, 1973",
            "One point and one Gaussian trial at a time, with restarts. Quick on round, smooth problems.",
            List.of(FIRST_STEP, LAST_STEP),
            settings -> withRestarts(OnePlusOneStrategy::new, settings.get(FIRST_STEP), settings.get(LAST_STEP)));

    private static final double TARGET_RATE = 0.2;
    private static final double SHRINK = 0.9;
    private static final double TRIALS_REMEMBERED = 10;

    private final double[] trial;
    private final double[] leastSteps;
    private double successRate;

    public OnePlusOneStrategy(Search search) {
        super(search);
        trial = new double[x.length];
        leastSteps = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            leastSteps[j] = 0.3 / search.box().levels(j);
        }
    }

    @Override
    public void reset(double firstStep) {
        step = firstStep;
        successRate = TARGET_RATE;
    }

    @Override
    public void advance() {
        judge(search.evaluate(propose()));
    }

    /** The next trial, for a caller that evaluates several searchers' trials side by side. */
    public double[] propose() {
        Rng random = search.random();
        for (int j = 0; j < x.length; j++) {
            trial[j] = random.gaussian(x[j], Math.max(step, leastSteps[j]) * search.width(j));
        }
        return trial;
    }

    /** Takes the cost of the trial last proposed. */
    public void judge(double trialCost) {
        boolean success = trialCost < cost;
        if (success) {
            moveTo(trial, trialCost);
            search.box().snap(x);
        }
        successRate += ((success ? 1 : 0) - successRate) / TRIALS_REMEMBERED;
        step = successRate < TARGET_RATE ? step * SHRINK : Math.min(1, step / SHRINK);
    }
}
