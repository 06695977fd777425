package dev.extrema.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.extrema.engine.Extrema;
import dev.extrema.support.Api;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;

/** What the code at hand offers to programs, in the form in which a {@link Release} keeps it. */
public final class Offer {
    static final String ENGINE = "engine-signatures.jar";
    static final String OPENAPI = "openapi.json";
    static final String SETTINGS = "settings.txt";
    static final String CATALOGUE = "catalogue.txt";

    private Offer() {}

    public static void store(Release release, Api api) throws IOException {
        release.write(ENGINE, engineSignatures());
        release.write(OPENAPI, api.get("/v3/api-docs").expect(200).toString().getBytes(UTF_8));
        release.write(SETTINGS, String.join("\n", settings()).getBytes(UTF_8));
        release.write(CATALOGUE, String.join("\n", catalogue(api)).getBytes(UTF_8));
    }

    /** A jar of the engine's classes without their code. */
    static byte[] engineSignatures() throws IOException {
        Path classes = classFolder();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream jar = new ZipOutputStream(bytes);
                Stream<Path> files = Files.walk(classes.resolve("dev/extrema/engine"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class"))
                    .sorted()
                    .toList()) {
                ClassReader type = new ClassReader(Files.readAllBytes(file));
                ClassWriter signatures = new ClassWriter(0);
                type.accept(signatures, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                add(jar, type.getClassName() + ".class", signatures.toByteArray());
            }
        }
        return bytes.toByteArray();
    }

    /** Uncompressed, as the classes pack far better together than one by one. */
    private static void add(ZipOutputStream jar, String name, byte[] content) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(content);
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(content.length);
        entry.setCrc(checksum.getValue());
        jar.putNextEntry(entry);
        jar.write(content);
    }

    private static Path classFolder() {
        try {
            Path type = Path.of(Extrema.class.getResource("Extrema.class").toURI());
            return type.resolve("../../../..").normalize();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Each as its name and type. */
    static List<String> settings() {
        ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AnnotationTypeFilter(ConfigurationProperties.class));
        List<String> settings = new ArrayList<>();
        scanner.findCandidateComponents("dev.extrema").forEach(bean -> {
            Class<?> group = ClassUtils.resolveClassName(bean.getBeanClassName(), null);
            for (RecordComponent setting : group.getRecordComponents()) {
                settings.add("%s.%s %s"
                        .formatted(
                                group.getAnnotation(ConfigurationProperties.class)
                                        .value(),
                                DataObjectPropertyName.toDashedForm(setting.getName()),
                                ClassUtils.resolvePrimitiveIfNecessary(setting.getType())
                                        .getSimpleName()));
            }
        });
        return settings.stream().sorted().toList();
    }

    /** The ids, parameters and choices that a request may name, of which the OpenAPI document says only "string". */
    static List<String> catalogue(Api api) {
        List<String> names = new ArrayList<>();
        for (String list : List.of("algorithms", "benchmarks", "experiments/presets")) {
            for (JsonNode item : api.all(list)) {
                String id = list + "/" + item.get("id").asString();
                names.add(id);
                for (JsonNode parameter : item.path("parameters")) {
                    String name = id + " " + parameter.get("name").asString();
                    names.add(name);
                    parameter.path("choices").forEach(value -> names.add(name + "=" + value.asString()));
                }
            }
        }
        return names;
    }
}
