package dev.extrema.engine.solver.population;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.search.Search;
import java.util.Arrays;

/** Particles that all follow the best point that the swarm knows. Only strict improvements are remembered. */
public final class Swarm {
    private final Search search;
    private final ParticleMove move;
    private final double[][] positions;
    private final double[][] velocities;
    private final double[] costs;
    private final double[][] ownBests;
    private final double[] ownBestCosts;
    private final double[] best;
    private double bestCost;

    /** Starts the swarm, which evaluates it. */
    public Swarm(Search search, int size, ParticleMove move) {
        this.search = search;
        this.move = move;
        positions = new double[size][search.dimension()];
        velocities = new double[size][search.dimension()];
        ownBests = new double[size][search.dimension()];
        costs = new double[size];
        ownBestCosts = new double[size];
        best = new double[search.dimension()];
        restart();
    }

    /** Scatters the particles uniformly, at rest and with no memory, and evaluates them. */
    public void restart() {
        for (int i = 0; i < positions.length; i++) {
            search.sample(positions[i]);
            Arrays.fill(velocities[i], 0);
        }
        search.evaluateAll(positions, positions.length, costs);
        Arrays.fill(ownBestCosts, Double.POSITIVE_INFINITY);
        bestCost = Double.POSITIVE_INFINITY;
        for (int i = 0; i < positions.length; i++) {
            remember(i);
        }
    }

    /** Moves every particle, then evaluates them side by side. */
    public void flyTogether() {
        for (int i = 0; i < positions.length; i++) {
            move.apply(search, positions[i], velocities[i], ownBests[i], best);
        }
        search.evaluateAll(positions, positions.length, costs);
        for (int i = 0; i < positions.length; i++) {
            remember(i);
        }
    }

    /** Lets each particle follow what the one before it found, unless that would leave a study's workers idle. */
    public void flyInTurn() {
        if (search.shape().workers() > 1) {
            flyTogether();
            return;
        }
        for (int i = 0; i < positions.length; i++) {
            move.apply(search, positions[i], velocities[i], ownBests[i], best);
            costs[i] = search.evaluate(positions[i]);
            remember(i);
        }
    }

    /** Makes an evaluated point the swarm's best if it is better. */
    public void offer(double[] x, double cost) {
        if (cost < bestCost) {
            System.arraycopy(x, 0, best, 0, best.length);
            bestCost = cost;
        }
    }

    /** Evaluates all that the swarm remembers again, its best point in place of the best particle's own. */
    public void reevaluate() {
        int leader = Ranks.lowest(ownBestCosts, ownBests.length);
        System.arraycopy(best, 0, ownBests[leader], 0, best.length);
        search.evaluateAll(ownBests, ownBests.length, ownBestCosts);
        bestCost = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ownBests.length; i++) {
            offer(ownBests[i], ownBestCosts[i]);
        }
    }

    /** Read only. */
    public double[][] positions() {
        return positions;
    }

    /** Read only. */
    public double[] best() {
        return best;
    }

    public double bestCost() {
        return bestCost;
    }

    private void remember(int i) {
        if (costs[i] < ownBestCosts[i]) {
            System.arraycopy(positions[i], 0, ownBests[i], 0, best.length);
            ownBestCosts[i] = costs[i];
            offer(positions[i], costs[i]);
        }
    }
}
