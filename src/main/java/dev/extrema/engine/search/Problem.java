package dev.extrema.engine.search;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.Linearity;
import dev.extrema.engine.model.Residuals;
import dev.extrema.engine.model.SumOfSquares;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What to optimise. Immutable, and shared by any number of runs.
 *
 * <pre>{@code
 * Problem problem = Problem.minimize(Space.box(2, -5, 5), x -> x[0] * x[0] + x[1] * x[1]).build();
 * }</pre>
 */
public final class Problem {
    public static final double DEFAULT_EQUALITY_TOLERANCE = 1e-4;

    private final Builder parts;

    private final Set<Trait> traits = EnumSet.noneOf(Trait.class);

    private Problem(Builder parts) {
        if (parts.kind == Kind.MULTIMODAL && parts.graph != null) {
            // Niching tells optima apart by shares of the range.
            parts.space = parts.space.byDecades();
        }
        if (parts.graph != null) {
            parts.space = parts.space.withConditionsOf(parts.graph);
        }
        this.parts = parts;
        Space space = parts.space;
        Graph graph = parts.graph;
        if (graph != null) {
            traits.add(Trait.FORMULAS);
            if (Linearity.smooth(graph, space.reals()::get)) {
                traits.add(Trait.SMOOTH);
            }
            if (Linearity.firstNonlinear(
                            graph, i -> i >= space.size() || !space.axis(i).pinned())
                    < 0) {
                traits.add(Trait.LINEAR);
            }
        }
        if (parts.residuals != null) {
            traits.add(Trait.SQUARES);
        }
        if (!space.permutations().isEmpty()) {
            traits.add(Trait.PERMUTATION);
        }
    }

    /** @param evaluators makes each run's evaluator from a seed that every algorithm gets alike for that run */
    public static Builder of(Space space, List<Objective> objectives, LongFunction<Evaluator> evaluators) {
        return new Builder(space, objectives, evaluators);
    }

    /** @param function must be safe to call from several threads, as runs share it */
    public static Builder minimize(Space space, ToDoubleFunction<double[]> function) {
        return of(space, List.of(Objective.minimize("f")), shared(function));
    }

    /** @param function must be safe to call from several threads, as runs share it */
    public static Builder maximize(Space space, ToDoubleFunction<double[]> function) {
        return of(space, List.of(Objective.maximize("f")), shared(function));
    }

    private static LongFunction<Evaluator> shared(ToDoubleFunction<double[]> function) {
        return seed -> (values, objectives, constraints) -> objectives[0] = function.applyAsDouble(values);
    }

    public Space space() {
        return parts.space;
    }

    public List<Objective> objectives() {
        return parts.objectives;
    }

    public List<Constraint> constraints() {
        return parts.constraints;
    }

    /** The absolute tolerance of equalities, which applies unless {@link #judgesByTerms}. */
    public double equalityTolerance() {
        return Double.isNaN(parts.equalityTolerance) ? DEFAULT_EQUALITY_TOLERANCE : parts.equalityTolerance;
    }

    /** Whether each equality is judged against the size of its own terms: formulas are, unless given a tolerance. */
    public boolean judgesByTerms() {
        return parts.graph != null && Double.isNaN(parts.equalityTolerance);
    }

    /** Whether any feasible point is an optimum, as when the user gave constraints and no objective. */
    public boolean feasibilityOnly() {
        Graph graph = parts.graph;
        return parts.kind == Kind.SINGLE && graph != null && graph.isConstant(graph.row(0));
    }

    /** The formulas written out; null for a black box. Its type is not promised to library users. */
    public @Nullable Graph graph() {
        return parts.graph;
    }

    /** Only for a problem with a {@link #graph}. */
    Reviewer reviewer() {
        return Objects.requireNonNull(parts.reviewer);
    }

    @Nullable
    Residuals newResiduals() {
        return parts.residuals == null ? null : parts.residuals.get();
    }

    /** About how many operations one evaluation takes; for a black box, how many numbers it is given. */
    public long operations() {
        return Math.max(parts.operations, parts.space.size());
    }

    public Kind kind() {
        return parts.kind;
    }

    public Truth truth() {
        return parts.truth;
    }

    /** The point up to which a front's hypervolume is measured, in the user's sign, if the user chose one. */
    public Optional<double[]> referencePoint() {
        return Optional.ofNullable(parts.referencePoint).map(double[]::clone);
    }

    public Evaluator newEvaluator(long seed) {
        return parts.evaluators.apply(seed);
    }

    /** What an algorithm may know of this problem. */
    public Shape shape(long budget, int workers) {
        Space space = parts.space;
        return new Shape(
                parts.kind,
                space.dimension(),
                (int) IntStream.range(0, space.dimension())
                        .filter(j -> Double.isFinite(space.levels(j)))
                        .count(),
                parts.objectives.size(),
                parts.constraints.size(),
                (int) parts.constraints.stream().filter(Constraint::equality).count(),
                budget,
                workers,
                parts.costly,
                parts.noisy,
                parts.allOptima,
                parts.informed,
                traits);
    }

    /** A builder that starts as a copy of this problem. */
    public Builder toBuilder() {
        return parts.copy();
    }

    public static final class Builder {
        private Space space;
        private final List<Objective> objectives;
        private LongFunction<Evaluator> evaluators;
        private List<Constraint> constraints = List.of();
        private double equalityTolerance = Double.NaN;
        private @Nullable Graph graph;
        private @Nullable Reviewer reviewer;
        private @Nullable Supplier<Residuals> residuals;
        private long operations;
        private Kind kind;
        private Truth truth = Truth.UNKNOWN;
        private double @Nullable [] referencePoint;
        private boolean costly;
        private boolean noisy;
        private boolean allOptima;
        private boolean informed;

        private Builder(Space space, List<Objective> objectives, LongFunction<Evaluator> evaluators) {
            this.space = space;
            this.objectives = List.copyOf(objectives);
            this.evaluators = evaluators;
            kind = objectives.size() > 1 ? Kind.MULTI_OBJECTIVE : Kind.SINGLE;
        }

        /** Makes it a black box, as nothing is known of the new evaluators. */
        public Builder evaluators(LongFunction<Evaluator> evaluators) {
            this.evaluators = evaluators;
            graph = null;
            residuals = null;
            return this;
        }

        /** Offers algorithms the formulas that the evaluators compute. Not promised to library users. */
        public Builder graph(Graph formulas, Reviewer reviewer) {
            this.reviewer = reviewer;
            graph = formulas;
            SumOfSquares squares = objectives.size() == 1
                    ? SumOfSquares.in(formulas, objectives.get(0).sign())
                    : null;
            residuals = squares == null ? null : squares::newResiduals;
            return this;
        }

        /** Offers each run residuals of its own. Not promised to library users. */
        public Builder residuals(Supplier<Residuals> source) {
            residuals = source;
            return this;
        }

        public Builder operations(long count) {
            operations = count;
            return this;
        }

        /** Expects the variables to be about as large as these values. */
        public Builder sizedLike(double[] values) {
            space = space.sizedLike(values);
            return this;
        }

        public Builder constraints(List<Constraint> constraints) {
            this.constraints = List.copyOf(constraints);
            graph = graph != null && graph.constraints() == constraints.size() ? graph : null;
            return this;
        }

        public Builder equalityTolerance(double equalityTolerance) {
            this.equalityTolerance = equalityTolerance;
            return this;
        }

        public Builder truth(Truth truth) {
            this.truth = truth;
            return this;
        }

        /** @param referencePoint for each objective, in the user's sign, the worst value that still has any worth */
        public Builder referencePoint(double[] referencePoint) {
            if (referencePoint.length != objectives.size()
                    || !Arrays.stream(referencePoint).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("The reference point " + Arrays.toString(referencePoint)
                        + " must have one finite value for each of the " + objectives.size() + " objectives.");
            }
            this.referencePoint = referencePoint.clone();
            return this;
        }

        /** Asks for every global optimum, and with {@code allOptima} for the local ones too. */
        public Builder multimodal(boolean allOptima) {
            this.kind = Kind.MULTIMODAL;
            this.allOptima = allOptima;
            return this;
        }

        /** @param informed whether algorithms are told of the changes that the evaluator reports */
        public Builder dynamic(boolean informed) {
            this.kind = Kind.DYNAMIC;
            this.informed = informed;
            return this;
        }

        /** Each evaluation is someone's effort, as in a study: unless noisy or dynamic, none is repeated. */
        public Builder costly(boolean costly) {
            this.costly = costly;
            return this;
        }

        public Builder noisy(boolean noisy) {
            this.noisy = noisy;
            return this;
        }

        public Problem build() {
            return new Problem(copy());
        }

        private Builder copy() {
            Builder copy = new Builder(space, objectives, evaluators);
            copy.constraints = constraints;
            copy.equalityTolerance = equalityTolerance;
            copy.kind = kind;
            copy.graph = graph;
            copy.reviewer = reviewer;
            copy.residuals = residuals;
            copy.operations = operations;
            copy.truth = truth;
            copy.referencePoint = referencePoint;
            copy.costly = costly;
            copy.noisy = noisy;
            copy.allOptima = allOptima;
            copy.informed = informed;
            return copy;
        }
    }
}
