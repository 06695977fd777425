package dev.extrema.engine.solver.bayes.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.solver.bayes.advice.Estimate;
import dev.extrema.engine.solver.bayes.advice.Influences;
import dev.extrema.engine.solver.bayes.domain.Domain;
import dev.extrema.engine.solver.bayes.domain.RuleRepair;
import dev.extrema.engine.solver.bayes.evidence.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplerTest {
    private static final String SQUARE = "'variables': [{'name': 'x', 'size': 2, 'min': 0, 'max': 1}]";

    private static double bowl(double x, double y) {
        return (x - 0.7) * (x - 0.7) + (y - 0.6) * (y - 0.6);
    }

    private static double[] only(double value) {
        return new double[] {value};
    }

    private static List<double[]> points(SampledStudy study) {
        return study.history.stream().map(Observation::values).toList();
    }

    private static Observation best(SampledStudy study) {
        return study.history.stream()
                .filter(trial -> trial.stage() == Observation.Stage.TOLD)
                .min((a, b) -> Double.compare(a.objectives()[0], b.objectives()[0]))
                .orElseThrow();
    }

    private static long inTheLaterHalf(SampledStudy study, Function<double[], Boolean> counts) {
        return points(study).stream()
                .skip(study.history.size() / 2)
                .filter(counts::apply)
                .count();
    }

    @Test
    void findsTheRightOneOfTwelveLabelsInNineStudiesOfTen() {
        String problem = "'variables': [{'name': 'x', 'size': 2, 'min': 0, 'max': 1},"
                + " {'name': 'label', 'values': [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], 'ordered': false}]";
        int right = 0;
        for (int seed = 0; seed < 10; seed++) {
            int[] ranks = IntStream.range(0, 12).toArray();
            new Rng(seed).shuffle(ranks);
            SampledStudy study =
                    new SampledStudy(problem, 40, seed).work(v -> only(ranks[(int) v[2]] / 10.0 + bowl(v[0], v[1])));
            right += ranks[(int) best(study).values()[2]] == 0 ? 1 : 0;
        }

        assertThat(right).isGreaterThanOrEqualTo(9);
    }

    @Test
    void closesInOnTheEdgeOfACrashingRegionAndLosesAtMostAThirdOfTheLaterTrials() {
        long crashes = 0;
        for (int seed = 0; seed < 3; seed++) {
            SampledStudy study =
                    new SampledStudy(SQUARE, 40, seed).work(v -> only(v[0] + v[1] > 1 ? Double.NaN : bowl(v[0], v[1])));
            crashes += inTheLaterHalf(study, v -> v[0] + v[1] > 1);
            assertThat(best(study).objectives()[0]).isCloseTo(bowl(0.55, 0.45), within(0.01));
        }

        assertThat(crashes).isLessThanOrEqualTo(3 * 20 / 3);
    }

    @Test
    void leavesARegionWhereAnObjectiveCannotBeMeasured() {
        SampledStudy study = new SampledStudy(SQUARE + ", 'objectives': [{'name': 'a'}, {'name': 'b'}]", 24, 1)
                .work(v -> new double[] {bowl(v[0], v[1]), v[0] > 0.8 ? Double.NaN : -v[0]});

        assertThat(inTheLaterHalf(study, v -> v[0] > 0.8)).isLessThanOrEqualTo(4);
    }

    @Test
    void keepsEveryRuleAndFindsTheBestMixture() {
        String problem = "'variables': [{'name': 'part', 'size': 3, 'min': 0, 'max': 100},"
                + " {'name': 'low', 'min': 0, 'max': 50, 'step': 10}, {'name': 'high', 'min': 0, 'max': 50, 'step': 10}],"
                + " 'rules': ['part[1] + part[2] + part[3] == 100', 'low < high', 'part[1] <= 40']";
        SampledStudy study =
                new SampledStudy(problem, 40, 1).work(v -> only(bowl(v[0] / 100, v[1] / 50) + (v[4] - v[3]) / 100));

        assertThat(points(study)).allSatisfy(v -> {
            assertThat(v[0] + v[1] + v[2]).isCloseTo(100, within(1e-9));
            assertThat(v[0]).isLessThanOrEqualTo(40);
            assertThat(v[3]).isLessThan(v[4]);
        });
        assertThat(best(study).objectives()[0]).isCloseTo(0.3 * 0.3 + 0.1, within(1e-3));
    }

    @Test
    void repairsOntoARuleThatAnotherRepeats() {
        Domain domain = new SampledStudy(
                        "'variables': [{'name': 'x', 'size': 6, 'min': 0, 'max': 100}],"
                                + " 'rules': ['sum(x) == 100', 'sum(x) <= 100', 'x[1] == 2*x[2]']",
                        40,
                        1)
                .domain;
        Rng random = new Rng(1);
        RuleRepair repair = new RuleRepair(domain.cube, domain.rules, random);
        for (int draw = 0; draw < 50; draw++) {
            double[] x = repair.near(domain.cube.draw(random)).orElseThrow().values();
            assertThat(Arrays.stream(x).sum()).isCloseTo(100, within(1e-9));
            assertThat(x[0]).isCloseTo(2 * x[1], within(1e-9));
        }
    }

    @Test
    void leavesOutAVariableWhoseConditionFails() {
        String problem = "'variables': [{'name': 'kind', 'values': ['plain', 'tuned']},"
                + " {'name': 'x', 'min': 0, 'max': 1}, {'name': 'y', 'min': 0, 'max': 1, 'when': {'kind': ['tuned']}}]";
        SampledStudy study = new SampledStudy(problem, 25, 1).work(v -> only(bowl(v[1], v[0] == 0 ? 0.8 : v[2])));

        assertThat(points(study)).allMatch(v -> Double.isNaN(v[2]) == (v[0] == 0));
        assertThat(best(study).objectives()[0]).isLessThan(0.01);
    }

    @Test
    void anAskIsEmptyOnlyOnceEveryAllowedPointIsTakenThoughSomeStayOpenOrFail() {
        String problem = "'variables': [{'name': 'n', 'type': 'integer', 'size': 3, 'min': 0, 'max': 6}],"
                + " 'rules': ['n[1] + n[2] + n[3] == 6']";
        SampledStudy study = new SampledStudy(problem, 100, 1);
        List<String> asked = new ArrayList<>();
        for (int trial = 0; trial < 28; trial++) {
            double[] values = study.ask(1).get(0);
            asked.add(Arrays.toString(values));
            if (trial % 3 != 0) {
                study.tell(trial, values[0] > 3 ? Double.NaN : values[1]);
            }
        }

        assertThat(asked).doesNotHaveDuplicates();
        assertThat(study.ask(1)).isEmpty();
    }

    @Test
    void eightWorkersNeverWaitAndStillFindTheMinimum() {
        SampledStudy study = new SampledStudy(SQUARE, 48, 1);
        Rng random = new Rng(1);
        study.ask(8);
        List<Integer> open = new ArrayList<>(IntStream.range(0, 8).boxed().toList());
        while (study.history.size() < 48) {
            int trial = open.remove(random.index(open.size()));
            double[] v = study.history.get(trial).values();
            study.tell(trial, bowl(v[0], v[1]));
            open.add(study.history.size());
            assertThat(study.ask(1)).hasSize(1);
        }

        assertThat(best(study).objectives()[0]).isLessThan(1e-6);
    }

    @Test
    void underNoiseTheIntervalCoversTheTruthWhereTheBestResultFlatters() {
        int covered = 0;
        double flattery = 0;
        double error = 0;
        for (int seed = 0; seed < 20; seed++) {
            Rng noise = new Rng(1000 + seed);
            SampledStudy study = new SampledStudy(SQUARE + ", 'noisy': true", 20, seed)
                    .work(v -> only(bowl(v[0], v[1]) + 0.05 * noise.gaussian()));
            Estimate estimate = study.sampler.recommend(study.history).orElseThrow();
            double[] chosen = study.history.get(estimate.trial()).values();
            double truth = bowl(chosen[0], chosen[1]);
            covered += estimate.low() <= truth && truth <= estimate.high() ? 1 : 0;
            error += Math.abs(estimate.value() - truth);
            flattery -= best(study).objectives()[0];
        }

        assertThat(covered).isGreaterThanOrEqualTo(17);
        assertThat(error).isLessThan(flattery / 2);
    }

    @Test
    void theAnalysisGivesEachPlaceOfAPermutationEveryValue() {
        SampledStudy study = new SampledStudy("'variables': [{'name': 'p', 'type': 'permutation', 'size': 4}]", 16, 1)
                .work(v -> only(v[0]));
        List<Influences.Influence> places =
                study.sampler.analyse(study.history, 0).variables();

        assertThat(places).hasSize(4).allMatch(place -> place.effect().size() == 4);
        assertThat(places.get(0).importance()).isGreaterThan(places.get(1).importance());
    }
}
