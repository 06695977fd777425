package dev.extrema.engine.solver.bayes.sampler;

import dev.extrema.engine.pareto.Dominance;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.solver.bayes.domain.Domain;
import dev.extrema.engine.solver.bayes.evidence.Observation;
import dev.extrema.engine.solver.nlp.Inequalities;
import dev.extrema.engine.solver.population.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The {@link Sampler} in a run, which has no stored trials: this keeps the history that a study would. A real coordinate
 * is a variable from 0 to 1 here, and any other a whole number that counts its levels.
 */
public final class SamplerRun {
    /** For a trial with its notes, and for the models, whose size is capped. */
    private static final double BYTES_A_TRIAL = 1500;

    private static final double BYTES_OF_MODELS = 5e6;

    private final Search search;
    private final Sampler sampler;
    private final List<Observation> history = new ArrayList<>();
    private final List<Point> front = new ArrayList<>();

    /** It keeps every trial and reads them all for each proposal, so the search's budget must be small. */
    public SamplerRun(Search search) {
        this.search = search;
        Shape shape = search.shape();
        List<Variable> variables = IntStream.range(0, search.dimension())
                .mapToObj(j -> isReal(j)
                        ? Variable.real("x" + j, 0, 1)
                        : Variable.integer("x" + j, 0, (long) search.box().levels(j) - 1))
                .toList();
        Shape withoutEqualities = new Shape(
                shape.kind(),
                shape.dimension(),
                shape.discrete(),
                shape.objectives(),
                Inequalities.count(shape),
                0,
                search.remaining(),
                shape.workers(),
                shape.costly(),
                shape.noisy(),
                shape.allOptima(),
                shape.informed(),
                shape.traits());
        sampler = new Sampler(
                new Domain(new Space(variables)),
                Collections.nCopies(shape.objectives(), Objective.minimize("f")),
                withoutEqualities,
                search.random().index(Integer.MAX_VALUE),
                List.of());
    }

    public static double memory(Shape shape, long trials) {
        double numbers = shape.dimension() + shape.objectives() + Inequalities.count(shape);
        return BYTES_OF_MODELS + (trials + shape.workers()) * (BYTES_A_TRIAL + 4 * Double.BYTES * numbers);
    }

    /** Returns if every point has been tried, or if it has had as many results as the budget allows, some from memory. */
    public void run() {
        if (search.shape().objectives() > 1) {
            search.answerWith(() -> front);
        }
        long most = search.remaining();
        while (history.size() < most) {
            int wanted = (int) Math.min(search.shape().workers(), most - history.size());
            List<Proposal> batch = sampler.propose(history, wanted, () -> {
                search.checkStop();
                return false;
            });
            if (batch.isEmpty()) {
                return;
            }
            evaluate(batch);
        }
    }

    private void evaluate(List<Proposal> batch) {
        Point[] points = Points.blank(search, batch.size());
        for (int i = 0; i < points.length; i++) {

            double[] values = batch.get(i).values();
            Arrays.setAll(points[i].x, j -> toSearch(j, values[j]));
        }
        search.evaluateAll(points, points.length);
        for (int i = 0; i < points.length; i++) {
            Point point = points[i];
            double[] values = batch.get(i).values().clone();
            for (int j = 0; j < values.length; j++) {
                // The search may have put a start point in its place, or moved it onto an equality.
                values[j] = point.x[j] == toSearch(j, values[j]) ? values[j] : fromSearch(j, point.x[j]);
            }
            history.add(observe(point, values, batch.get(i).notes()));
            if (point.feasible() && front.stream().noneMatch(member -> Dominance.covers(member, point))) {
                front.removeIf(point::dominates);
                front.add(point);
            }
        }
    }

    private Observation observe(Point point, double[] values, String notes) {
        if (!point.valid()) {
            return Observation.failed(values, notes);
        }
        double[] rows = new double[1 + Inequalities.count(search.shape())];
        Inequalities.read(search, point, rows);
        return Observation.told(values, point.objectives.clone(), Arrays.copyOfRange(rows, 1, rows.length), notes);
    }

    private boolean isReal(int j) {
        return !(search.box().levels(j) <= Integer.MAX_VALUE);
    }

    private double toSearch(int j, double value) {
        double share = isReal(j) ? value : (value + 0.5) / search.box().levels(j);
        return share == 1 ? search.upper(j) : Math.min(search.upper(j), search.lower(j) + share * search.width(j));
    }

    private double fromSearch(int j, double x) {
        double share = search.width(j) > 0 ? (x - search.lower(j)) / search.width(j) : 0;
        return isReal(j)
                ? share
                : Math.min(
                        search.box().levels(j) - 1,
                        Math.floor(share * search.box().levels(j)));
    }
}
