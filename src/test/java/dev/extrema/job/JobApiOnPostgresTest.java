package dev.extrema.job;

import dev.extrema.support.LocalService;

class JobApiOnPostgresTest extends JobApiTest {
    @Override
    LocalService service() {
        return LocalService.sharedOnPostgres();
    }
}
