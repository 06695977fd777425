package dev.extrema;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;

/**
 * Saves HotSpot's optimising compiler for the searches. On a small machine it has one thread, and the first job's loops
 * would queue behind code that never runs hot again. Closing this ends the hints that hold only during the start. A flag
 * could not say "only while starting", nor reach those who type plain {@code java -jar}. It saves a fifth of the start.
 */
final class CompilerHints implements AutoCloseable {
    /** The engine uses streams only off the hot path; inlined, they make a loop's compilation ten times as long. */
    private static final String ENGINE = """
            {match: ["dev/extrema/engine/*.*", "org/apache/commons/*.*"],
             c2: {Exclude: false, inline: "-java/util/stream/*.*"}}""";

    /** What gets hot under this keeps the quick compiler's code for good, so it comes after the engine's own hint. */
    private static final String NOTHING_ELSE = "{match: \"*.*\", c2: {Exclude: true}}";

    /** Hibernate parses each query once, and Java spins each lambda's class once. */
    private static final String NOT_WHAT_RUNS_ONCE = """
            {match: ["org/antlr/*.*", "jdk/internal/org/objectweb/asm/*.*"], c2: {Exclude: true}}""";

    private static final List<String> WHILE_STARTING = List.of(ENGINE, NOTHING_ELSE);
    private static final List<String> FOR_GOOD = List.of(ENGINE, NOT_WHAT_RUNS_ONCE);

    private final CompletableFuture<Boolean> given = CompletableFuture.supplyAsync(CompilerHints::give);

    /** The first hint that matches a method counts, and the first ones are those that are removed. */
    private static boolean give() {
        List<String> hints =
                Stream.concat(WHILE_STARTING.stream(), FOR_GOOD.stream()).toList();
        try {
            Path file = Files.createTempFile("extrema-compiler", ".json");
            try {
                Files.writeString(file, "[" + String.join(",", hints) + "]");
                return command("compilerDirectivesAdd", '"' + file.toString() + '"')
                        .startsWith(hints.size() + " ");
            } finally {
                Files.delete(file);
            }
        } catch (IOException | JMException | JMRuntimeException unavailable) {
            return false; // another kind of JVM, or nowhere to write: the start is only slower
        }
    }

    @Override
    public void close() throws JMException {
        for (int i = 0; given.join() && i < WHILE_STARTING.size(); i++) {
            command("compilerDirectivesRemove");
        }
    }

    private static String command(String name, String... arguments) throws JMException {
        boolean bare = arguments.length == 0;
        return String.valueOf(ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        name,
                        bare ? new Object[0] : new Object[] {arguments},
                        bare ? new String[0] : new String[] {String[].class.getName()}));
    }
}
