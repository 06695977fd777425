package dev.extrema.job;

/** Names one lane of a job; see {@link Tally}. */
record Lane(String jobId, int number) {
    static Lane parse(String queueId) {
        int slash = queueId.indexOf('/');
        return new Lane(queueId.substring(0, slash), Integer.parseInt(queueId.substring(slash + 1)));
    }

    String queueId() {
        return jobId + "/" + number;
    }
}
