package dev.extrema.web.list;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The filters of a list that the user gave. Their values go into the query as parameters, never as text. */
public final class ListConditions {
    private final StringJoiner text = new StringJoiner(" and ");
    private final Map<String, Object> values = new HashMap<>();

    /** Adds the condition unless its value is null. */
    public void and(String condition, String name, @Nullable Object value) {
        if (value != null) {
            text.add(condition);
            values.put(name, value);
        }
    }

    /** @param template with %s where the conditions go */
    public <T> TypedQuery<T> query(EntityManager store, String template, Class<T> type) {
        TypedQuery<T> query = store.createQuery(template.formatted(text), type);
        values.forEach(query::setParameter);
        return query;
    }
}
