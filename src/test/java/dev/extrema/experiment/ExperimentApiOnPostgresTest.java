package dev.extrema.experiment;

import dev.extrema.support.LocalService;

class ExperimentApiOnPostgresTest extends ExperimentApiTest {
    @Override
    LocalService service() {
        return LocalService.sharedOnPostgres();
    }
}
