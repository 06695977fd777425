package dev.extrema.engine.algorithm.multimodal;

/** Where a descent ended. */
final class Bottom {
    final Site site;

    /** Whether the descent converged here, rather than being given up. */
    boolean polished;

    /** How uncertain the value is, through noise or because no finer step can be represented. */
    double slack;

    /** How uncertain the position is. */
    double blur;

    /** Whether equally good points adjoin it. */
    boolean flat;

    /** The distance to the nearest better bottom known. */
    double isolation;

    /** The evaluations spent on trying to get lower from here. */
    double effort;

    Bottom(Site site) {
        this.site = site;
    }

    double cost() {
        return site.cost();
    }
}
