package dev.extrema.engine.solver.mixed;

import static dev.extrema.engine.solver.mixed.MixedModel.NONE;
import static dev.extrema.engine.solver.mixed.MixedModel.below;

import dev.extrema.engine.math.Rng;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Frees some discrete variables of a good point, holds the rest, and searches a small tree: P. Shaw, "Using constraint
 * programming and local search methods to solve vehicle routing problems", CP 1998. The number freed adapts so that about
 * half of the trees are finished. When nothing has been gained for long, it begins again from a point of its own.
 */
final class Neighbourhoods {
    private static final int MOST_NODES = 25;
    private static final int PATIENCE = 20;

    private final MixedModel model;
    private final PseudoCosts costs;
    private final Rng random;
    private double[] centre = {};
    private double atCentre = NONE;
    private double recordSeen = NONE;
    private double freed;
    private int failures;

    Neighbourhoods(MixedModel model) {
        this.model = model;
        costs = new PseudoCosts(model.structure.size());
        random = model.random;
        freed = Math.min(10, 1 + model.discrete.length / 3.0);
    }

    void searchOne() {
        if (below(model.record(), recordSeen)) {
            recordSeen = model.record();
            moveTo(model.best(), recordSeen);
        }
        if (atCentre == NONE || failures > PATIENCE) {
            beginAgain();
            return;
        }
        BitSet free = choose();
        Bounds part = model.whole.copy();
        double[] start = centre.clone();
        double[] drawn = model.draw();
        // From the centre itself, a relaxation that is not convex would often stay there.
        int shaken = random.index(3);
        for (int j = 0; j < start.length; j++) {
            boolean real = model.axis(j).real();
            if (!real && !free.get(j)) {
                part.fix(j, centre[j]);
            } else if (shaken > (real ? 1 : 0)) {
                start[j] = drawn[j];
            }
        }
        RelaxationTree tree = new RelaxationTree(model, costs, part, start, atCentre);
        while (!tree.finished() && tree.nodes < MOST_NODES) {
            tree.grow();
        }
        freed = Math.max(2, Math.min(model.discrete.length, freed * (tree.finished() ? 1.1 : 0.9)));
        failures++;
        if (tree.found != null) {
            moveTo(tree.found, tree.cutoff);
        }
    }

    private void moveTo(double[] point, double objective) {
        centre = point;
        atCentre = objective;
        failures = 0;
    }

    /** Holds a few variables at drawn values, since a convex relaxation would else lead to the same point each time. */
    private void beginAgain() {
        double[] start = model.draw();
        Bounds part = model.whole.copy();
        for (int i = random.index(3); i > 0; i--) {
            int j = model.discrete[random.index(model.discrete.length)];
            part.fix(j, model.axis(j).open() ? model.best()[j] : model.axis(j).nearest(start[j]));
        }
        RelaxationTree tree = new RelaxationTree(model, costs, part, start, NONE);
        while (!tree.finished() && tree.found == null && tree.nodes < MOST_NODES + 2L * model.relaxable.length) {
            tree.grow();
        }
        moveTo(tree.found == null ? start : tree.found, tree.cutoff);
    }

    /** Some variables at random, and others that share rules with those. Where few are on, those are favoured. */
    private BitSet choose() {
        int[] on = Arrays.stream(model.discrete)
                .filter(j -> centre[j] != model.whole.lower()[j])
                .toArray();
        BitSet free = new BitSet();
        double related = random.uniform();
        int last = -1;
        for (int tries = 0; free.cardinality() < freed && tries < 20 * freed; tries++) {
            int[] pool = on.length > 0 && random.chance(0.3) ? on : model.discrete;
            int j = last >= 0 && random.chance(related) ? sharingARule(last) : pool[random.index(pool.length)];
            last = free.get(j) || model.axis(j).real() || random.chance(0.3) || last < 0 ? j : last;
            free.set(j, model.axis(j).discrete());
        }
        return free;
    }

    private int sharingARule(int j) {
        int[] rows = model.rules.rowsOf[j];
        if (rows.length == 0) {
            return model.discrete[random.index(model.discrete.length)];
        }
        int[] columns =
                model.rules.rows.get(rows[random.index(rows.length)]).sum().columns();
        return columns[random.index(columns.length)];
    }
}
