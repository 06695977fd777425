package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes the real coordinates of a position down to a nearby minimum, keeping the discrete ones. */
public final class LocalDescent {
    /** Beyond this many variables, dense matrices cost far more than the evaluations that they save. */
    private static final int MOST_DENSE = 150;

    private final FiniteDifferences program;
    private final Descent descent;
    private final double[] offset;
    private final @Nullable Structure structure;
    private final @Nullable ExactDescent exact;

    public LocalDescent(Search search) {
        program = new FiniteDifferences(search);
        int inequalities = Inequalities.count(search.shape());
        descent = program.size() <= MOST_DENSE
                ? new SequentialQuadratic(program, program.size(), inequalities, inequalities == 0)
                : new LimitedMemory(program, program.size(), inequalities);
        offset = new double[program.size()];
        structure = search.referee().structure();
        // Differences mean nothing between points that the referee moves onto equalities.
        exact = structure != null
                        && search.referee().projects()
                        && search.shape().objectives() == 1
                ? new ExactDescent(search)
                : null;
    }

    public static double memory(Shape shape) {
        int probes = 2 * Math.min(shape.workers(), shape.dimension());
        int vectors = 2 * Inequalities.count(shape) + 2 * LimitedMemory.PAIRS + probes + 20;
        return 48.0 * MOST_DENSE * MOST_DENSE + vectors * AlgorithmSpec.bytesPerPoint(shape);
    }

    /** Descends as far as rounding allows. The point returned, the best seen, is overwritten by the next descent. */
    public Point finish(double[] position) {
        return descend(position, Integer.MAX_VALUE, true);
    }

    /** Descends for at most so many iterations, and does not strive for the last digits. */
    public Point approach(double[] position, int iterations) {
        return descend(position, iterations, false);
    }

    /** Whether the last descent is known to have ended on a smooth minimum. */
    public boolean endedOnMinimum() {
        return descent.onMinimum;
    }

    private Point descend(double[] position, int iterations, boolean sharp) {
        if (exact != null && structure != null) {
            double[] values = new double[structure.size()];
            structure.decode(position, values);
            return sharp ? exact.finish(values) : exact.approach(values, iterations);
        }
        program.setOrigin(position, sharp);
        Arrays.fill(offset, 0);
        descent.minimize(offset, offset.length == 0 ? 0 : iterations);
        return program.best;
    }
}
