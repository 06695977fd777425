package dev.extrema.web.request;

import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.Wording;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Refuses a query parameter that the route does not take: a misspelt filter must not quietly match everything. */
public final class QueryCheck implements HandlerInterceptor {
    private final Map<Method, List<String>> known = new ConcurrentHashMap<>();

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getQueryString() != null && handler instanceof HandlerMethod route) {
            List<String> names = known.computeIfAbsent(route.getMethod(), QueryCheck::parametersOf);
            Faults faults = new Faults();
            request.getParameterMap().forEach((name, values) -> {
                if (!names.contains(name)) {
                    faults.add(name, Wording.unknown("query parameter", name, names));
                } else if (Arrays.stream(values).anyMatch(value -> value.indexOf('\0') >= 0)) {
                    faults.add(name, "holds a NUL character; remove it");
                }
            });
            faults.throwIfAny();
        }
        return true;
    }

    private static List<String> parametersOf(Method method) {
        return Arrays.stream(method.getParameters())
                .flatMap(QueryCheck::namesOf)
                .toList();
    }

    private static Stream<String> namesOf(Parameter parameter) {
        if (parameter.isAnnotationPresent(ParameterObject.class)) {
            return Arrays.stream(parameter.getType().getRecordComponents()).map(RecordComponent::getName);
        }
        RequestParam declared = parameter.getAnnotation(RequestParam.class);
        if (declared == null) {
            return Stream.empty();
        }
        String name = declared.name().isEmpty() ? declared.value() : declared.name();
        return Stream.of(name.isEmpty() ? parameter.getName() : name);
    }
}
