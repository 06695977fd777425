package dev.extrema.web.work;

import io.swagger.v3.oas.models.Operation;
import java.util.Objects;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;

/** Puts each controller's {@link WorkWording} into the descriptions of the routes that it inherits. */
@Component
class WorkDescriptions implements GlobalOperationCustomizer {
    @Override
    public Operation customize(Operation route, HandlerMethod handler) {
        if (handler.getMethod().getDeclaringClass() != WorkController.class) {
            return route;
        }
        WorkWording words = Objects.requireNonNull(handler.getBeanType().getAnnotation(WorkWording.class));
        route.setOperationId(handler.getMethod().getName() + StringUtils.capitalize(words.noun()));
        route.setSummary(fill(route.getSummary(), words));
        route.setDescription(fill(route.getDescription(), words));
        route.getParameters().removeIf(given -> given.getName().equals("brief") && !words.brief());

        route.getResponses().values().forEach(answer -> answer.setDescription(fill(answer.getDescription(), words)));
        return route;
    }

    private static String fill(String text, WorkWording words) {
        return text.replace("a {noun}", (words.noun().matches("[aeiou].*") ? "an " : "a ") + words.noun())
                .replace("{noun}", words.noun())
                .replace("{follow}", words.follow())
                .replace("{cancel}", words.cancel())
                .replace("{delete}", words.delete());
    }
}
