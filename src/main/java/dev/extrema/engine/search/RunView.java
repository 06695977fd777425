package dev.extrema.engine.search;

import java.util.Collection;
import java.util.List;

/** What a {@link Recorder} may see of the run that it watches. */
public interface RunView {
    Problem problem();

    Evaluator evaluator();

    Shape shape();

    /** Spent in the whole run. */
    long spent();

    /** See {@link Search#best()}. */
    Point best();

    /** What the algorithm last gave to {@link Search#answerWith}; empty if nothing. */
    Collection<Point> answer();

    /** The points already evaluated of a batch that is unfinished, which the algorithm has therefore not seen. */
    List<Point> unseen();
}
