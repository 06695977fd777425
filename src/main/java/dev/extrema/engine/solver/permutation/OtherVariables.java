package dev.extrema.engine.solver.permutation;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.nlp.LocalDescent;
import java.util.stream.IntStream;

/** Moves the variables of a point that stand beside its permutations. */
public final class OtherVariables {
    private static final int FITTING_ITERATIONS = 8;

    /** With no more values than this, a variable tries them all. */
    private static final int FEW_LEVELS = 8;

    private final Search search;
    private final Rng random;
    private final Point current;
    private final Point trial;
    private final int[] all;
    private final int[] discrete;
    private final LocalDescent descent;

    public OtherVariables(Search search, Point current) {
        this.search = search;
        this.current = current;
        random = search.random();
        trial = search.newPoint();
        all = of(search);
        discrete = IntStream.of(all).filter(j -> search.box().discrete(j)).toArray();
        descent = new LocalDescent(search);
    }

    /** The coordinates that belong to no permutation. */
    public static int[] of(Search search) {
        return IntStream.range(0, search.dimension())
                .filter(j -> search.box().permutations().stream()
                        .noneMatch(order -> j >= order.first() && j < order.first() + order.length()))
                .toArray();
    }

    public int count() {
        return all.length;
    }

    /** Draws some afresh. Does not evaluate. */
    public void kick(int strength) {
        for (int i = 0; i < strength; i++) {
            int j = all[random.index(all.length)];
            current.x[j] = search.sample(j);
        }
        search.box().snap(current.x);
    }

    /** Fits the reals, and moves each discrete variable while that pays. Returns whether the point is clearly better. */
    public boolean descend() {
        double before = current.cost;
        if (discrete.length < all.length) {
            keep(descent.approach(current.x.clone(), FITTING_ITERATIONS));
        }
        random.shuffle(discrete);
        for (int j : discrete) {
            // Strides that double reach any value of a wide range in a few moves.
            for (double stride = 1;
                    stride < search.box().levels(j);
                    stride += search.box().levels(j) <= FEW_LEVELS ? 1 : stride) {
                double step = stride * search.width(j) / search.box().levels(j);
                if (!tryValue(j, current.x[j] + step)) {
                    tryValue(j, current.x[j] - step);
                }
            }
        }
        return current.cost < before - 1e-6 * Math.abs(before);
    }

    /** Fits the reals to their last digits. */
    public void polish() {
        if (discrete.length < all.length) {
            keep(descent.finish(current.x.clone()));
        }
    }

    private boolean tryValue(int j, double position) {
        if (!search.box().inside(j, position)) {
            return false;
        }
        System.arraycopy(current.x, 0, trial.x, 0, trial.x.length);
        trial.x[j] = position;
        search.box().snap(trial.x);
        search.evaluate(trial);
        return keep(trial);
    }

    private boolean keep(Point candidate) {
        boolean better = candidate.cost < current.cost;
        if (better) {
            current.set(candidate);
        }
        return better;
    }
}
