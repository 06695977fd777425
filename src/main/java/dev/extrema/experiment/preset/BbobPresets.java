package dev.extrema.experiment.preset;

import dev.extrema.experiment.grid.ExperimentRequest;
import dev.extrema.web.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** COCO's protocol. It has a benchmark entry for each function, dimension and instance: too many to keep in a file. */
final class BbobPresets {
    private static final String CITATION =
            "N. Hansen, A. Auger, R. Ros, O. Mersmann, T. Tusar and D. Brockhoff, COCO: a"
                    + " platform for comparing continuous optimizers in a black-box setting, Optimization Methods and Software 36(1), 2021";
    private static final int FUNCTIONS = 24;

    private BbobPresets() {}

    static Stream<Preset> both() {
        return Stream.of(
                new Preset(
                        "bbob",
                        CITATION,
                        "CMA-ES, L-SHADE and auto on the 24 BBOB functions in 5 and 20 variables, instances 1 to 5: 10,000"
                                + " evaluations a variable, stopping at an error of 1e-8.",
                        false,
                        request("BBOB", List.of(5, 20), 5, 10_000)),
                new Preset(
                        "bbob-quick",
                        CITATION,
                        "CMA-ES, L-SHADE and auto on the 24 BBOB functions in 5 variables, instance 1: 1,000 evaluations a"
                                + " variable, stopping at an error of 1e-8.",
                        true,
                        request("BBOB, quick form", List.of(5), 1, 1000)));
    }

    private static ExperimentRequest request(String name, List<Integer> dimensions, int instances, long perVariable) {
        List<Map<String, Object>> benchmarks = new ArrayList<>();
        for (int dimension : dimensions) {
            for (int function = 1; function <= FUNCTIONS; function++) {
                for (int instance = 1; instance <= instances; instance++) {
                    benchmarks.add(Map.of(
                            "benchmark",
                            "bbob-f" + function,
                            "benchmarkParameters",
                            new TreeMap<>(Map.of("dimension", dimension, "instance", instance)),
                            "label",
                            "f%d-d%d-i%d".formatted(function, dimension, instance),
                            "budget",
                            perVariable * dimension));
                }
            }
        }
        return Json.read("""
                {"name": "%s", "runs": 5, "seed": 1, "targetError": 1e-8, "benchmarks": %s,
                 "algorithms": [{"algorithm": "cma-es"}, {"algorithm": "l-shade"}, {"algorithm": "auto"}]}""".formatted(name, Json.write(benchmarks)), ExperimentRequest.class);
    }
}
