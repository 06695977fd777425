package dev.extrema.engine.formula;

import dev.extrema.engine.search.Evaluator;

/** Runs a problem's {@link Program} for one run. */
final class CompiledEvaluator implements Evaluator {
    private final Program program;
    private final double[] data;
    private final double[] slots;
    private final int[] rows;
    private final long changeEvery;

    /**
     * @param rows the slots of the objectives and then of the constraints
     * @param changeEvery 0 for a problem that stands still
     */
    CompiledEvaluator(Program program, double[] data, int slots, int[] rows, long changeEvery) {
        this.program = program;
        this.data = data;
        this.slots = new double[slots];
        this.rows = rows;
        this.changeEvery = changeEvery;
    }

    @Override
    public void evaluate(double[] values, double[] objectives, double[] constraints) {
        program.run(values, slots, data);
        for (int k = 0; k < objectives.length; k++) {
            objectives[k] = slots[rows[k]];
        }
        for (int k = 0; k < constraints.length; k++) {
            constraints[k] = slots[rows[objectives.length + k]];
        }
    }

    @Override
    public boolean changeAfter(long evaluations) {
        if (changeEvery == 0 || evaluations % changeEvery != 0) {
            return false;
        }
        slots[Statements.TIME_SLOT]++;
        return true;
    }
}
