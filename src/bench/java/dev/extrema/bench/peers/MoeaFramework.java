package dev.extrema.bench.peers;

import java.util.ArrayList;
import java.util.List;
import org.moeaframework.algorithm.NSGAII;
import org.moeaframework.algorithm.single.DifferentialEvolution;
import org.moeaframework.core.Algorithm;
import org.moeaframework.core.PRNG;
import org.moeaframework.core.Solution;
import org.moeaframework.core.operator.real.DifferentialEvolutionVariation;
import org.moeaframework.core.variable.EncodingUtils;
import org.moeaframework.core.variable.RealVariable;
import org.moeaframework.problem.AbstractProblem;
import org.moeaframework.problem.ZDT.ZDT1;

public final class MoeaFramework extends InProcess {
    @Override
    public String name() {
        return "MOEA Framework 4.5";
    }

    @Override
    List<double[]> run(Task task, long seed) {
        PRNG.setSeed(seed);
        Algorithm algorithm = task == Task.NSGA2_ZDT1 ? new NSGAII(new ZDT1()) : differentialEvolution(task);
        algorithm.run(task.budget);
        List<double[]> answer = new ArrayList<>();
        algorithm.getResult().forEach(solution -> answer.add(solution.getObjectives()));
        return answer;
    }

    private static Algorithm differentialEvolution(Task task) {
        DifferentialEvolution algorithm = new DifferentialEvolution(new AbstractProblem(Task.DIMENSION, 1) {
            @Override
            public void evaluate(Solution solution) {
                solution.setObjective(0, task.textbook(EncodingUtils.getReal(solution)));
            }

            @Override
            public Solution newSolution() {
                Solution solution = new Solution(Task.DIMENSION, 1);
                for (int j = 0; j < Task.DIMENSION; j++) {
                    solution.setVariable(j, new RealVariable(-Task.BOUND, Task.BOUND));
                }
                return solution;
            }
        });
        algorithm.setInitialPopulationSize(task.population);
        algorithm.setVariation(new DifferentialEvolutionVariation(Task.CROSSOVER_RATE, Task.SCALE_FACTOR));
        return algorithm;
    }
}
