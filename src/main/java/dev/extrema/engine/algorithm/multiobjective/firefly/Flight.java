package dev.extrema.engine.algorithm.multiobjective.firefly;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.solver.population.FireflyMove;
import dev.extrema.engine.solver.population.Points;
import java.util.Arrays;

/** The move of the first phase of {@link FireflyHybrid}: all that sets the method apart from its base. */
interface Flight {
    /** Sets y to where member i heads, which may be outside the box. */
    void move(int i, double[] y);

    /** @param progress the share of the iterations that came before this one */
    default void endPhase(double progress) {}

    /** The genetic phase has put a child in the place of member i. */
    default void replaced(int i) {}

    final class OfFireflies implements Flight {
        private final Flock flock;
        private final FireflyMove move;
        private double alpha;

        OfFireflies(Flock flock, FireflyMove move, double alpha) {
            this.flock = flock;
            this.move = move;
            this.alpha = alpha;
        }

        @Override
        public void move(int i, double[] y) {
            Point firefly = flock.members[i];
            Points.copy(firefly.x, y);
            for (Point other : flock.members) {
                if (other.dominates(firefly)) {
                    move.attract(flock.search, y, other.x);
                }
            }
            move.attract(flock.search, y, flock.localGuide(i));
            move.attract(flock.search, y, flock.globalGuide(i));
            FireflyMove.wander(flock.search, y, alpha);
        }

        @Override
        public void endPhase(double progress) {
            alpha *= 1 - progress;
        }
    }

    /** Unlike the particles of {@code pso}, these keep their velocity at a wall: the constriction deals with it. */
    final class OfParticles implements Flight {
        private final Flock flock;
        private final double inertia;
        private final double cognitive;
        private final double social;
        private final double[][] velocities;

        OfParticles(Flock flock, double inertia, double cognitive, double social) {
            this.flock = flock;
            this.inertia = inertia;
            this.cognitive = cognitive;
            this.social = social;
            velocities = new double[flock.members.length][flock.search.dimension()];
        }

        @Override
        public void move(int i, double[] y) {
            Rng random = flock.search.random();
            double[] x = flock.members[i].x;
            double[] local = flock.localGuide(i);
            double[] global = flock.globalGuide(i);
            double[] velocity = velocities[i];
            for (int j = 0; j < y.length; j++) {
                velocity[j] = inertia * velocity[j]
                        + cognitive * random.uniform() * (local[j] - x[j])
                        + social * random.uniform() * (global[j] - x[j]);
                y[j] = x[j] + velocity[j];
            }
        }

        @Override
        public void replaced(int i) {
            Arrays.fill(velocities[i], 0);
        }
    }
}
