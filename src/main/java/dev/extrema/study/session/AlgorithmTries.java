package dev.extrema.study.session;

import dev.extrema.result.Status;
import dev.extrema.study.store.StudyRow;
import java.time.Instant;

/**
 * Bounds how often a study may exhaust a node's memory. That may end the node, so a try is counted before it begins. Only
 * an algorithm's start is counted, which costs the usual ask nothing: after a failure there is always another start.
 */
final class AlgorithmTries {
    static final int MOST = 3;

    /** Tries that begin this close together are those of several nodes, none of which has failed yet. */
    private static final double SECONDS_APART = 5;

    private AlgorithmTries() {}

    /** Counts a try, or gives the study up if it has had its last. */
    static void begin(StudyRow study) {
        Instant now = StudyRow.now();
        if (study.triedAt != null && now.isBefore(StudyRow.after(study.triedAt, SECONDS_APART))) {
            return;
        }
        study.tries = Math.min(MOST, study.tries) + 1;
        study.triedAt = now;
        if (spent(study)) {
            study.summaryDue = false;
            if (!study.status.ended()) {
                study.end(Status.FAILED, null);
                study.error = reason();
            }
        }
    }

    static boolean spent(StudyRow study) {
        return study.tries > MOST;
    }

    static void succeeded(StudyRow study) {
        study.tries = 0;
        study.triedAt = null;
    }

    /** The next try counts, however soon it comes. */
    static void ranOutOfMemory(StudyRow study) {
        study.tries = Math.max(1, study.tries);
        study.triedAt = null;
    }

    static String reason() {
        return "The study's algorithm ran out of memory, or its node died, " + MOST + " times in a row. The trials are"
                + " kept. Raise the server's heap, and then PATCH the study's budget to go on.";
    }
}
