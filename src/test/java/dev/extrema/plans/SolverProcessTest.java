package dev.extrema.plans;

import static dev.extrema.plans.Models.auto;
import static dev.extrema.plans.Models.value;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Proof.Status;
import dev.extrema.engine.search.Run;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.solver.encoding.Encoding;
import dev.extrema.engine.solver.encoding.Question;
import dev.extrema.engine.solver.scip.Minlp;
import dev.extrema.engine.solver.scip.SolverFailure;
import dev.extrema.engine.solver.scip.SolverProcess;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SCIP behaves like any other algorithm in a run, although it works in another process. */
@Tag("slow")
class SolverProcessTest {
    private static CompletableFuture<RunResult> underWay(Run run) {
        CompletableFuture<RunResult> result =
                CompletableFuture.supplyAsync(run::execute, task -> new Thread(task).start());
        await().atMost(2, MINUTES).until(() -> {
            run.askForSnapshot();
            RunResult snapshot = run.snapshot();
            return snapshot != null
                    && snapshot.proof() != null
                    && snapshot.proof().status() == Status.GAP
                    && Double.isFinite(snapshot.proof().gap());
        });
        return result;
    }

    private static RunResult smallAssignment() {
        return auto(Models.assignment(Models.table(new Random(3), 6, 6, 1, 50)), 100)
                .run(1);
    }

    @Test
    void aSmallBudgetEndsWithAGapAndRepeats() {
        RunResult result = auto(Models.marketSplit(), 300).run(5);
        RunResult again = auto(Models.marketSplit(), 300).run(5);

        assertThat(result.stopReason()).isEqualTo(StopReason.BUDGET);
        assertThat(result.evaluations()).isEqualTo(300);
        assertThat(result.proof().reason()).contains("more than this budget allows", "the gap left is");
        assertThat(result.proof().status()).isEqualTo(Status.GAP);
        assertThat(result.proof().bound()).isLessThan(value(result));
        assertThat(again.findings().solutions()).isEqualTo(result.findings().solutions());
        assertThat(again.proof()).isEqualTo(result.proof());
    }

    @Test
    void aSecondSolveRunsBesideAHardOneWhichKeepsItsBestWhenCancelled() throws Exception {
        Run hard = new Run(auto(Models.marketSplit(), Integer.MAX_VALUE), 1);
        CompletableFuture<RunResult> running = underWay(hard);
        double seen = value(hard.snapshot());
        try {
            assertThat(smallAssignment().proof().status()).isEqualTo(Status.OPTIMAL);
            assertThat(running).isNotDone();
        } finally {
            hard.stop(StopReason.CANCELLED);
        }
        RunResult result = running.get(1, MINUTES);

        assertThat(result.stopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(result.proof().status()).isEqualTo(Status.GAP);
        assertThat(value(result)).isLessThanOrEqualTo(seen);
    }

    @Test
    void aSolverThatDiesCostsOneProofAndNoResult() throws Exception {
        Run hard = new Run(auto(Models.marketSplit(), 30_000), 1);
        CompletableFuture<RunResult> running = underWay(hard);
        double seen = value(hard.snapshot());
        ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("SolverMain"))
                .forEach(ProcessHandle::destroyForcibly);
        RunResult result = running.get(2, MINUTES);

        assertThat(result.proof().reason()).contains("its process ended");
        assertThat(result.proof().status()).isEqualTo(Status.GAP);
        assertThat(value(result)).isLessThanOrEqualTo(seen);
        assertThat(smallAssignment().proof().status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aSolverThatDoesNotReportIsEnded() {
        Algorithm hard = search -> {
            Structure structure = search.referee().structure();
            Minlp program = new Encoding(structure, Question.least(structure, 1), () -> {}).program();
            try (SolverProcess solver = SolverProcess.borrow()) {
                solver.awaitReady(() -> {});
                solver.open(program, 1, true, 1e-9, 0);
                assertThatThrownBy(() -> solver.advance(
                                1e15, null, Double.POSITIVE_INFINITY, Duration.ofMillis(200), () -> false))
                        .isInstanceOf(SolverFailure.class)
                        .hasMessageContaining("caught in one step");
            }
            search.referee().finish();
        };

        assertThat(new Plan(Models.marketSplit(), hard, Extrema.recorder(Kind.SINGLE), 1)
                        .run(1)
                        .stopReason())
                .isEqualTo(StopReason.EXHAUSTED);
    }

    @Test
    void aRunThatEndsWhileTheSolverStartsLeavesItToTheNext() {
        List<SolverProcess> taken = new ArrayList<>();
        try {
            // Every idle process is taken, until one has to be started.
            SolverProcess starting = null;
            while (starting == null) {
                SolverProcess next = SolverProcess.borrow();
                try {
                    next.awaitReady(() -> {
                        throw new CancellationException();
                    });
                    taken.add(next);
                } catch (CancellationException timeIsUp) {
                    starting = next;
                }
            }
            starting.close();

            taken.add(SolverProcess.borrow());
            assertThat(taken.get(taken.size() - 1)).isSameAs(starting);
            starting.awaitReady(() -> {});
        } finally {
            taken.forEach(SolverProcess::close);
        }
    }

    @Test
    void theFolderOfAServiceThatWasKilledIsRemovedByTheNext(@TempDir Path temporary) throws Exception {
        Path left = Files.createDirectory(temporary.resolve("extrema-solver123"));
        Files.writeString(left.resolve("solver.jar"), "half written");
        Path inUse = Files.createDirectory(temporary.resolve("extrema-solver456"));
        Files.writeString(inUse.resolve("solver.jar"), "being written");
        try (FileChannel lock =
                FileChannel.open(inUse.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            Process next = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Djava.io.tmpdir=" + temporary,
                            "-cp",
                            System.getProperty("java.class.path"),
                            Start.class.getName())
                    .start();
            assertThat(next.waitFor()).isZero();
        }

        try (Stream<Path> folders = Files.list(temporary)) {
            assertThat(folders).containsExactly(inUse);
        }
    }

    public static class Start {
        public static void main(String[] none) {
            SolverProcess.borrow().awaitReady(() -> {});
        }
    }

    @Test
    void withoutTheNativeLibraryTheSearchAnswersAndSaysWhy() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.contains("ortools")) {
                path.add(new File(entry).toURI().toURL());
            }
        }
        try (var loader = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Object solve =
                    loader.loadClass(Solve.class.getName()).getConstructor().newInstance();

            assertThat((String) ((Supplier<?>) solve).get())
                    .startsWith("3.0 NONE")
                    .contains("lacks its native library");
        }
    }

    public static class Solve implements Supplier<String> {
        @Override
        public String get() {
            RunResult result = auto(Models.read("""
                                    {'variables': [{'name': 'k', 'type': 'integer', 'min': 0, 'max': 9}],
                                     'objectives': [{'formula': 'k'}], 'constraints': ['2*k >= 5']}"""), 500).run(1);
            return value(result) + " " + result.proof().status() + " "
                    + result.proof().reason();
        }
    }
}
