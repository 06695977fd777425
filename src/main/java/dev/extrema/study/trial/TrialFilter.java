package dev.extrema.study.trial;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.result.EnumFilter;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.TrialRow;
import dev.extrema.study.store.TrialStore;
import dev.extrema.study.store.state.TrialStatus;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import io.swagger.v3.oas.annotations.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which of a study's trials to list, and from which end. Withdrawn ones are never listed. */
record TrialFilter(
        @Parameter(
                description =
                        "Only those that are OPEN, SUCCEEDED, FAILED or STOPPED; several may be joined with commas.")
        @Nullable
        String status,

        @Parameter(description = "Only those last handed to this worker.") @Nullable
        String worker,

        @Parameter(description = "oldest, the default, or newest: which come first. CSV has the oldest first.")
        @Nullable
        String order) {

    /** Reading fewer at once would make a rare status cost many queries. */
    private static final int LEAST_AT_ONCE = 200;

    Predicate<TrialRow> test() {
        List<TrialStatus> wanted = statuses();
        return trial -> !trial.withdrawn()
                && (status == null || wanted.contains(trial.status()))
                && (worker == null || worker.equals(trial.worker));
    }

    Page<TrialView> page(StudyRow study, TrialStore trials, Paging paging) {
        boolean newest = newestFirst();
        Predicate<TrialRow> listed = test();
        int size = study.trialsAtOnce(paging.size());
        int atOnce = study.trialsAtOnce(Math.max(size + 1, LEAST_AT_ONCE));
        long cursor = paging.position();
        long after = Math.max(
                newest ? 0 : cursor,
                statuses().equals(List.of(TrialStatus.OPEN)) ? study.counts().settled() : 0);
        long last = Math.min(study.counts().last(), newest && cursor > 0 ? cursor - 1 : Long.MAX_VALUE);
        List<TrialRow> found = new ArrayList<>();
        for (long read = 0; read < last - after && found.size() <= size; read += atOnce) {
            List<TrialRow> some = new ArrayList<>(
                    newest
                            ? trials.range(study, Math.max(after, last - read - atOnce), last - read)
                            : trials.range(study, after + read, Math.min(last, after + read + atOnce)));
            if (newest) {
                Collections.reverse(some);
            }
            some.stream().filter(listed).forEach(found::add);
        }
        return new Page<>(
                found.stream().limit(size).map(TrialView::of).toList(),
                found.size() > size ? Long.toString(found.get(size - 1).number) : null);
    }

    private List<TrialStatus> statuses() {
        return status == null ? List.of(TrialStatus.values()) : EnumFilter.read("status", status, TrialStatus.class);
    }

    private boolean newestFirst() {
        if (order != null && !order.equalsIgnoreCase("oldest") && !order.equalsIgnoreCase("newest")) {
            throw new InvalidInput("order", "must be oldest or newest, not " + Wording.show(order));
        }
        return "newest".equalsIgnoreCase(order);
    }
}
