package dev.extrema.job.queue;

import dev.extrema.support.LocalService;

class QueueOnPostgresTest extends QueueTest {
    @Override
    LocalService service() {
        return LocalService.sharedOnPostgres();
    }
}
