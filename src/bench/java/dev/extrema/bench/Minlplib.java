package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Run;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Solution;
import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.solver.encoding.Encoding;
import dev.extrema.engine.solver.encoding.Question;
import dev.extrema.engine.solver.scip.Minlp;
import dev.extrema.engine.solver.scip.Minlp.Column;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.SolverFailure;
import dev.extrema.engine.solver.scip.SolverProcess;
import dev.extrema.engine.solver.scip.SolverReport;
import dev.extrema.engine.solver.scip.Sum;
import dev.extrema.request.problem.ProblemReader;
import dev.extrema.request.problem.ProblemRequest;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Counts the cases of MINLPLib that {@code auto} finds and proves within 20 seconds of CPU time, the solver's included,
 * beside SCIP alone on the same program: without a start, scaling or polish.
 *
 * <p>{@code scripts/bench Minlplib [SUITES [SEEDS [METHODS [NAMES]]]]}, each a list with commas. The suites are read from
 * {@code ../shared/suites}, and the methods are {@code auto} and {@code scip}. Cases count in two halves: those at even
 * places, on which settings were chosen, and the rest.
 */
public final class Minlplib {
    private static final double MOST_SECONDS = Double.parseDouble(System.getProperty("seconds", "20"));
    private static final JsonMapper JSON = new JsonMapper();

    private record Result(double best, boolean proved, double bound, String remark) {}

    private Minlplib() {}

    public static void main(String[] args) throws Exception {
        List<String> names = args.length > 3 ? List.of(args[3].split(",", -1)) : List.of();
        List<String> totals = new ArrayList<>();
        for (String suite : list(args, 0, "minlplib,minlplib-medium")) {
            JsonNode cases = JSON.readTree(Path.of(System.getProperty("suites", "../shared/suites"), suite + ".json"));
            for (String method : list(args, 2, "auto,scip")) {
                List<String> seeds = list(args, 1, "101,202,303");
                for (String seed : method.equals("scip") ? seeds.subList(0, 1) : seeds) {
                    int[][] counts = new int[3][2];
                    for (int i = 0; i < cases.size(); i++) {
                        if (names.isEmpty()
                                || names.contains(cases.get(i).get("name").asString())
                                || names.contains(i % 2 == 0 ? "even" : "odd")) {
                            boolean[] verdicts = judge(cases.get(i), method, Long.parseLong(seed));
                            for (int k = 0; k < verdicts.length; k++) {
                                counts[k][i % 2] += verdicts[k] ? 1 : 0;
                            }
                        }
                    }
                    totals.add("%s (%d), %s, seed %s: found %s, proved %s, false %s"
                            .formatted(
                                    suite,
                                    cases.size(),
                                    method,
                                    seed,
                                    both(counts[0]),
                                    both(counts[1]),
                                    both(counts[2])));
                }
            }
        }
        totals.forEach(System.out::println);
    }

    private static List<String> list(String[] args, int place, String otherwise) {
        return List.of((args.length > place ? args[place] : otherwise).split(",", -1));
    }

    private static String both(int[] halves) {
        return "%d (%d and %d)".formatted(halves[0] + halves[1], halves[0], halves[1]);
    }

    /** Whether it was found, whether it was proved, and whether the known optimum beats the bound. */
    private static boolean[] judge(JsonNode known, String method, long seed) throws Exception {
        Problem problem = ProblemReader.read(JSON.treeToValue(known.get("problem"), ProblemRequest.class), false)
                .problem();
        long budget = known.has("budget")
                ? known.get("budget").asLong()
                : 10_000L * problem.space().size();
        Result[] alone = {new Result(Double.NaN, false, Double.NaN, "")};
        Plan plan = method.equals("auto")
                ? Extrema.plan("auto", Map.of(), problem, budget)
                : new Plan(problem, search -> solveAlone(search, alone), Extrema.recorder(problem.kind()), budget);
        Run run = new Run(plan, Rng.derive(seed, 0));
        FutureTask<RunResult> task = new FutureTask<>(run::execute);
        Thread worker = new Thread(task);
        Map<Long, Double> before = secondsOfSolvers();
        Map<Long, Double> solvers = new HashMap<>();
        double searching = 0;
        double solving = 0;
        worker.start();
        for (worker.join(20); worker.isAlive(); worker.join(50)) {
            searching = Math.max(searching, ManagementFactory.getThreadMXBean().getThreadCpuTime(worker.getId()) / 1e9);
            secondsOfSolvers().forEach((pid, seconds) -> solvers.put(pid, seconds - before.getOrDefault(pid, 0.0)));
            solving = solvers.values().stream().mapToDouble(Double::doubleValue).sum();
            if (searching + solving > MOST_SECONDS) {
                run.stop(StopReason.TIME_LIMIT);
            }
        }
        RunResult ended = task.get();
        Result result = method.equals("auto") ? resultOf(ended) : alone[0];
        double sign = problem.objectives().get(0).sign();
        double target =
                sign * known.get("best").asDouble() + known.get("tolerance").asDouble();
        target += 1e-9 * Math.abs(target);
        boolean found = sign * result.best <= target;
        boolean wrong = sign * result.bound > target;
        System.out.printf(
                Locale.ROOT,
                "%-26s %-4s %-6s %-6s %15.9g known %15.9g  search %5.1f s solver %5.1f s %8d  %s%n",
                known.get("name").asString(),
                method,
                found ? "found" : "MISSED",
                wrong ? "FALSE" : result.proved ? "proved" : "",
                result.best,
                known.get("best").asDouble(),
                searching,
                solving,
                ended.evaluations(),
                result.remark);
        return new boolean[] {found, found && result.proved, wrong};
    }

    private static Map<Long, Double> secondsOfSolvers() {
        Map<Long, Double> seconds = new HashMap<>();
        ProcessHandle.current()
                .children()
                .forEach(child -> child.info()
                        .totalCpuDuration()
                        .map(Duration::toMillis)
                        .ifPresent(millis -> seconds.put(child.pid(), millis / 1e3)));
        return seconds;
    }

    private static Result resultOf(RunResult result) {
        Proof proof = Objects.requireNonNullElse(result.proof(), Proof.none(""));
        Solution best = result.findings().solutions().isEmpty()
                ? null
                : result.findings().solutions().get(0);
        double bound = proof.status() == Proof.Status.INFEASIBLE ? Double.POSITIVE_INFINITY : proof.bound();
        return new Result(
                best != null && best.feasible() ? best.objectives().get(0) : Double.NaN,
                proof.status() == Proof.Status.OPTIMAL,
                bound,
                proof.reason());
    }

    /** Our encoding multiplies decimals up to whole numbers, which would be unfair to SCIP without our scaling. */
    private static Row withModestWeights(Row row) {
        double[] weights = row.sum().weights();
        boolean whole = Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight));
        double unit =
                whole ? Math.max(1, Arrays.stream(weights).map(Math::abs).max().orElse(1) / 1e3) : 1;
        return new Row(row.sum().times(1 / unit), row.lower() / unit, row.upper() / unit, row.strict(), row.when());
    }

    /** With SCIP's own tolerance, and its own word for what it has found. */
    private static void solveAlone(Search search, Result[] result) {
        Structure structure = search.referee().structure();
        search.evaluate(new double[search.dimension()]);
        Minlp program = new Encoding(structure, Question.least(structure, 1), search::checkStop).program();
        program = program.withRows(
                program.rows().stream().map(Minlplib::withModestWeights).toList());
        Sum cost = Sum.ofColumn(program.width());
        Minlp linearCost = program.plus(new Column(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, null))
                .plus(Row.of(0, cost.minus(program.cost()), Double.POSITIVE_INFINITY))
                .withCost(cost);
        try (SolverProcess solver = SolverProcess.borrow()) {
            solver.awaitReady(search::checkStop);
            solver.open(linearCost, 0, true, 1e-6, 0);
            SolverReport report;
            do {
                report = solver.advance(
                        400_000, null, Double.POSITIVE_INFINITY, Duration.ofHours(1), search.referee()::stopped);
                double best = report.values() == null ? Double.NaN : cost.at(report.values());
                result[0] = new Result(
                        structure.sign() * best,
                        best - report.bound() <= 1e-6 * Math.max(1, Math.abs(best)),
                        structure.sign() * report.bound(),
                        "%s after %.1f s of counted work".formatted(report.state(), report.work() / 1e6));
            } while (report.state() == SolverReport.State.PAUSED
                    && !search.referee().stopped());
        } catch (SolverFailure killed) {
            // Its last report stands.
        }
        search.referee().finish();
    }
}
