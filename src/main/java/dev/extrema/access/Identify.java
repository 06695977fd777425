package dev.extrema.access;

import dev.extrema.web.Owner;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;

/** Tells Spring Security whose key a request bears. One that bears none goes on, since some routes are open. */
final class Identify implements Filter {
    private static final String SCHEME = "Bearer ";

    private final Keys keys;

    Identify(Keys keys) {
        this.keys = keys;
    }

    /** The owner of the request being answered, on a route that needs one. */
    static Owner caller() {
        Authentication known =
                Objects.requireNonNull(SecurityContextHolder.getContext().getAuthentication());
        return (Owner) Objects.requireNonNull(known.getPrincipal());
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Owner owner = keys.needed() ? bearer((HttpServletRequest) request) : Owner.LOCAL;
        if (owner != null) {
            SecurityContextHolder.setContext(
                    new SecurityContextImpl(new PreAuthenticatedAuthenticationToken(owner, null, List.of())));
        }
        chain.doFilter(request, response);
    }

    private @Nullable Owner bearer(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        return header != null && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                ? keys.ownerOf(header.substring(SCHEME.length()).strip())
                : null;
    }
}
