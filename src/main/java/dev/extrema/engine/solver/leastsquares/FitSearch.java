package dev.extrema.engine.solver.leastsquares;

import dev.extrema.engine.fit.Fit;
import dev.extrema.engine.fit.ParameterCovariance;
import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.fit.start.Guesser;
import dev.extrema.engine.fit.start.Preference;
import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.solver.leastsquares.Descents.Depth;
import dev.extrema.engine.solver.leastsquares.Descents.Landing;
import dev.extrema.engine.solver.leastsquares.Misfit.Tangent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches a fit, takes what it finds to the last digit, and answers with the preferred values and then their alternatives. */
final class FitSearch {
    /** Of a large table, since each takes descents on all its rows. */
    private static final int FEW_ALTERNATIVES = 3;

    private static final int MOST_SETTLINGS = 6;

    /** Values that lie closer than this many standard errors are the same answer. */
    private static final double APART = 0.5;

    private final Search search;
    private final Structure structure;
    private final Fit fit;
    private final FitModel model;
    private final List<double[]> starts;
    private final Point point;
    private FitProgram program;

    /**
     * The referee keeps the lowest loss, which under a robust one the best score may not have. So a new best then waits here,
     * and is only reported if the run ends early. So does any fit's, once it has all its digits.
     */
    private double @Nullable [] unreported;

    FitSearch(Search search, Structure structure, Passes passes, Fit fit, Unknowns bounds, List<double[]> starts) {
        this.search = search;
        this.structure = structure;
        this.fit = fit;
        this.starts = new ArrayList<>(starts);
        model = fit.model();
        point = search.newPoint();
        // Where only some variables have a start, the rest of the start point is filler.
        boolean byVariables =
                starts.isEmpty() || Arrays.stream(fit.space().starts()).anyMatch(Double::isFinite);
        program = new FitProgram(
                new FitProgram.Context(passes.before(this::reportAtTheLast), search.random(), search::checkStop),
                model,
                bounds,
                byVariables ? fit.space().starts() : starts.get(0),
                fit.limits());
    }

    void run() {
        try {
            if (!fit.space().breakpoints().isEmpty()) {
                keepToTheBestPattern();
            }
            finish(model.grouped() ? ofGroups() : ofCurve());
        } finally {
            double[] best = unreported;
            if (best != null && search.referee().stopped()) {
                structure.handIn(best.clone(), point);
            }
        }
    }

    /** The budget's last evaluation goes to a best that is still waiting. */
    private void reportAtTheLast() {
        double[] best = unreported;
        if (best != null && search.remaining() == 1) {
            structure.evaluate(best.clone(), point);
        }
    }

    private void keepToTheBestPattern() {
        structure.evaluate(anyDraw(program), point); // so that the smallest budget has an answer
        FitProgram free = new FitProgram(program.context, model, program.unknowns, program.given, null);
        List<double[]> relaxed = model.grouped()
                ? new GroupSearch(free, values -> {}).run(starts)
                : new CurveSearch(free, values -> {}).run(starts, 0.3);
        PatternSearch patterns = new PatternSearch(program, fit, this::report);
        PatternSearch.Best choice = patterns.run(relaxed.isEmpty() ? anyDraw(program) : relaxed.get(0));
        warnUnless(patterns.thorough);
        if (choice != null) {
            program = new FitProgram(program.context, model, choice.bounds(), program.given, fit.limits());
            starts.add(choice.landing().values());
        }
    }

    private List<double[]> ofGroups() {
        GroupSearch groups = new GroupSearch(program, this::report);
        if (!search.best().valid()) {
            structure.evaluate(groups.any(), point);
        }
        List<double[]> found = groups.run(starts);
        warnUnless(groups.thorough);
        return found;
    }

    private List<double[]> ofCurve() {
        if (!search.best().valid()) {
            structure.evaluate(anyDraw(program), point); // so that the smallest budget has an answer
        }
        CurveSearch curve = new CurveSearch(program, this::report);
        List<double[]> found = curve.run(starts, 1);
        warnUnless(curve.thorough);
        return found;
    }

    static double[] anyDraw(FitProgram of) {
        int count = of.model.count();
        int taken = Math.min(count, CurveSearch.SAMPLE_ROWS);
        FitModel sample = of.model.only(IntStream.range(0, taken)
                .map(k -> (int) ((long) k * count / taken))
                .toArray());
        double[] values = of.unknowns.blind(of.context.random());
        Guesser.of(sample, sample, new BitSet(), of.context.random())
                .draw(values, of.unknowns.free(), of.unknowns.lower(), of.unknowns.upper());
        Arrays.setAll(values, j -> of.unknowns.axes()[j].nearest(values[j]));
        return values;
    }

    private void warnUnless(boolean thorough) {
        if (!thorough) {
            search.referee()
                    .warn(
                            Warning.Type.UNFINISHED,
                            "The budget ran out before the search for a better fit had ended; raise it for a surer answer.");
        }
    }

    private void report(double[] values) {
        if (model.loss().robust()) {
            unreported = values;
        } else {
            structure.evaluate(values.clone(), point);
        }
    }

    private void finish(List<double[]> found) {
        if (found.isEmpty()) {
            return;
        }
        Descents fine = program.fine();
        Landing best = landed(fine, found.get(0));
        if (!best.found()) {
            structure.evaluate(found.get(0).clone(), point);
            return;
        }
        unreported = best.values();
        best = settled(fine, best);
        List<Point> answer = new ArrayList<>(List.of(evaluated(best)));
        unreported = null;
        structure.offer(answer.get(0));
        Point lowest = search.best();
        Landing refereed = new Landing(best.values(), lowest.objectives[0], best.noise(), lowest.feasible());
        if (answer.get(0).valid() && (model.loss().robust() || !refereed.beats(best))) {
            search.answerWith(() -> answer);
            addAlternatives(fine, best, found.subList(1, found.size()), answer);
        }
    }

    private Landing landed(Descents fine, double[] values) {
        Landing rough = model.rates() == null ? Landing.NONE : program.rough().from(values, Depth.LONG);
        return fine.from(rough.found() ? rough.values() : values, Depth.FINE);
    }

    private Point evaluated(Landing landing) {
        Point evaluated = search.newPoint();
        structure.evaluate(landing.values().clone(), evaluated);
        return evaluated;
    }

    /** Where the data leave parameters free, as in a*b*x, the last of them are set to their starts, or else to 1. */
    private Landing settled(Descents fine, Landing from) {
        Landing best = from;
        Unknowns free = program.unknowns;
        ParameterCovariance covariance = covariance(fine, best, free);
        int tries = 0;
        for (int j : reversed(program.unknowns.searched())) {
            double value = Double.isNaN(program.given[j]) ? 1 : program.given[j];
            if (covariance != null
                    && covariance.undetermined(j)
                    && free.axes()[j].nearest(value) == value
                    && tries++ < MOST_SETTLINGS
                    && program.context.passes().ample()) {
                double[] start = Matrices.with(best.values(), j, value);
                Unknowns held = free.holding(j, value);
                Landing rough = program.rough().from(start, held, Depth.ROUGH);
                boolean near = rough.score() <= 1.001 * best.score() + 10 * rough.noise();
                Landing other = near ? fine.from(rough.values(), held, Depth.FINE) : Landing.NONE;
                if (!from.beats(other)) {
                    best = other;
                    free = held;
                    covariance = covariance(fine, best, free);
                }
            }
        }
        return best;
    }

    private static int[] reversed(BitSet set) {
        return set.stream().map(j -> -j).sorted().map(j -> -j).toArray();
    }

    private @Nullable ParameterCovariance covariance(Descents fine, Landing at, Unknowns free) {
        Tangent tangent = program.context.passes().remaining() > 2 ? fine.misfit.tangent(at.values(), null) : null;
        BitSet fixed = free.free();
        fixed.flip(0, free.size());
        return tangent == null
                ? null
                : new ParameterCovariance(tangent.squares(), fixed, List.of(), model.jacobianAccuracy());
    }

    private void addAlternatives(Descents fine, Landing best, List<double[]> candidates, List<Point> answer) {
        ParameterCovariance covariance = candidates.isEmpty() ? null : covariance(fine, best, program.unknowns);
        if (covariance == null) {
            return;
        }
        // A robust loss is about the sum of the residuals' sizes, and its derivatives are weighted to match.
        double noise = Math.sqrt(best.score() / Math.max(1, model.count() - covariance.rank()));
        Preference preference = program.preference();
        BiPredicate<double[], double[]> apart = (these, those) -> preference.distinct(these, those)
                && IntStream.range(0, these.length)
                        .anyMatch(j -> !covariance.undetermined(j)
                                && Math.abs(Math.abs(these[j]) - Math.abs(those[j]))
                                        > APART * noise * covariance.error(j));
        List<double[]> listed = new ArrayList<>(List.of(best.values()));
        int left = model.count() > 2 * CurveSearch.SAMPLE_ROWS ? FEW_ALTERNATIVES : Equivalents.MOST_KEPT - 1;
        for (double[] values : candidates) {
            if (listed.stream().allMatch(other -> apart.test(values, other)) && left-- > 0) {
                Landing landing = landed(fine, values);
                if (landing.beats(best)) {
                    answer.clear();
                    answer.add(evaluated(landing));
                    return;
                } else if (!best.beats(landing)
                        && listed.stream().allMatch(other -> apart.test(landing.values(), other))) {
                    listed.add(landing.values());
                    answer.add(evaluated(landing));
                }
            }
        }
    }
}
