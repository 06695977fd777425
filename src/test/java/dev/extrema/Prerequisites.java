package dev.extrema;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** What some tests need beyond a JDK. Without it they skip, except in CI, where they fail. */
public final class Prerequisites {
    private Prerequisites() {}

    public static void require(boolean present, String what) {
        if (!present) {
            if ("true".equals(System.getenv("CI"))) {
                fail("CI must provide " + what);
            }
            abort("skipped: needs " + what);
        }
    }

    /** A file or folder of the reference material that lies beside the project, such as "data". */
    public static Path shared(String relative) {
        Path path = Path.of("..", "shared", relative).toAbsolutePath().normalize();
        require(Files.exists(path), "../shared/" + relative);
        return path;
    }
}
