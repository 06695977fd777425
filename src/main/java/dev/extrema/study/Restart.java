package dev.extrema.study;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Shape;
import dev.extrema.result.SolutionView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a study's algorithm began anew, because a later release would not have asked for the stored trials.
 *
 * @param after how many trials there were; 0 if it never happened
 * @param from the numbers of those from which it went on
 */
record Restart(long after, List<Long> from) {
    static final Restart NONE = new Restart(0, List.of());

    private static final int MOST_STARTS = 50;

    /** Where a point may change its value, going on from it costs a trial. */
    private static final int MOST_PAID_STARTS = 5;

    /** In a changing world, older results say little. */
    private static final int RECENT = 100;

    /** @param costs the violation, then each objective as one to minimise */
    private record Ranked(long number, double[] costs) {
        boolean dominates(Ranked other) {
            return costs[0] < other.costs[0]
                    || IntStream.range(0, costs.length).allMatch(k -> costs[k] <= other.costs[k]);
        }
    }

    /** After all the trials so far, from the best of them, or from points spread over their front. */
    static Restart fromBest(StudyRow study, TrialStore trials, List<Objective> objectives, Shape shape) {
        List<Ranked> ranked = new ArrayList<>();
        long skipped = study.kind == Kind.DYNAMIC ? Math.max(0, study.asked - RECENT) : 0;
        trials.pages(study, skipped, study.asked)
                .forEach(page -> page.forEach(trial -> {
                    SolutionView solution = trial.solution();
                    if (solution != null) {
                        double[] costs = new double[1 + objectives.size()];
                        Arrays.setAll(
                                costs,
                                k -> k == 0
                                        ? solution.violation()
                                        : objectives.get(k - 1).sign()
                                                * solution.objectives().get(k - 1));
                        ranked.add(new Ranked(trial.number, costs));
                    }
                }));
        ranked.sort(Comparator.comparing(Ranked::costs, Arrays::compare));
        List<Ranked> candidates = objectives.size() > 1 ? front(ranked) : ranked;
        int count = Math.min(candidates.size(), shape.repeatable() ? MOST_STARTS : MOST_PAID_STARTS);
        double stride = objectives.size() > 1 && count > 1 ? (candidates.size() - 1.0) / (count - 1) : 1;
        return new Restart(
                study.asked,
                IntStream.range(0, count)
                        .mapToObj(i ->
                                candidates.get((int) Math.round(i * stride)).number())
                        .toList());
    }

    private static List<Ranked> front(List<Ranked> sorted) {
        List<Ranked> front = new ArrayList<>();
        for (Ranked candidate : sorted) {
            if (front.stream().noneMatch(member -> member.dominates(candidate))) {
                front.add(candidate);
            }
        }
        return front;
    }

    List<String> warnings() {
        return after == 0
                ? List.of()
                : List.of("This release would not have asked for the same first " + after + " trials. All are kept, and"
                        + " the search went on from the best of them, so the seed alone no longer repeats this study.");
    }
}
