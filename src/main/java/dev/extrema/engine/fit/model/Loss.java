package dev.extrema.engine.fit.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;

/** What a fit minimises, as a function of its residuals. None needs to be told the size of the noise. */
public enum Loss {
    SQUARES,
    ABSOLUTE,
    /**
     * Squares within 1.345 s and linear beyond, where the scale s is fitted too: "proposal 2" of P. J. Huber, Robust
     * estimation of a location parameter, 1964. The loss is the least, over s, of sum(s H(r/s)) + s freedom E[H'^2]/2.
     */
    HUBER,
    /** The deviance of counts; see {@link Counts}. */
    POISSON,
    BINOMIAL;

    /** In standard deviations; it costs 5% of the precision where the noise is normal. */
    public static final double BEND = 1.345;

    private static final double Z_95 = 1.959964;

    /** The mean of min(z^2, BEND^2) for a standard normal z. */
    private static final double CLIPPED_VARIANCE = 0.7101645;

    /** A residual this far below the mean counts as met, which keeps its weight finite. */
    private static final double MET = 1e-12;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean robust() {
        return this == ABSOLUTE || this == HUBER;
    }

    public boolean ofCounts() {
        return this == POISSON || this == BINOMIAL;
    }

    /** @param scale the row's sigma, or its trials */
    public double residual(double fitted, double observed, double scale) {
        return ofCounts() ? Counts.residual(this, fitted, observed, scale) : (fitted - observed) / scale;
    }

    /** The derivative of that residual by the fitted value. */
    double derivative(double fitted, double observed, double scale, double residual) {
        return ofCounts() ? Counts.derivative(this, fitted, observed, scale, residual) : 1 / scale;
    }

    /** The standard deviation of a measurement, but for a factor that all share unless they are counts. */
    public double deviation(double fitted, double scale) {
        return ofCounts() ? Math.sqrt(Math.max(0, Counts.variance(this, fitted)) / scale) : scale;
    }

    /** Whether the measurement could occur at all. */
    public boolean allows(double fitted, double observed) {
        return Double.isFinite(fitted) && (!ofCounts() || Counts.possible(this, fitted, observed));
    }

    /** @param freedom the number of residuals less that of the parameters */
    public double of(double[] residuals, int freedom) {
        double scale = this == HUBER ? huberScale(residuals, freedom) : 0;
        double sum = scale * Math.max(1, freedom) * CLIPPED_VARIANCE / 2;
        for (double residual : residuals) {
            double size = Math.abs(residual);
            if (this != HUBER) {
                sum += this == ABSOLUTE ? size : size * size;
            } else {
                sum += size < BEND * scale ? size * (size / scale) / 2 : BEND * (size - BEND * scale / 2);
            }
        }
        return sum;
    }

    /** Fills in factors whose products with the residuals have a sum of squares that touches a robust loss from above. */
    public void weigh(double[] residuals, int freedom, double[] factors) {
        double least = Math.max(Double.MIN_NORMAL, MET * ABSOLUTE.of(residuals, freedom) / residuals.length);
        least = this == HUBER ? Math.max(least, BEND * huberScale(residuals, freedom)) : least;
        double derivative = this == HUBER ? BEND : 1;
        for (int i = 0; i < residuals.length; i++) {
            factors[i] = Math.sqrt(derivative / 2 / Math.max(least, Math.abs(residuals[i])));
        }
    }

    /**
     * The size of the noise as it bears on the standard errors. For {@link #HUBER} from P. J. Huber, Robust Statistics,
     * 1981; for {@link #ABSOLUTE} from the gap between middle residuals, as in McKean and Schrader, 1984.
     */
    public double noise(double[] residuals, int freedom) {
        int rows = residuals.length;
        if (!robust()) {
            return Math.sqrt(of(residuals, freedom) / freedom);
        }
        if (this == HUBER) {
            double scale = huberScale(residuals, freedom);
            double inside = Arrays.stream(residuals)
                            .filter(r -> Math.abs(r) <= BEND * scale)
                            .count()
                    / (double) rows;
            double smallSample = 1 + (rows - freedom) * (1 - inside) / (rows * inside);
            return smallSample * scale * Math.sqrt(CLIPPED_VARIANCE) / inside;
        }
        // The fit passes through as many rows as it has parameters, and those say nothing of the noise.
        double[] others = Arrays.stream(residuals)
                .boxed()
                .sorted(Comparator.comparingDouble(Math::abs))
                .skip(rows - freedom)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        int low = (int) Math.max(0, Math.round((freedom - 1 - Z_95 * Math.sqrt(freedom)) / 2));
        return freedom < 2 ? Double.NaN : Math.sqrt(freedom) * (others[freedom - 1 - low] - others[low]) / (2 * Z_95);
    }

    /** The deviation of all but the outliers. Each pass finds the scale for the outliers known so far, which only lowers it, until no more appear. */
    public static double huberScale(double[] residuals, int freedom) {
        double scale = Double.POSITIVE_INFINITY;
        for (int known = -1; ; ) {
            int outliers = 0;
            double squares = 0;
            for (double residual : residuals) {
                if (Math.abs(residual) > BEND * scale) {
                    outliers++;
                } else {
                    squares += residual * residual;
                }
            }
            double room = Math.max(1, freedom) * CLIPPED_VARIANCE - BEND * BEND * outliers;
            if (outliers <= known || room <= 0) {
                return scale;
            }
            known = outliers;
            scale = Math.sqrt(squares / room);
        }
    }
}
