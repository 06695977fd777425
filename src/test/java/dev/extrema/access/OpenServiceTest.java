package dev.extrema.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.SmallWork;
import dev.extrema.support.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On loopback with no keys, programs may ask and web pages may not. */
class OpenServiceTest {
    private final Api api = LocalService.shared().api();

    @ParameterizedTest
    @CsvSource({
        "localhost, 200",
        "LOCALHOST:9000, 200",
        "127.0.0.1:8080, 200",
        "[::1]:8080, 200",
        "rebound.example, 403",
        "localhost.rebound.example, 403",
        "127.0.0.1.rebound.example:8080, 403"
    })
    void answersOnlyToLoopbackNames(String host, int status) {
        assertThat(Wire.send(api, "GET /api/v1/jobs", "Host: " + host)).startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://page.example", "null", "http://127.0.0.1:1", "not an origin"})
    void refusesForeignPagesWhateverTheContentType(String origin) {
        Api page = api.with("Origin", origin).with("Content-Type", "text/plain");

        assertThat(page.post("jobs", SmallWork.JOB).expect(403).get("detail").asString())
                .contains("extrema.cors-origins");
    }

    @Test
    void servesItsOwnPages() {
        api.with("Origin", "http://127.0.0.1:" + api.port()).run(SmallWork.JOB);
    }
}
