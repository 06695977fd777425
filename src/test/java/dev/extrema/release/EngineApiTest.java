package dev.extrema.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.NodeList;

/** The promises to those who use the engine as a library. */
class EngineApiTest {
    @ParameterizedTest
    @MethodSource(Release.EACH)
    void aProgramWrittenAgainstAReleaseStillCompilesAndLinks(Release release) throws IOException {
        Options options = Options.newDefault();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        options.setOutputOnlyModifications(true);
        options.setOldArchives(List.of(new JApiCmpArchive(release.read(Offer.ENGINE), release.version(), "released")));
        options.setNewArchives(List.of(new JApiCmpArchive(Offer.engineSignatures(), "now", "now")));
        List<JApiClass> promised = new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
                .compare(options.getOldArchives(), options.getNewArchives()).stream()
                        .filter(type -> type.getOldClass()
                                .filter(EngineApiTest::reachable)
                                .isPresent())
                        .filter(type -> !type.getFullyQualifiedName().contains(".internal."))
                        .toList();
        List<JApiClass> broken = new ArrayList<>(promised);
        broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());

        assertThat(promised).hasSizeGreaterThan(100);
        assertThat(broken)
                .withFailMessage(() -> new StdoutOutputGenerator(options, broken).generate())
                .isEmpty();
    }

    /** A class within an interface is public by default, though no program can name it unless the interface is. */
    private static boolean reachable(CtClass type) {
        try {
            return type == null
                    || ((type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                            && reachable(type.getDeclaringClass()));
        } catch (NotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void theEngineBringsOnlyItsOwnJars() throws Exception {
        NodeList inherited = (NodeList) XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "//dependencies/dependency[not(ancestor::plugin or optional='true' or scope='test')]/artifactId",
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(Path.of("pom.xml").toFile()),
                        XPathConstants.NODESET);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < inherited.getLength(); i++) {
            names.add(inherited.item(i).getTextContent());
        }

        assertThat(names)
                .as("mark the service's own dependencies optional")
                .containsExactlyInAnyOrder("commons-math3", "commons-rng-core", "commons-rng-sampling", "asm");
    }
}
