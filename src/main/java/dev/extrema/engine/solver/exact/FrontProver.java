package dev.extrema.engine.solver.exact;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.extrema.engine.pareto.Dominance;
import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Referee;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.solver.encoding.Inexpressible;
import dev.extrema.engine.solver.encoding.Question;
import dev.extrema.engine.solver.exact.Prover.Verdict;
import dev.extrema.engine.solver.exact.SearchRegion.Zone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The solver's side of a run with several objectives. A point is shown to be on the front when it has the least weighted
 * sum within a box of the objectives. When no box is left to search, the front is complete.
 */
public final class FrontProver {
    private static final int MOST_POINTS = 100;

    /** The first point of a front to be checked may take the work of so many more. */
    private static final int HEAD_START = 10;

    /** Two values of an objective count as one if they are this close, as a share of its range: if linear, and if not. */
    private static final double ALIKE = 1e-6;

    private static final double ALIKE_ON_CURVES = 1e-4;

    /** At a smooth end, giving up the solver's tolerance in one objective gains the square root of that in another. */
    private static final double GAP_ON_CURVES = 1e-3;

    /** The shares of a box that are searched in turn, so that points fall near its middle while they can. */
    private static final double[] SHARES = {0.55, 0.8, 1};

    private final SolverSession session;
    private final Referee referee;
    private final Structure structure;
    private final int objectives;
    private final List<Candidate> proved = new ArrayList<>();
    private final List<Candidate> unproved = new ArrayList<>();
    private final SearchRegion region;
    private final double[] ideal;
    private final double[] ranges;
    private final double[] steps;
    private boolean linear = true;

    /** Why not every point is proved, as part of a sentence. */
    private String trouble = "";

    public FrontProver(SolverSession session) {
        this.session = session;
        referee = session.search.referee();
        structure = session.structure;
        objectives = session.search.shape().objectives();
        region = new SearchRegion(objectives);
        ideal = new double[objectives];
        ranges = new double[objectives];
        steps = new double[objectives];
        referee.prove(Proof.none(OptimumProver.sentence("the run ended before the solver had checked each point")));
    }

    /** All that it has found. */
    public List<Candidate> found() {
        return Stream.concat(proved.stream(), unproved.stream()).toList();
    }

    /** Whether the solver has settled all that it was asked. */
    public boolean hopeful() {
        return trouble.isEmpty();
    }

    /** Whether boxes can find the whole front, or an even spread along it, at little cost. */
    public boolean suitsBoxes() {
        Shape shape = session.search.shape();
        return hopeful() && (shape.discrete() == shape.dimension() || (linear && objectives == 2));
    }

    /** Finds the best in each objective, from the given points. Ends the run if no point is feasible. */
    public void findEnds(List<Candidate> known, double work) {
        List<Candidate> ends = new ArrayList<>();
        for (int k = 0; k < objectives; k++) {
            double[] weights = new double[objectives];
            weights[k] = 1;
            Prover prover = solve(Question.least(structure, weights), joined(known, ends), work / (2 * objectives));
            if (prover == null) {
                return;
            } else if (prover.verdict() == Verdict.INFEASIBLE || prover.verdict() == Verdict.UNBOUNDED) {
                finishWithoutFront(prover);
                return;
            }
            steps[k] = prover.costStep();
            linear &= prover.incumbent.program.linear();
            Candidate end = prover.incumbent.best();
            if (end == null) {
                return;
            }
            ends.add(end);
            unproved.add(end);
            ideal[k] = end.objective(k);
        }
        measure(ends);
        for (int k = 0; k < objectives && suitsBoxes(); k++) {
            double[] caps = new double[objectives];
            Arrays.fill(caps, POSITIVE_INFINITY);
            caps[k] = ideal[k];

            Prover prover = solve(evenly().under(caps), ends, work / (2 * objectives));
            keep(prover == null ? null : prover.incumbent.best(), prover);
        }
        measure(proved.size() == objectives ? proved : ends);
    }

    private void finishWithoutFront(Prover prover) {
        Proof proof = prover.verdict() == Verdict.UNBOUNDED
                ? Proof.unbounded(prover.runaways())
                : OptimumProver.conflict(session);
        trouble = "the solver found no feasible point, but could not confirm that there is none";
        if (proof != null) {
            if (prover.incumbent.best() != null) {
                unproved.add(prover.incumbent.best());
            }
            referee.prove(proof);
            referee.finish();
        }
    }

    private void measure(List<Candidate> points) {
        for (int k = 0; k < objectives; k++) {
            int objective = k;
            DoubleSummaryStatistics seen = points.stream()
                    .mapToDouble(point -> point.objective(objective))
                    .summaryStatistics();
            double size = Math.max(Math.abs(seen.getMin()), Math.abs(seen.getMax()));
            double range = seen.getMax() - seen.getMin();
            ranges[k] = range > 1e-9 * size ? range : size > 0 ? size : 1;
        }
    }

    private Question evenly() {
        return Question.least(
                structure, Arrays.stream(ranges).map(range -> 1 / range).toArray());
    }

    private void keep(@Nullable Candidate point, @Nullable Prover prover) {
        if (point != null && prover != null) {
            (isSettled(prover) ? proved : unproved).add(point);
        }
    }

    private boolean isSettled(Prover prover) {
        return prover.verdict() == Verdict.OPTIMAL
                || (!linear && prover.incumbent.cost() - prover.bound() <= GAP_ON_CURVES);
    }

    /** Searches the largest box that is left, again and again. Returns whether that has proved a front that needs no more. */
    public boolean searchBoxes(double work) {
        double end = session.spent() + work;

        List<Candidate> ends = front(proved);
        proved.clear();
        proved.addAll(ends);
        ends.forEach(region::split);
        while (hopeful() && !region.zones.isEmpty() && proved.size() < MOST_POINTS) {
            Zone zone = Collections.max(region.zones, Comparator.comparingDouble(this::extent));
            searchBox(zone, (end - session.spent()) / 4);
        }
        if (hopeful() && (region.zones.isEmpty() || objectives == 2)) {
            unproved.clear();
            boolean complete = region.zones.isEmpty()
                    && Arrays.stream(steps).filter(Double::isNaN).count() < 2;
            referee.prove(optimal().because(complete ? "The front is complete." : ""));
            return true;
        }
        return false;
    }

    private Proof optimal() {
        return new Proof(Proof.Status.OPTIMAL, Double.NaN, linear ? 0 : GAP_ON_CURVES);
    }

    private void searchBox(Zone zone, double work) {
        double[] lower = lowerOf(zone);
        double share = objectives == 2 ? SHARES[zone.tries()] : 1;
        double[] caps = new double[objectives];
        double[] weights = new double[objectives];
        boolean whole = true;
        for (int k = 0; k < objectives; k++) {
            double width = Double.isFinite(zone.upper()[k]) ? zone.upper()[k] - lower[k] : ranges[k];
            double highest = zone.upper()[k] - resolution(k, zone.upper()[k]);
            caps[k] = Math.min(highest, share == 1 || width < 8 * steps[k] ? highest : lower[k] + share * width);
            weights[k] = 1 / Math.max(width, 1e-3 * ranges[k]);
            whole &= caps[k] == highest;
            if (highest < ideal[k]) {
                region.zones.remove(zone);
                return;
            }
        }
        Prover prover = solve(Question.least(structure, weights).under(caps), List.of(), work);
        Candidate point = prover == null ? null : prover.incumbent.best();
        if (prover != null && prover.verdict() == Verdict.INFEASIBLE) {
            region.zones.remove(zone);
            region.zones.addAll(whole ? List.of() : List.of(new Zone(zone.upper(), zone.tries() + 1)));
        } else if (point != null) {
            keep(point, prover);
            region.split(point);
        }
    }

    private double resolution(int k, double value) {
        double alike = linear ? ALIKE : ALIKE_ON_CURVES;
        return Double.isInfinite(value)
                ? 0
                : steps[k] > 0 ? steps[k] / 2 : alike * Math.max(ranges[k], Math.abs(value) / 10);
    }

    /** With two objectives, the corner that its neighbours on the front span. */
    private double[] lowerOf(Zone zone) {
        double[] lower = ideal.clone();
        for (int k = 0; k < objectives && objectives == 2; k++) {
            for (Candidate point : proved) {
                lower[k] = point.objective(k) < zone.upper()[k] ? Math.max(lower[k], point.objective(k)) : lower[k];
            }
        }
        return lower;
    }

    private double extent(Zone zone) {
        double[] lower = lowerOf(zone);
        return IntStream.range(0, objectives)
                .mapToDouble(k -> Math.min(1, (zone.upper()[k] - lower[k]) / ranges[k]))
                .reduce(1, (a, b) -> a * b);
    }

    /**
     * Replaces each point of a search's front by the best that is no worse in any objective: H. P. Benson, "Existence of
     * efficient solutions for vector maximization problems", Journal of Optimization Theory and Applications 26, 1978.
     * Ends the run if that proves them all.
     */
    public void check(List<Candidate> front) {
        proved.clear();
        unproved.clear();
        unproved.addAll(front);
        if (!front.isEmpty()) {
            measure(front);
        }
        double atFirst = session.left();
        for (int i = 0; i < front.size() && hopeful(); i++) {
            Candidate point = front.get(i);
            // The work is dealt out as the points go by, so a front that is too hard shows it early.
            double work = session.left() - atFirst * (front.size() - i - 1) / (front.size() + HEAD_START);
            Prover prover = solve(evenly().under(point.point().objectives), List.of(point), work);
            if (prover != null) {
                unproved.remove(point);
                keep(prover.incumbent.best(), prover);
                trouble = isSettled(prover) ? "" : trouble;
            }
        }
        showTrouble();
        if (hopeful() && !front.isEmpty()) {
            referee.prove(optimal());
            referee.finish();
        }
    }

    /** Says why there is no proof, if that is known by now. */
    public void showTrouble() {
        if (!hopeful()) {
            referee.prove(Proof.none(OptimumProver.sentence(trouble)));
        }
    }

    /** Null if the formulas cannot be given to the solver. Notes the trouble if it does not settle the question. */
    private @Nullable Prover solve(Question question, List<Candidate> known, double work) {
        try {
            Prover prover = new Prover(session, question);
            known.forEach(prover.incumbent::consider);
            if (!proved.isEmpty()) {
                prover.sizeLike(proved.get(proved.size() - 1).values());
            }
            prover.work(Math.min(work, session.left()), () -> {});
            if (prover.verdict() == Verdict.STUCK) {
                trouble = prover.trouble();
            } else if (prover.verdict() == Verdict.OPEN) {
                trouble = "the solver's effort ran out before it had checked each point; a larger budget gives it more";
            }
            return prover;
        } catch (Inexpressible why) {
            trouble = String.valueOf(why.getMessage());
            return null;
        }
    }

    private static List<Candidate> front(List<Candidate> points) {
        return Dominance.front(points, candidate -> candidate.point().objectives);
    }

    private static List<Candidate> joined(List<Candidate> some, List<Candidate> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
