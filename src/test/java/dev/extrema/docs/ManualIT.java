package dev.extrema.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.Prerequisites;
import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.Manual;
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
import tools.jackson.databind.JsonNode;

/** Runs the manual's examples as they are printed, and follows its links. */
class ManualIT {
    private static final Pattern ADDRESS = Pattern.compile("(localhost|127\\.0\\.0\\.1):8080");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

    /** {@link OperatingManualIT} runs its commands. */
    private static final Path OPERATING = Path.of("docs/operating.md");

    private final Path folder = LocalService.scratchFolder();

    @Test
    void everyCurlExampleIsAnsweredWithoutAnError() throws Exception {
        Prerequisites.require(run("sh", "-c", "command -v curl || true").contains("curl"), "curl");
        List<String> scripts = new ArrayList<>();
        for (Path page : pages()) {
            if (!page.equals(OPERATING)) {
                Manual.blocks(page.toString(), "sh").stream()
                        .filter(ADDRESS.asPredicate())
                        .forEach(scripts::add);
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
    void theJavaExamplesNeedOnlyTheEnginesOwnJars() throws Exception {
        assertThat(runJava(Manual.blocks("docs/library.md", "java").get(0)))
                .matches("(?s).*x=\\[(1\\.0|0\\.9999)\\d*, (1\\.0|0\\.9999)\\d*].*");
        String can = """
                import dev.extrema.engine.*; import dev.extrema.engine.formula.*; import dev.extrema.engine.search.*; import java.util.*;
                class Can { public static void main(String[] none) { %s System.out.println(result.findings().solutions()); } }""";
        assertThat(runJava(
                        can.formatted(Manual.blocks("docs/problems.md", "java").get(0))))
                .contains("553.58");
    }

    private String runJava(String program) throws Exception {
        Path source = Files.writeString(folder.resolve("Example.java"), program);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return run(java, "-cp", classPathOfALibraryUser(), source.toString());
    }

    /** The commands beside them post those files. */
    @Test
    void thePlansThatArePrintedArePartsOfTheExampleFiles() throws IOException {
        List<String> files = List.of("transport", "shifts", "tour");
        List<String> printed = Manual.blocks("docs/plans.md", "json");
        assertThat(printed).hasSameSizeAs(files);
        for (int i = 0; i < files.size(); i++) {
            JsonNode whole = Api.JSON
                    .readTree(Path.of("examples/jobs", files.get(i) + ".json"))
                    .get("problem");
            Api.JSON
                    .readTree(printed.get(i))
                    .forEachEntry((name, part) -> assertThat(part).isEqualTo(whole.get(name)));
        }
    }

    @Test
    void thePartsOfRequestsThatArePrintedWorkInWholeOnes() throws IOException {
        Api api = ServiceProcess.shared().api();
        JsonNode job =
                api.run("""
                {"problem": {%s, "variables": [{"name": "make", "size": 3, "min": 0}],
                 "objectives": [{"formula": "sum(make)"}], "constraints": ["stock >= 0"]}}""".formatted(Manual.blocks("docs/problems.md", "json").get(0)));
        assertThat(job.at("/best/objectives/0").asDouble()).isEqualTo(60 + 80 + 130 - 40);

        String id = api.post("experiments?wait=60", """
                {"algorithms": [{"algorithm": "de", "label": "small DE"}], "benchmarks": [{"benchmark": "rastrigin"}],
                 "runs": 3, "budget": 500, "tables": [%s]}""".formatted(
                                Manual.blocks("docs/experiments.md", "json").get(0)))
                .json()
                .get("id")
                .asString();
        assertThat(api.get("experiments/" + id + "/report?format=markdown").text())
                .contains("Median error", "DE (paper)");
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

    private String run(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command);
        return Manual.run(command[0].equals("sh") ? builder.directory(folder.toFile()) : builder);
    }
}
