package dev.extrema.table;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a file may leave unsaid. Refusals offer these, so every form with a table has them among its fields. */
public record TableOptions(
        @Schema(
                description =
                        "A workbook's sheet, by name or by number from 1; by default the first with a table. A plan takes several, apart by commas, and by default all that are visible.")
        @Nullable
        String sheet,

        @Schema(
                description = "The decimal mark, for a table whose cells do not show what 1,234 means.",
                allowableValues = {"point", "comma"})
        @Nullable
        String decimal,

        @Schema(
                description = "The order, for a table whose cells do not show what 03/04/2026 means.",
                allowableValues = {"day-first", "month-first"})
        @Nullable
        String dates,

        @Schema(description = "Of a text without a byte-order mark, such as windows-1252; by default UTF-8.") @Nullable
        String encoding,

        @Schema(
                description =
                        "The rows of the file that are data, such as `2-9, 12-`, or for a plan `shops!2-9; cost!4-20`; by default they are found.")
        @Nullable
        String rows) {
    public static final List<String> FIELDS = List.of("sheet", "decimal", "dates", "encoding", "rows");
    static final List<String> DECIMALS = List.of("point", "comma");
    static final List<String> DATES = List.of("day-first", "month-first");
    public static final TableOptions NONE = from(field -> null);

    public TableOptions {
        sheet = given(sheet);
        decimal = oneOf("decimal", given(decimal), DECIMALS);
        dates = oneOf("dates", given(dates), DATES);
        encoding = given(encoding);
        rows = given(rows);
    }

    /** @param field a form's field by name, or null if it was not sent */
    public static TableOptions from(Function<String, @Nullable String> field) {
        return new TableOptions(
                field.apply("sheet"),
                field.apply("decimal"),
                field.apply("dates"),
                field.apply("encoding"),
                field.apply("rows"));
    }

    private static @Nullable String given(@Nullable String text) {
        return text == null || text.isBlank() ? null : text.strip();
    }

    private static @Nullable String oneOf(String field, @Nullable String text, List<String> known) {
        String word = text == null ? null : text.toLowerCase(Locale.ROOT);
        if (word != null && !known.contains(word)) {
            throw new InvalidInput(field, Wording.unknown("value", word, known));
        }
        return word;
    }
}
