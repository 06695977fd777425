package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;

/** Uniform random sampling: the floor that any other method must beat. */
public final class RandomSearch implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "random-search",
            "Random search",
            Kind.SINGLE,
            "S. H. Brooks, A discussion of random methods for seeking maxima, Operations Research 6(2), 1958",
            "Uniform random points: the floor that any other method must beat.",
            List.of(),
            settings -> new RandomSearch());

    @Override
    public void run(Search search) {
        int size = search.shape().workers();
        double[][] points = new double[size][search.dimension()];
        double[] costs = new double[size];
        while (true) {
            for (double[] x : points) {
                search.sample(x);
            }
            search.evaluateAll(points, size, costs);
        }
    }
}
