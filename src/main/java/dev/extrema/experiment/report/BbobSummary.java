package dev.extrema.experiment.report;

import static java.util.Objects.requireNonNull;

import dev.extrema.experiment.grid.Task;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

@Schema(description = "The BBOB functions of one dimension, with their instances taken together, as COCO reports them.")
public record BbobSummary(
        @Schema(description = "How many variables they have.")
        int dimension,

        @Schema(description = "Where the curves have their points.")
        List<Long> evaluationsPerVariable,

        @Schema(description = "The share of targets reached, over all functions and then by group.")
        List<GroupCurve> curves,

        @Schema(description = "For each function, target and algorithm.")
        List<RunningTime> runningTimes) {

    private static final String ALL = "all functions";
    private static final List<Double> TARGETS = List.of(1e1, 1e-1, 1e-3, 1e-5, 1e-8);

    /** By the last function of each. */
    private static final NavigableMap<Integer, String> GROUPS = new TreeMap<>(Map.of(
            5, "separable",
            9, "moderately conditioned",
            14, "ill-conditioned",
            19, "multimodal with structure",
            24, "multimodal with weak structure"));

    @Schema(name = "BbobCurve", description = "One algorithm's run-time distribution on one group of functions.")
    public record GroupCurve(
            @Schema(description = "The algorithm's label.") String algorithm,

            @Schema(description = "One of COCO's five groups, or all functions.")
            String group,

            @Schema(description = "From 0 to 1, one for each of the evaluations per variable.")
            double[] shares) {}

    @Schema(name = "BbobRunningTime", description = "What one algorithm needs to reach one target on one function.")
    public record RunningTime(
            @Schema(description = "The algorithm's label.") String algorithm,
            @Schema(description = "From 1 to 24.") int function,
            @Schema(description = "The error to reach.") double target,

            @Schema(description = "How many runs there are, over all instances.")
            int runs,

            @Schema(description = "How many reached it.") int successes,

            @Schema(
                    description =
                            "Evaluations until the target or the run's end, summed and divided by the successes; null without any.")
            @Nullable
            Double expectedEvaluations) {}

    /** The groups that these tasks fill, by dimension. */
    public static SortedMap<Integer, Set<String>> groups(List<Task> tasks) {
        SortedMap<Integer, Set<String>> groups = new TreeMap<>();
        tasks.stream()
                .filter(task -> task.inSuite("bbob"))
                .sorted(Comparator.comparingInt(BbobSummary::function))
                .forEach(task -> groups.computeIfAbsent(task.dimension(), key -> new LinkedHashSet<>(List.of(ALL)))
                        .add(group(task)));
        return groups;
    }

    private static int function(Task task) {
        return Integer.parseInt(requireNonNull(task.benchmark()).substring("bbob-f".length()));
    }

    private static String group(Task task) {
        return GROUPS.ceilingEntry(function(task)).getValue();
    }

    /** Where the curves in this dimension have their points, as evaluations. */
    static long[] checkpoints(int dimension, long budget) {
        return Arrays.stream(Ecdf.checkpoints((budget - 1) / dimension + 1))
                .map(perVariable -> perVariable * dimension)
                .toArray();
    }

    /** @param budgets by dimension, the largest */
    static List<BbobSummary> of(List<String> algorithms, List<Contest> contests, Map<Integer, Long> budgets) {
        List<BbobSummary> summaries = new ArrayList<>();
        groups(contests.stream().map(Contest::task).toList()).forEach((dimension, groups) -> {
            List<Contest> alike = contests.stream()
                    .filter(contest -> contest.task().inSuite("bbob")
                            && contest.task().dimension() == dimension
                            && contest.complete())
                    .toList();
            long[] checkpoints = checkpoints(dimension, requireNonNull(budgets.get(dimension)));
            List<GroupCurve> curves = new ArrayList<>();
            for (String group : groups) {
                List<Contest> members = alike.stream()
                        .filter(contest -> group.equals(ALL) || group.equals(group(contest.task())))
                        .toList();
                for (int a = 0; a < algorithms.size(); a++) {
                    String algorithm = algorithms.get(a);
                    Ecdf.meanShares(members, a, checkpoints)
                            .ifPresent(shares -> curves.add(new GroupCurve(algorithm, group, shares)));
                }
            }
            List<Long> perVariable =
                    Arrays.stream(checkpoints).mapToObj(at -> at / dimension).toList();
            summaries.add(new BbobSummary(dimension, perVariable, curves, runningTimes(algorithms, alike)));
        });
        return summaries;
    }

    private static List<RunningTime> runningTimes(List<String> algorithms, List<Contest> contests) {
        List<RunningTime> times = new ArrayList<>();
        new TreeMap<>(contests.stream().collect(Collectors.groupingBy(contest -> function(contest.task()))))
                .forEach((function, instances) -> {
                    for (double target : TARGETS) {
                        for (int a = 0; a < algorithms.size(); a++) {
                            Successes all = Successes.UNDEFINED;
                            for (Contest instance : instances) {
                                all = all.plus(instance.attainment(a).successes(target));
                            }
                            if (all.runs() > 0) {
                                times.add(new RunningTime(
                                        algorithms.get(a),
                                        function,
                                        target,
                                        all.runs(),
                                        all.count(),
                                        all.expectedEvaluations()));
                            }
                        }
                    }
                });
        return times;
    }
}
