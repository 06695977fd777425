package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.hillvalley.BasinDescent;
import dev.extrema.engine.solver.hillvalley.Basins;
import dev.extrema.engine.solver.hillvalley.Hopping;
import dev.extrema.engine.solver.hillvalley.KnownOptima;
import dev.extrema.engine.solver.hillvalley.Repulsion;
import dev.extrema.engine.solver.hillvalley.Survey;
import dev.extrema.engine.solver.niching.UnitBox;
import dev.extrema.engine.solver.niching.ValueScale;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;

/**
 * After HillVallEA: S. C. Maree, T. Alderliesten, D. Thierens and P. A. N. Bosman, "Real-valued evolutionary
 * multi-modal optimization driven by hill-valley clustering", GECCO 2018. Each round ({@link Survey}) samples the box, finds the samples
 * that a hill parts from all their better neighbours, and descends from those. It needs no peak count and no radius.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>Samples are Latin hypercubes of bounded size, and neighbours come from a k-d tree.
 *   <li>A {@link BasinDescent} is quasi-Newton or CMA-ES from a cluster's best point, in place of AMaLGaM on the cluster.
 *   <li>Descents that fell short are remembered, and {@link Hopping} goes on from them between rounds.
 *   <li>In more than three variables, most of the budget goes to the runs of {@link RepellingSubpopulations}.
 *   <li>Tolerances follow the objective's scale ({@link ValueScale}), and distances the variables' widths.
 *   <li>Local optima, constraints, discrete variables and flat optima are provided for.
 * </ul>
 */
public record HillValleySearch(int maxOptima, double tolerance) implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "hill-valley-ea",
                    "Hill-valley evolutionary algorithm",
                    Kind.MULTIMODAL,
                    "S. C. Maree, T. Alderliesten, D. Thierens and P. A. N. Bosman, Real-valued evolutionary multi-modal"
                            + " optimization driven by hill-valley clustering, GECCO 2018",
                    "Gives one polished point for each optimum without being told how many there are. Extends the"
                            + " published method with other local searches and with restarts from what it has found.",
                    List.of(KnownOptima.MAX_OPTIMA, ValueScale.TOLERANCE),
                    settings -> new HillValleySearch(
                            settings.get(KnownOptima.MAX_OPTIMA), settings.get(ValueScale.TOLERANCE)))
            .withMemory((settings, shape) ->
                    memory(settings.get(KnownOptima.MAX_OPTIMA), Survey.largestSample(shape), shape));

    private static final int FIRST_SAMPLE = 64;

    @Override
    public void run(Search search) {
        UnitBox box = new UnitBox(search, tolerance);
        Basins basins = new Basins(box);
        KnownOptima archive = new KnownOptima(box, basins, maxOptima);
        BasinDescent descent = new BasinDescent(box, basins, archive);
        Survey survey = new Survey(box, basins, archive, descent);
        Hopping hopping = new Hopping(box, archive, descent, survey, new Repulsion(box, basins, archive, descent));
        search.answerWith(archive::answer);
        try {
            for (long size = firstSample(search); ; size *= 2) {
                size = Math.min(size, Survey.largestSample(search.shape()));
                long start = search.evaluations();
                survey.wholeBox((int) size);
                hopping.follow(search.evaluations() - start);
            }
        } finally {
            archive.warn();
        }
    }

    static int firstSample(Search search) {
        return (int) Math.min(FIRST_SAMPLE, 4 + search.budget() / 8);
    }

    static double memory(int maxOptima, int largestSample, Shape shape) {
        double found = 1.5 * largestSample + 3.0 * (maxOptima + KnownOptima.MOST_DEAD_ENDS);
        return UnitBox.bytes(Math.min(found, 2.0 * shape.budget()), shape) + BasinDescent.memory(shape);
    }
}
