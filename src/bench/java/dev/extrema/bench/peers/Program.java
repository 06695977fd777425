package dev.extrema.bench.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.extrema.support.Api;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A peer in another language. It gets the problem, dimension, population, budget, runs and seed as arguments, times
 * itself, so that its start is not counted, and prints a {@link Timing} as JSON.
 */
public record Program(String name, List<String> command, boolean multiObjective, int runs) implements Contender {
    public static Optional<Contender> pagmo() throws InterruptedException {
        String program = "target/pagmo-peer";
        return succeeds(
                        "g++ and libpagmo-dev",
                        "g++",
                        "-O3",
                        "-march=native",
                        "-std=c++17",
                        "src/bench/cpp/pagmo_peer.cpp",
                        "-lpagmo",
                        "-lboost_serialization",
                        "-o",
                        program)
                ? Optional.of(new Program("pagmo", List.of(program), true, 10))
                : Optional.empty();
    }

    public static Optional<Contender> scipy() throws InterruptedException {
        String python = System.getenv().getOrDefault("PYTHON", "python3");
        return succeeds("SciPy (PYTHON names the interpreter)", python, "-c", "import scipy")
                ? Optional.of(
                        new Program("SciPy, vectorised", List.of(python, "src/bench/python/scipy_peer.py"), false, 1))
                : Optional.empty();
    }

    private static boolean succeeds(String needs, String... command) throws InterruptedException {
        try {
            if (new ProcessBuilder(command).inheritIO().start().waitFor() == 0) {
                return true;
            }
        } catch (IOException e) {
            System.err.println(e.getMessage());
        }
        System.err.println("Leaving out the peer that needs " + needs);
        return false;
    }

    @Override
    public boolean takes(Task task) {
        return multiObjective || task != Task.NSGA2_ZDT1;
    }

    @Override
    public Timing time(Task task, int seed) throws IOException {
        List<String> line = new ArrayList<>(command);
        Stream.of(task.problem, Task.DIMENSION, task.population, task.budget, runs(), seed)
                .forEach(argument -> line.add(argument.toString()));
        Process process = new ProcessBuilder(line)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        return Api.JSON.readValue(new String(process.getInputStream().readAllBytes(), UTF_8), Timing.class);
    }
}
