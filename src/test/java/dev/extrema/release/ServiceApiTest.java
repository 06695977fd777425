package dev.extrema.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The promises to the service's clients and operators. */
class ServiceApiTest {
    @ParameterizedTest
    @MethodSource(Release.EACH)
    void everyRouteParameterFieldValueAndStatusIsStillOffered(Release release) {
        JsonNode now = LocalService.shared().api().get("/v3/api-docs").expect(200);

        assertThat(new OpenApiComparison(Api.JSON.readTree(release.read(Offer.OPENAPI)), now).losses())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource(Release.EACH)
    void everySettingIsStillRead(Release release) {
        assertThat(Offer.settings())
                .containsAll(release.text(Offer.SETTINGS).lines().toList());
    }

    @ParameterizedTest
    @MethodSource(Release.EACH)
    void everyAlgorithmBenchmarkAndPresetKeepsItsIdAndParameters(Release release) {
        assertThat(release.text(Offer.CATALOGUE).lines())
                .isSubsetOf(Offer.catalogue(LocalService.shared().api()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "/api/v1/jobs/{id}/cancel" | "/api/v1/jobs/{id}/stop"    | post /api/v1/jobs/{id}/cancel is gone
            "name":"wait"              | "name":"hold"               | query:wait is gone
            "304"                      | "305"                       | 304 is gone
            "Location"                 | "Place"                     | 202 Location is gone
            "text/csv"                 | "text/plain"                | text/csv is gone
            "runsFinished":{           | "runsEnded":{               | .progress.runsFinished is gone
            "CANCELLED"                | "STOPPED"                   | .status can no longer be CANCELLED
            "type":"boolean"           | "type":"string"             | can no longer be boolean
            "required":false           | "required":true             | now requires query:wait
            "JobRequest":{             | "JobRequest":{"required":["seed"], | body application/json now requires seed
            """)
    void theComparisonNoticesEachKindOfLoss(String before, String after, String loss) {
        String document = new Release("0.1.0").text(Offer.OPENAPI);

        assertThat(new OpenApiComparison(
                                Api.JSON.readTree(document), Api.JSON.readTree(document.replace(before, after)))
                        .losses())
                .anyMatch(found -> found.contains(loss));
    }
}
