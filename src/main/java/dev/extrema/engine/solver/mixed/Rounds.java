package dev.extrema.engine.solver.mixed;

/** Gives the neighbourhoods and the annealing their turns, each round longer than the last. */
public final class Rounds {
    /** Bytes, beside those of a descent. */
    public static final double MEMORY = 24.0 * Annealing.REMEMBERED + 32.0 * RelaxationTree.MOST_NUMBERS;

    private static final double GROWTH = 1.3;

    private final MixedModel model;
    private final Neighbourhoods neighbourhoods;
    private final Annealing annealing;
    private double turn;

    public Rounds(MixedModel model) {
        this.model = model;
        neighbourhoods = new Neighbourhoods(model);
        annealing = new Annealing(model);
        turn = 300 + 20.0 * model.discrete.length;
    }

    /** Plays rounds until the evaluations that are left are no more than these. */
    public void playUntil(long remaining) {
        while (model.search.remaining() > remaining && model.discrete.length > 0) {
            double length = Math.min(turn, 1 + (model.search.remaining() - remaining) / 2.0);
            if (model.relaxable.length > 0) {
                searchNeighbourhoods(length);
            }
            annealing.walk(length);
            turn *= GROWTH;
        }
    }

    private void searchNeighbourhoods(double effort) {
        double end = model.effort() + effort;
        // Steps that the linear rules settle cost nothing, and so are counted too.
        for (long steps = 0; model.effort() < end && steps < effort; steps++) {
            neighbourhoods.searchOne();
            model.search.checkStop();
        }
    }
}
