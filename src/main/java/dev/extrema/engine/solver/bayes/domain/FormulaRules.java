package dev.extrema.engine.solver.bayes.domain;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.search.ConditionRepair;
import dev.extrema.engine.search.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A study's rules, which hold where a formula problem's constraints would. A rule does not apply to a trial that lacks
 * one of its variables.
 */
public final class FormulaRules implements Rulebook {
    /** The share of its terms within which a proposal meets an equality; a result of the user's has more room. */
    private static final double MET = 1e-12;

    private static final int DRAWS_FOR_A_SIZE = 31;

    private final UnitCube cube;
    private final List<String> texts;
    private final GraphPass pass;
    private final Tolerances tolerances;
    private final ConditionRepair repair;

    /** By rule, the variables with a condition that it uses, as indices into the user's values. */
    private final int[][] conditions;

    /** By rule, its usual excess, against which it is measured so that units do not matter. */
    private final double[] sizes;

    /** @param texts one for each constraint of the graph */
    public FormulaRules(UnitCube cube, Graph graph, List<String> texts) {
        this.cube = cube;
        this.texts = List.copyOf(texts);
        pass = new GraphPass(graph);
        tolerances = new Tolerances(pass, cube.space(), Double.NaN);
        repair = new ConditionRepair(cube.space(), pass);
        conditions = new int[count()][0];
        for (Presence presence : cube.presences()) {
            BitSet users = graph.dependingOn(i -> i >= presence.from() && i < presence.to());
            for (int k = 0; k < count(); k++) {
                if (users.get(pass.graph().constraint(k))) {
                    conditions[k] = IntStream.concat(Arrays.stream(conditions[k]), IntStream.of(presence.from()))
                            .toArray();
                }
            }
        }
        Rng random = new Rng(0);
        List<double[]> draws = Stream.generate(() ->
                        excesses(cube.complete(cube.snap(cube.draw(random)).values())))
                .limit(DRAWS_FOR_A_SIZE)
                .toList();
        sizes = IntStream.range(0, count())
                .mapToDouble(k -> Ranks.typicalSize(draws.stream().mapToDouble(excesses -> excesses[k])))
                .toArray();
    }

    @Override
    public int count() {
        return texts.size();
    }

    @Override
    public boolean isEquality(int k) {
        return pass.graph().equality(k);
    }

    private synchronized double[] excesses(double[] complete) {
        pass.computeConstraints(complete);
        double[] excesses = new double[count()];
        Arrays.setAll(excesses, k -> pass.value(pass.graph().constraint(k)));
        return excesses;
    }

    private boolean applies(int k, double[] values) {
        for (int index : conditions[k]) {
            if (Double.isNaN(values[index])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double[] measure(double[] values) {
        double[] excesses = excesses(cube.complete(values));
        Arrays.setAll(excesses, k -> applies(k, values) ? excesses[k] / sizes[k] : isEquality(k) ? 0 : -1);
        return excesses;
    }

    /** By how much each rule is broken: 0 if it holds, and infinitely if it has no value. */
    private synchronized double[] misses(double[] values, boolean closely) {
        double[] complete = cube.complete(values);
        double[] excesses = excesses(complete);
        double[] misses = new double[count()];
        tolerances.violation(complete, excesses, misses);
        for (int k = 0; k < misses.length; k++) {
            double excess = Math.abs(excesses[k]);
            boolean loose = closely && isEquality(k) && excess > MET * (tolerances.size(k) + sizes[k]);
            if (!applies(k, values)) {
                misses[k] = 0;
            } else if (!Double.isFinite(excess)) {
                misses[k] = Double.POSITIVE_INFINITY;
            } else if (misses[k] > 0 || loose) {
                misses[k] = excess / sizes[k] + MET;
            }
        }
        return misses;
    }

    @Override
    public double violation(double[] values) {
        return Arrays.stream(misses(values, true)).sum();
    }

    @Override
    public synchronized double[] withConditionsMet(double[] values) {
        double[] complete = cube.complete(values);
        repair.repair(complete);
        return complete;
    }

    @Override
    public List<String> broken(double[] values) {
        double[] misses = misses(values, false);
        return IntStream.range(0, misses.length)
                .filter(k -> misses[k] > 0)
                .mapToObj(texts::get)
                .distinct()
                .toList();
    }
}
