package dev.extrema.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.extrema.fit.Fitting;
import dev.extrema.fit.NistProblem;
import dev.extrema.fit.Simulated;
import dev.extrema.support.Api;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * Counts the NIST regression problems that reach their certified sum of squares, from NIST's far start and from none,
 * beside SciPy. Then it fits models that the search was not tuned on.
 *
 * <p>{@code scripts/bench NistFits [SEEDS [FILE]]}, with commas between the seeds. PYTHON names an interpreter that has
 * SciPy.
 */
public final class NistFits {
    private NistFits() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        long[] seeds = Arrays.stream((args.length > 0 ? args[0] : "101,202,303").split(",", -1))
                .mapToLong(Long::parseLong)
                .toArray();
        Path file = Path.of(args.length > 1 ? args[1] : "../shared/suites/nist.json");
        List<NistProblem> problems = NistProblem.read(file);
        int[] fromStart = new int[seeds.length];
        int[] withoutStart = new int[seeds.length];
        System.out.println("The fewest right digits from the far start, and the seeds that reach the sum without one.");
        System.out.printf("%-10s %10s %8s %10s%n", "", "parameters", "errors", "no start");
        for (NistProblem problem : problems) {
            double parameters = Double.POSITIVE_INFINITY;
            double errors = Double.POSITIVE_INFINITY;
            int reached = 0;
            for (int i = 0; i < seeds.length; i++) {
                Fitting fit = problem.fromFarStart(Map.of(), seeds[i]);
                fromStart[i] += problem.reached(fit.loss()) ? 1 : 0;
                parameters = Math.min(parameters, problem.digitsOfParameters(fit));
                errors = Math.min(errors, problem.digitsOfErrors(fit));
                if (problem.reached(problem.withoutStart(Map.of(), seeds[i]).loss())) {
                    withoutStart[i]++;
                    reached++;
                }
            }
            System.out.printf(Locale.ROOT, "%-10s %10.1f %8.1f %10d%n", problem, parameters, errors, reached);
        }
        System.out.printf("%nOf %d problems, on the seeds %s:%n", problems.size(), Arrays.toString(seeds));
        printCounts("Extrema", Arrays.toString(fromStart), Arrays.toString(withoutStart));
        printSciPy(file, problems);
        List<String> models = Simulated.unseenModels();
        System.out.printf("%nOf %d models from other fields, with simulated data and no start:%n", models.size());
        for (long seed : seeds) {
            List<Simulated> missed = models.stream()
                    .map(line -> Simulated.of(line, seed))
                    .filter(model -> model.fit(Map.of(), seed).loss() > model.lossAtTruth())
                    .toList();
            System.out.printf("seed %d: %d fitted, missing %s%n", seed, models.size() - missed.size(), missed);
        }
    }

    private static void printSciPy(Path file, List<NistProblem> problems) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        System.getenv().getOrDefault("PYTHON", "python3"),
                        "src/bench/python/scipy_nist.py",
                        file.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            System.err.println("Leaving out SciPy; PYTHON names an interpreter that has it.");
            return;
        }
        Api.JSON
                .readTree(output)
                .forEachEntry((method, sums) -> printCounts(
                        method, count(problems, sums.get("farStart")), count(problems, sums.get("noStart"))));
    }

    private static long count(List<NistProblem> problems, JsonNode sums) {
        return problems.stream()
                .filter(problem -> problem.reached(sums.get(problem.toString()).asDouble(Double.NaN)))
                .count();
    }

    private static void printCounts(String who, Object fromStart, Object withoutStart) {
        System.out.printf("%-44s far start %-14s no start %s%n", who, fromStart, withoutStart);
    }
}
