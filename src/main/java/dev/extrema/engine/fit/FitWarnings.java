package dev.extrema.engine.fit;

import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.fit.model.FitResiduals;
import dev.extrema.engine.fit.model.Loss;
import dev.extrema.engine.fit.model.ResidualPattern;
import dev.extrema.engine.fit.start.Preference;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** What to know before trusting a fit's statistics. */
final class FitWarnings {
    private static final int MOST_BOUNDS_NAMED = 3;
    private static final double BARELY_APART = 1e4;
    private static final double BOUNDLESS = 1e3;

    /** Residuals this small beside the data's spread may be nothing but the rounding of the table's numbers. */
    private static final double NEGLIGIBLE = 1e-4;

    /** How often pure noise may be called an outlier, and how many deviations away one lies at least. */
    private static final double FALSE_ALARMS = 1e-4;

    private static final double FAR = 10;

    /** A pattern must be this strong, and this many of its own standard errors above 0. */
    private static final double PATTERN = 0.75;

    private static final double SURE = 4;

    /** How often scatter of the right size may be called too large. */
    private static final double UNLIKELY = 0.005;

    /** The ratio of two equations' deviations from which one variance for both misleads. */
    private static final double UNEVEN = 3;

    private final FitStatistics statistics;
    private final FitModel model;
    private final List<String> names;
    private final List<Warning> warnings = new ArrayList<>();

    private FitWarnings(FitStatistics statistics) {
        this.statistics = statistics;
        model = statistics.fit.model();
        names = statistics.fit.space().names();
    }

    static List<Warning> of(FitStatistics statistics, List<FitReport.Alternative> alternatives) {
        FitWarnings found = new FitWarnings(statistics);
        found.ofLimits();
        found.ofParameters();
        found.ofAlternatives(alternatives);
        found.ofResiduals();
        return found.warnings;
    }

    private void add(String text, Object... parts) {
        warnings.add(new Warning(Warning.Type.STATISTICS, String.format(Locale.ROOT, text, parts)));
    }

    private void addFor(IntPredicate which, String text) {
        List<String> named = IntStream.range(0, names.size())
                .filter(which)
                .mapToObj(names::get)
                .toList();
        if (!named.isEmpty()) {
            add(text, Wording.some(named));
        }
    }

    private void ofLimits() {
        if (statistics.onBound.cardinality() > MOST_BOUNDS_NAMED) {
            addFor(
                    statistics.onBound::get,
                    "%s lie on their bounds, so they have no standard errors, and the others' assume those values. Widen the bounds if the data should decide.");
        } else {
            statistics.onBound.stream()
                    .forEach(j -> add(
                            "%s lies on its %s bound, %s, so it has no standard error, and the others' assume that value. Widen the bound if the data should decide.",
                            Wording.show(names.get(j)),
                            statistics.values[j]
                                            <= statistics.fit.space().axis(j).min()
                                    ? "lower"
                                    : "upper",
                            Wording.show(statistics.values[j])));
        }
        addFor(
                statistics.onBreakpoint::get,
                "A condition in the constraints fixes %s, for which there is no standard error. The others' take that choice as given.");
        addFor(
                statistics.onEdge::get,
                "The best values of %s make some counts certain, with a mean of 0 or a probability of 0 or 1, so there are no standard errors for them. Measure where the outcome is in doubt, or fix them.");
        if (!statistics.binding.isEmpty()) {
            add(
                    "The fit is held back by %s; the standard errors assume that it stays on that limit.",
                    Wording.some(statistics.binding));
        }
    }

    private void ofParameters() {
        ParameterCovariance covariance = statistics.covariance;
        if (statistics.freedom <= 0) {
            add("There are no more rows than parameters, so nothing shows how good the fit is; add rows.");
        }
        addFor(
                j -> covariance.undetermined(j) && statistics.jacobian.length(j) == 0,
                "A small change of %s does not move the curve, so other values fit just as well, and there is no standard error.");
        addFor(
                j -> covariance.undetermined(j) && statistics.jacobian.length(j) > 0,
                "The data cannot tell %s apart: other values fit just as well, so they have no standard errors. Merge them, or fix one by giving it the same min and max.");
        addFor(
                j -> statistics.error(j)
                                > Math.abs(statistics.values[j])
                                        * (covariance.inflation(j) > BARELY_APART ? 1 : BOUNDLESS)
                        && statistics.noise > Math.max(1e-12, model.jacobianAccuracy()) * spread(),
                "The data barely determine %s: very different values fit almost as well. Simplify the model, or measure over a wider range.");
    }

    private double spread() {
        return Math.sqrt(statistics.totalSquares / model.count());
    }

    private void ofAlternatives(List<FitReport.Alternative> alternatives) {
        List<String> differing = IntStream.range(0, names.size())
                .filter(j -> alternatives.stream()
                        .anyMatch(other -> Preference.differ(
                                other.parameters().getOrDefault(names.get(j), 0.0), statistics.values[j])))
                .mapToObj(names::get)
                .toList();
        if (!alternatives.isEmpty()) {
            warnings.add(new Warning(
                    Warning.Type.NOT_UNIQUE,
                    "Other values of %s fit just as well; they are listed as alternatives. If you know which are meant, give a start or a bound."
                            .formatted(Wording.some(differing))));
        }
    }

    private void ofResiduals() {
        double[] residuals = statistics.residuals;
        if (model.loss().ofCounts() || statistics.fit.terms().absolute()) {
            ofScatter();
        }
        if (model.loss().robust()) {
            return;
        }
        if (statistics.explained() < -1e-9) {
            add("The model fits worse than a constant would; check its form, and any bounds.");
        } else if (model.loss() == Loss.SQUARES
                && Math.sqrt(statistics.squares / statistics.freedom) > NEGLIGIBLE * spread()
                && spread() > 0
                && statistics.freedom > 0) {
            int worst = IntStream.range(0, residuals.length)
                    .reduce((a, b) -> Math.abs(residuals[b]) > Math.abs(residuals[a]) ? b : a)
                    .orElseThrow();
            if (statistics.freedom > 1 && isOutlier(worst)) {
                add(
                        "Row %s of the data lies far from the curve, and pulls the fit towards it. Check that row, or choose the loss 'huber'.",
                        model.rows().lines()[worst]);
            } else if (model.equations() > 1 && !statistics.fit.terms().absolute()) {
                ofEquations();
            }
            if (new ResidualPattern(model, residuals).autocorrelation()
                    > Math.max(PATTERN, SURE / Math.sqrt(residuals.length))) {
                add(
                        "The residuals follow a pattern, so the standard errors are too small. Look at them: the model may miss part of the shape, or the noise may drift.");
            }
        }
    }

    /** Where counts are small, chance alone inflates either Pearson's statistic or the deviance, but hardly both. */
    private void ofScatter() {
        double least = Math.min(statistics.pearson, statistics.squares);
        boolean yesOrNo = model.loss() == Loss.BINOMIAL
                && Arrays.stream(model.rows().scales()).allMatch(trials -> trials == 1);
        if (!yesOrNo && FitReport.chanceOf(least, statistics.freedom) < UNLIKELY) {
            double factor = Math.sqrt(statistics.pearson / statistics.freedom);
            add(
                    model.loss().ofCounts()
                            ? "The counts scatter %.3g times as widely as their model allows, so the standard errors are too small by about that factor. The model may miss part of the shape, or the events may not be independent."
                            : "The residuals are %.3g times as large as sigma says, which chance hardly explains. The model may miss part of the shape, or sigma may be too small.",
                    factor);
        }
    }

    private void ofEquations() {
        double[] variances = new double[model.equations()];
        double[] freedoms = new double[variances.length];
        int least = 0;
        int most = 0;
        for (int equation = 0; equation < variances.length; equation++) {
            int[] rows = model.rows().ofEquation(equation);
            freedoms[equation] = (double) rows.length * statistics.freedom / model.count();
            variances[equation] = Arrays.stream(rows)
                            .mapToDouble(row -> statistics.residuals[row])
                            .map(r -> r * r)
                            .sum()
                    / freedoms[equation];
            least = variances[equation] < variances[least] ? equation : least;
            most = variances[equation] > variances[most] ? equation : most;
        }
        double ratio = variances[most] / variances[least];
        if (ratio > UNEVEN * UNEVEN
                && Double.isFinite(ratio)
                && new FDistribution(null, freedoms[most], freedoms[least]).cumulativeProbability(ratio)
                        > 1 - UNLIKELY / variances.length) {
            List<FitTerms.Equation> equations = statistics.fit.terms().equations();
            add(
                    "The residuals of %s are %.3g times as large as those of %s, but the fit takes them to be alike, so its errors and bands mislead. Give each equation its own sigma.",
                    Wording.show(equations.get(most).left()),
                    Math.sqrt(ratio),
                    Wording.show(equations.get(least).left()));
        }
    }

    /** By its studentised residual, against the noise of a fit without it. */
    private boolean isOutlier(int row) {
        FitModel alone = model.only(new int[] {row});
        double[] variance = new double[1];
        new FitResiduals(alone).visit(statistics.values, true, (only, fitted, partials) -> {
            variance[0] = statistics.variance(alone, only, partials);
            return true;
        });
        double leverage = variance[0] / (model.rows().scale(row) * model.rows().scale(row));
        double own = statistics.residuals[row] * statistics.residuals[row] / (1 - Math.min(0.99, leverage));
        double others = (statistics.squares - own) / (statistics.freedom - 1);
        double limit = Math.max(
                FAR,
                -new TDistribution(null, statistics.freedom - 1)
                        .inverseCumulativeProbability(FALSE_ALARMS / 2 / model.count()));
        return own > limit * limit * Math.abs(others);
    }
}
