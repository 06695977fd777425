package dev.extrema.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.Prerequisites;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Runs the manual's examples as they are printed, and follows its links. */
class ManualIT {
    private static final Pattern ADDRESS = Pattern.compile("(localhost|127\\.0\\.0\\.1):8080");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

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
        run("sh", "-c", "cp -R \"$0\" .", Path.of("examples").toAbsolutePath().toString());
        String address = "127.0.0.1:" + ServiceProcess.shared().api().port();
        for (String script : scripts) {
            String failing = "curl() { command curl --fail-with-body --noproxy '*' \"$@\"; }\n";
            run("sh", "-ec", failing + ADDRESS.matcher(script).replaceAll(address));
        }
    }

    @Test
    void theLibraryExampleNeedsOnlyTheEnginesOwnJars() throws Exception {
        Path source = folder.resolve("Valley.java");
        Files.writeString(source, blocks(Path.of("docs/library.md"), "java").get(0));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        assertThat(run(java, "-cp", classPathOfALibraryUser(), source.toString()))
                .matches("(?s).*x=\\[(1\\.0|0\\.9999)\\d*, (1\\.0|0\\.9999)\\d*].*");
    }

    /** The engine's jar, and the dependencies that the pom passes on. */
    private static String classPathOfALibraryUser() throws Exception {
        NodeList passedOn = (NodeList) XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "//*[local-name() = 'dependency'][not(*[local-name() = 'optional'] = 'true' or *[local-name() = 'scope'] = 'test')]"
                                + "/*[local-name() = 'artifactId']",
                        new InputSource("pom.xml"),
                        XPathConstants.NODESET);
        List<String> artifacts = IntStream.range(0, passedOn.getLength())
                .mapToObj(i -> passedOn.item(i).getTextContent())
                .toList();
        assertThat(artifacts).containsExactly("commons-math3", "commons-rng-core", "commons-rng-sampling", "asm");
        Pattern jars =
                Pattern.compile("[/\\\\](commons-rng-client-api|" + String.join("|", artifacts) + ")-[\\d.]+\\.jar$");
        return Stream.concat(
                        Stream.of("target/extrema-engine.jar"),
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .filter(jars.asPredicate()))
                .collect(Collectors.joining(File.pathSeparator));
    }

    @Test
    void everyLinkLeadsToAFileAndItsHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    /** As GitHub makes them from the headings. */
    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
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
