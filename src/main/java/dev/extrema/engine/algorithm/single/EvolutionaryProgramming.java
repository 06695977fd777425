package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.MutatingPopulation;
import dev.extrema.engine.solver.population.MutatingPopulation.Member;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Comparator;
import java.util.List;

/**
 * Classical evolutionary programming, as set out in X. Yao, Y. Liu and G. Lin, "Evolutionary programming made faster",
 * IEEE Transactions on Evolutionary Computation 3(2), 1999, with the size of the baseline in the
 * {@link GradientAntColony} paper.
 *
 * <p>Steps start at a tenth of each range and never exceed it whole, and children are clamped to the box. Between equal
 * numbers of wins the lower cost decides, so the best point always survives.
 */
public record EvolutionaryProgramming(int size, int opponents) implements Algorithm {
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(50, 1);
    private static final Parameter<Integer> OPPONENTS = Parameter.integer(
            "opponents", 10, 1, 1000, "How many random opponents each parent and child meets in selection.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "ep",
            "Evolutionary programming",
            Kind.SINGLE,
            "X. Yao, Y. Liu and G. Lin, Evolutionary programming made faster, IEEE Transactions on Evolutionary"
                    + " Computation 3(2), 1999",
            "One mutated child for each parent, and survival by tournament: a baseline of the ant colony paper.",
            List.of(POPULATION, OPPONENTS),
            settings -> new EvolutionaryProgramming(settings.get(POPULATION), settings.get(OPPONENTS)));

    private static final Comparator<Member> MOST_WINS =
            Comparator.<Member>comparingInt(member -> -member.wins).thenComparing(MutatingPopulation.BY_COST);

    @Override
    public void run(Search search) {
        MutatingPopulation population = new MutatingPopulation(search, size, size);
        while (true) {
            for (int i = 0; i < size; i++) {
                population.mutate(i, i, /* stepsFirst= */ false);
            }
            population.evaluateChildren();
            holdTournament(search, population.members);
            population.select(MOST_WINS);
        }
    }

    private void holdTournament(Search search, Member[] members) {
        for (Member member : members) {
            search.checkStop();
            member.wins = 0;
            for (int bout = 0; bout < opponents; bout++) {
                Member opponent = members[search.random().index(members.length)];
                member.wins += member.point.cost <= opponent.point.cost ? 1 : 0;
            }
        }
    }
}
