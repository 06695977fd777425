package dev.extrema.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.Prerequisites;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs the manual's examples as they are printed, and follows its links. */
class ManualIT {
    private static final Pattern ADDRESS = Pattern.compile("(localhost|127\\.0\\.0\\.1):8080");

    /** Its commands need keys, containers or PostgreSQL; the tests of those features cover them. */
    private static final Path OPERATING = Path.of("docs/operating.md");

    private final Path folder = LocalService.scratchFolder();

    @Test
    void everyCurlExampleIsAnsweredWithoutAnError() throws Exception {
        Prerequisites.require(run("sh", "-c", "command -v curl || true").contains("curl"), "curl");
        List<String> scripts = new ArrayList<>();
        for (Path page : pages()) {
            if (!page.equals(OPERATING)) {
                blocks(page, "sh").stream().filter(ADDRESS.asPredicate()).forEach(scripts::add);
            }
        }
        assertThat(scripts).hasSizeGreaterThan(4);
        try (ServiceProcess service = new ServiceProcess(folder)) {
            String address = "127.0.0.1:" + service.api().port();
            for (String script : scripts) {
                String failing = "curl() { command curl --fail-with-body --noproxy '*' \"$@\"; }\n";
                run("sh", "-ec", failing + ADDRESS.matcher(script).replaceAll(address));
            }
        }
    }

    @Test
    void theLibraryExampleFindsItsMinimum() throws Exception {
        Path source = folder.resolve("Valley.java");
        Files.writeString(source, blocks(Path.of("docs/library.md"), "java").get(0));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        assertThat(run(java, "-cp", System.getProperty("java.class.path"), source.toString()))
                .matches("(?s).*x=\\[(1\\.0|0\\.9999)\\d*, (1\\.0|0\\.9999)\\d*].*");
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : pages()) {
            assertThat(Pattern.compile("]\\((?!https?:|#)([^)#]+)")
                            .matcher(Files.readString(page))
                            .results()
                            .map(link -> page.resolveSibling(link.group(1))))
                    .as(page.toString())
                    .allMatch(Files::exists);
        }
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            docs.filter(Files::isRegularFile).sorted())
                    .toList();
        }
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private String run(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        Process process = (command[0].equals("sh") ? builder.directory(folder.toFile()) : builder).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as("%s%n%s", command[command.length - 1], output)
                .isZero();
        return output;
    }
}
