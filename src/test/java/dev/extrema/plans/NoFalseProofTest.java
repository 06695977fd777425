package dev.extrema.plans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first of the models that {@code scripts/bench FalseProofs} tries. */
class NoFalseProofTest {
    /**
     * SCIP errs on each. The first's far bounds leave the relaxation unbounded, and the second's give a cube root units in
     * which it finds no point. Its presolving cuts the best points off the last two.
     */
    @ParameterizedTest
    @ValueSource(ints = {2171, 5462, 7582, 8331})
    void theSolversErrorsAreCaught(int seed) {
        RandomModel model = new RandomModel(seed);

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
