package dev.extrema.support;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A small job, study and experiment, for tests that need one of each and do not care what it finds. */
public final class SmallWork {
    public static final String JOB = """
            {"algorithm": "de", "benchmark": "sphere", "budget": 200, "seed": 1, "tags": ["small"]}""";
    public static final String STUDY = """
            {"algorithm": "de", "algorithmParameters": {"populationSize": 4}, "budget": 40, "seed": 1, "tags": ["small"],
             "problem": {"variables": [{"name": "x", "min": -5, "max": 5}, {"name": "y", "min": -5, "max": 5}],
                         "objectives": [{}]}}""";
    public static final String EXPERIMENT = """
            {"algorithms": [{"algorithm": "de"}, {"algorithm": "random-search"}],
             "benchmarks": [{"benchmark": "sphere"}], "runs": 3, "budget": 200, "seed": 1}""";

    private SmallWork() {}

    /** A market split, which keeps the native solver branching for as long as its budget lasts. */
    public static String hardPlan(long budget) {
        Random random = new Random(1);
        List<List<Integer>> weights = Stream.generate(
                        () -> random.ints(50, 0, 100).boxed().toList())
                .limit(6)
                .toList();
        return """
                {"budget": %d, "seed": 1, "problem": {
                 "variables": [{"name": "x", "type": "binary", "size": 50}, {"name": "miss", "size": 6, "min": 0}],
                 "definitions": {"a": %s}, "objectives": [{"formula": "sum(miss)"}],
                 "constraints": ["each(i, 1, 6, -miss[i] <= sum(j, 1, 50, a[i, j]*(x[j] - 0.5)) <= miss[i])"]}}""".formatted(budget, weights);
    }

    /** Their ids by collection. The job and the experiment have ended; the study is half done. */
    public static Map<String, String> create(Api api) {
        String study = api.post("studies", STUDY).expect(201).get("id").asString();
        workOn(api, study, 5);
        String experiment =
                api.post("experiments", EXPERIMENT).expect(202).get("id").asString();
        api.ended("experiments/" + experiment);
        return Map.of("jobs", api.run(JOB).get("id").asString(), "studies", study, "experiments", experiment);
    }

    /** Asks and tells so many generations of {@link #STUDY}, which has ten. */
    public static void workOn(Api api, String study, int generations) {
        for (int i = 0; i < generations; i++) {
            JsonNode asked =
                    api.post("studies/" + study + "/ask", "{\"count\": 4}").expect(200);
            api.post("studies/" + study + "/tell", results(asked)).expect(200);
        }
    }

    /** What to tell in answer to an ask of {@link #STUDY}. */
    public static String results(JsonNode asked) {
        return asked.get("trials")
                .valueStream()
                .map(trial ->
                        "{\"id\": %s, \"objectives\": [%s]}".formatted(trial.get("id"), value(trial.get("variables"))))
                .collect(Collectors.joining(", ", "{\"results\": [", "]}"));
    }

    private static double value(JsonNode variables) {
        return Math.abs(variables.get("x").asDouble() - 1)
                + Math.abs(variables.get("y").asDouble() + 2);
    }
}
