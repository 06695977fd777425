package dev.extrema.dashboard;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.web.filter.ShallowEtagHeaderFilter;

/** Headers for the dashboard's files alone: Swagger UI needs inline styles, which this policy forbids. */
@Configuration(proxyBeanMethods = false)
class DashboardConfiguration {
    /** Trusted types make the browser refuse any string as markup, so users' text stays text even after a slip. */
    private static final String POLICY = String.join(
            "; ",
            "default-src 'none'",
            "script-src 'self'",
            "style-src 'self'",
            "img-src 'self' blob:",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'",
            "trusted-types 'none'");

    /** To a servlet container the empty pattern is the root alone. */
    private static final String[] PAGES = {"", "/index.html"};

    private static final String[] ASSETS = {"/dashboard/*", "/webjars/uplot/*"};

    @Bean
    static FilterRegistrationBean<Filter> dashboardPolicy() {
        return filter(header("Content-Security-Policy", POLICY), PAGES);
    }

    /** A browser keeps the files but asks before each use, so that it never mixes the modules of two releases. */
    @Bean
    static FilterRegistrationBean<Filter> dashboardCaching() {
        return filter(header(HttpHeaders.CACHE_CONTROL, "no-cache"), ASSETS);
    }

    /** By content, since a reproducible build gives the files of every release the same date. */
    @Bean
    static FilterRegistrationBean<Filter> dashboardEtags() {
        return filter(new ShallowEtagHeaderFilter(), ASSETS);
    }

    private static Filter header(String name, String value) {
        return (request, response, chain) -> {
            ((HttpServletResponse) response).setHeader(name, value);
            chain.doFilter(request, response);
        };
    }

    private static FilterRegistrationBean<Filter> filter(Filter filter, String[] paths) {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(filter);
        registration.addUrlPatterns(paths);
        return registration;
    }
}
