package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Gravity;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * GSA: E. Rashedi, H. Nezamabadi-pour and S. Saryazdi, "GSA: a gravitational search algorithm", Information Sciences
 * 179, 2009.
 *
 * <p>Readings and departures:
 *
 * <ul>
 *   <li>The gravitational constant and all distances are shares of each variable's width. The default 5 is the
 *       usual 100 on a box from -10 to 10; at 0.5 the agents freeze before they reach the bottom of a sphere.
 *   <li>Time is the share of the budget spent. Over it the attracting agents fall linearly from all to one.
 *   <li>A coordinate that leaves the box stops at the bound.
 * </ul>
 */
public record GravitationalSearch(int size, double initialGravity, double decay) implements Algorithm {
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(50, 2);
    private static final Parameter<Double> GRAVITY = Parameter.number(
            "gravity", 5, 0, 100, "G0: the gravitational constant at the start, as a share of a variable's width.");
    private static final Parameter<Double> DECAY =
            Parameter.number("decay", 20, 0, 100, "Alpha: over the run, gravity falls by the factor exp(-alpha).");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "gsa",
            "Gravitational search",
            Kind.SINGLE,
            "E. Rashedi, H. Nezamabadi-pour and S. Saryazdi, GSA: a gravitational search algorithm, Information"
                    + " Sciences 179, 2009",
            "Agents attract each other with masses that grow with their fitness. KGSA runs it in each niche.",
            List.of(POPULATION, GRAVITY, DECAY),
            settings -> new GravitationalSearch(settings.get(POPULATION), settings.get(GRAVITY), settings.get(DECAY)));

    @Override
    public void run(Search search) {
        double[][] agents = search.samplePopulation(size);
        double[][] inUnitBox = new double[size][search.dimension()];
        double[][] velocities = new double[size][search.dimension()];
        double[] costs = new double[size];
        Integer[] bestFirst = new Integer[size];
        Arrays.setAll(bestFirst, i -> i);
        Comparator<Integer> byCost = Comparator.comparingDouble(i -> costs[i]);
        Gravity gravity = new Gravity(search.random(), size);
        while (true) {
            search.evaluateAll(agents, size, costs);
            Arrays.sort(bestFirst, byCost);
            gravity.clear();
            for (int i : bestFirst) {
                for (int j = 0; j < search.dimension(); j++) {
                    inUnitBox[i][j] = (agents[i][j] - search.lower(j)) / search.width(j);
                }
                gravity.add(inUnitBox[i], costs[i]);
            }
            gravity.weigh((int) Math.round(size - (size - 1) * search.progress()));
            double constant = Gravity.constant(initialGravity, decay, search.progress());
            for (int i = 0; i < size; i++) {
                search.checkStop();
                gravity.accelerate(inUnitBox[i], velocities[i], constant);
                for (int j = 0; j < search.dimension(); j++) {
                    agents[i][j] += velocities[i][j] * search.width(j);
                }
            }
        }
    }
}
