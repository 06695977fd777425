package dev.extrema.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extrema.request.catalog.Catalog;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.order.StudyRequest;
import dev.extrema.support.LocalService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

class StudyChoiceTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'budget': 8000                                      | 'objectives': [{}]                        | surrogate        | 1
            'budget': 8000, 'cheap': true                       | 'objectives': [{}]                        | generations      | 20
            'budget': 1000, 'cheap': true                       | 'objectives': [{}, {}]                    | adaptive-archive | 8
            'budget': 500, 'cheap': true                        | 'objectives': [{}]                        | sampler          | 1
            'budget': 8000, 'cheap': true                       | 'objectives': [{}], 'rules': ['x <= 0.5'] | sampler          | 1
            'budget': 8000, 'cheap': true, 'algorithm': 'de'    | 'objectives': [{}]                        | de               | 20
            'budget': 8000, 'cheap': true                       | 'objectives': [{}], 'kind': 'multimodal'  | hill-valley-ea   | 20
            """)
    void cheapTrialsAndRulesDecideTheMethodAndItsBatches(String study, String problem, String algorithm, int workers) {
        CheckedJob job = check(study, problem);
        assertThat(job.algorithm()).isEqualTo(algorithm);
        assertThat(job.plan().workers()).isEqualTo(workers);
    }

    @Test
    void rulesInAStudyOfEveryOptimumAreRefusedForThatReason() {
        assertThatThrownBy(
                        () -> check("'budget': 100", "'objectives': [{}], 'kind': 'multimodal', 'rules': ['x <= 0.5']"))
                .hasMessageContaining("a multimodal study cannot keep rules");
    }

    private static CheckedJob check(String study, String problem) {
        String json =
                "{%s, 'problem': {'variables': [{'name': 'x', 'min': 0, 'max': 1}], %s}}".formatted(study, problem);
        StudyRequest request = JsonMapper.shared().readValue(json.replace('\'', '"'), StudyRequest.class);
        return StudyOrder.check(request, LocalService.shared().bean(Catalog.class))
                .order();
    }
}
