package dev.extrema.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.Prerequisites;
import dev.extrema.support.LocalService;
import dev.extrema.support.Manual;
import dev.extrema.support.PostgresProcess;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Follows one job through an operator's commands, as they are printed: keys, backups, PostgreSQL and the class archive. */
class OperatingManualIT {
    /** A service runs in the background, so that the commands can go on. Each is asked for the job, and then stopped. */
    private static final String SHELL = """
            java() { command java "$@" >>log 2>&1 & echo $! >pid; }
            curl() { command curl --silent --show-error --fail-with-body --noproxy '*' "$@"; }
            api() { curl --retry 90 --retry-delay 1 --retry-connrefused -H "Authorization: Bearer $EXTREMA_APIKEYS_ALICE" "$@" 2>>log; }
            stop() { kill "$(cat pid)"; while ps -o stat= -p "$(cat pid)" | grep -qv Z; do sleep 0.1; done; rm pid; }
            check() { api localhost:8080/api/v1/jobs | grep -q first-job; echo "found after $1"; stop; }
            trap '[ ! -f pid ] || { cat log; kill "$(cat pid)"; }' EXIT
            """;

    @Test
    void aJobOutlivesEachCommand() throws Exception {
        Prerequisites.require(PostgresProcess.installed(), "PostgreSQL");
        String tools = "for t in curl openssl ps; do command -v $t >/dev/null || echo $t; done";
        Prerequisites.require(Manual.run(new ProcessBuilder("sh", "-c", tools)).isEmpty(), "curl, openssl and ps");
        Path folder = LocalService.scratchFolder();
        for (String name : List.of("target", "scripts")) {
            Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
        }
        List<String> operating = Manual.blocks("docs/operating.md", "sh");
        assertThat(operating).hasSize(5);
        String script = String.join(
                "\n",
                SHELL,
                operating.get(0).replace("0.0.0.0", "127.0.0.1").replace("--retry 30", "--retry 90 --retry-delay 1"),
                "api 'localhost:8080/api/v1/jobs?wait=30' -d '{\"name\": \"first-job\", \"benchmark\": \"sphere\", \"budget\": 1000}'",
                "check keys",
                operating.get(2),
                operating.get(4).replace("localhost/extrema", "$PGHOST:$PGPORT/extrema?user=$PGUSER"),
                "check import",
                operating.get(3),
                operating
                        .get(1)
                        .replace("db/extrema", "$PGHOST:$PGPORT/restored")
                        .replace("USERNAME=extrema", "USERNAME=$PGUSER"),
                "check restore",
                Manual.blocks("docs/performance.md", "sh").get(1),
                "check archive");
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        try (PostgresProcess postgres = new PostgresProcess()) {
            ProcessBuilder shell = new ProcessBuilder(
                            "bash", "-ec", script.replace("localhost:8080", "127.0.0.1:" + port))
                    .directory(folder.toFile());
            shell.environment().putAll(postgres.environmentOfClients());
            shell.environment().put("SERVER_PORT", Integer.toString(port));

            assertThat(Manual.run(shell))
                    .containsSubsequence(
                            "found after keys", "found after import", "found after restore", "found after archive");
        }
    }
}
