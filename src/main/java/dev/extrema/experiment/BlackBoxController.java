package dev.extrema.experiment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.extrema.config.Limits;
import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Solution;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.experiment.grid.ExperimentRequest;
import dev.extrema.experiment.grid.Grid;
import dev.extrema.experiment.grid.Layout;
import dev.extrema.experiment.grid.Task;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.Body;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Offers an experiment's benchmarks as black boxes to an algorithm that runs elsewhere. */
@RestController
@RequestMapping(ExperimentController.EXPERIMENTS + "/{id}/benchmarks")
@Tag(name = "Experiments")
class BlackBoxController {
    /** These evaluations run on the request's own thread, outside the pool. */
    private static final Duration LONGEST = Duration.ofSeconds(10);

    private static final long MOST_NUMBERS = 1_000_000;

    @Schema(description = "A benchmark or problem of an experiment, as an algorithm sees it.")
    record BlackBox(
            @Schema(description = "Its place in the experiment, from 1.")
            int number,

            @Schema(description = "Its label.") String label,

            @Schema(description = "What is being looked for.")
            String kind,

            @Schema(
                    description =
                            "The box to search. It stands for whole numbers, choices and open ranges as it does for the algorithms here.")
            double[] lower,

            @Schema(description = "Its other corner.") double[] upper,

            @Schema(description = "For each objective, minimize or maximize.")
            List<String> goals,

            @Schema(description = "For each constraint, whether it is an equality.")
            List<Boolean> equalities,

            @Schema(
                    description =
                            "The most evaluations that a run may spend: the entry's or the experiment's, or else the largest of its cells'.")
            long budget,

            @Schema(description = "A run stops at a feasible point this good; null for no such target.") @Nullable
            Double targetValue) {}

    @Schema(description = "Points in a benchmark's box. Give either points or packed.")
    record PointBatch(
            @Schema(description = "Each a list of coordinates. One outside the box is moved onto it.") @Nullable
            List<List<Double>> points,

            @Schema(
                    description =
                            "The same, end to end, as little-endian doubles in Base64. It is quicker to write and to read.")
            @Nullable
            String packed) {}

    @Schema(description = "What a batch of points gave, in order. A number that is not finite is null.")
    record BatchValues(
            @Schema(description = "In the problem's own sign.")
            double[][] objectives,

            @Schema(description = "An inequality holds at or below 0. Empty without constraints.")
            double[][] constraints,

            @Schema(description = "0 for a feasible point. Empty without constraints.")
            double[] violations) {}

    private final ExperimentService experiments;
    private final Catalog catalog;
    private final Limits limits;

    /** By experiment and number, so that a stream of batches builds its problem once. */
    private final Cache<String, Problem> recent = Caffeine.newBuilder()
            .maximumSize(32)
            .expireAfterAccess(Duration.ofMinutes(1))
            .softValues()
            .executor(Runnable::run)
            .build();

    BlackBoxController(ExperimentService experiments, Catalog catalog, Limits limits) {
        this.experiments = experiments;
        this.catalog = catalog;
        this.limits = limits;
    }

    @GetMapping
    @Operation(
            summary = "List an experiment's benchmarks as black boxes",
            description = "For an algorithm of your own, whose results you then upload.")
    Page<BlackBox> listBlackBoxes(Owner owner, @PathVariable String id, @ParameterObject Paging paging) {
        ExperimentRow experiment = experiments.row(owner, id);
        ExperimentRequest request = experiment.request();
        List<Layout.Row> rows = experiment.layout().rows();
        List<@Nullable Long> budgets = Grid.commonBudgets(request);
        Page<Integer> page =
                paging.slice(IntStream.range(0, rows.size()).boxed().toList());
        return new Page<>(
                page.items().stream()
                        .map(b -> describe(
                                b + 1,
                                rows.get(b),
                                budgets.get(b),
                                Grid.firstCell(request, b, catalog).plan().problem()))
                        .toList(),
                page.nextCursor());
    }

    private static BlackBox describe(int number, Layout.Row row, @Nullable Long budget, Problem problem) {
        Task task = row.task();
        Double optimum = task.optimum();
        return new BlackBox(
                number,
                task.label(),
                task.kind().id(),
                problem.space().lower(),
                problem.space().upper(),
                problem.objectives().stream()
                        .map(objective -> objective.maximize() ? "maximize" : "minimize")
                        .toList(),
                problem.constraints().stream().map(Constraint::equality).toList(),
                requireNonNullElse(budget, row.budget()),
                optimum == null || task.targetError() == null
                        ? task.targetValue()
                        : Double.valueOf(target(task, optimum)));
    }

    /** Rounded toward the optimum, so that a run which stops there has an error within the tolerance. */
    private static double target(Task task, double optimum) {
        double target = optimum + task.sign() * task.tolerance(optimum);
        return task.sign() * (target - optimum) > task.tolerance(optimum) ? Math.nextAfter(target, optimum) : target;
    }

    @PostMapping("/{number}/evaluations")
    @Operation(
            summary = "Evaluate points on one of an experiment's benchmarks",
            description = "It stores nothing, and counts against no budget.")
    @Accepts(examples = @ExampleObject("{\"points\": []}"))
    BatchValues evaluateBatch(
            Owner owner,
            @PathVariable String id,
            @Parameter(description = "The benchmark's place, from 1.", example = "1") @PathVariable int number,
            Body<PointBatch> body) {
        ExperimentRow experiment = experiments.row(owner, id);
        Problem problem = recent.get(experiment.id + "/" + number, key -> problem(experiment, number));
        return evaluate(problem, body.check(batch -> points(batch, problem)));
    }

    private Problem problem(ExperimentRow experiment, int number) {
        int count = experiment.layout().rows().size();
        if (number < 1 || number > count) {
            throw new Refusal(
                    HttpStatus.NOT_FOUND, "The experiment's benchmarks are numbered from 1 to " + count + ".");
        }
        return Grid.firstCell(experiment.request(), number - 1, catalog).plan().problem();
    }

    private List<double[]> points(PointBatch batch, Problem problem) {
        if ((batch.points() == null) == (batch.packed() == null)) {
            throw new InvalidInput("points", "give either points or packed");
        }
        int dimension = problem.space().dimension();
        String field = batch.packed() == null ? "points" : "packed";
        List<double[]> points = batch.packed() != null
                ? unpack(batch.packed(), Math.max(1, dimension))
                : requireNonNull(batch.points()).stream()
                        .map(point ->
                                point.stream().mapToDouble(Double::doubleValue).toArray())
                        .toList();
        long most = Math.min(
                limits.points(),
                MOST_NUMBERS
                        / (problem.objectives().size() + problem.constraints().size()));
        if (points.size() > most) {
            throw new InvalidInput(field, "may hold at most " + most + " points, not " + points.size());
        }
        if (points.stream()
                .anyMatch(point ->
                        point.length != dimension || Arrays.stream(point).anyMatch(Double::isNaN))) {
            throw new InvalidInput(field, "each point must have " + dimension + " coordinates, and none may be NaN");
        }
        return points;
    }

    private static List<double[]> unpack(String packed, int dimension) {
        try {
            ByteBuffer bytes =
                    ByteBuffer.wrap(Base64.getDecoder().decode(packed)).order(ByteOrder.LITTLE_ENDIAN);
            List<double[]> points = new ArrayList<>();
            while (bytes.hasRemaining()) {
                double[] point = new double[dimension];
                Arrays.setAll(point, j -> bytes.getDouble());
                points.add(point);
            }
            return points;
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            throw new InvalidInput("packed", "must be Base64 of " + dimension + " doubles for each point");
        }
    }

    private static BatchValues evaluate(Problem problem, List<double[]> points) {
        Space space = problem.space();
        double[] lower = space.lower();
        double[] upper = space.upper();
        boolean constrained = !problem.constraints().isEmpty();
        double[][] objectives = new double[points.size()][problem.objectives().size()];
        double[][] constraints = new double[points.size()][problem.constraints().size()];
        double[] violations = new double[constrained ? points.size() : 0];
        // A noisy benchmark must not draw the same noise for every batch.
        Evaluator evaluator = problem.newEvaluator(points.isEmpty() ? 0 : Arrays.hashCode(points.get(0)));
        long deadline = System.nanoTime() + LONGEST.toNanos();
        for (int i = 0; i < points.size(); i++) {
            if (System.nanoTime() - deadline > 0) {
                throw new InvalidInput(
                        "points", "only " + i + " could be evaluated in 10 seconds; send fewer at a time");
            }
            double[] x = points.get(i);
            Arrays.setAll(x, j -> Math.max(lower[j], Math.min(upper[j], x[j])));
            double[] values = space.decode(x);
            evaluator.evaluate(values, objectives[i], constraints[i]);
            if (constrained) {
                violations[i] = Solution.of(problem, values, objectives[i], constraints[i])
                        .violation();
            }
        }
        return new BatchValues(objectives, constrained ? constraints : new double[0][], violations);
    }
}
