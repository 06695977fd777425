package dev.extrema.study;

import dev.extrema.support.LocalService;

class StudyApiOnPostgresTest extends StudyApiTest {
    @Override
    LocalService service() {
        return LocalService.sharedOnPostgres();
    }
}
