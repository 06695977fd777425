package dev.extrema.engine.search;

/** Unwinds an algorithm when its run or phase is over, so that no algorithm needs a stopping test. */
final class SearchOver extends RuntimeException {
    private static final long serialVersionUID = 1;

    SearchOver() {
        super(null, null, false, false);
    }
}
