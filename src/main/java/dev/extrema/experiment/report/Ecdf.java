package dev.extrema.experiment.report;

import dev.extrema.engine.search.Kind;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

@Schema(
        description =
                "The share of pairs of a run and a target that were reached within so many evaluations. The targets are errors from 100"
                        + " down to the stopping target or 1e-8, five a decade. On your own problem, errors count from the best value that any run found.")
public record Ecdf(
        @Schema(description = "Where the curves have their points: ten a decade.")
        List<Long> evaluations,

        @Schema(description = "Each algorithm's curve over all benchmarks, and then each cell's.")
        List<Curve> curves) {

    @Schema(name = "EcdfCurve", description = "One algorithm's curve.")
    public record Curve(
            @Schema(description = "The algorithm's label.") String algorithm,

            @Schema(description = "Null for the mean over the benchmarks on which every algorithm has runs.") @Nullable
            String benchmark,

            @Schema(description = "From 0 to 1, one for each of the evaluations.")
            double[] shares) {}

    /** Where the curves of runs with this budget have their points. */
    static long[] checkpoints(long budget) {
        return LongStream.concat(
                        IntStream.iterate(0, tenth -> tenth + 1)
                                .mapToLong(tenth -> Math.round(StrictMath.pow(10, tenth / 10.0)))
                                .takeWhile(evaluations -> evaluations < budget),
                        LongStream.of(budget))
                .distinct()
                .toArray();
    }

    /** One algorithm's curve over some benchmarks; empty unless it has one on each. */
    static Optional<double[]> meanShares(List<Contest> contests, int algorithm, long[] evaluations) {
        List<Attainment> all =
                contests.stream().map(contest -> contest.attainment(algorithm)).toList();
        if (all.isEmpty() || !all.stream().allMatch(Attainment::hasRuns)) {
            return Optional.empty();
        }
        return Optional.of(Arrays.stream(evaluations)
                .mapToDouble(at -> all.stream().map(cell -> cell.share(at)).reduce(0.0, Double::sum) / all.size())
                .toArray());
    }

    static @Nullable Ecdf of(List<String> algorithms, List<Contest> contests, long[] checkpoints) {
        List<Contest> single = contests.stream()
                .filter(contest -> contest.task().kind() == Kind.SINGLE)
                .toList();
        List<Contest> complete = single.stream().filter(Contest::complete).toList();
        List<Curve> curves = new ArrayList<>();
        for (int a = 0; a < algorithms.size(); a++) {
            String algorithm = algorithms.get(a);
            meanShares(complete, a, checkpoints).ifPresent(shares -> curves.add(new Curve(algorithm, null, shares)));
        }
        for (Contest contest : single) {
            for (int a : contest.entered()) {
                meanShares(List.of(contest), a, checkpoints)
                        .ifPresent(shares -> curves.add(
                                new Curve(algorithms.get(a), contest.task().label(), shares)));
            }
        }
        return curves.isEmpty()
                ? null
                : new Ecdf(Arrays.stream(checkpoints).boxed().toList(), curves);
    }
}
