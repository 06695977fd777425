package dev.extrema.plans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.RunResult;
import org.junit.jupiter.api.Test;

/** The first of the models that {@code scripts/bench FalseProofs} tries. */
class NoFalseProofTest {
    /** Its far bounds leave the relaxation unbounded, and SCIP then calls a wrong point optimal. */
    @Test
    void conditionsOverAnUnboundedRelaxationProveNothingFalse() {
        RandomModel model = new RandomModel(2171);

        assertThat(model.falsehood(model.solve(true))).isEmpty();
    }

    /** Far bounds give a cube root units in which SCIP finds no point at all. */
    @Test
    void unitsFromBoundsAloneDoNotProveAModelImpossible() {
        RandomModel model = new RandomModel(5462);

        assertThat(model.falsehood(model.solve(true))).isEmpty();
    }

    @Test
    void noPointOfAGridContradictsAProof() {
        int proved = 0;
        for (int seed = 0; seed < 24; seed++) {
            RandomModel model = new RandomModel(seed);
            RunResult result = model.solve(seed % 3 > 0);
            assertThat(model.falsehood(result)).as("%s", model).isEmpty();
            proved += result.proof().status() == Proof.Status.OPTIMAL
                            || result.proof().status() == Proof.Status.INFEASIBLE
                    ? 1
                    : 0;
        }
        assertThat(proved).isGreaterThanOrEqualTo(18);
    }
}
