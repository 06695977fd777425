package dev.extrema.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotJsonTest {
    private final Api api = LocalService.shared().api();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {"budget": 5,}                 | 13 | trailing comma
            {"tags": ["a", ]}              | 14 | trailing comma
            {'budget': 5}                  |  2 | double quotes, not single
            ```json                        |  1 | Markdown fence
            {“budget”: 5}                  |  2 | curly quote
            {"name": “a”}                  | 10 | curly quote
            {"name": "a”}                  | 10 | curly quote
            {"name": "it's, }", "seed": None} | 29 | Python's word; JSON has null
            {"name": "é😀", "a": True}     | 21 | Python's word; JSON has true
            {benchmark:sphere}             |  2 | a shell has probably eaten them
            '{benchmark:sphere}'           |  1 | Windows' cmd
            {\\"budget\\": 5}              |  2 | backslash before this quote
            {"budget": 5, runs: 2}         | 15 | the name 'runs' needs double quotes
            {"benchmark": sphere}          | 15 | the text 'sphere' needs double quotes
            {"budget": 5 "runs": 2}        | 14 | a comma is missing
            {"budget" = 5}                 | 11 | a colon
            {"budget": 5 // few }          | 14 | no comments
            {"targetValue": NaN}           | 17 | finite number
            {"targetValue": .5}            | 17 | such as 0.5
            {"targetValue": 0,5}           | 18 | decimal point
            {"targetValue": np.float64(1)} | 17 | NumPy
            {"tags": ("a", "b")}           | 10 | square brackets
            {"tags": ["a"}                 | 14 | a ] is missing
            {"tags": ["a"]                 | 15 | before its closing }
            {"name": "C:\\data"}           | 13 | must be doubled
            {"budget":\u00a05}             | 11 | invisible character (U+00A0)
            {"budget": 5}}                 | 14 | follows the closing brace
            benchmark=sphere&budget=5      |  1 | json=
            @job.json                      |  1 | a file's name
            """)
    void theLikelyCauseIsNamed(String body, int column, String cause) {
        assertThat(api.post("jobs", body).faults())
                .singleElement()
                .asString()
                .startsWith("body: is not valid JSON at line 1, column " + column + ": ")
                .contains(cause);
    }

    @Test
    void linesAreCountedInUtf16Too() {
        byte[] body = "\uFEFF{\r\n  \"budget\": 5,\r\n}".getBytes(StandardCharsets.UTF_16LE);

        assertThat(api.send("POST", "jobs", body).faults().get(0)).contains("line 2, column 14", "trailing comma");
    }
}
