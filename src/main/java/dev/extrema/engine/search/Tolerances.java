package dev.extrema.engine.search;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Linearity;
import dev.extrema.engine.model.Relation;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Says how far each constraint of a formula problem misses at a point, given the size of its own terms there. So the
 * verdict is the same in any units. For one thread.
 */
public final class Tolerances {
    /** The share of its terms within which an equality holds. */
    public static final double EQUALITY = 1e-8;

    /** The share within which it has been met, and is not merely inside that band. */
    public static final double MET = 1e-13;

    /** In an equality, a variable this small beside its range, and beside 1, is taken for a 0 that rounding has disturbed. */
    private static final double VANISHING = 1e-12;

    private static final double MOST_ROUNDINGS = 32;

    /** The share by which a number may be off that was cut to 15 digits, as a spreadsheet cuts it. */
    private static final double CUT_DIGITS = 5e-15;

    private final Graph graph;
    private final GraphPass pass;
    private final Space space;
    private final double given;
    private final BitSet continuous;

    /** The nodes that feed a step or a strict constraint, where being just above 0 is not the same as being 0. */
    private final BitSet decisive;

    /** The nodes that depend on such a number. Two limits that are meant to meet may then miss each other. */
    private final BitSet cut;

    private final double rounding;
    private final double[] sizes;
    private final double[] withZeros;
    private boolean excused;

    /** @param given the user's absolute tolerance for equalities; NaN for none */
    public Tolerances(GraphPass pass, Space space, double given) {
        this.pass = pass;
        this.space = space;
        this.given = given;
        graph = pass.graph();
        continuous = graph.dependingOn(space.reals()::get);
        BitSet strict = new BitSet();
        IntStream.range(0, graph.constraints())
                .filter(i -> graph.relation(i).strict() || graph.relation(i) == Relation.UNEQUAL)
                .forEach(i -> strict.set(graph.constraint(i)));
        decisive = Linearity.upstreamOf(graph, strict);
        decisive.or(Linearity.feedingSteps(graph));
        BitSet numbers = new BitSet();
        IntStream.range(0, graph.nodes())
                .filter(node -> graph.isConstant(node) && isCut(graph.constant(node)))
                .forEach(numbers::set);
        cut = graph.downstreamOf(numbers);
        sizes = new double[graph.constraints()];
        withZeros = new double[space.size()];
        // The errors of many operations add up like a random walk.
        double operations = graph.nodes() / (1.0 + graph.constraints());
        rounding = Math.ulp(1.0) * Math.min(MOST_ROUNDINGS, 1 + Math.sqrt(operations) / 4);
    }

    /** Its last digits may have been zeros, but a number of few digits is meant as it stands. */
    private static boolean isCut(double number) {
        int digits = Double.isFinite(number) && number != Math.rint(number)
                ? BigDecimal.valueOf(number).precision()
                : 0;
        return digits >= 13 && digits <= 15;
    }

    /** The size of a constraint's terms at the point last measured. */
    public double size(int constraint) {
        return sizes[constraint];
    }

    /** The sum of what the constraints that do not hold miss by. Writes each one's part to {@code misses}. */
    public double violation(double[] values, double[] constraints, double[] misses) {
        pass.computeConstraints(values);
        double sum = 0;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = pass.size(graph.constraint(i));
            misses[i] = miss(i, constraints[i], sizes[i]);
            sum += misses[i];
        }
        excused = false;
        if (sum > 0) {
            sum = excuse(values, misses, Relation.EQUAL::equals, VANISHING);
            double before = sum;
            sum = sum > 0
                    ? excuse(values, misses, relation -> !relation.strict() && relation != Relation.UNEQUAL, rounding)
                    : 0;
            excused = sum < before;
        }
        return sum;
    }

    /** Whether the point last measured breaks an inequality that holds once its rounding noise is taken for 0. */
    public boolean excused() {
        return excused;
    }

    /** Only where every term vanishes is there nothing but the variables' sizes to measure against. */
    private double excuse(double[] values, double[] misses, Predicate<Relation> kinds, double share) {
        if (zeroVanishing(values, share)) {
            pass.computeConstraints(withZeros);
            for (int i = 0; i < sizes.length; i++) {
                misses[i] = pass.size(graph.constraint(i)) == 0 && kinds.test(graph.relation(i)) ? 0 : misses[i];
            }
        }
        double sum = 0;
        for (double miss : misses) {
            sum += miss;
        }
        return sum;
    }

    private double miss(int constraint, double value, double size) {
        Relation relation = graph.relation(constraint);
        double error = rounding * size;
        if (relation.strict()) {
            return value < -error ? 0 : Math.max(value, Math.max(error, Double.MIN_NORMAL));
        } else if (relation != Relation.EQUAL) {
            return value > error + (cut.get(graph.constraint(constraint)) ? CUT_DIGITS * size : 0) ? value : 0;
        } else if (!Double.isNaN(given)) {
            return Math.max(0, Math.abs(value) - given);
        }
        // Whole numbers add up exactly, so being off by one is being wrong, however large they are.
        boolean exact = value == Math.rint(value) && !continuous.get(graph.constraint(constraint));
        return Math.abs(value) > (exact ? error : EQUALITY * size) ? Math.abs(value) : 0;
    }

    private boolean zeroVanishing(double[] values, double share) {
        boolean any = false;
        for (int i = 0; i < withZeros.length; i++) {
            Axis axis = space.axis(i);
            boolean vanishes = axis.real()
                    && values[i] != 0
                    && !decisive.get(i)
                    && Math.abs(values[i]) <= share * Math.min(1, axis.typical())
                    && axis.min() <= 0
                    && axis.max() >= 0;
            withZeros[i] = vanishes ? 0 : values[i];
            any |= vanishes;
        }
        return any;
    }

    /** Whether a real variable could still bring an equality closer to 0, at the point last measured. */
    public boolean loose(double[] constraints) {
        for (int i = 0; i < sizes.length && Double.isNaN(given); i++) {
            if (graph.equality(i) && Math.abs(constraints[i]) > MET * sizes[i] && continuous.get(graph.constraint(i))) {
                return true;
            }
        }
        return false;
    }
}
