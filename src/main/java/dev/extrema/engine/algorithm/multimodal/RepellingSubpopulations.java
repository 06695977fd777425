package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.solver.hillvalley.BasinDescent;
import dev.extrema.engine.solver.hillvalley.Basins;
import dev.extrema.engine.solver.hillvalley.KnownOptima;
import dev.extrema.engine.solver.hillvalley.Repulsion;
import dev.extrema.engine.solver.niching.Site;
import dev.extrema.engine.solver.niching.UnitBox;
import dev.extrema.engine.solver.niching.ValueScale;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;

/**
 * RS-CMSA-ESII: A. Ahrari, S. Elsayed, R. Sarker, D. Essam and C. A. Coello Coello, "Static and dynamic multimodal
 * optimization by improved covariance matrix self-adaptation evolution strategy with repelling subpopulations", IEEE
 * Transactions on Evolutionary Computation 26(3), 2022. One small population runs at a time, and keeps away from each
 * known optimum by a distance that grows whenever that optimum is found again. {@link Repulsion} is one such run, which
 * {@link HillValleySearch} uses too.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>Tolerances follow the objective's scale ({@link ValueScale}), which a first small sample measures.
 *   <li>A run that settles is polished by a {@link BasinDescent}. {@link KnownOptima} then compares it with the nearest
 *       optimum, not the nearest five, and provides for local optima, constraints, discrete variables and plateaus.
 *   <li>An optimum is critical when its region is within 2.33 deviations of the mean, however small the region is.
 *   <li>Regions that rejections have shrunk regrow over a few generations, not at once, and a taboo distance is at most
 *       100. Both save rejected draws.
 *   <li>A run is tested for merging with an optimum only once it has left the steep walls of a generous box.
 *   <li>A run is stagnant when neither its best nor its median has set a record, and degenerate when its matrix cannot
 *       be factored.
 *   <li>Above 150 variables the matrix is diagonal. A generation is at least as large as the number of workers.
 * </ul>
 */
public record RepellingSubpopulations(int maxOptima, double tolerance) implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "rs-cmsa-es",
                    "Evolution strategy with repelling subpopulations",
                    Kind.MULTIMODAL,
                    "A. Ahrari, S. Elsayed, R. Sarker, D. Essam and C. A. Coello Coello, Static and dynamic multimodal"
                            + " optimization by improved covariance matrix self-adaptation evolution strategy with"
                            + " repelling subpopulations, IEEE Transactions on Evolutionary Computation 26(3), 2022",
                    "Restarts a small population that known optima repel. For a few optima among many variables, and"
                            + " large budgets.",
                    List.of(KnownOptima.MAX_OPTIMA, ValueScale.TOLERANCE),
                    settings -> new RepellingSubpopulations(
                            settings.get(KnownOptima.MAX_OPTIMA), settings.get(ValueScale.TOLERANCE)))
            .withMemory((settings, shape) -> HillValleySearch.memory(settings.get(KnownOptima.MAX_OPTIMA), 0, shape));

    @Override
    public void run(Search search) {
        UnitBox box = new UnitBox(search, tolerance);
        Basins basins = new Basins(box);
        KnownOptima archive = new KnownOptima(box, basins, maxOptima);
        Repulsion repulsion = new Repulsion(box, basins, archive, new BasinDescent(box, basins, archive));
        search.answerWith(archive::answer);
        try {
            measureScale(box);
            while (true) {
                repulsion.restart();
            }
        } finally {
            archive.warn();
            if (box.scale.narrowed()) {
                search.referee()
                        .warn(
                                Warning.Type.METHOD,
                                "The objective rises steeply toward the bounds, so rs-cmsa-es may have taken optima that lie"
                                        + " close together for one; narrow the bounds, or use auto.");
            }
        }
    }

    private static void measureScale(UnitBox box) {
        Site[] sample = box.newSites(HillValleySearch.firstSample(box.search));
        box.stratify(sample, sample.length);
        for (Site site : sample) {
            box.settle(site);
        }
        box.evaluate(sample, sample.length);
        for (Site site : sample) {
            box.scale.observe(site.point);
        }
    }
}
