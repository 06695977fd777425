package dev.extrema.engine.ode;

/**
 * Rate equations y' = f(t, y, p). The rates may jump where one of their <em>switches</em> changes its branch, as a
 * comparison does. For one thread: the other methods speak of the point that {@link #rates} was last given.
 */
public interface OdeSystem {
    int states();

    int parameters();

    /** Reads and fills the first {@link #states} of each array. */
    void rates(double time, double[] states, double[] rates);

    /** Fills in one rate's derivatives by the states, and then by the parameters. */
    void partials(int rate, double[] partials);

    default int switches() {
        return 0;
    }

    /** A number that stays the same until the switch changes. */
    default double branch(int which) {
        return 0;
    }

    /**
     * Fills in the derivatives of the quantity whose level sets off the switch: by the states, the parameters and the time.
     */
    default void switchPartials(int which, double[] partials) {}

    /** Whether the time alone decides the switch, so that its changes can be found before they are stepped over. */
    default boolean timed(int which) {
        return false;
    }

    /** Whether the rates vary smoothly with the time itself, so that a long step could miss a pulse. */
    default boolean forced() {
        return false;
    }
}
