package dev.extrema.study.store;

import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.error.Refusal;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.TypedQuery;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Queries of trials. Each reads by the primary key, so none slows down as a study grows. */
@Component
public class TrialStore {
    private static final int PAGE = 500;

    // H2 reads an index in order only if the query sorts by all its columns.
    private static final String IN_ORDER = " order by studyId, number";

    private static final String AFTER = "from TrialRow where studyId = :study and number > :after";
    private static final String OPEN = AFTER + " and toldAt is null";

    private final EntityManager store;
    private final MemoryAllowance allowance;

    TrialStore(EntityManager store, MemoryAllowance allowance) {
        this.allowance = allowance;
        this.store = store;
    }

    public void add(TrialRow trial) {
        store.persist(trial);
    }

    /** Makes room in memory for so many trials. It may wait, so call it before a transaction that reads them. */
    public void allowFor(StudyRow study, long count) {
        allowance.needToFetch(Math.min(count, study.asked + 1) * study.trialSize);
    }

    /** As {@link #allowFor}, for {@link #forEach}. */
    public void allowForAPage(StudyRow study) {
        allowFor(study, study.trialsAtOnce(PAGE));
    }

    /** @throws Refusal 404 if the study has no such trial */
    public TrialRow get(StudyRow study, long number) {
        TrialRow trial = store.find(TrialRow.class, new TrialRow.Key(study.id, number));
        if (trial == null) {
            throw Refusal.notFound("trial", Long.toString(number));
        }
        return trial;
    }

    /** Trials that are known to exist, by number. Those that lie close together take one query a page. */
    public Map<Long, TrialRow> getAll(StudyRow study, Collection<Long> numbers) {
        Map<Long, TrialRow> found = new TreeMap<>();
        NavigableSet<Long> wanted = new TreeSet<>(numbers);
        while (!wanted.isEmpty()) {
            long first = wanted.first();
            NavigableSet<Long> near = wanted.headSet(first + PAGE, false);
            if (near.size() == 1) {
                found.put(first, get(study, first));
            } else {
                after(AFTER + " and number <= :last and number in :numbers", study, first - 1, TrialRow.class)
                        .setParameter("last", near.last())
                        .setParameter("numbers", List.copyOf(near))
                        .getResultList()
                        .forEach(trial -> found.put(trial.number, trial));
            }
            if (!found.keySet().containsAll(near)) {
                throw Refusal.notFound("study", study.id); // deleted meanwhile
            }
            near.clear();
        }
        return found;
    }

    /** Those after one number, up to and including another. */
    public List<TrialRow> range(StudyRow study, long after, long last) {
        long count = Math.min(last, study.asked) - after;
        allowFor(study, count);
        List<TrialRow> found = after(AFTER + " and number <= :last" + IN_ORDER, study, after, TrialRow.class)
                .setParameter("last", Math.min(last, study.asked))
                .getResultList();
        if (found.size() < count) {
            throw Refusal.notFound("study", study.id); // deleted meanwhile
        }
        return found;
    }

    /** A range for reading only, fetched a page at a time so that any length fits in memory. */
    public Iterable<List<TrialRow>> pages(StudyRow study, long after, long last) {
        int size = study.trialsAtOnce(PAGE);
        return () -> LongStream.iterate(after, done -> done < last, done -> done + size)
                .mapToObj(done -> {
                    List<TrialRow> page = range(study, done, Math.min(last, done + size));
                    page.forEach(store::detach);
                    return page;
                })
                .iterator();
    }

    public void forEach(StudyRow study, long after, long last, Consumer<TrialRow> read) {
        pages(study, after, last).forEach(page -> page.forEach(read));
    }

    /** Open trials that the worker may have: first its own, then those that nobody holds. */
    public List<TrialRow> available(StudyRow study, @Nullable String worker, int most) {
        if (study.told == study.asked) {
            return List.of();
        }
        String query = OPEN + " and (worker = :worker or leaseEndsAt <= :now)"
                + " order by case when worker = :worker then 0 else 1 end, number";
        return after(query, study, study.settled, TrialRow.class)
                .setParameter("worker", worker)
                .setParameter("now", StudyRow.now())
                .setMaxResults(most)
                .getResultList();
    }

    /** Moves the study's count of settled trials on, after these have been told. */
    public void settle(StudyRow study, Set<Long> told) {
        long before = study.settled;
        while (told.contains(study.settled + 1)) {
            study.settled++;
        }
        if (study.told == study.asked) {
            study.settled = study.asked;
        } else if (study.settled > before && study.told > study.settled) {
            // Unflushed, those just told still look open.
            study.settled = after("select number " + OPEN + IN_ORDER, study, study.settled, Long.class)
                            .setFlushMode(FlushModeType.COMMIT)
                            .setMaxResults(told.size() + 1)
                            .getResultList()
                            .stream()
                            .filter(number -> !told.contains(number))
                            .findFirst()
                            .orElse(study.settled + 1)
                    - 1;
        }
    }

    /** The highest number told; 0 if none is. */
    public long lastTold(StudyRow study) {
        if (study.told == study.settled) {
            return study.settled;
        }
        Long last = after("select max(number) " + AFTER + " and toldAt is not null", study, study.settled, Long.class)
                .getSingleResult();
        return last == null ? study.settled : last;
    }

    /** The first trial that a request under this key added. */
    public Optional<TrialRow> addedUnder(StudyRow study, String key) {
        return after(AFTER + " and idempotencyKey = :key" + IN_ORDER, study, 0, TrialRow.class)
                .setParameter("key", key)
                .setMaxResults(1)
                .getResultList()
                .stream()
                .findFirst();
    }

    private <T> TypedQuery<T> after(String query, StudyRow study, long after, Class<T> type) {
        return store.createQuery(query, type).setParameter("study", study.id).setParameter("after", after);
    }
}
