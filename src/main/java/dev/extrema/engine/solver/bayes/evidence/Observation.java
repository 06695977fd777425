package dev.extrema.engine.solver.bayes.evidence;

/**
 * One trial of a study, as the sampler sees it. The arrays are not copied, and must not change.
 *
 * @param values the user's numbers as a Space orders them; NaN for a variable that the trial leaves out
 * @param objectives in the user's sign; NaN for one that was not told
 * @param notes those that it was proposed with; empty for a trial that the sampler did not propose
 */
@SuppressWarnings("ArrayRecordComponent")
public record Observation(double[] values, Stage stage, double[] objectives, double[] constraints, String notes) {
    private static final double[] NONE = {};

    public enum Stage {
        OPEN,
        TOLD,
        STOPPED,
        FAILED,
        /** It has no result. It stays in the history, because notes refer to trials by their index. */
        WITHDRAWN
    }

    /** Handed out, or waiting to be. */
    public static Observation open(double[] values, String notes) {
        return new Observation(values, Stage.OPEN, NONE, NONE, notes);
    }

    /** With a result, which may be imported or corrected, and may lie outside the bounds and the rules. */
    public static Observation told(double[] values, double[] objectives, double[] constraints, String notes) {
        return new Observation(values, Stage.TOLD, objectives, constraints, notes);
    }

    /** @param guess at the first objective, had it gone on; NaN if it reported nothing */
    public static Observation stopped(double[] values, double guess, String notes) {
        return new Observation(values, Stage.STOPPED, new double[] {guess}, NONE, notes);
    }

    public static Observation withdrawn(double[] values) {
        return new Observation(values, Stage.WITHDRAWN, NONE, NONE, "");
    }

    public static Observation failed(double[] values, String notes) {
        return new Observation(values, Stage.FAILED, NONE, NONE, notes);
    }
}
