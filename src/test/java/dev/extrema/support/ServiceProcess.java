package dev.extrema.support;

import dev.extrema.ExtremaApplication;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The service as a process of its own, run from another folder, on a free port of loopback. It runs the jar that the
 * system property {@code extrema.jar} names, as the build sets it, and otherwise this process's class path.
 */
public final class ServiceProcess implements AutoCloseable {
    private static final Pattern STARTED = Pattern.compile("started on port (\\d+)(?s:.*)Started ExtremaApplication");

    private static ServiceProcess shared;

    private final Process process;
    private final Path log;
    private Api api;

    /**
     * Returns at once; {@link #api()} waits for the start.
     *
     * @param folder its working folder, which holds its data and its log; start another there for a restart
     * @param options settings such as {@code --extrema.workers=1}, and JVM options such as {@code -Xmx512m}
     */
    public ServiceProcess(Path folder, String... options) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        Arrays.stream(options).filter(option -> !option.startsWith("--")).forEach(command::add);
        command.addAll(program());
        Arrays.stream(options).filter(option -> option.startsWith("--")).forEach(command::add);
        if (command.stream().noneMatch(option -> option.startsWith("--server.port="))) {
            command.add("--server.port=0");
        }
        try {
            log = Files.createTempFile(folder, "service", ".log");
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    /**
     * One service with two workers for all tests of this process, since a start takes ten seconds of a processor. It
     * holds their work too, but jobs that they left unfinished are cancelled now. Do not close it.
     */
    public static synchronized ServiceProcess shared() {
        if (shared == null || !shared.process.isAlive()) {
            shared = startShared(LocalService.scratchFolder());
        }
        Api api = shared.api();
        api.all("jobs?status=queued,running")
                .forEach(job -> api.post("jobs/" + job.get("id").asString() + "/cancel", ""));
        return shared;
    }

    /** Kills the shared service, and starts the next on its data. */
    public static synchronized ServiceProcess killAndRestartShared() {
        shared.kill();
        shared = startShared(shared.log.getParent());
        return shared;
    }

    private static ServiceProcess startShared(Path folder) {
        return new ServiceProcess(folder, "--extrema.workers=2");
    }

    private static List<String> program() {
        String jar = System.getProperty("extrema.jar");
        if (jar != null) {
            return List.of("-jar", Path.of(jar).toAbsolutePath().toString());
        }
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        return List.of("-cp", classPath, ExtremaApplication.class.getName());
    }

    public synchronized Api api() {
        if (api == null) {
            String output =
                    Api.eventually(this::log, text -> STARTED.matcher(text).find() || !process.isAlive());
            Matcher started = STARTED.matcher(output);
            if (!started.find()) {
                throw new AssertionError("the service did not start:\n" + output);
            }
            api = new Api(Integer.parseInt(started.group(1)));
        }
        return api;
    }

    public String log() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** The processes in which it runs its native solver. */
    public List<ProcessHandle> solvers() {
        return process.children().toList();
    }

    /** As kill -9 does. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Stops it gracefully. */
    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
