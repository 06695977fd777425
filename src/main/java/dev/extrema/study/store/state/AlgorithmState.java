package dev.extrema.study.store.state;

import dev.extrema.engine.solver.bayes.sampler.Sampler;
import dev.extrema.result.Release;
import dev.extrema.web.Json;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Transient;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Which algorithm a study follows, from which trial on, and how often it has failed to start. */
@Embeddable
@SuppressWarnings("NullAway.Init") // JPA fills the fields
public class AlgorithmState extends Copyable<AlgorithmState> {
    private static final int MOST_TRIES = 3;

    public static final String OUT_OF_TRIES = "The study's algorithm ran out of memory, or its node died, " + MOST_TRIES
            + " times in a row. The trials are kept. Raise the server's heap, and then resume the study.";

    /** Tries that begin this close together are those of several nodes, none of which has failed yet. */
    private static final double SECONDS_BETWEEN_TRIES = 5;

    private String algorithm;

    /** Only the list's filter reads it, in a query. */
    String askedAlgorithm;

    private String engineVersion;
    private String restart;
    private int tries;
    private @Nullable Instant triedAt;

    /** Each ask and tell needs it, and it seldom changes. */
    @Transient
    private @Nullable Restart parsedRestart;

    AlgorithmState() {}

    public AlgorithmState(String id, String askedFor) {
        askedAlgorithm = askedFor;
        startAgain(id, Restart.NONE);
    }

    public String id() {
        return algorithm;
    }

    public boolean isSampler() {
        return algorithm.equals(Sampler.ID);
    }

    /** The release whose algorithm it follows. */
    public String release() {
        return engineVersion;
    }

    public Restart restart() {
        if (parsedRestart == null) {
            parsedRestart = Json.read(restart, Restart.class);
        }
        return parsedRestart;
    }

    public final void startAgain(String id, Restart from) {
        algorithm = id;
        engineVersion = Release.VERSION;
        store(from);
    }

    /** Whoever runs it next finds out from where. */
    public void mustStartAgain() {
        store(Restart.DUE);
    }

    /** As {@link #mustStartAgain}, because the request now calls for this algorithm. The sampler needs no start. */
    public void changeTo(String id) {
        startAgain(id, id.equals(Sampler.ID) ? Restart.NONE : Restart.DUE);
    }

    private void store(Restart latest) {
        restart = Json.write(latest);
        parsedRestart = latest;
    }

    /**
     * Counts a start before it is made, since exhausting the memory may end the node. The usual ask starts nothing, and
     * after a failure there is always another start.
     */
    public void countTry() {
        Instant now = StudyClock.now();
        if (triedAt == null || !now.isBefore(StudyClock.after(triedAt, SECONDS_BETWEEN_TRIES))) {
            tries = Math.min(MOST_TRIES, tries) + 1;
            triedAt = now;
        }
    }

    public boolean outOfTries() {
        return tries > MOST_TRIES;
    }

    public void forgetTries() {
        tries = 0;
        triedAt = null;
    }

    /** The next try counts, however soon it comes. */
    public void ranOutOfMemory() {
        tries = Math.max(1, tries);
        triedAt = null;
    }
}
