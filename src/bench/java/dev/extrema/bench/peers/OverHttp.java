package dev.extrema.bench.peers;

import dev.extrema.support.Api;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Extrema as a user meets it: from posting the job to its answer, with traces, metrics and storage on. */
public record OverHttp(Api api) implements Contender {
    @Override
    public String name() {
        return "Extrema, over HTTP";
    }

    @Override
    public Timing time(Task task, int seed) {
        String method = task == Task.NSGA2_ZDT1
                ? "\"nsga2\", \"algorithmParameters\": {\"populationSize\": %d}".formatted(task.population)
                : "\"de\", \"algorithmParameters\": {\"populationSize\": %d, \"scaleFactor\": %s, \"crossoverRate\": %s}"
                        .formatted(task.population, Task.SCALE_FACTOR, Task.CROSSOVER_RATE);
        String request = """
                {"algorithm": %s, "benchmark": "%s", "benchmarkParameters": {"dimension": %d},
                 "budget": %d, "runs": %d, "seed": %d}""".formatted(method, task.problem, Task.DIMENSION, task.budget, runs(), seed);
        long start = System.nanoTime();
        JsonNode job = api.post("jobs?wait=60", request).expect(200);
        double seconds = (System.nanoTime() - start) / 1e9;
        List<List<double[]>> answers = api.all("jobs/" + job.get("id").asString() + "/runs").stream()
                .map(run -> run.get("solutions")
                        .valueStream()
                        .map(solution -> Api.JSON.treeToValue(solution.get("objectives"), double[].class))
                        .toList())
                .toList();
        return new Timing(seconds, job.at("/progress/evaluations").asLong(), answers);
    }
}
