package dev.extrema.experiment.report;

import dev.extrema.engine.search.Kind;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    static @Nullable Ecdf of(List<String> algorithms, List<Contest> contests, long[] checkpoints) {
        List<Curve> ofCells = new ArrayList<>();
        double[][] sums = new double[algorithms.size()][checkpoints.length];
        List<Contest> single = contests.stream()
                .filter(contest -> contest.task().kind() == Kind.SINGLE)
                .toList();
        long complete = single.stream().filter(Contest::complete).count();
        for (Contest contest : single) {
            for (int a : contest.entered()) {
                double[] shares = contest.attainment(a).shares();
                ofCells.add(new Curve(algorithms.get(a), contest.task().label(), shares));
                for (int i = 0; contest.complete() && i < shares.length; i++) {
                    sums[a][i] += shares[i];
                }
            }
        }
        List<Curve> curves = new ArrayList<>();
        for (int a = 0; complete > 0 && a < sums.length; a++) {
            curves.add(new Curve(
                    algorithms.get(a),
                    null,
                    Arrays.stream(sums[a]).map(sum -> sum / complete).toArray()));
        }
        curves.addAll(ofCells);
        return curves.isEmpty()
                ? null
                : new Ecdf(Arrays.stream(checkpoints).boxed().toList(), curves);
    }
}
