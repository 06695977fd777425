package dev.extrema.request.fit;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.cell.Headings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The names of a request's lists, and the other ways to spell them. */
final class ListNames {
    private final Map<String, List<String>> byLowerCase;

    ListNames(List<String> names) {
        byLowerCase = names.stream().collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT)));
    }

    boolean contains(String name) {
        return inAnyCase(name).contains(name);
    }

    /** The one list that is called so in another letter case, or whose heading this is, as `flow rate` is flow_rate's. */
    @Nullable
    String alike(String name) {
        boolean heading = inAnyCase(name).isEmpty();
        List<String> alike = inAnyCase(heading ? Headings.name(name) : name);
        if (heading && alike.size() == 1 && contains(alike.get(0) + "_2")) {
            throw new InvalidInput(
                    "fit.model",
                    "%s may be the column %2$s or %2$s_2; write one of those"
                            .formatted(Wording.show(name), alike.get(0)));
        }
        return alike.size() == 1 ? alike.get(0) : null;
    }

    private List<String> inAnyCase(String name) {
        return byLowerCase.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
    }
}
