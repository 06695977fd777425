package dev.extrema.engine.solver.leastsquares;

import dev.extrema.engine.fit.Fit;
import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.search.Breakpoint;
import dev.extrema.engine.search.ConditionRepair;
import dev.extrema.engine.solver.leastsquares.Descents.Depth;
import dev.extrema.engine.solver.leastsquares.Descents.Landing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a side of each condition in a fit's constraints, such as which two of four parameters may differ from 0. A
 * descent cannot, as conditions have no derivative. Breakpoints cut each parameter's range into pieces, and a pattern takes one
 * piece of each. The search changes one or two pieces at a time while that helps, and then tries all other patterns if
 * they are few.
 */
final class PatternSearch {
    private static final double MOST_LISTED = 100_000;
    private static final double MOST_MULTIPLICATIONS = 2e10;
    private static final int DRAWS_A_PATTERN = 3;

    /** The bounds of the best pattern, and the best values within them. */
    record Best(Unknowns bounds, Landing landing) {}

    private record Piece(double lower, double upper) {
        /** A value at which no condition changes. */
        double inside() {
            double end = Double.isFinite(lower) ? lower : Double.isFinite(upper) ? upper : 0;
            return Double.isFinite(upper - lower)
                    ? lower + 0.37 * (upper - lower)
                    : end + (Double.isFinite(upper) ? -0.73 : 0.73) * Math.max(1, Math.abs(end));
        }
    }

    private final FitProgram program;
    private final ConditionRepair conditions;
    private final Consumer<double[]> report;
    private final int[] variables;
    private final List<List<Piece>> pieces;
    private final Set<List<Integer>> tried = new HashSet<>();

    /** The passes that the search within the best pattern should have. */
    private final long reserve;

    private double[] relaxed = {};
    private double work;
    private int[] leader = {};
    private double leastViolation = Double.POSITIVE_INFINITY;
    private @Nullable Best best;

    /** Whether no neighbour of the best pattern was left untried for lack of budget. */
    boolean thorough = true;

    /** @param report is given each new best */
    PatternSearch(FitProgram program, Fit fit, Consumer<double[]> report) {
        this.program = program;
        this.report = report;
        conditions = new ConditionRepair(fit.space(), new GraphPass(fit.limits()));
        List<Breakpoint> fixed = fit.space().breakpoints().stream()
                .filter(point -> point.terms().isEmpty())
                .toList();
        variables = fixed.stream()
                .mapToInt(Breakpoint::variable)
                .distinct()
                .sorted()
                .toArray();
        pieces = Arrays.stream(variables).mapToObj(j -> piecesOf(j, fixed)).toList();
        reserve = program.context.passes().remaining() / 3;
    }

    /** The single values come first. */
    private List<Piece> piecesOf(int j, List<Breakpoint> all) {
        List<Breakpoint> own =
                all.stream().filter(point -> point.variable() == j).toList();
        List<Piece> found = new ArrayList<>();
        own.stream()
                .filter(Breakpoint::isolated)
                .forEach(point -> found.add(new Piece(point.offset(), point.offset())));
        double[] ends = DoubleStream.concat(
                        DoubleStream.of(
                                program.unknowns.lower()[j], program.unknowns.upper()[j]),
                        own.stream().filter(point -> !point.isolated()).mapToDouble(Breakpoint::offset))
                .distinct()
                .sorted()
                .toArray();
        IntStream.range(1, ends.length).forEach(k -> found.add(new Piece(ends[k - 1], ends[k])));
        return found;
    }

    /**
     * Null if no pattern was found that meets the constraints.
     *
     * @param free the best values without any constraint
     */
    @Nullable
    Best run(double[] free) {
        relaxed = free;
        double[] repaired = free.clone();
        conditions.repair(repaired);
        leader = IntStream.range(0, variables.length)
                .map(k -> pieceAt(k, repaired[variables[k]]))
                .toArray();
        consider(leader);
        boolean moved = true;
        while (moved && thorough) {
            moved = anyChangeHelps(false) || anyChangeHelps(true);
            thorough = affordable();
        }
        double count = pieces.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        for (int number = 0; count <= MOST_LISTED && number < count && affordable(); number++) {
            consider(numbered(number));
        }
        return best != null && best.landing.feasible() ? best : null;
    }

    private int pieceAt(int k, double value) {
        List<Piece> own = pieces.get(k);
        return IntStream.range(0, own.size())
                .filter(piece -> own.get(piece).lower <= value && value <= own.get(piece).upper)
                .findFirst()
                .orElse(0);
    }

    private int[] numbered(int number) {
        int[] pattern = new int[variables.length];
        for (int k = 0, rest = number;
                k < pattern.length;
                rest /= pieces.get(k++).size()) {
            pattern[k] = rest % pieces.get(k).size();
        }
        return pattern;
    }

    /** Tries all the leader's neighbours, and so moves to the best. */
    private boolean anyChangeHelps(boolean inPairs) {
        boolean moved = false;
        int[] origin = leader;
        for (int[] near : changes(origin, 0)) {
            for (int[] pattern : inPairs ? changes(near, Arrays.mismatch(near, origin) + 1) : List.of(near)) {
                moved |= affordable() && consider(pattern);
            }
        }
        return moved;
    }

    /** The patterns that differ in one piece, at or after a place. */
    private List<int[]> changes(int[] pattern, int from) {
        List<int[]> changed = new ArrayList<>();
        for (int k = from; k < pattern.length; k++) {
            for (int piece = 0; piece < pieces.get(k).size(); piece++) {
                if (piece != pattern[k]) {
                    int[] other = pattern.clone();
                    other[k] = piece;
                    changed.add(other);
                }
            }
        }
        return changed;
    }

    private boolean affordable() {
        program.context.checkStop().run();
        Passes passes = program.context.passes();
        return passes.remaining() > reserve && work + passes.work < MOST_MULTIPLICATIONS;
    }

    /** Returns whether the pattern has become the leader. */
    private boolean consider(int[] pattern) {
        double[] sample = relaxed.clone();
        IntStream.range(0, pattern.length)
                .forEach(k ->
                        sample[variables[k]] = pieces.get(k).get(pattern[k]).inside());
        double violation = conditions.violation(sample);
        work += 100.0 * sample.length;
        boolean leads = violation == 0
                ? tried.add(Arrays.stream(pattern).boxed().toList()) && improves(bounds(pattern, sample))
                : violation < leastViolation;
        if (leads) {
            leader = pattern;
            leastViolation = violation;
        }
        return leads;
    }

    /** An end of a piece belongs to it only if the constraints hold there. */
    private Unknowns bounds(int[] pattern, double[] sample) {
        Unknowns bounds = program.unknowns;
        for (int k = 0; k < pattern.length; k++) {
            Piece piece = pieces.get(k).get(pattern[k]);
            bounds = bounds.within(
                    variables[k],
                    breaks(sample, variables[k], piece.lower) ? Math.nextUp(piece.lower) : piece.lower,
                    breaks(sample, variables[k], piece.upper) ? Math.nextDown(piece.upper) : piece.upper);
        }
        return bounds;
    }

    private boolean breaks(double[] sample, int j, double value) {

        return Double.isFinite(value)
                && value != sample[j]
                && conditions.violation(Matrices.with(sample, j, value)) > 0;
    }

    private boolean improves(Unknowns bounds) {
        long before = program.context.passes().remaining();
        List<double[]> starts = new ArrayList<>(List.of(relaxed));
        if (!bounds.searched().isEmpty()) {
            starts.add(best == null ? relaxed : best.landing.values());
            IntStream.range(0, DRAWS_A_PATTERN).forEach(draw -> starts.add(FitSearch.anyDraw(program)));
        }
        boolean improved = false;
        for (double[] start : starts) {
            Landing landing = program.rough().from(start, bounds, Depth.ROUGH);
            if (landing.beats(best == null ? Landing.NONE : best.landing)) {
                best = new Best(bounds, landing);
                report.accept(landing.values());
                improved = true;
            }
        }
        double slots = program.model.slots().size();
        work += (before - program.context.passes().remaining()) * program.model.count() * slots * (slots + 20);
        return improved;
    }
}
