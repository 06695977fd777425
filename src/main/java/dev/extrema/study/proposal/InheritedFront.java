package dev.extrema.study.proposal;

import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.RunView;
import dev.extrema.engine.search.Shape;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** A run as its recorder sees it after a restart: the trials from before belong to its answer, whatever it keeps. */
record InheritedFront(RunView run, List<Point> inherited) implements RunView {
    @Override
    public Collection<Point> answer() {
        return Stream.concat(inherited.stream(), run.answer().stream()).toList();
    }

    @Override
    public Problem problem() {
        return run.problem();
    }

    @Override
    public Evaluator evaluator() {
        return run.evaluator();
    }

    @Override
    public Shape shape() {
        return run.shape();
    }

    @Override
    public long spent() {
        return run.spent();
    }

    @Override
    public Point best() {
        return run.best();
    }

    @Override
    public List<Point> unseen() {
        return run.unseen();
    }
}
