package dev.extrema.study.amendment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.extrema.config.Limits;
import dev.extrema.result.SolutionView;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.proposal.Histories;
import dev.extrema.study.session.StudySessions;
import dev.extrema.study.store.StudyOrders;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.StudyStore;
import dev.extrema.study.store.TrialResult;
import dev.extrema.study.store.TrialRow;
import dev.extrema.study.store.TrialStore;
import dev.extrema.study.trial.TrialCsv;
import dev.extrema.table.DataTable;
import dev.extrema.table.TableReader;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.request.IdempotencyKey;
import dev.extrema.web.request.Upload;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Adds the user's own trials to a study. */
@Service
class ImportService {
    private static final int MOST_NAMED = 10;

    private final StudySessions sessions;
    private final StudyStore studies;
    private final StudyOrders orders;
    private final TrialStore trials;
    private final MemoryAllowance allowance;
    private final Limits limits;

    /**
     * @param ids the trial that each row of a table says it is
     * @param keepsRepeats false for a table, which is easily loaded twice
     */
    private record Batch(
            List<NewTrials.Checked> trials,
            List<@Nullable Long> ids,
            List<String> warnings,
            boolean keepsRepeats,
            @Nullable IdempotencyKey key) {}

    /** @param first null if every trial was left out */
    private record Added(@Nullable TrialRow first, List<Long> told, List<String> warnings) {}

    ImportService(
            StudySessions sessions,
            StudyStore studies,
            StudyOrders orders,
            TrialStore trials,
            MemoryAllowance allowance,
            Limits limits) {
        this.sessions = sessions;
        this.studies = studies;
        this.orders = orders;
        this.trials = trials;
        this.allowance = allowance;
        this.limits = limits;
    }

    NewTrials.Answer add(Owner owner, String id, Upload upload, @Nullable String key) {
        StudyRow study = studies.read(owner, id);
        StudyOrder order = orders.of(study);
        int most = NewTrials.mostAtOnce(study, limits);
        Batch batch = upload.isForm()
                ? upload.form(NewTrials.Form.class).check(form -> readTable(form, order, most, key))
                : upload.json(NewTrials.class)
                        .check(given -> new Batch(
                                given.check(order, most), List.of(), List.of(), true, IdempotencyKey.of(key, given)));
        allowance.needToFetch(batch.trials().size() * study.trialSize());
        return sessions.with(owner, id, session -> {
            trials.allowForAPage(session.study());
            Added added = session.change(locked -> storeOnce(locked, order, batch));
            session.summary().updateIfDue();
            List<Long> ids = ids(added.first(), batch);
            StudyRow latest = session.study();
            List<String> warnings = new ArrayList<>(batch.warnings());
            warnings.addAll(added.warnings());
            return new NewTrials.Answer(
                    latest.lifecycle().status(),
                    ids.size(),
                    ids,
                    added.told(),
                    latest.answer().best(),
                    warnings);
        });
    }

    private Batch readTable(NewTrials.Form form, StudyOrder order, int most, @Nullable String key) {
        DataTable table =
                TableReader.read(form.table(), form.options(), allowance, TrialCsv.usersColumns(order.request()));
        NewTrials.checkCount("table", table.rows(), most);
        TrialTableReader reader = new TrialTableReader(table, order);
        return new Batch(
                reader.read(), reader.ids(), reader.warnings(), form.keepsRepeats(), IdempotencyKey.of(key, form));
    }

    private static List<Long> ids(@Nullable TrialRow first, Batch batch) {
        if (first == null) {
            return List.of();
        }
        // Before 0.3.0 no range was stored, and no trial left out.
        long last = first.addedWith == null ? first.number + batch.trials().size() - 1 : first.addedWith.last();
        return LongStream.rangeClosed(first.number, last).boxed().toList();
    }

    private Added storeOnce(StudyRow study, StudyOrder order, Batch batch) {
        IdempotencyKey key = batch.key();
        return key == null
                ? store(study, order, batch)
                : key.once(
                        () -> trials.addedUnder(study, key.key()).map(first -> addedBefore(study, first, batch)),
                        added -> added.first() == null ? key.digest() : added.first().requestDigest,
                        () -> store(study, order, batch));
    }

    /** The answer to a retry. */
    private Added addedBefore(StudyRow study, TrialRow first, Batch batch) {
        long last = Math.min(
                study.counts().last(), first.number - 1 + ids(first, batch).size());
        return new Added(first, List.of(), ofOutside(trials.range(study, first.number - 1, last)));
    }

    private Added store(StudyRow study, StudyOrder order, Batch batch) {
        study.stopIfOverdue();
        List<Long> named = batch.ids().stream()
                .filter(id -> id != null && id <= study.counts().last())
                .toList();
        Map<Long, TrialRow> stored = trials.getAll(study, named);
        Worksheet sheet = Worksheet.of(batch.trials(), batch.ids(), stored, batch.keepsRepeats());
        Repeats repeats = new Repeats(sheet.others());
        trials.forEach(study, 0, study.counts().last(), repeats::compareWith);
        boolean leftOut = !batch.keepsRepeats() && repeats.areAnEarlierTable();
        List<NewTrials.Checked> fresh = IntStream.range(0, sheet.others().size())
                .filter(i -> !leftOut || !repeats.includes(i))
                .mapToObj(sheet.others()::get)
                .toList();
        List<String> warnings = new ArrayList<>(ofRepeats(repeats.repeated(), leftOut));
        List<Long> told = List.copyOf(sheet.results().keySet());
        if (told.isEmpty()) {
            warnings.addAll(ofRepeats(sheet.known(), true));
        }
        sheet.results().forEach((id, result) -> tell(study, order, requireNonNull(stored.get(id)), result));
        if (fresh.isEmpty()) {
            trials.settle(study, Set.copyOf(told));
            return new Added(null, told, warnings);
        }
        checkRoom(study, order, fresh);
        List<TrialRow> added = append(study, order, fresh, told);
        if (batch.key() != null) {
            added.get(0).idempotencyKey = batch.key().key();
            added.get(0).requestDigest = batch.key().digest();
        }
        warnings.addAll(ofOutside(added));
        return new Added(added.get(0), told, warnings);
    }

    private static void tell(StudyRow study, StudyOrder order, TrialRow trial, TrialResult result) {
        study.record(trial, result);
        study.versions().revise(true);
        if (study.ranksTrials()) {
            study.answer().best(order.better(study.answer().best(), trial.solution()));
        }
    }

    /** @param justTold the trials that this transaction has told already */
    private List<TrialRow> append(
            StudyRow study, StudyOrder order, List<NewTrials.Checked> fresh, List<Long> justTold) {
        TrialRow.Span span =
                new TrialRow.Span(study.counts().last() + 1, study.counts().last() + fresh.size());
        List<TrialRow> added = new ArrayList<>();
        Set<Long> told = new HashSet<>(justTold);
        SolutionView best = study.answer().best();
        for (NewTrials.Checked given : fresh) {
            TrialResult result = given.result();
            TrialRow trial = study.addTrial(
                    result == null ? TrialRow.Origin.QUEUED : TrialRow.Origin.IMPORTED, given.variables());
            trial.outside = given.outside();
            trial.addedWith = span;
            if (result != null) {
                study.record(trial, result);
                told.add(trial.number);
                best = order.better(best, trial.solution());
            }
            added.add(trial);
        }
        trials.settle(study, told);
        if (study.ranksTrials()) {
            study.answer().best(best);
        }
        study.amendTrials();
        return added;
    }

    private static void checkRoom(StudyRow study, StudyOrder order, List<NewTrials.Checked> given) {
        long toTry = given.stream().filter(trial -> trial.result() == null).count();
        long left = requireNonNullElse(study.request().budget(), Long.MAX_VALUE)
                - study.counts().spent();
        if (toTry > left || (toTry > 0 && study.lifecycle().ended())) {
            throw new Refusal(
                    HttpStatus.CONFLICT,
                    "Trials without a result are handed out and spend budget. There are %d, but %s, so nothing was stored."
                            .formatted(
                                    toTry,
                                    toTry > left
                                            ? "the budget has room for " + left + " (raise it first)"
                                            : "the study has ended"));
        }
        if (study.algorithm().isSampler()
                && !Histories.fits(order, study.counts().last() + given.size())) {
            throw Histories.tooLong();
        }
    }

    private static List<String> ofRepeats(List<String> repeated, boolean leftOut) {
        if (repeated.isEmpty()) {
            return List.of();
        }
        String trials = (repeated.size() == 1 ? "trial " : "trials ") + someOf(repeated);
        return List.of(
                leftOut
                        ? "The study has some or all of this table already. The rows that repeat " + trials
                                + " were left out. If they are new measurements, load them again, and choose to keep repeats."
                        : "What was added repeats the values and result of " + trials
                                + ", and counts again. If it is no new measurement, withdraw it.");
    }

    private static List<String> ofOutside(List<TrialRow> added) {
        List<String> outside = added.stream()
                .filter(trial -> trial.outside)
                .map(trial -> Long.toString(trial.number))
                .toList();
        return outside.isEmpty()
                ? List.of()
                : List.of("Trials outside the bounds or rules are kept, but are never the best: " + someOf(outside)
                        + ".");
    }

    static String someOf(List<String> numbers) {
        String first = String.join(", ", numbers.subList(0, Math.min(MOST_NAMED, numbers.size())));
        return numbers.size() > MOST_NAMED ? first + " and " + (numbers.size() - MOST_NAMED) + " more" : first;
    }
}
