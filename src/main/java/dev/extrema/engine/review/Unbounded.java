package dev.extrema.engine.review;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Proof.Runaway;
import dev.extrema.engine.search.Quoting;
import dev.extrema.engine.search.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Says why an objective improves without end, and which bound would stop it, in one sentence without numbers. */
final class Unbounded {
    private static final String BEGINNING = "The objective improves without end";
    private static final long MOST_OPERATIONS = 30_000_000;

    private Unbounded() {}

    /** @param values a point on the way out */
    static Warning along(Problem problem, double[] values, List<Runaway> runaways) {
        List<String> up = names(runaways, true);
        List<String> down = names(runaways, false);
        List<String> all = problem.space().names();
        double[] further = values.clone();
        IntStream.range(0, values.length)
                .filter(j -> up.contains(all.get(j)) || down.contains(all.get(j)))
                .forEach(j -> further[j] *= 2);
        List<String> negative = helpedByTheirSign(problem, values, further);
        List<String> moves = new ArrayList<>();
        List<String> bounds = new ArrayList<>();
        if (!up.isEmpty()) {
            moves.add(Quoting.some(up) + (up.size() == 1 ? " grows" : " grow"));
            bounds.add(Quoting.some(up) + " a max");
        }
        if (!down.isEmpty()) {
            moves.add(Quoting.some(down) + (down.size() == 1 ? " falls" : " fall"));
            bounds.add(Quoting.some(down) + " a min");
        }
        if (moves.isEmpty()) {
            return warning("", "add the bound or constraint that is missing");
        }
        String how = " as " + String.join(" and ", moves);
        return negative.isEmpty() || (up.isEmpty() && down.containsAll(negative))
                ? warning(how, "give " + String.join(" and ", bounds) + ", or add the constraint that is missing")
                : belowZero(negative, how);
    }

    /** @param pole the node that becomes infinite at the values */
    static Warning atPole(Problem problem, double[] values, int pole) {
        Graph graph = Objects.requireNonNull(problem.graph());
        String how = " as " + graph.describe(pole) + " becomes infinite";
        List<String> negative = helpedByTheirSign(problem, values, values);
        if (!negative.isEmpty()) {
            return belowZero(negative, how);
        }
        List<String> names = affordable(graph, IntStream.range(0, values.length))
                .filter(j -> graph.dependingOn(input -> input == j).get(pole))
                .mapToObj(problem.space().names()::get)
                .toList();
        return warning(
                how,
                "keep " + (names.isEmpty() ? "the variables" : Quoting.some(names)) + " away from there by a bound");
    }

    /**
     * The negative variables without whose sign there is no gain, on the way from the values to those further out. A
     * length or an amount that was left without its min of 0 is the usual cause, although it is another that runs off.
     */
    private static List<String> helpedByTheirSign(Problem problem, double[] values, double[] further) {
        Probe probe = new Probe(problem);
        double sign = problem.objectives().get(0).sign();
        if (!(sign * probe.rows(values)[0] < 0)) {
            return List.of();
        }
        return affordable(probe.pass.graph(), IntStream.range(0, values.length).filter(j -> values[j] < 0))
                .filter(j -> {
                    double here = sign * probe.rows(Matrices.with(values, j, -values[j]))[0];
                    double beyond = sign * probe.rows(Matrices.with(further, j, -further[j]))[0];
                    return here > 0 && (further == values || beyond > here);
                })
                .mapToObj(problem.space().names()::get)
                .toList();
    }

    private static IntStream affordable(Graph graph, IntStream variables) {
        return variables.limit(1 + MOST_OPERATIONS / (2L * graph.nodes()));
    }

    private static List<String> names(List<Runaway> runaways, boolean upward) {
        return runaways.stream()
                .filter(runaway -> runaway.upward() == upward)
                .map(Runaway::variable)
                .toList();
    }

    private static Warning belowZero(List<String> names, String how) {
        return warning(
                "%s, because %s went negative".formatted(how, Quoting.some(names)),
                "give %s min: 0, or another min".formatted(names.size() == 1 ? "it" : "them"));
    }

    private static Warning warning(String how, String remedy) {
        return new Warning(Warning.Type.UNBOUNDED, BEGINNING + how + ", so there is no best point; " + remedy + ".");
    }
}
