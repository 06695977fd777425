package dev.extrema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of mvnw whose pinned archive is a stand-in on loopback. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "mvnw is a POSIX shell script")
class MavenWrapperTest {
    private final AtomicInteger downloads = new AtomicInteger();
    private Path project;
    private HttpServer server;
    private String digest;

    @BeforeEach
    void serveAnArchive(@TempDir Path folder) throws Exception {
        project = folder.resolve("a project");
        Files.createDirectories(project.resolve(".mvn/wrapper"));
        Files.copy(Path.of("mvnw"), project.resolve("mvnw"));
        Files.copy(Path.of(".mvn/wrapper/FetchMaven.java"), project.resolve(".mvn/wrapper/FetchMaven.java"));
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            zip.putNextEntry(new ZipEntry("apache-maven-9/bin/mvn"));
            zip.write("echo downloaded maven ran \"$1\"\n".getBytes(UTF_8));
        }
        digest = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-512").digest(archive.toByteArray()));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            downloads.incrementAndGet();
            exchange.sendResponseHeaders(200, archive.size());
            archive.writeTo(exchange.getResponseBody());
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stopServing() {
        server.stop(0);
    }

    @Test
    void usesAnInstalledMavenThatIsRecentEnough() throws IOException {
        assertThat(mvnw("3.10.0", digest)).isEqualTo("installed maven ran two words\n");
        assertThat(downloads).hasValue(0);
    }

    @Test
    void otherwiseDownloadsThePinnedOneOnce() throws IOException {
        assertThat(mvnw("3.8.6", digest)).endsWith("downloaded maven ran two words\n");
        assertThat(mvnw("none", digest)).isEqualTo("downloaded maven ran two words\n");
        assertThat(downloads).hasValue(1);
    }

    @Test
    void refusesAnArchiveWithAnotherChecksum() throws IOException {
        assertThat(mvnw("none", "0".repeat(128))).contains("not the pinned one").doesNotContain("maven ran");
    }

    private String mvnw(String installedVersion, String pinnedDigest) throws IOException {
        Files.writeString(
                project.resolve(".mvn/wrapper/maven.properties"),
                "url=http://localhost:%d/apache-maven-9-bin.zip\nsha512=%s\n"
                        .formatted(server.getAddress().getPort(), pinnedDigest));
        Path installed = Files.createDirectories(project.resolve("bin")).resolve("mvn");
        Files.writeString(installed, """
                #!/bin/sh
                if [ "$2" = -v ]; then echo "Apache Maven %s (build)"; else echo installed maven ran "$1"; fi
                """.formatted(installedVersion));
        assertThat(installed.toFile().setExecutable(true)).isTrue();
        ProcessBuilder command =
                new ProcessBuilder("sh", project.resolve("mvnw").toString(), "two words");
        command.environment().put("PATH", installed.getParent() + File.pathSeparator + System.getenv("PATH"));
        command.environment().put("MAVEN_USER_HOME", project.resolve("home").toString());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return new String(
                command.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8);
    }
}
