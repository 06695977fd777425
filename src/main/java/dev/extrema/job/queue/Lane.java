package dev.extrema.job.queue;

import org.slf4j.MDC;

/** Names one lane of a job; see {@link LaneProgress}. */
public record Lane(String jobId, int number) {
    static Lane parse(String queueId) {
        int slash = queueId.indexOf('/');
        return new Lane(queueId.substring(0, slash), Integer.parseInt(queueId.substring(slash + 1)));
    }

    /** Until it is closed, this thread's log lines carry the job's id. */
    MDC.MDCCloseable inLogs() {
        return MDC.putCloseable("job", jobId);
    }

    String queueId() {
        return jobId + "/" + number;
    }
}
