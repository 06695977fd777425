package dev.extrema.job;

import dev.extrema.support.LocalService;

class QueueOnPostgresTest extends QueueTest {
    @Override
    LocalService service() {
        return LocalService.sharedOnPostgres();
    }
}
