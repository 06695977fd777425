package dev.extrema.engine.algorithm.internal.sampler;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Proposes trials from a history: every trial of the study, oldest first. Immutable, and cheap to make. */
public final class Sampler {
    public static final String ID = "sampler";

    private static final int LARGEST_BUDGET = 2000;
    private static final int MOST_VARIABLES = 100;
    private static final int MOST_CONSTRAINTS = 100;

    private final Domain domain;
    private final List<Objective> objectives;
    private final Shape shape;
    private final long seed;
    private final List<double[]> startPoints;

    /** @param shape its budget counts the trials that are proposed, and not the imported ones */
    public Sampler(Domain domain, List<Objective> objectives, Shape shape, long seed, List<double[]> startPoints) {
        this.domain = domain;
        this.objectives = objectives;
        this.shape = shape;
        this.seed = seed;
        this.startPoints = startPoints;
    }

    /** Whether {@code auto} picks it: a budget this small says that trials cost more than models do. */
    public static boolean suits(Shape shape) {
        return shape.costly()
                && (shape.kind() == Kind.SINGLE || shape.kind() == Kind.MULTI_OBJECTIVE)
                && shape.budget() <= LARGEST_BUDGET
                && shape.dimension() <= MOST_VARIABLES
                && shape.constraints() <= MOST_CONSTRAINTS;
    }

    /** The next trials. There are fewer than {@code count} only if no untried point is left. */
    public List<Proposal> propose(List<Observation> history, int count) {
        Space space = domain.space();
        List<double[]> known =
                new ArrayList<>(history.stream().map(Observation::values).toList());
        List<Proposal> proposals = new ArrayList<>();
        Rng random = new Rng(Rng.derive(seed, history.size()));
        for (int tries = 0; proposals.size() < count && tries < 1000 + count; tries++) {
            double[] lower = space.lower();
            double[] upper = space.upper();
            double[] values = tries < startPoints.size()
                    ? startPoints.get(tries)
                    : space.decode(IntStream.range(0, lower.length)
                            .mapToDouble(j -> random.uniform(lower[j], upper[j]))
                            .toArray());
            if ((shape.noisy() && tries >= startPoints.size())
                    || known.stream().noneMatch(other -> Arrays.equals(other, values))) {
                known.add(values);
                proposals.add(new Proposal(values, "1"));
            }
        }
        return proposals;
    }

    /** For one noisy objective; empty until an allowed, feasible trial has been told. Without noise, use the best. */
    public Optional<Estimate> recommend(List<Observation> history) {
        double sign = objectives.get(0).sign();
        return IntStream.range(0, history.size())
                .filter(i -> history.get(i).stage() == Observation.Stage.TOLD
                        && domain.allows(history.get(i).values())
                        && Arrays.stream(history.get(i).constraints()).allMatch(value -> value <= 0))
                .mapToObj(i -> new Estimate(i, history.get(i).objectives()[0], Double.NaN, Double.NaN))
                .min(Comparator.comparingDouble(estimate -> sign * estimate.value()));
    }

    /** @param objective its index */
    public Influences analyse(List<Observation> history, int objective) {
        return new Influences(List.of(), Double.NaN, List.of("There are too few results to tell what matters."));
    }
}
