package dev.extrema.engine.auto;

import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** One line of a schedule. Its condition and its evaluations are worked out from the run when its turn comes. */
record Stage<R>(String name, Predicate<R> when, ToLongFunction<R> evaluations, ObjLongConsumer<R> method) {
    void play(R run) {
        if (when.test(run)) {
            method.accept(run, evaluations.applyAsLong(run));
        }
    }
}
