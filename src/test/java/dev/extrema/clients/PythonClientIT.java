package dev.extrema.clients;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.Prerequisites;
import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.Manual;
import dev.extrema.support.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** The Python client, installed outside the checkout, against the packaged service: its tests, manual and examples. */
class PythonClientIT {
    private static final Path CLIENT = Path.of("clients/python").toAbsolutePath();
    private static final Path FOLDER = LocalService.scratchFolder().toAbsolutePath();
    private static final Path REPOSITORY = FOLDER.resolve("repository");
    private static final Path FROM_WHEEL = FOLDER.resolve("from-wheel");

    private static String python;
    private static ServiceProcess service;

    @BeforeAll
    static void installFromAWheel() throws Exception {
        // Debian's packages serve its own Python, which need not be the first on the path.
        python = Stream.of("python3", "/usr/bin/python3")
                .filter(candidate -> succeeds(candidate, "-c", "import setuptools, wheel, pip"))
                .findFirst()
                .orElse(null);
        Prerequisites.require(python != null, "python3 with pip, setuptools and wheel");
        service = new ServiceProcess(FOLDER, "-XX:TieredStopAtLevel=1");

        Path copy = REPOSITORY.resolve("clients/python");
        FileSystemUtils.copyRecursively(CLIENT.resolve("src/extrema"), copy.resolve("src/extrema"));
        Files.copy(CLIENT.resolve("pyproject.toml"), copy.resolve("pyproject.toml"));
        pip("wheel", "--wheel-dir", "wheels", copy.toString());
        pip("install", "--target", FROM_WHEEL.toString(), "--find-links", "wheels", "extrema");
    }

    @AfterAll
    static void stop() {
        if (service != null) {
            service.close();
        }
    }

    @Test
    void itsOwnTestsPass() throws Exception {
        assertThat(FROM_WHEEL.resolve("extrema/py.typed")).exists();
        String suite = "unittest.main(None, argv=['', 'discover', '-s', sys.argv[1]],"
                + " testRunner=unittest.TextTestRunner(sys.stdout))";

        assertThat(python(FROM_WHEEL, "-c", "import sys, unittest; " + suite, CLIENT + "/tests"))
                .containsPattern("Ran [1-9]\\d+ tests");
    }

    @Test
    void installedFromGitItRunsTheManual() throws Exception {
        Prerequisites.require(succeeds("git", "--version"), "git");
        git("init", "-q");
        git("add", "clients/python/pyproject.toml", "clients/python/src/extrema");
        git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--no-gpg-sign", "-qm", "Copy");
        Path fromGit = FOLDER.resolve("from-git");
        pip("install", "--target", fromGit.toString(), "git+file://" + REPOSITORY + "#subdirectory=clients/python");
        String manual = String.join("", Manual.blocks("docs/python.md", "python"));

        assertThat(python(fromGit, "-c", manual).lines())
                .satisfiesExactly(
                        study -> assertThat(study).contains("'layers': 4"),
                        job -> assertThat(job).containsPattern("'x': (1\\.5|1\\.4999)"),
                        fit -> assertThat(fit).startsWith("0.0654"),
                        interval -> assertThat(interval).matches("\\[22\\.89\\d*, 41\\.83\\d*]"));
    }

    @Test
    void theReadmeTunesARate() throws Exception {
        assertThat(python(FROM_WHEEL, "-c", Manual.blocks("README.md", "python").get(0)))
                .containsPattern("'rate': 0\\.00[23]");
    }

    /** With fewer runs and evaluations than the page gives, which would take a minute. */
    @Test
    void theManualGoesFromAnAlgorithmToItsTablesAndFigures() throws Exception {
        String script = Manual.blocks("docs/your-algorithm.md", "python").get(0);

        assertThat(script.lines()).hasSizeLessThanOrEqualTo(30);
        assertThat(python(FROM_WHEEL, "-c", script.replace("runs=10, budget=10_000", "runs=2, budget=400")))
                .contains("Results: median error", "cec2022-f12");
        assertThat(FOLDER.resolve("tables.tex"))
                .content()
                .contains("Mine (uploaded)", "Wins / ties / losses", "Wilcoxon");
        assertThat(FOLDER.resolve("figures.tex")).content().contains("% convergence-12");
        assertThat(FOLDER.resolve("ranks.svg")).content().contains("Critical difference");
    }

    @Test
    void theExampleTrainingStopsTrialsAndFitsTheWave() throws Exception {
        List<String> lines = python(FROM_WHEEL, example("train.py")).lines().toList();

        assertThat(lastNumber(lines.get(1))).as(lines.get(1)).isPositive();
        assertThat(lastNumber(lines.get(2)))
                .as("the loss, where the wave's variance is 0.5")
                .isLessThan(0.15);
    }

    @Test
    void theExampleWorkerTunesAProgram() throws Exception {
        String program = example("controller.py");
        JsonNode best = Api.JSON
                .readTree(python(FROM_WHEEL, example("worker.py"), example("controller.json"), python, "-S", program))
                .get(0);
        String start = python(FROM_WHEEL, program, "--kp=0.5", "--ki=0.1", "--kd=0", "--windup=allow");

        assertThat(best.get("feasible").asBoolean()).isTrue();
        assertThat(best.at("/objectives/0").asDouble()).isLessThan(Double.parseDouble(start.split(" ", -1)[0]) / 10);
    }

    @Test
    void theExamplePriceFollowsDemand() throws Exception {
        assertThat(python(FROM_WHEEL, example("price.py")).lines().skip(1))
                .hasSize(6)
                .allSatisfy(season -> assertThat(lastNumber(season))
                        .as("the share of the ideal profit in: %s", season)
                        .isGreaterThan(0.95));
    }

    private static String example(String file) {
        return Path.of("examples/studies", file).toAbsolutePath().toString();
    }

    private static double lastNumber(String line) {
        return Double.parseDouble(line.substring(line.lastIndexOf(' ')));
    }

    private static void pip(String command, String... arguments) throws Exception {
        run(new ProcessBuilder(python, "-m", "pip", command, "--no-index", "--no-build-isolation"), arguments);
    }

    private static void git(String... arguments) throws Exception {
        run(new ProcessBuilder("git", "-C", REPOSITORY.toString()), arguments);
    }

    private static String python(Path installed, String... arguments) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(python, "-B");
        builder.environment().put("PYTHONPATH", installed.toString());
        builder.environment().put("EXTREMA_URL", service.api().uri("/").toString());
        builder.environment().remove("EXTREMA_API_KEY");
        builder.environment().put("XDG_CACHE_HOME", FOLDER.toString());
        return run(builder, arguments);
    }

    private static String run(ProcessBuilder builder, String... arguments) throws Exception {
        Path log = Files.createTempFile(FOLDER, "errors", ".log");
        builder.command().addAll(List.of(arguments));
        Process process =
                builder.directory(FOLDER.toFile()).redirectError(log.toFile()).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s%s", output, Files.readString(log)).isZero();
        return output;
    }

    private static boolean succeeds(String... command) {
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
            Process process =
                    builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
            return process.onExit().join().exitValue() == 0;
        } catch (IOException missing) {
            return false;
        }
    }
}
