package dev.extrema.engine.search;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Relation;
import dev.extrema.engine.model.Subgraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Meets the constraints that have no gradient, such as "at most 3 of these are not 0", by moving variables onto their
 * breakpoints, the nearest first. For a count, that is the hard thresholding of T. Blumensath and M. E. Davies, Iterative
 * thresholding for sparse approximations, 2008. For one thread.
 */
public final class ConditionRepair {
    private static final long MOST_OPERATIONS_TO_PREPARE = 5_000_000;
    private static final long MOST_OPERATIONS_A_POINT = 1_000_000;
    private static final int FEWEST_TRIES = 100;
    private static final int[] NONE = {};

    /** A constraint without a gradient, and the indices of the breakpoints of its variables. */
    private record Rule(int node, Relation relation, int[] points) {}

    private final Space space;
    private final List<Breakpoint> points;
    private final GraphPass pass;
    private final List<Rule> rules = new ArrayList<>();

    /** In each, a distance's bits and then a breakpoint's index, so that they sort without objects. */
    private final long[] queue;

    private final double[] kept;
    private final boolean[] placed;

    /** @param pass whose time, if there is one, the caller keeps up to date */
    public ConditionRepair(Space space, GraphPass pass) {
        this.space = space;
        this.pass = pass;
        points = space.breakpoints();
        queue = new long[points.size()];
        kept = new double[space.size()];
        placed = new boolean[space.size()];
        Graph graph = pass.graph();
        BitSet differentiable = points.isEmpty() ? null : Subgraph.differentiable(graph, space.reals());
        Map<Integer, List<Integer>> byVariable = IntStream.range(0, points.size())
                .boxed()
                .collect(Collectors.groupingBy(k -> points.get(k).variable()));
        long work = 0;
        for (int i = 0; differentiable != null && i < graph.constraints() && work < MOST_OPERATIONS_TO_PREPARE; i++) {
            int node = graph.constraint(i);
            if (!differentiable.get(node)) {
                Subgraph subgraph = new Subgraph(graph, node);
                work += subgraph.size();
                int[] own = subgraph.inputs()
                        .flatMap(input -> byVariable.getOrDefault(input, List.of()).stream()
                                .mapToInt(k -> k))
                        .toArray();
                if (own.length > 0) {
                    rules.add(new Rule(node, graph.relation(i), own));
                }
            }
        }
    }

    /** Overwrites the values with the least broken that it found, and returns how many points it tried. */
    public int repair(double[] values) {
        double least = rules.isEmpty() ? 0 : violation(values);
        if (!(least > 0)) {
            return 0;
        }
        System.arraycopy(values, 0, kept, 0, kept.length);
        Arrays.fill(placed, false);
        int count = queueNearestFirst(values);
        long mostTries = FEWEST_TRIES + MOST_OPERATIONS_A_POINT / pass.graph().nodes();
        int tries = 0;
        double gain = 0;
        // While each move gains as much as the last, twice as many are tried at once, so a long count takes few tries.
        for (int next = 0, batch = 1; next < count && least > 0 && tries < mostTries; tries++) {
            int end = Math.min(count, next + batch);
            double now = batch == 1 ? moveOne(queued(next), values, least) : moveMany(next, end, values, least, gain);
            if (now < least) {
                gain = batch == 1 ? least - now : gain;
                least = now;
                for (; next < end; next++) {
                    placed[queued(next).variable()] = true;
                }
                System.arraycopy(values, 0, kept, 0, kept.length);
                batch *= 2;
            } else if (batch == 1) {
                next++;
            } else {
                batch /= 2;
            }
        }
        System.arraycopy(kept, 0, values, 0, kept.length);
        return tries;
    }

    /** Lists the breakpoints of the broken constraints, and returns how many there are. */
    private int queueNearestFirst(double[] values) {
        Arrays.fill(queue, Long.MAX_VALUE);
        int count = 0;
        for (int r = 0; r < rules.size(); r++) {
            for (int k : miss(rules.get(r)) > 0 ? rules.get(r).points : NONE) {
                Breakpoint point = points.get(k);
                if (queue[k] == Long.MAX_VALUE
                        && !(point.isolated() && values[point.variable()] == target(point, values))) {
                    queue[k] = (long) Float.floatToIntBits((float) distance(point, values)) << Integer.SIZE | k;
                    count++;
                }
            }
        }
        Arrays.sort(queue);
        return count;
    }

    private Breakpoint queued(int place) {
        return points.get((int) queue[place]);
    }

    private double target(Breakpoint point, double[] values) {
        return space.axis(point.variable()).clamp(point.at(values));
    }

    /** Returns the violation after the move, which it takes back if it is of no use. */
    private double moveOne(Breakpoint point, double[] values, double least) {
        int j = point.variable();
        if (placed[j]) {
            return least;
        }
        double before = values[j];
        double target = target(point, values);
        values[j] = target;
        double now = violation(values);
        if (!(now < least) && !point.isolated()) {
            values[j] = space.axis(j).clamp(target < before ? Math.nextDown(target) : Math.nextUp(target)); // x > 4
            now = violation(values);
        }
        // A move to rest that changes nothing stays, since a total needs several.
        values[j] = now < least || (now == least && point.isolated()) ? values[j] : before;
        return now;
    }

    /** Takes all the moves back unless each gains as much as expected, and so none is one too many. */
    private double moveMany(int from, int to, double[] values, double least, double gain) {
        int moves = 0;
        for (int place = from; place < to; place++) {
            int j = queued(place).variable();
            if (!placed[j] && values[j] == kept[j]) {
                values[j] = target(queued(place), values);
                moves++;
            }
        }
        double now = violation(values);
        if (least - now >= (moves - 0.01) * gain) {
            return now;
        }
        System.arraycopy(kept, 0, values, 0, kept.length);
        return least;
    }

    /** As a share of the variable's interval. */
    private double distance(Breakpoint point, double[] values) {
        Axis axis = space.axis(point.variable());
        return Math.abs(axis.encode(values[point.variable()]) - axis.encode(point.at(values)))
                / (axis.upper() - axis.lower());
    }

    /** What the constraints without a gradient miss by. */
    public double violation(double[] values) {
        pass.computeConstraints(values);
        double sum = 0;
        for (int k = 0; k < rules.size(); k++) {
            sum += miss(rules.get(k));
        }
        return sum;
    }

    private double miss(Rule rule) {
        double value = pass.value(rule.node);
        if (rule.relation.strict()) {
            return value < 0 ? 0 : 1 + value;
        }
        double excess = rule.relation == Relation.EQUAL ? Math.abs(value) : value;
        // Fees of 0.1 and 0.2 come to a little over 0.3.
        return excess <= 0 || (excess < 1e-6 && excess <= Tolerances.MET * pass.size(rule.node)) ? 0 : excess;
    }
}
