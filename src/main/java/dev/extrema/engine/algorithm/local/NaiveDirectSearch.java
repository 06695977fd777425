package dev.extrema.engine.algorithm.local;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.Arrays;
import java.util.List;

/**
 * NDS: figure 4 of Sharifi et al., which is headed Hooke-Jeeves by mistake. An axis that fails both ways is left alone
 * until all have failed; then the step shrinks.
 */
public final class NaiveDirectSearch extends DirectSearch {
    public static final String CITATION =
            "A. Sharifi, M. Mahdaviani, V. Noroozi and M. R. Meybodi, A hybrid of particle"
                    + " swarm optimiser and local searchers for optimisation in dynamic environments (in Persian), Amirkabir"
                    + " University of Technology";

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "nds",
            "Naive direct search",
            Kind.SINGLE,
            CITATION,
            "Steps along each axis until it fails, with restarts. Very quick when the variables do not interact.",
            List.of(FIRST_STEP, LAST_STEP, DISCOUNT),
            settings -> withRestarts(
                    search -> new NaiveDirectSearch(search, settings.get(DISCOUNT)),
                    settings.get(FIRST_STEP),
                    settings.get(LAST_STEP)));

    private final boolean[] failed;

    public NaiveDirectSearch(Search search, double discount) {
        super(search, discount);
        failed = new boolean[x.length];
    }

    @Override
    public void reset(double firstStep) {
        super.reset(firstStep);
        Arrays.fill(failed, false);
    }

    @Override
    public void advance() {
        double before = cost;
        for (int j = 0; j < x.length; j++) {
            if (!failed[j]) {
                double probed = probe(x, cost, j);
                failed[j] = probed == cost;
                cost = probed;
            }
        }
        if (cost == before) {
            step *= discount;
            Arrays.fill(failed, false);
        }
    }
}
