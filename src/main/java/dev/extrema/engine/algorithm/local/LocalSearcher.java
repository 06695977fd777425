package dev.extrema.engine.algorithm.local;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.Parameter;
import java.util.function.Function;

/** Improves one point, a little at a time. Its step is a share of each variable's range. */
public abstract class LocalSearcher {
    static final Parameter<Double> FIRST_STEP = Parameter.number(
            "firstStep", 0.2, 1e-12, 1, "The step after each start, as a share of each variable's range.");
    static final Parameter<Double> LAST_STEP = Parameter.number(
            "lastStep", 1e-10, 1e-16, 1, "The search restarts from a random point once its step is below this share.");

    final Search search;
    final double[] x;
    double cost;
    double step;

    LocalSearcher(Search search) {
        this.search = search;
        x = new double[search.dimension()];
    }

    /** Runs a searcher until its step is spent, again and again. */
    static Algorithm withRestarts(Function<Search, LocalSearcher> searchers, double firstStep, double lastStep) {
        return search -> {
            LocalSearcher searcher = searchers.apply(search);
            double[] start = new double[search.dimension()];
            while (true) {
                searcher.moveTo(start, search.start(start));
                searcher.reset(firstStep);
                do {
                    searcher.advance();
                } while (searcher.step >= lastStep);
            }
        };
    }

    /** Spends at least one evaluation on finding a better point. */
    public abstract void advance();

    /** Forgets all that was learnt of the landscape, and stays in place. */
    public abstract void reset(double firstStep);

    /** Goes on from an evaluated point. */
    public final void moveTo(double[] point, double pointCost) {
        System.arraycopy(point, 0, x, 0, x.length);
        cost = pointCost;
    }

    /** Read only. */
    public final double[] position() {
        return x;
    }

    public final double cost() {
        return cost;
    }

    public final double step() {
        return step;
    }
}
