package dev.extrema.engine.solver.population;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Search;

/**
 * How a particle flies, whatever the swarm's topology: v = w v + c1 r1 (own best - x) + c2 r2 (guide - x), with fresh
 * random factors for each coordinate. A particle that hits a wall stops there, and loses that part of its velocity.
 *
 * @param cognitive c1, the pull of the particle's own best point
 * @param social c2, the pull of its guide
 */
public record ParticleMove(double inertia, double cognitive, double social) {
    /** Clerc and Kennedy's constriction with phi = 4.1, written as an inertia weight. */
    public static final ParticleMove CONSTRICTED = new ParticleMove(0.729843788, 1.496179765, 1.496179765);

    /** Updates {@code velocity} and {@code x} in place. */
    public void apply(Search search, double[] x, double[] velocity, double[] ownBest, double[] guide) {
        Rng random = search.random();
        for (int j = 0; j < x.length; j++) {
            double speed = inertia * velocity[j]
                    + cognitive * random.uniform() * (ownBest[j] - x[j])
                    + social * random.uniform() * (guide[j] - x[j]);
            double moved = x[j] + speed;
            if (!search.box().inside(j, moved)) {
                moved = speed < 0 ? search.lower(j) : search.upper(j);
                speed = 0;
            }
            x[j] = moved;
            velocity[j] = speed;
        }
    }
}
