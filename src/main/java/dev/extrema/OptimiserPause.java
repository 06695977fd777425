package dev.extrema;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;

/**
 * Keeps HotSpot's optimising compiler off the code that starts the service. Left alone it spends a third of the start's
 * processor time on class loading and reflection, which never run hot again, and the first job's loops then queue behind
 * them. A flag could not say "only while starting", nor reach those who type plain {@code java -jar}.
 */
final class OptimiserPause implements AutoCloseable {
    /** What gets hot during the pause keeps the quick compiler's code for good, so work that resumes is exempt. */
    private static final String DIRECTIVES = """
            [{match: ["dev/extrema/engine/*.*", "org/apache/commons/*.*"], c2: {Exclude: false}},
             {match: "*.*", c2: {Exclude: true}}]""";

    private static final int DIRECTIVE_COUNT = 2;

    private final CompletableFuture<Boolean> paused = CompletableFuture.supplyAsync(OptimiserPause::pause);

    private static boolean pause() {
        try {
            Path file = Files.createTempFile("extrema-compiler", ".json");
            try {
                Files.writeString(file, DIRECTIVES);
                return command("compilerDirectivesAdd", '"' + file.toString() + '"')
                        .startsWith(DIRECTIVE_COUNT + " ");
            } finally {
                Files.delete(file);
            }
        } catch (IOException | JMException | JMRuntimeException unavailable) {
            return false; // another kind of JVM, or nowhere to write: the start is only slower
        }
    }

    @Override
    public void close() throws JMException {
        for (int i = 0; paused.join() && i < DIRECTIVE_COUNT; i++) {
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
