package dev.extrema.bench;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import dev.extrema.support.SmallWork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Shows the size of the H2 file while ten small jobs a second arrive for five minutes, and after a clean stop. */
public final class FileGrowth {
    private static final int JOBS = 3000;
    private static final int JOBS_A_SECOND = 10;

    private FileGrowth() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = LocalService.scratchFolder();
        Path file = folder.resolve("data/extrema.mv.db");
        try (ServiceProcess service = new ServiceProcess(folder, args)) {
            Api api = service.api();
            long start = System.nanoTime();
            for (int job = 1; job <= JOBS; job++) {
                api.submit(SmallWork.JOB);
                TimeUnit.NANOSECONDS.sleep(start + TimeUnit.SECONDS.toNanos(job) / JOBS_A_SECOND - System.nanoTime());
                if (job % 300 == 0) {
                    System.out.printf(
                            "%4.0f s, %4d jobs: %5.1f MB%n",
                            (System.nanoTime() - start) / 1e9, job, Files.size(file) / 1e6);
                }
            }
        }
        System.out.printf("after a clean stop: %.1f MB%n", Files.size(file) / 1e6);
    }
}
