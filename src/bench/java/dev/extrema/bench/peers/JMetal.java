package dev.extrema.bench.peers;

import java.util.Collections;
import java.util.List;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAII;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAIIBuilder;
import org.uma.jmetal.algorithm.singleobjective.differentialevolution.DifferentialEvolution;
import org.uma.jmetal.algorithm.singleobjective.differentialevolution.DifferentialEvolutionBuilder;
import org.uma.jmetal.operator.crossover.impl.DifferentialEvolutionCrossover;
import org.uma.jmetal.operator.crossover.impl.SBXCrossover;
import org.uma.jmetal.operator.mutation.impl.PolynomialMutation;
import org.uma.jmetal.problem.doubleproblem.impl.AbstractDoubleProblem;
import org.uma.jmetal.problem.multiobjective.zdt.ZDT1;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;
import org.uma.jmetal.util.pseudorandom.JMetalRandom;

public final class JMetal extends InProcess {
    @Override
    public String name() {
        return "jMetal 6.6";
    }

    @Override
    public int runs() {
        return 2;
    }

    @Override
    List<double[]> run(Task task, long seed) {
        JMetalRandom.getInstance().setSeed(seed);
        if (task == Task.NSGA2_ZDT1) {
            NSGAII<DoubleSolution> nsga2 = new NSGAIIBuilder<>(
                            new ZDT1(),
                            new SBXCrossover(1, 15),
                            new PolynomialMutation(1.0 / Task.DIMENSION, 20),
                            task.population)
                    .setMaxEvaluations(task.budget)
                    .build();
            nsga2.run();
            return nsga2.result().stream().map(DoubleSolution::objectives).toList();
        }
        DifferentialEvolution de = new DifferentialEvolutionBuilder(new Function(task))
                .setCrossover(new DifferentialEvolutionCrossover(
                        Task.CROSSOVER_RATE, Task.SCALE_FACTOR, DifferentialEvolutionCrossover.DE_VARIANT.RAND_1_BIN))
                .setPopulationSize(task.population)
                .setMaxEvaluations(task.budget)
                .build();
        de.run();
        return List.of(de.result().objectives());
    }

    private static final class Function extends AbstractDoubleProblem {
        private static final long serialVersionUID = 1;

        private final Task task;
        private final double[] x = new double[Task.DIMENSION];

        Function(Task task) {
            this.task = task;
            numberOfObjectives(1);
            variableBounds(
                    Collections.nCopies(Task.DIMENSION, -Task.BOUND), Collections.nCopies(Task.DIMENSION, Task.BOUND));
        }

        @Override
        public DoubleSolution evaluate(DoubleSolution solution) {
            for (int j = 0; j < x.length; j++) {
                x[j] = solution.variables().get(j);
            }
            solution.objectives()[0] = task.textbook(x);
            return solution;
        }
    }
}
