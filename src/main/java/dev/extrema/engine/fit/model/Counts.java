package dev.extrema.engine.fit.model;

/**
 * The Poisson and binomial likelihoods, as in P. McCullagh and J. A. Nelder, Generalized Linear Models, 1989. A row's
 * residual is the signed root of its deviance, so that least squares maximises the likelihood. Binomial rows are shares of
 * their trials; a Poisson row has one trial.
 *
 * <p>Where the mean makes the count impossible, the deviance is infinite. The residual goes on there as a steep line
 * instead, along which a descent finds its way back.
 */
final class Counts {
    /** Its square is above the deviance of one count at the smallest positive double. */
    private static final double STEEP = 39;

    /** How far rounding, or an integrator, may leave a mean outside its range. */
    private static final double SLACK = 1e-6;

    private Counts() {}

    static boolean possible(Loss loss, double mean, double observed) {
        return within(mean, observed) && (loss == Loss.POISSON || within(1 - mean, 1 - observed));
    }

    private static boolean within(double mean, double observed) {
        return mean > (observed > 0 ? 0 : -SLACK);
    }

    /** Of one trial. */
    static double variance(Loss loss, double mean) {
        return loss == Loss.POISSON ? mean : mean * (1 - mean);
    }

    static double residual(Loss loss, double mean, double observed, double trials) {
        if (mean <= 0) {
            return beyond(mean, observed, trials);
        } else if (loss == Loss.BINOMIAL && mean >= 1) {
            return -beyond(1 - mean, 1 - observed, trials);
        }
        double half = divergence(mean, observed) + (loss == Loss.POISSON ? 0 : divergence(1 - mean, 1 - observed));
        return Math.copySign(Math.sqrt(2 * trials * half), mean - observed);
    }

    private static double beyond(double mean, double observed, double trials) {
        return -STEEP * Math.sqrt(trials) * (observed > 0 ? (observed - mean) / Math.sqrt(observed) : Math.sqrt(-mean));
    }

    /** y log(y/m) - (y - m), whose terms all but cancel where m is near y. */
    private static double divergence(double mean, double observed) {
        if (observed == 0) {
            return mean;
        }
        double u = (mean - observed) / observed;
        if (Math.abs(u) < 1e-3) {
            return observed * u * u * (1 / 2.0 - u * (1 / 3.0 - u * (1 / 4.0 - u * (1 / 5.0 - u / 6))));
        }
        return observed * (u - (u > -0.5 ? StrictMath.log1p(u) : StrictMath.log(mean) - StrictMath.log(observed)));
    }

    /** The residual's derivative by the mean. */
    static double derivative(Loss loss, double mean, double observed, double trials, double residual) {
        double variance = variance(loss, mean);
        if (variance <= 0) {
            boolean onTheEdge = observed == (mean <= 0 ? 0 : 1);
            return residual / (mean - observed) / (onTheEdge ? 2 : 1);
        }
        return Math.abs(residual) < 1e-6 && observed > 0 && variance(loss, observed) > 0
                ? Math.sqrt(trials / variance)
                : trials * (mean - observed) / (variance * residual);
    }

    /** A row's standard deviation as its own count suggests it. */
    static double roughDeviation(Loss loss, double observed, double trials) {
        double mean = loss == Loss.POISSON ? observed + 1 : (observed * trials + 0.5) / (trials + 1);
        return Math.sqrt(variance(loss, mean) / trials);
    }
}
