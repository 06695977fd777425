package dev.extrema.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes the disk look full to one service, by the limit on the size of its files. Its log is silent meanwhile. */
public final class Quota implements AutoCloseable {
    private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");

    private final ServiceProcess service;

    public Quota(ServiceProcess service) {
        this.service = service;
        limit("1");
    }

    public static boolean possible() {
        return Files.isExecutable(PRLIMIT);
    }

    private void limit(String bytes) {
        try {
            Process setting = new ProcessBuilder(
                            PRLIMIT.toString(), "--pid=" + service.handle().pid(), "--fsize=" + bytes + ":")
                    .start();
            if (setting.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("prlimit failed");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        limit("unlimited");
    }
}
