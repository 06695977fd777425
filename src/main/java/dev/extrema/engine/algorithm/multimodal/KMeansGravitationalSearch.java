package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.niching.Lineup;
import dev.extrema.engine.solver.niching.NichedAgents;
import dev.extrema.engine.solver.niching.RememberedSites;
import dev.extrema.engine.solver.niching.Thinning;
import dev.extrema.engine.solver.niching.UnitBox;
import dev.extrema.engine.solver.niching.ValueScale;
import dev.extrema.engine.solver.population.Gravity;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Settings;
import java.util.List;
import java.util.stream.Stream;

/**
 * KGSA: M. Nourmohammadi Zardehsavar, S. Golzari and A. Mousavi, "Multimodal optimisation by gravitational search with
 * k-means niching and loop-in-loop elitism" (in Persian). Short gravitational searches, each within k-means clusters,
 * hand their best points on to the next.
 *
 * <p>Where the paper is unclear or silent:
 *
 * <ul>
 *   <li>An agent moves by its new velocity, not by the old one of Eq. 8.
 *   <li>Gravity decays over each loop, not over the run. It is a share of each variable's width.
 *   <li>Niches are told apart in the variables' own units only if those are alike: see {@link UnitBox#aspect}.
 *   <li>Clusters are seeded by k-means++.
 *   <li>Selection and repair are only cited: see {@link NichedAgents#select} and {@link Repair}.
 *   <li>"80% of the best" means within 20% of the best value's size, so that it holds for either sign.
 *   <li>The lists of remembered points are thinned if they outgrow what the paper's settings can fill.
 *   <li>The answer also draws on the current population, so that a run may stop at any time. It leaves out points close
 *       to a better one and, unless all optima are wanted, those not within the tolerance of the best.
 * </ul>
 */
public record KMeansGravitationalSearch(Settings settings) implements Algorithm {
    private static final Parameter<Integer> POPULATION =
            Parameter.integer("populationSize", 50, 2, 2000, "How many points the population holds.");
    private static final Parameter<Integer> WANTED =
            Parameter.integer("optimaWanted", 10, 1, 1000, "K: how many optima to keep, and the most in the answer.");
    private static final Parameter<Integer> CLUSTERS = Parameter.integer(
            "clusters", 10, 1, 1000, "How many niches: best one for each peak. At most half the population is used.");
    private static final Parameter<Integer> LOOP_LENGTH =
            Parameter.integer("loopLength", 30, 2, 1_000_000, "How many generations pass between two restarts.");
    private static final Parameter<String> START = Parameter.choice(
            "start",
            List.of("partition", "uniform"),
            "Whether a loop starts from a Latin hypercube or a uniform draw.");
    private static final Parameter<Double> GRAVITY = Parameter.number(
            "gravity",
            0.1,
            0,
            100,
            "G0: the gravitational constant as a loop starts, as a share of a variable's width.");
    private static final Parameter<Double> DECAY =
            Parameter.number("decay", 8, 0, 100, "Alpha: over a loop, gravity falls by the factor exp(-alpha).");
    private static final Parameter<Double> ATTRACTING =
            Parameter.number("attractingShare", 0.7, 0.01, 1, "The share of a cluster, its best, that attracts.");
    private static final Parameter<Boolean> NUDGE =
            Parameter.flag("nudge", false, "Not in the paper: an agent that nothing attracts gets a random push.");
    private static final Parameter<Boolean> FRESH_LOOPS =
            Parameter.flag("freshLoops", false, "Not in the paper: loops get no points from earlier loops.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "kgsa",
                    "Gravitational search in k-means niches",
                    Kind.MULTIMODAL,
                    "M. Nourmohammadi Zardehsavar, S. Golzari and A. Mousavi, Multimodal optimisation by gravitational"
                            + " search with k-means niching and loop-in-loop elitism (in Persian)",
                    "Finds a few optima in few evaluations when told how many there are. It does not polish them.",
                    List.of(
                            POPULATION,
                            WANTED,
                            CLUSTERS,
                            LOOP_LENGTH,
                            ValueScale.TOLERANCE,
                            START,
                            GRAVITY,
                            DECAY,
                            ATTRACTING,
                            NUDGE,
                            FRESH_LOOPS),
                    KMeansGravitationalSearch::new)
            .withMemory(KMeansGravitationalSearch::memory);

    private static final double ELITE_MARGIN = 0.2;
    private static final double ANSWER_SPACING = 0.01;
    private static final int LOOPS_REMEMBERED = 10;
    private static final int MOST_RECENT = 2000;

    @Override
    public void run(Search search) {
        int size = settings.get(POPULATION);
        int wanted = settings.get(WANTED);
        int loopLength = settings.get(LOOP_LENGTH);
        boolean inherit = !settings.get(FRESH_LOOPS);
        UnitBox box = new UnitBox(search, settings.get(ValueScale.TOLERANCE));
        NichedAgents agents = new NichedAgents(box, size, Math.min(settings.get(CLUSTERS), size / 2));
        Thinning thinning = new Thinning(box.aspect);
        RememberedSites niches = new RememberedSites(box, LOOPS_REMEMBERED * wanted);
        RememberedSites elites = new RememberedSites(box, LOOPS_REMEMBERED * size);
        RememberedSites recent = new RememberedSites(box, MOST_RECENT);
        Thinning forAnswers = new Thinning(box.aspect); // an answer may be read while the other is at work
        search.answerWith(() -> forAnswers.answer(
                box,
                Stream.concat(Stream.concat(niches.stream(), elites.stream()), agents.members()),
                wanted,
                ANSWER_SPACING));
        while (true) {
            agents.restart(settings.get(START).equals("partition"));
            if (inherit) {
                agents.inject(niches);
                agents.inject(elites);
            }
            recent.clear();
            for (int generation = 1; generation < loopLength; generation++) {
                agents.cluster();
                double progress = (double) generation / loopLength;
                double constant = Gravity.constant(settings.get(GRAVITY), settings.get(DECAY), progress);
                agents.move(constant, settings.get(ATTRACTING), settings.get(NUDGE));
                recent.addAll(nicheLeaders(box, agents, thinning));
                agents.select();
                agents.inject(recent);
                if (inherit) {
                    agents.inject(niches);
                }
            }
            double best = agents.lowestCost();
            niches.addAll(nicheLeaders(box, agents, thinning));
            elites.addAll(agents.upTo(best + ELITE_MARGIN * Math.abs(best)));
        }
    }

    private Lineup nicheLeaders(UnitBox box, NichedAgents agents, Thinning thinning) {
        int wanted = settings.get(WANTED);
        Lineup global = agents.upTo(agents.lowestCost() + Thinning.tolerance(box));
        boolean enoughGlobal = !box.search.shape().allOptima() && global.size() > wanted;
        return thinning.thin(enoughGlobal ? global : agents.upTo(Double.POSITIVE_INFINITY), wanted, 0);
    }

    private static double memory(Settings settings, Shape shape) {
        double sites = (LOOPS_REMEMBERED + 5.0) * (settings.get(POPULATION) + settings.get(WANTED))
                + Math.min(MOST_RECENT, (double) settings.get(LOOP_LENGTH) * settings.get(WANTED));
        return UnitBox.bytes(3 * sites, shape);
    }
}
