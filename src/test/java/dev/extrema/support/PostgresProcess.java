package dev.extrema.support;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A throw-away PostgreSQL server on a free port of loopback, which ends with this process at the latest. */
public final class PostgresProcess implements AutoCloseable {
    /** PostgreSQL refuses to run as root. */
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path folder;
    private final int port;

    public PostgresProcess() {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
            folder = Files.createTempDirectory("extrema-postgres");
            if (ROOT) {
                Files.setOwner(
                        folder,
                        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        run("initdb", "-D", "data", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
        start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    public static boolean installed() {
        return programs().isPresent();
    }

    /** On the PATH, or where Debian keeps them. */
    private static Optional<Path> programs() {
        return Stream.concat(
                        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1)),
                        IntStream.rangeClosed(14, 30).mapToObj("/usr/lib/postgresql/%d/bin"::formatted))
                .map(Path::of)
                .filter(place -> Files.isExecutable(place.resolve("initdb")))
                .findFirst();
    }

    public Postgres server() {
        return new Postgres("jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres");
    }

    /** Leads PostgreSQL's own programs to this server, and {@code java} to the one that runs the tests. */
    public Map<String, String> environmentOfClients() throws IOException {
        Path own = programs().orElseThrow().resolve("initdb").toRealPath().getParent();
        Path java = Path.of(System.getProperty("java.home"), "bin");
        String path = String.join(File.pathSeparator, own.toString(), java.toString(), System.getenv("PATH"));
        return Map.of("PATH", path, "PGHOST", "127.0.0.1", "PGPORT", "" + port, "PGUSER", "postgres");
    }

    public void start() {
        run("pg_ctl", "start", "-w", "-D", "data", "-l", "log", "-o", "-h 127.0.0.1 -k '' -p " + port);
    }

    /** Stops it without a checkpoint, so that the next start must recover. */
    public void crash() {
        run("pg_ctl", "stop", "-w", "-D", "data", "-m", "immediate");
    }

    /** One of its databases as plain SQL statements. */
    public String dump(Postgres.Database database) {
        return run("pg_dump", "-h", "127.0.0.1", "-p", "" + port, "-U", "postgres", "-O", "--inserts", database.name());
    }

    private String run(String program, String... arguments) {
        List<String> command = new ArrayList<>(ROOT ? List.of("runuser", "-u", "postgres", "--") : List.of());
        try {
            // The PATH may hold links to only some of the programs.
            Path initdb = programs().orElseThrow().resolve("initdb").toRealPath();
            command.add(initdb.resolveSibling(program).toString());
            command.addAll(List.of(arguments));
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command + " failed:\n" + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() {
        if (Files.exists(folder.resolve("data/postmaster.pid"))) {
            crash();
        }
        FileSystemUtils.deleteRecursively(folder.toFile());
    }
}
