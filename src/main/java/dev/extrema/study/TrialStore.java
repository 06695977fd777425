package dev.extrema.study;

import dev.extrema.web.MemoryAllowance;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Queries of trials. Each reads one stretch of the primary key, so none slows down as a study grows. */
@Component
class TrialStore {
    private static final int PAGE = 500;

    // H2 reads an index in order only if the query sorts by all its columns.
    private static final String IN_ORDER = " order by studyId, number";

    private static final String UNSETTLED = "from TrialRow where studyId = :study and number > :settled";
    private static final String OPEN = UNSETTLED + " and toldAt is null";

    private final EntityManager store;
    private final MemoryAllowance allowance;

    TrialStore(EntityManager store, MemoryAllowance allowance) {
        this.allowance = allowance;
        this.store = store;
    }

    void add(TrialRow trial) {
        store.persist(trial);
    }

    /** Makes room in memory for so many trials. */
    void allowFor(StudyRow study, long count) {
        allowance.needToFetch(count * study.trialSize);
    }

    TrialRow get(StudyRow study, long number) {
        return Objects.requireNonNull(store.find(TrialRow.class, new TrialRow.Key(study.id, number)));
    }

    /** Those after one number, up to and including another. */
    List<TrialRow> range(StudyRow study, long after, long last) {
        allowFor(study, Math.min(last, study.asked) - after);
        return store.createQuery(
                        "from TrialRow where studyId = :study and number > :after and number <= :last" + IN_ORDER,
                        TrialRow.class)
                .setParameter("study", study.id)
                .setParameter("after", after)
                .setParameter("last", last)
                .getResultList();
    }

    /** A range for reading only, fetched a page at a time so that any length fits in memory. */
    Iterable<List<TrialRow>> pages(StudyRow study, long after, long last) {
        if (last == after + 1 && last <= study.asked) {
            // Mostly the trial just told, which is at hand. A query would also write the study's row a second time.
            allowFor(study, 1);
            return List.of(List.of(get(study, last)));
        }
        int size = study.trialsAtOnce(PAGE);
        return () -> LongStream.iterate(after, done -> done < last, done -> done + size)
                .mapToObj(done -> {
                    List<TrialRow> page = range(study, done, Math.min(last, done + size));
                    page.forEach(store::detach);
                    return page;
                })
                .iterator();
    }

    /** Open trials that the worker may have: first its own, then those whose lease has ended. */
    List<TrialRow> available(StudyRow study, @Nullable String worker, int most) {
        if (study.told == study.asked) {
            return List.of();
        }
        return store.createQuery(
                        OPEN + " and (worker = :worker or leaseEndsAt <= :now)"
                                + " order by case when worker = :worker then 0 else 1 end, number",
                        TrialRow.class)
                .setParameter("study", study.id)
                .setParameter("settled", study.settled)
                .setParameter("worker", worker)
                .setParameter("now", StudyRow.now())
                .setMaxResults(most)
                .getResultList();
    }

    /** How many trials from the first on have all been told. */
    long settled(StudyRow study) {
        if (study.told == study.asked) {
            return study.asked;
        }
        return store.createQuery("select number - 1 " + OPEN + IN_ORDER, Long.class)
                .setParameter("study", study.id)
                .setParameter("settled", study.settled)
                .setMaxResults(1)
                .getSingleResult();
    }

    /** The highest number told; 0 if none is. */
    long lastTold(StudyRow study) {
        Long last = store.createQuery("select max(number) " + UNSETTLED + " and toldAt is not null", Long.class)
                .setParameter("study", study.id)
                .setParameter("settled", study.settled)
                .getSingleResult();
        return last == null ? study.settled : last;
    }
}
