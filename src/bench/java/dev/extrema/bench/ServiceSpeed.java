package dev.extrema.bench;

import static dev.extrema.bench.Load.CLIENTS;
import static dev.extrema.bench.Load.call;
import static dev.extrema.bench.Load.millis;
import static dev.extrema.bench.Load.repeat;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import dev.extrema.engine.Runs;
import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import java.util.List;
import java.util.stream.IntStream;

/** Times a warm service around the engine, on a 512 MB heap. The client shares the machine's cores with it. */
public final class ServiceSpeed {
    private static final String HEAP = "-Xmx512m";
    private static final String DE = """
            {"algorithm": "de", "benchmark": "rastrigin", "benchmarkParameters": {"dimension": %d},
             "budget": %d, "runs": %d, "seed": 1}""";
    private static final String TINY = DE.formatted(10, 1000, 1);

    private ServiceSpeed() {}

    public static void main(String[] args) {
        System.out.println("| What | Measured |\n|---|---|");
        try (ServiceProcess two = new ServiceProcess(LocalService.scratchFolder(), HEAP, "--extrema.workers=2")) {
            Api api = two.api();
            smallJobs(api);
            growth(api);
            cores(api);
        }
    }

    private static void smallJobs(Api api) {
        String listing = "jobs?limit=20";
        for (String algorithm : List.of("de", "auto")) {
            String job = TINY.replace("\"de\"", '"' + algorithm + '"');
            repeat(1, 8, () -> call(api, "jobs?wait=60", job));
            double[] alone = repeat(1, 4, () -> call(api, "jobs?wait=60", job));
            row("A 1,000-evaluation job, `" + algorithm + "`", "%.1f ms at the median", Runs.median(alone));
        }
        repeat(1, 3, () -> call(api, listing, null));
        double fewStored = Runs.median(repeat(1, 1, () -> call(api, listing, null)));
        int stored = api.all("jobs?limit=1000").size();
        double[] together = repeat(CLIENTS, 30, () -> call(api, "jobs?wait=60", TINY));
        row("Such jobs from " + CLIENTS + " clients for 30 s", "%,.0f a second", together.length / 30.0);
        row(
                "A page of 20 jobs",
                "%.1f ms with %,d stored; %.1f ms with %,d",
                fewStored,
                stored,
                Runs.median(repeat(1, 1, () -> call(api, listing, null))),
                stored + together.length);
    }

    private static void growth(Api api) {
        double base = seconds(api, DE.formatted(30, 500_000, 4));
        row("Ten times the budget", "%.1f times the time", seconds(api, DE.formatted(30, 5_000_000, 4)) / base);
        row("Ten times the runs", "%.1f times the time", seconds(api, DE.formatted(30, 500_000, 40)) / base);
        row("Ten times the dimension", "%.1f times the time", seconds(api, DE.formatted(300, 500_000, 4)) / base);
    }

    private static void cores(Api twoWorkers) {
        String job = DE.formatted(30, 500_000, 40);
        try (ServiceProcess one = new ServiceProcess(LocalService.scratchFolder(), HEAP, "--extrema.workers=1")) {
            if (!one.api().run(job).get("summary").equals(twoWorkers.run(job).get("summary"))) {
                throw new IllegalStateException("the number of workers changed a result");
            }
            row("40 runs on two workers", "%.2f times one worker", seconds(one.api(), job) / seconds(twoWorkers, job));
        }
    }

    /** The median of three. */
    private static double seconds(Api api, String job) {
        return Runs.median(IntStream.range(0, 3)
                        .mapToDouble(i -> millis(() -> api.run(job)))
                        .toArray())
                / 1000;
    }

    @FormatMethod
    private static void row(String what, @FormatString String format, Object... values) {
        System.out.println("| " + what + " | " + String.format(format, values) + " |");
    }
}
