package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.algorithm.single.internal.Members;
import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Changes one variable at a time. A scan tries a variable's whole range on a grid and narrows its best dips by
 * parabolas, as in R. P. Brent, "Algorithms for minimization without derivatives", 1973; between scans, each variable
 * creeps by a step of its own. It solves a sum of one-variable terms however rugged they are.
 */
public final class CoordinateSearch implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "coordinate-search",
            "Coordinate search",
            Kind.SINGLE,
            "R. P. Brent, Algorithms for minimization without derivatives, Prentice-Hall, 1973",
            "Searches each variable's whole range in turn. For variables that hardly interact, however many.",
            List.of(),
            settings -> new CoordinateSearch());

    private static final int FINEST_GRID = 64;
    private static final int COARSEST_GRID = 3;
    private static final int GRID_POINTS_A_DIP = 10;
    private static final int NARROWINGS = 4;
    private static final double GOLDEN_SHARE = 0.382;

    @Override
    public void run(Search search) {
        double[] x = new double[search.dimension()];
        while (true) {
            new Sweeps(search, x, search.start(x)).run();
        }
    }

    /** Improves one position, in place. */
    static final class Sweeps {
        private final Search search;
        private final double[] x;
        private final int[] order;
        private final double[] steps;
        private final double[] grid = new double[FINEST_GRID + 2];
        private final double[] gridCosts = new double[grid.length];
        private final int[] ranking = new int[grid.length];
        private final Members batch;
        private double cost;

        Sweeps(Search search, double[] x, double cost) {
            this.search = search;
            this.x = x;
            this.cost = cost;
            order = IntStream.range(0, x.length).toArray();
            steps = new double[x.length];
            batch = new Members(Math.min(grid.length, search.shape().workers()), x.length);
        }

        /** Returns once a scan finds no other dip than the one that each variable is in. */
        void run() {
            for (int misses = 0; misses < 2; ) {
                int points = (int) Math.max(COARSEST_GRID, Math.min(FINEST_GRID, search.remaining() / (2L * x.length)));
                search.random().shuffle(order);
                boolean jumped = false;
                for (int j : order) {
                    double before = x[j];
                    scan(j, points);
                    jumped |= Math.abs(x[j] - before) > 0.5 * search.width(j) / points;
                    steps[j] = 0.1 * search.width(j) / points;
                }
                misses = jumped ? 0 : misses + 1;
                creep(jumped ? 4 : 60);
            }
        }

        private void scan(int j, int finest) {
            boolean everyLevel = search.levels(j) <= finest;
            int points = everyLevel ? (int) search.levels(j) : finest;
            double offset = everyLevel ? 0.5 : search.random().uniform();
            for (int first = 0; first < points; first += batch.costs.length) {
                int count = Math.min(batch.costs.length, points - first);
                for (int i = 0; i < count; i++) {
                    grid[first + i + 1] = search.lower(j) + (first + i + offset) * search.width(j) / points;
                    batch.set(i, x, cost);
                    batch.positions[i][j] = grid[first + i + 1];
                }
                search.evaluateAll(batch.positions, count, batch.costs);
                System.arraycopy(batch.costs, 0, gridCosts, first + 1, count);
            }
            grid[0] = search.lower(j);
            grid[points + 1] = search.upper(j);
            gridCosts[0] = Double.POSITIVE_INFINITY;
            gridCosts[points + 1] = Double.POSITIVE_INFINITY;
            Ranks.sort(gridCosts, points + 2, ranking);
            keepIfLower(j, grid[ranking[0]], gridCosts[ranking[0]]);
            int dips = everyLevel ? 0 : 1 + points / GRID_POINTS_A_DIP;
            for (int rank = 0; rank < points && dips > 0; rank++) {
                int k = ranking[rank];
                if (gridCosts[k] < gridCosts[k - 1] && gridCosts[k] <= gridCosts[k + 1]) {
                    narrow(j, k, rank == 0 ? NARROWINGS : NARROWINGS / 2);
                    dips--;
                }
            }
        }

        /** Closes in on the minimum between the neighbours of grid point k. */
        private void narrow(int j, int k, int times) {
            double middle = grid[k];
            double middleCost = gridCosts[k];
            double left = grid[k - 1] - middle;
            double right = grid[k + 1] - middle;
            double leftRise = gridCosts[k - 1] - middleCost;
            double rightRise = gridCosts[k + 1] - middleCost;
            for (int time = 0; time < times; time++) {
                double step = 0.5
                        * (leftRise * right * right - rightRise * left * left)
                        / (leftRise * right - rightRise * left);
                if (!(step > left && step < right)) {
                    step = GOLDEN_SHARE * (right > -left ? right : left);
                } else if (Math.abs(step) < 1e-9 * (right - left)) {
                    return;
                }
                double rise = tryValue(j, middle + step) - middleCost;
                if (rise < 0) {
                    leftRise = step > 0 ? -rise : leftRise - rise;
                    rightRise = step > 0 ? rightRise - rise : -rise;
                    left = step > 0 ? -step : left - step;
                    right = step > 0 ? right - step : -step;
                    middle += step;
                    middleCost += rise;
                } else if (step > 0) {
                    right = step;
                    rightRise = rise;
                } else {
                    left = step;
                    leftRise = rise;
                }
            }
        }

        private void creep(int sweeps) {
            for (int sweep = 0; sweep < sweeps; sweep++) {
                for (int j : order) {
                    double before = cost;
                    double value = x[j] + steps[j];
                    if (Math.abs(steps[j]) * search.levels(j) > search.width(j) / 2 && value != x[j]) {
                        tryValue(j, Math.max(search.lower(j), Math.min(search.upper(j), value)));
                    }
                    steps[j] *= cost < before ? 1.5 : -0.5;
                }
            }
        }

        private double tryValue(int j, double value) {
            double[] trial = batch.positions[0];
            System.arraycopy(x, 0, trial, 0, x.length);
            trial[j] = value;
            double trialCost = search.evaluate(trial);
            keepIfLower(j, trial[j], trialCost);
            return trialCost;
        }

        private void keepIfLower(int j, double value, double valueCost) {
            if (valueCost < cost) {
                x[j] = value;
                cost = valueCost;
            }
        }
    }
}
