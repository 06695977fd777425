package dev.extrema.engine.algorithm.single.internal.squares;

import dev.extrema.engine.algorithm.single.internal.squares.Descents.Landing;
import dev.extrema.engine.calculus.internal.Graph;
import dev.extrema.engine.calculus.internal.Operation;
import dev.extrema.engine.calculus.internal.Residuals;
import dev.extrema.engine.fit.internal.Loss;
import dev.extrema.engine.fit.internal.RowResiduals;
import dev.extrema.engine.fit.internal.StartGuesser;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.internal.Structure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Descends from the user's starts, and then round after round from the best of a few draws: of all variables, or of one
 * part of the best point. A large table is searched on a sample of its rows, and only the winner is taken to them all.
 */
final class Restarts {
    private static final int SAMPLE_ROWS = 1500;
    private static final int MOST_DRAWS = 40;

    /** Rounds without a gain after which the search ends: a base, and more for each variable that is searched. */
    private static final int PATIENCE = 20;

    private static final int PATIENCE_A_VARIABLE = 30;

    /** Multiplications that those rounds may take, at about 50 steps each. */
    private static final double PATIENT_WORK = 1e10;

    private static final double SHARE_FOR_FINISH = 0.1;

    private final Search search;
    private final Structure structure;
    private final Rng random;
    private final Point point;
    private final List<double[]> starts;
    private final double[] given;
    private final BitSet searched = new BitSet();
    private final Descents whole;
    private final Descents sample;
    private final @Nullable StartGuesser guesser;
    private final @Nullable Equivalents equivalents;
    private final boolean convex;
    private Landing best = Landing.NONE;
    private double worst;

    Restarts(Search search, Structure structure, Residuals residuals, List<double[]> starts) {
        this.starts = starts;
        this.search = search;
        this.structure = structure;
        random = search.random();
        point = search.newPoint();
        RowResiduals fit = residuals instanceof RowResiduals rows ? rows : null;
        Graph graph = fit == null ? structure.graph() : fit.model().graph();
        BitSet real = new BitSet();
        IntStream.range(0, structure.size()).forEach(j -> {
            real.set(j, structure.axis(j).real());
            searched.set(j, !structure.axis(j).pinned());
        });
        BitSet linear = graph == null ? new BitSet() : linear(real, graph, fit != null);
        searched.andNot(linear);
        convex = searched.isEmpty() && search.shape().constraints() == 0;
        Loss loss = fit == null ? Loss.SQUARES : fit.model().loss();
        whole = descents(residuals, loss, linear, graph);
        RowResiduals few = fit == null || fit.count() <= 2 * SAMPLE_ROWS ? fit : fit.sample(SAMPLE_ROWS, random);
        sample = few == null || few == fit ? whole : descents(few, loss, linear, graph);
        given = given(fit);
        guesser = fit == null || few == null ? null : new StartGuesser(fit.model(), few.model(), linear, random);
        equivalents = guesser == null ? null : new Equivalents(search, sample, guesser, linear, searched, given);
    }

    private static BitSet linear(BitSet real, Graph graph, boolean fit) {
        int node = graph.row(0);
        boolean rooted = !fit && graph.operation(node) == Operation.SQRT;
        return LinearVariables.among(real, graph, rooted ? graph.left(node) : node, fit ? 1 : 2);
    }

    private Descents descents(Residuals residuals, Loss loss, BitSet linear, @Nullable Graph graph) {
        int constraints = graph == null ? 0 : graph.constraints();
        Misfit misfit = new Misfit(structure, residuals, loss, linear.stream().toArray(), constraints);
        ConstraintPenalty penalty =
                graph == null || constraints == 0 ? null : new ConstraintPenalty(graph, structure.size());
        return new Descents(search, structure, misfit, linear, penalty);
    }

    /** A fit's start may name only some parameters; the rest of its point is then filler. */
    private double[] given(@Nullable RowResiduals fit) {
        if (fit != null
                && (starts.isEmpty() || Arrays.stream(fit.model().starts()).anyMatch(Double::isFinite))) {
            return fit.model().starts();
        }
        return starts.isEmpty() ? new double[0] : starts.get(0);
    }

    void run() {
        starts.forEach(this::report);
        for (double[] start : starts) {
            double[] projected = start.clone();
            consider(sample.from(Double.isFinite(sample.project(projected)) ? projected : start, false));
        }
        int size = structure.size();
        double patience = Math.min(
                PATIENCE + PATIENCE_A_VARIABLE * searched.cardinality(),
                Math.max(2, PATIENT_WORK / 50 / size / size / (sample.misfit.rows() + 4.0 * size)));
        int idle = 0;
        for (int round = 0; idle < patience && !settled() && (round == 0 || canGoOn()); round++) {
            double[] start = bestOfDraws(round);
            idle = start != null && consider(sample.from(start, false)) ? 0 : idle + 1;
        }
        if (guesser != null && idle < patience / 3 && !settled()) {
            search.warn(
                    "The budget ran out before the search for a better fit had ended; raise it for a surer answer.");
        }
        finish();
    }

    /** There is only one valley, or nothing is left to explain. */
    private boolean settled() {
        return best.feasible() && (convex || (best.loss() <= 10 * best.noise() && best.loss() <= 1e-20 * worst));
    }

    private boolean canGoOn() {
        return search.remaining() > SHARE_FOR_FINISH * search.budget();
    }

    private double @Nullable [] bestOfDraws(int round) {
        boolean part = best.found() && random.coin();
        BitSet wanted = part ? somePart() : (BitSet) searched.clone();
        // The first rounds complete a start that names only some parameters, and a few later ones too.
        boolean completing = !part && guesser != null && (round < 3 || random.chance(0.2)) && isPartial();
        double[] winner = null;
        double least = Double.POSITIVE_INFINITY;
        int draws = convex ? 1 : (int) StrictMath.pow(MOST_DRAWS, Math.sqrt(random.uniform()));
        for (int valid = 0, tried = 0;
                valid < draws && tried < 3 * MOST_DRAWS && (winner == null || canGoOn());
                tried++) {
            double[] values = draw(wanted, part, completing);
            double loss = sample.project(values);
            valid += Double.isFinite(loss) ? 1 : 0;
            if (loss < least) {
                least = loss;
                winner = values;
            }
        }
        if (winner != null && !search.best().valid()) {
            report(winner);
        }
        worst = worst > 0 || winner == null ? worst : least;
        return winner;
    }

    private boolean isPartial() {
        return searched.stream().anyMatch(j -> Double.isNaN(given[j]))
                && searched.stream().anyMatch(j -> !Double.isNaN(given[j]));
    }

    private BitSet somePart() {
        BitSet part = guesser == null ? new BitSet() : guesser.somePart();
        int[] all = searched.stream().toArray();
        while (all.length > 0 && (!part.intersects(searched) || random.chance(0.25))) {
            part.set(all[random.index(all.length)]);
        }
        part.and(searched);
        return part;
    }

    private double[] draw(BitSet wanted, boolean part, boolean completing) {
        double[] x = new double[search.dimension()];
        double[] values = new double[structure.size()];
        search.sample(x);
        structure.decode(x, values);
        BitSet guessed = (BitSet) wanted.clone();
        for (int j = 0; j < values.length; j++) {
            if (part && !wanted.get(j)) {
                values[j] = best.values()[j];
            } else if (completing && !Double.isNaN(given[j])) {
                values[j] = given[j];
                guessed.clear(j);
            } else if (random.chance(structure.axis(j).open() ? 0.02 : 0.3)) {
                guessed.clear(j);
            }
        }
        if (guesser != null) {
            guesser.draw(values, guessed, sample.lower, sample.upper);
        }
        return values;
    }

    /** Whether it is a gain. */
    private boolean consider(Landing landing) {
        if (!landing.found()) {
            return false;
        }
        boolean gain = !best.found() || landing.beats(best);
        if (gain) {
            best = landing;
            // Not the end itself: by rounding, it could then keep its place against a plainer equivalent.
            report(landing.before());
            if (guesser != null) {
                guesser.learn(best.values());
            }
        } else if (equivalents != null
                && !best.beats(landing)
                && equivalents.plainer(landing.values(), best.values())) {
            best = landing;
        }
        return gain;
    }

    private void finish() {
        if (!best.found()) {
            report(draw(searched, false, false));
            return;
        }
        Landing chosen = equivalents == null ? best : equivalents.plainest(best);
        Landing last = whole.from(chosen.values(), true);
        report(!last.found() ? chosen.values() : last.values());
        structure.offer(point);
    }

    private void report(double[] values) {
        structure.evaluate(values.clone(), point);
    }
}
