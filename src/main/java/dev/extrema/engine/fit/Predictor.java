package dev.extrema.engine.fit;

import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.fit.model.FitResiduals;
import dev.extrema.engine.fit.model.Loss;
import dev.extrema.engine.fit.model.Observations;
import dev.extrema.engine.model.GraphPass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;

/**
 * A fit's value at new points, with 95% intervals for the curve and for one more measurement. The curve's is by the delta
 * method, for counts on the scale of the logarithm or the logit, so that it stays in range. On each side, the margin for a
 * measurement is the root of the sum of the squares of the curve's and the noise's.
 */
public final class Predictor {
    /** Each is NaN where there is none. */
    public record Prediction(double fitted, double curveLow, double curveHigh, double nextLow, double nextHigh) {}

    /** From this many residuals on, the largest twentieth of them says something. */
    private static final int ENOUGH_FOR_TAILS = 39;

    /** From this variance on, counts are as good as normal. */
    private static final double MANY = 1e5;

    private final FitStatistics statistics;
    private final Loss loss;

    /** How far 95% of new residuals reach, unless they are counts. */
    private final double reach;

    public Predictor(Fit fit, double[] values) {
        statistics = new FitStatistics(fit, values);
        loss = fit.model().loss();
        reach = loss.robust() ? robustReach() : statistics.quantile * statistics.noise;
    }

    /** As far as normal noise would, or as the residuals do if they have longer tails. */
    private double robustReach() {
        double[] sizes =
                Arrays.stream(statistics.residuals).map(Math::abs).sorted().toArray();
        double normal = statistics.quantile * Loss.huberScale(statistics.residuals, statistics.freedom);
        return sizes.length < ENOUGH_FOR_TAILS
                ? normal
                : Math.max(normal, sizes[(int) (0.95 * (sizes.length + 1)) - 1]);
    }

    /** @param points with NaN in a column that is not known; one that the right side needs gives no prediction */
    public List<Prediction> at(Observations points) {
        FitModel model = statistics.fit.model().with(points);
        FitTerms terms = statistics.fit.terms();
        GraphPass scales = new GraphPass(terms.scales());
        List<Prediction> predictions = new ArrayList<>();
        new FitResiduals(model).visit(statistics.values, true, (row, fitted, partials) -> {
            int equation = points.equations()[row];
            int measured = terms.equations().get(equation).measured();
            model.load(scales, statistics.values, row);
            if (measured >= 0 && !loss.ofCounts()) {
                scales.set(model.columnInput(measured), fitted); // for a sigma such as 0.02*y
            }
            scales.compute(new double[0]);
            double margin =
                    statistics.quantile * statistics.noise * Math.sqrt(statistics.variance(model, row, partials));
            predictions.add(prediction(
                    Double.isFinite(fitted) ? fitted : Double.NaN, margin, scales.value(terms.scale(equation))));
            return true;
        });
        return predictions;
    }

    private Prediction prediction(double fitted, double margin, double scale) {
        double low = end(fitted, -margin);
        double high = end(fitted, margin);
        double below =
                loss.ofCounts() ? fitted - countAt(0.025, fitted, scale) : reach * (scale > 0 ? scale : Double.NaN);
        double above = loss.ofCounts() ? countAt(0.975, fitted, scale) - fitted : below;
        double nextLow = fitted - StrictMath.hypot(Math.max(0, below), fitted - low);
        double nextHigh = fitted + StrictMath.hypot(Math.max(0, above), high - fitted);
        return new Prediction(
                fitted,
                low,
                high,
                loss.ofCounts() ? Math.max(0, nextLow) : nextLow,
                loss == Loss.BINOMIAL ? Math.min(1, nextHigh) : nextHigh);
    }

    private double end(double fitted, double margin) {
        if (!loss.ofCounts()) {
            return fitted + margin;
        }
        double rest = loss == Loss.POISSON ? 1 : 1 - fitted;
        if (fitted <= 0 || rest <= 0) {
            return fitted < 0 || rest < 0
                    ? Double.NaN
                    : Math.min(loss == Loss.POISSON ? Double.MAX_VALUE : 1, Math.max(0, fitted + margin));
        }
        double odds = fitted / rest * StrictMath.exp(margin / (fitted * rest));
        return loss == Loss.POISSON ? odds : 1 / (1 + 1 / odds);
    }

    /** A quantile of the count, as a share of the trials. */
    private double countAt(double probability, double mean, double trials) {
        double deviation = loss.deviation(mean, trials);
        if (!(trials >= 1 && deviation > 0)) {
            return deviation == 0 ? mean : Double.NaN;
        } else if (deviation * trials > Math.sqrt(MANY) || trials > Integer.MAX_VALUE) {
            return mean + Math.copySign(FitStatistics.NORMAL_QUANTILE * deviation, probability - 0.5);
        }
        return loss == Loss.POISSON
                ? new PoissonDistribution(null, mean, 1e-12, 10_000_000).inverseCumulativeProbability(probability)
                : new BinomialDistribution(null, (int) Math.round(trials), mean)
                                .inverseCumulativeProbability(probability)
                        / trials;
    }
}
