package dev.extrema.bench;

import dev.extrema.engine.metric.FrontRecorder;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Truth;
import dev.extrema.engine.spec.Benchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.moeaframework.core.PRNG;
import org.moeaframework.core.Solution;
import org.moeaframework.core.spi.ProblemFactory;
import org.moeaframework.core.variable.EncodingUtils;
import org.moeaframework.core.variable.RealVariable;
import org.moeaframework.problem.AbstractProblem;

/** Runs MOEA Framework's algorithms and problems inside Extrema, so that one budget and one recorder judge both. */
public final class MoeaBridge {
    private MoeaBridge() {}

    /** MOEA Framework has one global generator, so its runs must not overlap. */
    public static Algorithm algorithm(
            Function<org.moeaframework.core.Problem, org.moeaframework.core.Algorithm> maker) {
        return search -> {
            PRNG.setSeed(search.random().bits());
            org.moeaframework.core.Algorithm peer = maker.apply(new Searched(search));
            List<Point> answer = new ArrayList<>();
            search.answerWith(() -> answer);
            while (true) {
                peer.step();
                answer.clear();
                peer.getResult().forEach(solution -> answer.add(point(search, solution)));
            }
        };
    }

    private static Point point(Search search, Solution solution) {
        Point point = search.newPoint();
        System.arraycopy(EncodingUtils.getReal(solution), 0, point.x, 0, point.x.length);
        System.arraycopy(solution.getObjectives(), 0, point.objectives, 0, point.objectives.length);
        point.violation = solution.getSumOfConstraintViolations();
        return point;
    }

    /** One of MOEA Framework's problems, with its reference front. */
    public static Benchmark benchmark(String name) {
        org.moeaframework.core.Problem peer = ProblemFactory.getInstance().getProblem(name);
        List<double[]> front = new ArrayList<>();
        ProblemFactory.getInstance().getReferenceSet(name).forEach(solution -> front.add(solution.getObjectives()));
        Solution scratch = peer.newSolution();
        List<RealVariable> variables = IntStream.range(0, peer.getNumberOfVariables())
                .mapToObj(j -> (RealVariable) scratch.getVariable(j))
                .toList();
        Space space = Space.box(
                variables.stream().mapToDouble(RealVariable::getLowerBound).toArray(),
                variables.stream().mapToDouble(RealVariable::getUpperBound).toArray());
        List<Objective> objectives = IntStream.range(0, peer.getNumberOfObjectives())
                .mapToObj(k -> Objective.minimize("f" + k))
                .toList();
        Problem problem = Problem.of(space, objectives, seed -> (x, f, constraints) -> {
                    EncodingUtils.setReal(scratch, x);
                    peer.evaluate(scratch);
                    System.arraycopy(scratch.getObjectives(), 0, f, 0, f.length);
                    for (int i = 0; i < constraints.length; i++) {
                        constraints[i] = Math.abs(scratch.getConstraint(i));
                    }
                })
                .constraints(IntStream.range(0, peer.getNumberOfConstraints())
                        .mapToObj(i -> new Constraint("c" + i, false))
                        .toList())
                .truth(new Truth(Double.NaN, List.of(), () -> front))
                .build();
        return new Benchmark(problem, FrontRecorder::new, 0);
    }

    private static final class Searched extends AbstractProblem {
        private final Search search;
        private final Point point;

        Searched(Search search) {
            super(
                    search.dimension(),
                    search.shape().objectives(),
                    Math.min(1, search.shape().constraints()));
            this.search = search;
            point = search.newPoint();
        }

        @Override
        public void evaluate(Solution solution) {
            System.arraycopy(EncodingUtils.getReal(solution), 0, point.x, 0, point.x.length);
            search.evaluate(point);
            solution.setObjectives(point.objectives);
            if (numberOfConstraints > 0) {
                solution.setConstraint(0, point.violation);
            }
        }

        @Override
        public Solution newSolution() {
            Solution solution = new Solution(numberOfVariables, numberOfObjectives, numberOfConstraints);
            for (int j = 0; j < numberOfVariables; j++) {
                solution.setVariable(j, new RealVariable(search.lower(j), search.upper(j)));
            }
            return solution;
        }
    }
}
