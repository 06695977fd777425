package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * What an experiment of 10,000 runs of 1,000 evaluations costs beyond the bare engine, and what its report costs, on a
 * service with one worker and a 512 MB heap. The first round pays for compiling the code; the second is the steady state.
 */
public final class ExperimentSpeed {
    private static final List<String> ALGORITHMS = List.of("ibsa", "bsa", "jde", "de", "pso");
    private static final List<String> FUNCTIONS = List.of("sphere", "rastrigin", "rosenbrock", "ackley", "griewank");
    private static final List<Integer> DIMENSIONS = List.of(2, 5, 10, 20);
    private static final int RUNS = 100;
    private static final int BUDGET = 1000;

    private ExperimentSpeed() {}

    public static void main(String[] args) {
        try (ServiceProcess service =
                new ServiceProcess(LocalService.scratchFolder(), "-Xmx512m", "--extrema.workers=1")) {
            Api api = service.api();
            for (int round = 1; round <= 2; round++) {
                System.out.println("Round " + round);
                time("bare engine", ProcessHandle.current(), ExperimentSpeed::bareEngine);
                String path = time("experiment", service.handle(), () -> experiment(api));
                for (String reading : List.of("", "/report", "/report?format=markdown", "/report?format=iohanalyzer")) {
                    Api.Answer answer = time("GET {id}" + reading, service.handle(), () -> api.get(path + reading));
                    if (answer.status() != 200) {
                        throw new IllegalStateException(answer.text());
                    }
                }
            }
        }
    }

    private static long bareEngine() {
        long evaluations = 0;
        for (String function : FUNCTIONS) {
            for (int dimension : DIMENSIONS) {
                Benchmark benchmark = Extrema.benchmark(function).create(Map.of("dimension", dimension), null);
                for (String algorithm : ALGORITHMS) {
                    Plan plan = Extrema.plan(algorithm, Map.of(), benchmark, BUDGET);
                    for (int run = 0; run < RUNS; run++) {
                        evaluations += plan.run(Rng.derive(1, run)).evaluations();
                    }
                }
            }
        }
        return evaluations;
    }

    private static String experiment(Api api) {
        String request = Api.JSON.writeValueAsString(Map.of(
                "algorithms",
                ALGORITHMS.stream().map(id -> Map.of("algorithm", id)).toList(),
                "benchmarks",
                FUNCTIONS.stream()
                        .flatMap(id -> DIMENSIONS.stream()
                                .map(n -> Map.of("benchmark", id, "benchmarkParameters", Map.of("dimension", n))))
                        .toList(),
                "runs",
                RUNS,
                "budget",
                BUDGET,
                "seed",
                1));
        String path = api.post("experiments", request).header("Location");
        JsonNode ended = api.ended(path);
        if (!ended.get("status").asString().equals("SUCCEEDED")) {
            throw new IllegalStateException(ended.toString());
        }
        return path;
    }

    private static <T> T time(String what, ProcessHandle process, Supplier<T> work) {
        Duration cpu = process.info().totalCpuDuration().orElseThrow();
        long start = System.nanoTime();
        T result = work.get();
        double seconds = (System.nanoTime() - start) / 1e9;
        double cpuSeconds =
                process.info().totalCpuDuration().orElseThrow().minus(cpu).toMillis() / 1e3;
        System.out.printf("  %-36s %7.2f s %7.2f CPU s%n", what, seconds, cpuSeconds);
        return result;
    }
}
