package dev.extrema.web.request;

import io.swagger.v3.oas.annotations.media.ExampleObject;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What the OpenAPI description says of a route's body. A {@link Body} names its own record, and an {@link Upload} does not. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Accepts {
    Class<?> json() default Void.class;

    Class<?> form() default Void.class;

    /** Whether Swagger UI offers the form rather than the JSON, where there are both. */
    boolean formFirst() default false;

    /** Of the JSON. */
    ExampleObject[] examples() default {};

    boolean optional() default false;
}
