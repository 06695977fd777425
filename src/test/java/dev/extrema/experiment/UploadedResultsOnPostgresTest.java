package dev.extrema.experiment;

import dev.extrema.support.LocalService;

class UploadedResultsOnPostgresTest extends UploadedResultsTest {
    @Override
    LocalService service() {
        return LocalService.sharedOnPostgres();
    }
}
