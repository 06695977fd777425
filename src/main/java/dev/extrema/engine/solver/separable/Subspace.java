package dev.extrema.engine.solver.separable;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Box;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Referee;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Space;
import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import java.util.function.Supplier;

/** A search over some of another's variables, the rest being held at its best point. For reals without constraints. */
public final class Subspace implements Search {
    private final Search whole;
    private final int[] variables;
    private final Shape shape;
    private final Box box;
    private final Point context;
    private final Point trial;
    private final Point best;

    public Subspace(Search whole, int[] variables) {
        this.whole = whole;
        this.variables = variables;
        Shape outer = whole.shape();
        shape = new Shape(
                outer.kind(),
                variables.length,
                0,
                1,
                0,
                0,
                whole.remaining(),
                1,
                outer.costly(),
                false,
                false,
                false,
                Set.of());
        box = new Box(Space.box(
                Arrays.stream(variables).mapToDouble(whole::lower).toArray(),
                Arrays.stream(variables).mapToDouble(whole::upper).toArray()));
        context = whole.best().copy();
        trial = newPoint();
        best = newPoint();
        takeContext(best);
    }

    @Override
    public void evaluate(Point point) {
        for (int j = 0; j < variables.length; j++) {
            context.x[variables[j]] = point.x[j];
        }
        whole.evaluate(context);
        takeContext(point);
        if (point.cost < best.cost) {
            best.set(point);
        }
    }

    private void takeContext(Point point) {
        for (int j = 0; j < variables.length; j++) {
            point.x[j] = context.x[variables[j]];
        }
        point.objectives[0] = context.objectives[0];
        point.violation = context.violation;
        point.cost = context.cost;
    }

    @Override
    public double evaluate(double[] x) {
        System.arraycopy(x, 0, trial.x, 0, x.length);
        evaluate(trial);
        System.arraycopy(trial.x, 0, x, 0, x.length);
        return trial.cost;
    }

    @Override
    public void evaluateAll(double[][] positions, int count, double[] costs) {
        for (int i = 0; i < count; i++) {
            costs[i] = evaluate(positions[i]);
        }
    }

    @Override
    public void evaluateAll(Point[] points, int count) {
        for (int i = 0; i < count; i++) {
            evaluate(points[i]);
        }
    }

    @Override
    public double start(double[] x) {
        sample(x);
        return evaluate(x);
    }

    @Override
    public Point best() {
        return best;
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public Box box() {
        return box;
    }

    @Override
    public Rng random() {
        return whole.random();
    }

    @Override
    public long budget() {
        return whole.budget();
    }

    @Override
    public long evaluations() {
        return whole.evaluations();
    }

    @Override
    public void answerWith(Supplier<? extends Collection<Point>> answer) {
        throw new UnsupportedOperationException("only the whole search has an answer");
    }

    @Override
    public void checkStop() {
        whole.checkStop();
    }

    @Override
    public Referee referee() {
        return whole.referee();
    }
}
