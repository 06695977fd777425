package dev.extrema.engine.solver.bayes.advice;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.solver.bayes.advice.Influences.Influence;
import dev.extrema.engine.solver.bayes.advice.Influences.Level;
import dev.extrema.engine.solver.bayes.domain.Spot;
import dev.extrema.engine.solver.bayes.domain.UnitCube;
import dev.extrema.engine.solver.bayes.evidence.Beliefs;
import dev.extrema.engine.solver.bayes.evidence.Beliefs.Belief;
import dev.extrema.engine.solver.bayes.evidence.Evidence;
import dev.extrema.engine.solver.bayes.regression.Surface.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * What matters, according to a model of the results. An importance is a total Sobol index by Jansen's estimator, scaled
 * so that all sum to 1; an effect is a partial dependence. Both are means over the bounds, whatever the rules.
 */
public final class SobolAnalysis {
    private static final int FEWEST_RESULTS = 8;
    private static final double POOR_FIT = 0.3;
    private static final int LEVELS = 11;
    private static final int MOST_LEVELS = 30;

    /** Of the model, for all importances together. */
    private static final int PREDICTIONS = 4000;

    private final UnitCube cube;
    private final Belief belief;
    private final double sign;
    private final DoubleSummaryStatistics seen;
    private final Rng random = new Rng(0);
    private final List<double[]> base;

    private SobolAnalysis(UnitCube cube, Belief belief, double sign) {
        this.cube = cube;
        this.belief = belief;
        this.sign = sign;
        seen = belief.surface().readings().stream()
                .mapToDouble(reading -> reading.values()[0])
                .summaryStatistics();
        base = Stream.generate(() -> cube.draw(random))
                .limit(Math.max(32, Math.min(1024, PREDICTIONS / cube.dimension())))
                .toList();
    }

    public static Influences analyse(Evidence evidence, Beliefs beliefs, int objective, double sign) {
        List<Reading> readings = beliefs.readings(objective);
        int needed = Math.max(FEWEST_RESULTS, evidence.cube.dimension() + 3);
        if (readings.size() < needed) {
            return none(
                    "It takes %d results to tell what matters, and there are %d.".formatted(needed, readings.size()));
        }
        if (readings.stream().map(reading -> reading.values()[0]).distinct().count() == 1) {
            return none("Nothing has differed between the results so far, so no variable is seen to matter.");
        }
        return new SobolAnalysis(evidence.cube, beliefs.objective(objective).orElseThrow(), sign).influences();
    }

    public static Influences none(String reason) {
        return new Influences(List.of(), Double.NaN, List.of(reason));
    }

    private Influences influences() {
        double[] before = base.stream().mapToDouble(u -> predict(cube.snap(u))).toArray();
        double[] totals = IntStream.range(0, cube.dimension())
                .mapToDouble(j -> total(j, before))
                .toArray();
        double sum = Arrays.stream(totals).sum();
        List<Influence> influences = IntStream.range(0, totals.length)
                .mapToObj(j -> new Influence(name(j), sum > 0 ? totals[j] / sum : 1.0 / totals.length, effect(j)))
                .toList();
        double[] errors = belief.surface().process.leaveOneOutErrors();
        double variance = StatUtils.populationVariance(belief.surface().process.targets[0], 0, errors.length);
        double rSquared = variance > 0 ? 1 - StatUtils.sumSq(errors) / errors.length / variance : 0;
        String warning = String.format(
                Locale.ROOT,
                "The model predicts only %.0f%% of the variation in the results, so these figures are uncertain."
                        + " More trials would help.",
                100 * Math.max(0, rSquared));
        return new Influences(influences, rSquared, rSquared < POOR_FIT ? List.of(warning) : List.of());
    }

    /** Kept near the results, as the warp would magnify a guess far above them. */
    private double predict(Spot spot) {
        double range = seen.getMax() - seen.getMin();
        return Math.max(seen.getMin() - range, Math.min(seen.getMax() + range, belief.expected(spot.u())));
    }

    private Spot with(double[] u, int j, double position) {
        return cube.snap(cube.with(u, j, position));
    }

    private double total(int j, double[] before) {
        double sum = 0;
        for (int i = 0; i < before.length; i++) {
            double change = predict(with(base.get(i), j, random.uniform())) - before[i];
            sum += change * change;
        }
        return sum;
    }

    private List<Level> effect(int j) {
        List<double[]> others = base.stream()
                .filter(u -> cube.exists(j, cube.snap(u)))
                .limit(Math.max(8, base.size() / 10))
                .toList();
        boolean each = cube.isLabel(j) || cube.levels(j) <= MOST_LEVELS;
        int count = each ? (int) cube.levels(j) : LEVELS;
        List<Level> effect = new ArrayList<>();
        for (int k = 0; k < count && !others.isEmpty(); k++) {
            double position = each ? cube.level(j, k) : k / (LEVELS - 1.0);
            double mean = others.stream()
                    .limit(Math.max(2, others.size() * MOST_LEVELS / count))
                    .mapToDouble(u -> predict(with(u, j, position)))
                    .average()
                    .orElseThrow();
            Object value = written(j, with(others.get(0), j, position));
            if (effect.stream().noneMatch(level -> Objects.equals(level.value(), value))) {
                effect.add(new Level(value, sign * mean));
            }
        }
        return effect;
    }

    private @Nullable Object written(int j, Spot spot) {
        UnitCube.Coordinate coordinate = cube.coordinate(j);
        return coordinate.variable().written(cube.complete(spot.values())[coordinate.index()]);
    }

    private String name(int j) {
        return cube.coordinate(j).variable().name(cube.coordinate(j).element());
    }
}
