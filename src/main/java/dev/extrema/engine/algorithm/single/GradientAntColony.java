package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.solver.colony.ColonySchedule;
import dev.extrema.engine.solver.colony.DescentEstimate;
import dev.extrema.engine.solver.colony.DirectionMemory;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * GCACO: M. Eftekhari, B. Daei and S. D. Katebi, "Gradient-based Ant Colony Optimization for Continuous Spaces" (in
 * Persian), Shiraz University, 2006. Ants walk from a nest in shrinking steps, at random or along a remembered
 * direction, and the best point of one colony is the nest of the next.
 *
 * <p>Readings and departures:
 *
 * <ul>
 *   <li>The paper's radius has no unit; here 1 is half of each variable's width. Its ants die at a negative radius,
 *       which never comes; here, at a threshold.
 *   <li>It gives no formula for the gradient. A secant for each variable is used, turned to point downhill.
 *   <li>It stores a direction only for a gain above all earlier ones, which soon freezes the memory. Here beating the
 *       smallest is enough, and gains fade before each ant.
 *   <li>An ant keeps only the steps that improve. A remembered step that would leave the box becomes a random one.
 *   <li>It tunes q0, the decay, the memory's size and the evaporation for each problem and prints none of them. One
 *       set serves all problems here.
 *   <li>It counts ants, not evaluations. Unless their number is given, each colony has a share of the budget in
 *       proportion to its ants' life, and sends ants until that is spent. A finite difference that the share cannot
 *       pay for gives way to the secant.
 *   <li>The relay is not in the paper.
 * </ul>
 */
public final class GradientAntColony implements Algorithm {
    private static final Parameter<Integer> ANTS = Parameter.integer(
                    "ants",
                    50,
                    1,
                    1_000_000,
                    "How many ants each colony sends. If given, finite differences cost extra, and the search starts afresh on any budget left.")
            .derived("as many as the budget pays for", null);
    private static final Parameter<Integer> COLONIES = Parameter.integer(
            "colonies", 50, 1, 1000, "T: how many colonies follow one another, each smaller in reach.");
    private static final Parameter<Double> DECAY = Parameter.number(
                    "decay",
                    ColonySchedule.USUAL_DECAY,
                    ColonySchedule.LOWEST_DECAY,
                    0.999,
                    "DF: what each step multiplies an ant's radius by.")
            .derived(
                    ColonySchedule.USUAL_DECAY
                            + ", or less if the budget would not pay for the ants given, or else for "
                            + ColonySchedule.FEWEST_ANTS,
                    null);
    private static final Parameter<Double> DEATH_RADIUS = Parameter.number(
            "deathRadius", 1e-6, 1e-15, 1, "The radius below which an ant dies; 1 is half of each variable's range.");
    private static final Parameter<Double> RANDOM_RATE = Parameter.number(
            "randomMoveRate", 0.3, 0, 1, "q0: the chance that a step is random rather than remembered.");
    private static final Parameter<Integer> SLOTS =
            Parameter.integer("memorySize", 30, 1, 1000, "How many directions are remembered.");
    private static final Parameter<Boolean> MEMORY =
            Parameter.flag("memory", true, "Whether directions are remembered; if not, every step is random.");
    private static final Parameter<Boolean> SIGN =
            Parameter.flag("sign", false, "Whether only the sign of each slope is remembered.");
    private static final Parameter<Boolean> FINITE_DIFFERENCES = Parameter.flag(
            "finiteDifferences",
            false,
            "Whether gradients are measured, at one evaluation a variable, rather than guessed from the last step.");
    private static final Parameter<Boolean> RELAY = Parameter.flag(
            "relay",
            false,
            "Whether, after a quarter of the colonies, ants set out from the best point so far rather than the nest."
                    + " Not in the paper; it helps in curved valleys.");

    /** The nest, the best point, the ant, its next step and the direction being estimated. */
    private static final int WORKING_POINTS = 5;

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "gcaco",
                    "Gradient-based continuous ant colony",
                    Kind.SINGLE,
                    "M. Eftekhari, B. Daei and S. D. Katebi, Gradient-based Ant Colony Optimization for Continuous"
                            + " Spaces (in Persian), Shiraz University, 2006",
                    "Ants take shrinking steps, at random or along directions that paid off before. Each step waits for"
                            + " the last, so it keeps only one worker busy.",
                    List.of(
                            ANTS,
                            COLONIES,
                            DECAY,
                            DEATH_RADIUS,
                            RANDOM_RATE,
                            SLOTS,
                            MEMORY,
                            SIGN,
                            FINITE_DIFFERENCES,
                            RELAY),
                    GradientAntColony::new)
            .withMemory((settings, shape) -> AlgorithmSpec.bytesPerPoint(shape)
                    * (settings.get(SLOTS) + DescentEstimate.PROBES_AT_ONCE + WORKING_POINTS));

    private static final int RANDOM_MOVE = -1;

    private final @Nullable Integer ants;
    private final @Nullable Double decay;
    private final int colonies;
    private final double deathRadius;
    private final double randomRate;
    private final int slots;
    private final boolean sign;
    private final boolean finiteDifferences;
    private final boolean relay;

    private GradientAntColony(Settings settings) {
        ants = (Integer) settings.asMap().get(ANTS.name());
        decay = (Double) settings.asMap().get(DECAY.name());
        colonies = settings.get(COLONIES);
        deathRadius = settings.get(DEATH_RADIUS);
        randomRate = settings.get(RANDOM_RATE);
        slots = settings.get(MEMORY) ? settings.get(SLOTS) : 0;
        sign = settings.get(SIGN);
        finiteDifferences = settings.get(FINITE_DIFFERENCES);
        relay = settings.get(RELAY);
    }

    @Override
    public void run(Search search) {
        boolean firstPass = search.evaluations() == 0;
        Colony colony = new Colony(search);
        long evaluations = search.remaining();
        ColonySchedule schedule = decay == null
                ? ColonySchedule.fitted(
                        colonies, deathRadius, ants == null ? ColonySchedule.FEWEST_ANTS : ants, evaluations)
                : new ColonySchedule(colonies, decay, deathRadius);
        long stepsLeft = schedule.stepsPerAnt();
        if (firstPass && ants != null && ants * stepsLeft > evaluations) {
            search.referee()
                    .warn(
                            Warning.Type.UNFINISHED,
                            "The budget ends before the last colony: " + ants + " ants need " + (1 + ants * stepsLeft)
                                    + " evaluations. Raise the budget, or leave ants out to have them fitted to it.");
        }
        for (int t = 0; t < colonies; t++) {
            long share = Math.round((double) evaluations * schedule.steps(t) / stepsLeft);
            colony.forage(schedule, t, ants == null ? share : Long.MAX_VALUE);
            evaluations -= share;
            stepsLeft -= schedule.steps(t);
        }
    }

    /** What one colony hands on to the next, and the ant that is out. */
    private final class Colony {
        private final Search search;
        private final Rng random;
        private final DirectionMemory memory;
        private final DescentEstimate descent;
        private final double[] nest;
        private final double[] best;
        private final double[] x;
        private final double[] y;
        private double bestCost;
        private double cost;

        /** Counted here because a study answers repeated points for free, and a colony must end even then. */
        private long allowance;

        Colony(Search search) {
            this.search = search;
            int n = search.dimension();
            random = search.random();
            memory = new DirectionMemory(slots, n);
            descent = new DescentEstimate(search);
            nest = new double[n];
            best = new double[n];
            x = new double[n];
            y = new double[n];
            bestCost = search.start(best);
        }

        void forage(ColonySchedule schedule, int t, long evaluations) {
            Points.copy(best, nest);
            double nestCost = bestCost;
            boolean fromBest = relay && 4 * t >= colonies;
            double radius = schedule.radius(t);
            int steps = schedule.steps(t);
            allowance = evaluations;
            for (long ant = 0; allowance > 0 && (ants == null || ant < ants); ant++) {
                memory.fadeGains();
                Points.copy(fromBest ? best : nest, x);
                cost = fromBest ? bestCost : nestCost;
                walk(radius, schedule.decay(), steps);
                memory.rewardLargestGain();
                if (cost < bestCost) {
                    Points.copy(x, best);
                    bestCost = cost;
                }
            }
            if (bestCost >= nestCost) {
                memory.evaporate();
            }
        }

        private void walk(double firstRadius, double shrink, int steps) {
            double radius = firstRadius;
            for (int step = 0; step < steps && allowance > 0; step++) {
                int slot = propose(radius);
                double reached = search.evaluate(y);
                allowance--;
                double gain = cost - reached;
                if (slot != RANDOM_MOVE) {
                    memory.reinforce(slot, gain);
                } else if (gain > 0 && memory.wants(gain)) {
                    remember(gain, reached);
                }
                if (gain > 0) {
                    Points.copy(y, x);
                    cost = reached;
                }
                radius *= shrink;
            }
        }

        /** Sets y to the ant's next point, and returns the slot that led there. */
        private int propose(double radius) {
            if (!memory.isEmpty() && !random.chance(randomRate)) {
                int slot = memory.choose(random);
                if (follow(memory.direction(slot), radius)) {
                    return slot;
                }
            }
            for (int j = 0; j < x.length; j++) {
                double reach = radius * search.width(j) / 2;
                y[j] = random.uniform(Math.max(search.lower(j), x[j] - reach), Math.min(search.upper(j), x[j] + reach));
            }
            return RANDOM_MOVE;
        }

        /** Returns whether the step stays in the box. */
        private boolean follow(double[] direction, double radius) {
            for (int j = 0; j < x.length; j++) {
                y[j] = x[j] + direction[j] * radius * search.width(j) / 2;
                if (!search.box().inside(j, y[j])) {
                    return false;
                }
            }
            return true;
        }

        private void remember(double gain, double reached) {
            if (finiteDifferences && allowance >= y.length) {
                descent.byDifferences(y, reached);
                allowance -= y.length;
            } else {
                descent.bySecant(x, y, gain);
            }
            if (descent.normalize(sign)) {
                memory.store(descent.direction, gain);
            }
        }
    }
}
