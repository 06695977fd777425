package dev.extrema.request.fit;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.problem.FitRequest;
import dev.extrema.request.problem.FitRequest.RateRequest;
import dev.extrema.request.problem.ProblemRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model as people write it, one statement a line: rates such as {@code gut' = -ka*gut} or {@code dgut/dt = ...}, starts such
 * as {@code gut(0) = dose}, equations of the columns, and names for formulas that other lines use.
 */
public final class ModelLines {
    private static final int MOST_CHARACTERS = 100_000;
    private static final int MOST_LINES = 1000;
    private static final String NAME = "([\\p{L}_][\\p{L}\\p{N}_₀-₉]*+)";
    private static final Pattern RATE = Pattern.compile(
            "\\s*+(?:" + NAME + "\\s*+['’′](?:\\s*+\\(\\s*+\\w++\\s*+\\))?|d\\s*+\\(?\\s*+" + NAME
                    + "\\s*+\\)?\\s*+/\\s*+d\\s*+" + NAME + ")\\s*+=(?!=)(.*+)",
            Pattern.DOTALL);
    private static final Pattern START = Pattern.compile(
            "\\s*+" + NAME + "\\s*+\\(\\s*+(-?[0-9]{1,15}(?:\\.[0-9]{1,15})?)\\s*+\\)\\s*+=(?!=)(.*+)", Pattern.DOTALL);
    /** After a blank, and in no label or backticks, which would close later in its line. */
    private static final Pattern COMMENT = Pattern.compile("(?m)^\\h*+#.*+|\\h#\\h[^'`#\\n]*+$");

    private static final Pattern NAMED = Pattern.compile("\\s*+" + NAME + "\\s*+=(?!=)(.*+)", Pattern.DOTALL);

    public final List<String> equations = new ArrayList<>();
    public final Map<String, RateRequest> rates = new LinkedHashMap<>();
    public final Map<String, String> definitions = new LinkedHashMap<>();
    public @Nullable Double startTime;

    /** The column that a rate such as dy/dx names, unless that is just t or time. */
    public @Nullable String time;

    /** @throws InvalidInput under the field {@code model} */
    public ModelLines(String text, Collection<String> columns) {
        if (text.length() > MOST_CHARACTERS || text.lines().count() + count(text, ';') > MOST_LINES) {
            throw new InvalidInput("model", "may have 100,000 characters in 1,000 lines; give a larger one as JSON");
        }
        List<String> statements = statements(text);
        List<String> others = new ArrayList<>();
        for (String statement : statements) {
            Matcher rate = RATE.matcher(statement);
            if (!rate.matches() || isQuotient(rate, columns)) {
                others.add(statement);
            } else {
                String state = rate.group(rate.group(1) == null ? 2 : 1);
                once(rates.put(state, new RateRequest(null, rate.group(4).strip())), "rate", state);
                time = rate.group(3) == null || ModelNames.TIMES.contains(rate.group(3)) ? time : rate.group(3);
            }
        }
        for (String statement : others) {
            Matcher start = START.matcher(statement);
            Matcher named = NAMED.matcher(statement);
            if (start.matches() && statements.size() > 1) {
                start(
                        start.group(1),
                        Double.parseDouble(start.group(2)),
                        start.group(3).strip());
            } else if (named.matches() && isHelper(named.group(1), statement, statements, columns)) {
                once(definitions.put(named.group(1), named.group(2).strip()), "formula", named.group(1));
            } else {
                equations.add(statements.size() > 1 ? statement.strip() : statement);
            }
        }
    }

    /** Whether what looks like a derivative divides two columns, as dose/density does. */
    private static boolean isQuotient(Matcher rate, Collection<String> columns) {
        String by = rate.group(3);
        return by != null
                && (columns.stream().anyMatch(("d" + rate.group(2))::equalsIgnoreCase)
                        || !(ModelNames.TIMES.contains(by) || columns.stream().anyMatch(by::equalsIgnoreCase)));
    }

    /** What tells a fit from others of its table: its equations, and then its rates, starts and options, one a line. */
    public static String describe(ProblemRequest problem, FitRequest fit) {
        List<String> lines = new ArrayList<>(List.of(fit.text()));
        Objects.requireNonNullElse(problem.rates(), Map.<String, RateRequest>of())
                .forEach(
                        (state, given) -> lines.add("%s' = %s, from %s".formatted(state, given.rate(), given.start())));
        Objects.requireNonNullElse(problem.definitions(), Map.<String, @Nullable Object>of())
                .forEach((name, value) -> {
                    if (value instanceof String || value instanceof Number) {
                        lines.add(name + " = " + value);
                    }
                });
        Stream.ofNullable(fit.loss())
                .filter(loss -> !loss.equals("squares"))
                .forEach(loss -> lines.add("loss " + loss));
        Stream.ofNullable(fit.sigma()).forEach(sigma -> lines.add("sigma " + sigma));
        Stream.ofNullable(fit.weights()).forEach(weights -> lines.add("weights " + weights));
        return String.join("\n", lines);
    }

    /** A line without a sign of its own goes on from the one before. */
    private static List<String> statements(String text) {
        List<String> statements = new ArrayList<>();
        for (String line :
                COMMENT.matcher(text).replaceAll("").split("\\R|;(?=[^=~;()]*+(?:\\([^()]*+\\)[^=~;()]*+)?[=~])", -1)) {
            int last = statements.size() - 1;
            if (line.isBlank()) {
                continue;
            }
            boolean open = last >= 0 && count(statements.get(last), '(') > count(statements.get(last), ')');
            if (last < 0 || RATE.matcher(line).matches() || (!open && ModelEquation.sign(line).length > 0)) {
                statements.add(line);
            } else {
                statements.set(last, statements.get(last) + "\n" + line);
            }
        }
        return statements;
    }

    private static long count(String text, char sign) {
        return text.chars().filter(each -> each == sign).count();
    }

    private void start(String state, double at, String value) {
        RateRequest known = rates.get(state);
        if (known == null) {
            throw new InvalidInput(
                    "model",
                    "%s has a start but no rate; add a line such as %s' = -k*%s"
                            .formatted(Wording.show(state), state, state));
        } else if (startTime != null && startTime != at) {
            throw new InvalidInput(
                    "model",
                    "all states must start at one time, but %s starts at %s and another at %s"
                            .formatted(Wording.show(state), Wording.show(at), Wording.show(startTime)));
        }
        once(known.start(), "start", state);
        startTime = at;
        rates.put(state, new RateRequest(value, known.rate()));
    }

    /** Whether a name on the left is no column, and another line uses it. */
    private boolean isHelper(String name, String own, List<String> statements, Collection<String> columns) {
        return !columns.contains(name)
                && !rates.containsKey(name)
                && statements.stream()
                        .filter(statement -> !statement.equals(own) && statement.contains(name))
                        .flatMap(statement ->
                                Mention.in(statement.substring(statement.indexOf('=') + 1), Set.of()).stream())
                        .anyMatch(mention -> mention.name().equals(name));
    }

    private static void once(@Nullable Object earlier, String what, String name) {
        if (earlier != null) {
            throw new InvalidInput("model", "%s has more than one %s; remove one".formatted(Wording.show(name), what));
        }
    }
}
