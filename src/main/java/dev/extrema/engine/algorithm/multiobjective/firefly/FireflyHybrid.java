package dev.extrema.engine.algorithm.multiobjective.firefly;

import static dev.extrema.engine.solver.population.FireflyMove.ABSORPTION;
import static dev.extrema.engine.solver.population.FireflyMove.ATTRACTIVENESS;
import static dev.extrema.engine.solver.population.FireflyMove.RANDOMNESS;
import static dev.extrema.engine.solver.population.Points.POPULATION;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.population.FireflyMove;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Settings;
import java.util.List;
import java.util.function.Function;

/**
 * MOFA-GA-LS: J. Salimi Sartakhti and S. Goli Bidgoli, a hybrid of the firefly algorithm, a genetic algorithm and local
 * search (in Persian), Soft Computing Journal 8(1), 2019. With particles for fireflies it is the paper's base method,
 * that of Mousa, El-Shorbagy and Abd-El-Wahed, 2012, as the paper describes it.
 *
 * <p>Where the paper is wrong or silent (it gives almost no parameter values, so the defaults are ours):
 *
 * <ul>
 *   <li>Each of the three phases spends one evaluation a member. Every evaluated point is offered to the archive.
 *   <li>A brighter firefly is one that dominates. The nearest members of the local set and the archive, which the paper
 *       defines but uses in no move, attract too.
 *   <li>A firefly is evaluated once, after all its moves. In a study, as many fly at once as there are workers.
 *   <li>The constriction of a step that leaves the box need never end, so after three tries the step is clamped.
 *   <li>Eq. 9 favours the largest weighted sum although all is minimised: the roulette is inverted.
 *   <li>Eq. 10 adds in both branches: the second subtracts.
 *   <li>"Better" in the local search is dominance. Its starts in "sparse regions" win a tournament on crowding
 *       distance, among a third as many members as there are variables, and at least two.
 *   <li>Distances and weighted sums scale the objectives to their ranges, so that their units do not matter.
 * </ul>
 */
public final class FireflyHybrid implements Algorithm {
    private static final Parameter<Integer> ARCHIVE = Parameter.integer(
            "archiveSize", 100, 2, Points.LARGEST_POPULATION, "The most points that the returned front holds.");
    private static final Parameter<Double> INERTIA =
            Parameter.number("inertia", 0.6, 0, 1, "The share of its velocity that a particle keeps.");
    private static final Parameter<Double> COGNITIVE =
            Parameter.number("cognitive", 2.8, 0, 4, "The pull of the nearest point of a particle's local set, c1.");
    private static final Parameter<Double> SOCIAL =
            Parameter.number("social", 1.3, 0, 4, "The pull of the nearest point of the archive, c2.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "mofa-ga-ls",
                    "Multi-objective firefly with GA and local search",
                    Kind.MULTI_OBJECTIVE,
                    "J. Salimi Sartakhti and S. Goli Bidgoli, a hybrid of the firefly algorithm, a genetic algorithm and"
                            + " local search (in Persian), Soft Computing Journal 8(1), 2019",
                    "Fireflies, a genetic algorithm and Hooke-Jeeves search take turns to improve one archive.",
                    List.of(POPULATION, ARCHIVE, ATTRACTIVENESS, ABSORPTION, RANDOMNESS),
                    settings -> new FireflyHybrid(
                            settings,
                            flock -> new Flight.OfFireflies(
                                    flock,
                                    new FireflyMove(settings.get(ATTRACTIVENESS), settings.get(ABSORPTION)),
                                    settings.get(RANDOMNESS))))
            .withMemory(FireflyHybrid::memory);

    public static final AlgorithmSpec SWARM_SPEC = new AlgorithmSpec(
                    "mopso-ga-ls",
                    "Multi-objective particle swarm with GA and local search",
                    Kind.MULTI_OBJECTIVE,
                    "A. A. Mousa, M. A. El-Shorbagy and W. F. Abd-El-Wahed, Swarm and Evolutionary Computation 3, 2012,"
                            + " as described by Salimi Sartakhti and Goli Bidgoli, 2019",
                    "The base that mofa-ga-ls is compared with: the same method with particles for fireflies.",
                    List.of(POPULATION, ARCHIVE, INERTIA, COGNITIVE, SOCIAL),
                    settings -> new FireflyHybrid(
                            settings,
                            flock -> new Flight.OfParticles(
                                    flock, settings.get(INERTIA), settings.get(COGNITIVE), settings.get(SOCIAL))))
            .withMemory(FireflyHybrid::memory);

    private static final int PHASES = 3;
    private static final int CONSTRICTIONS = 3;

    private final int size;
    private final int archiveSize;
    private final Function<Flock, Flight> flights;

    private FireflyHybrid(Settings settings, Function<Flock, Flight> flights) {
        size = settings.get(POPULATION);
        archiveSize = settings.get(ARCHIVE);
        this.flights = flights;
    }

    private static double memory(Settings settings, Shape shape) {
        return (settings.get(POPULATION) * (Flock.LOCAL_SET_SIZE + 10.0) + 2 * settings.get(ARCHIVE))
                * AlgorithmSpec.bytesPerPoint(shape);
    }

    @Override
    public void run(Search search) {
        Flock flock = new Flock(search, size, archiveSize);
        Flight flight = flights.apply(flock);
        GeneticPhase genetic = new GeneticPhase(flock, flight);
        PatternPhase pattern = new PatternPhase(search, flock.archive, archiveSize);
        Point[] moved = Points.blank(search, Math.min(size, search.shape().workers()));
        double iterations = Math.ceil((double) search.remaining() / (PHASES * size));
        for (long t = 0; ; t++) {
            for (int first = 0; first < size; first += moved.length) {
                fly(flock, flight, first, moved);
            }
            flight.endPhase(Math.min(1, t / iterations));
            genetic.run();
            pattern.run(size);
        }
    }

    /** Moves the members from {@code first} on, as many as {@code moved} holds. A move is always accepted. */
    private void fly(Flock flock, Flight flight, int first, Point[] moved) {
        Search search = flock.search;
        int count = Math.min(moved.length, size - first);
        for (int k = 0; k < count; k++) {
            search.checkStop();
            flight.move(first + k, moved[k].x);
            constrict(search, flock.members[first + k].x, moved[k].x);
        }
        count = Points.evaluate(search, moved, count);
        for (int k = 0; k < count; k++) {
            flock.replace(first + k, moved[k]);
        }
    }

    /** Shortens a step from x to y that leaves the box to chi = 2 / (2 + tau + sqrt(tau^2 + tau)) of its length. */
    static void constrict(Search search, double[] x, double[] y) {
        double chi = 1;
        for (int tau = 1; tau <= CONSTRICTIONS && leavesBox(search, x, y, chi); tau++) {
            chi = 2 / (2 + tau + Math.sqrt(tau * tau + tau));
        }
        for (int j = 0; j < y.length; j++) {
            y[j] = Points.clamp(search, j, x[j] + chi * (y[j] - x[j]));
        }
    }

    private static boolean leavesBox(Search search, double[] x, double[] y, double chi) {
        for (int j = 0; j < y.length; j++) {
            if (!search.box().inside(j, x[j] + chi * (y[j] - x[j]))) {
                return true;
            }
        }
        return false;
    }
}
