package dev.extrema.bench;

import static dev.extrema.support.Api.eventually;

import dev.extrema.support.LocalService;
import dev.extrema.support.Postgres;
import dev.extrema.support.PostgresProcess;
import dev.extrema.support.Quota;
import dev.extrema.support.ServiceProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/**
 * Puts a {@link MixedLoad} through faults, and compares every result with that of an undisturbed node. Two nodes on
 * PostgreSQL meet kill -9, a freeze and a crash of the database; one node on H2 meets a full disk and kill -9. It needs
 * PostgreSQL's programs and prlimit, and exits with 1 if anything differs.
 */
public final class FaultDrill {
    /** Longer than a heartbeat may be missed, so that every lane looks dead when the database is back. */
    private static final int SECONDS_OF_OUTAGE = 15;

    /** H2 recovers in another way once it reuses its file's space. */
    private static final int SECONDS_UNTIL_H2_REUSES_SPACE = 50;

    private FaultDrill() {}

    public static void main(String[] args) throws IOException {
        Map<String, String> calm = run("Undisturbed", new Single().nodes, () -> {}, () -> {}, () -> {});
        System.out.println(calm.keySet().stream()
                .filter(name -> !name.startsWith("count"))
                .collect(Collectors.groupingBy(name -> name.split(" ", -1)[0], Collectors.counting())));
        boolean sound = calm.get("count of jobs").equals(calm.get("count of jobs?status=succeeded"));

        Single single = new Single();
        sound &= equal(
                calm, run("One node on H2", single.nodes, single::fillTheDisk, single::kill, single::killOnAFullDisk));

        Cluster cluster = new Cluster();
        sound &= equal(
                calm,
                run(
                        "Two nodes on PostgreSQL",
                        cluster.nodes,
                        cluster::kill,
                        cluster::freeze,
                        cluster::crashTheDatabase));
        int queued = cluster.database.jdbc().queryForObject("select count(*) from scheduled_tasks", Integer.class);
        System.out.printf("  %d lanes are left in the queue%n", queued);
        System.exit(sound && queued == 0 ? 0 : 1);
    }

    private static Map<String, String> run(String title, List<ServiceProcess> nodes, Runnable... faults) {
        System.out.println(title);
        MixedLoad load = new MixedLoad(nodes);
        load.share();
        for (Runnable fault : faults) {
            load.share(fault);
        }
        load.share();
        System.out.println("  " + load.traffic());
        Map<String, String> results = load.results();
        nodes.forEach(ServiceProcess::close);
        return results;
    }

    private static boolean equal(Map<String, String> calm, Map<String, String> disturbed) throws IOException {
        List<String> differing = calm.keySet().stream()
                .filter(name -> !calm.get(name).equals(disturbed.get(name)))
                .toList();
        System.out.printf("  %d of %d results differ from the undisturbed ones%n", differing.size(), calm.size());
        for (String name : differing) {
            Path both = Files.writeString(
                    LocalService.scratchFolder().resolve("differs.txt"), calm.get(name) + "\n" + disturbed.get(name));
            System.out.println("  " + name + ": " + both);
        }
        return differing.isEmpty();
    }

    private static void awaitAnswers(String fault, List<ServiceProcess> nodes) {
        long start = System.nanoTime();
        nodes.forEach(node -> eventually(() -> node.api().get("jobs?limit=1").status(), status -> status == 200));
        System.out.printf("  %s: answering again %.1f s after its end%n", fault, seconds(start));
    }

    private static void awaitOutage(ServiceProcess node, int leastSeconds) {
        long start = System.nanoTime();
        eventually(
                () -> node.api().get("/actuator/health/readiness").status(),
                status -> status == 503 && seconds(start) > leastSeconds);
    }

    private static double seconds(long sinceNanos) {
        return (System.nanoTime() - sinceNanos) / 1e9;
    }

    /** One node on its H2 file. */
    private static final class Single {
        private final Path folder = LocalService.scratchFolder();
        private final List<ServiceProcess> nodes = new CopyOnWriteArrayList<>(List.of(start()));
        private final long started;

        Single() {
            nodes.get(0).api();
            started = System.nanoTime();
        }

        private ServiceProcess start() {
            return new ServiceProcess(folder, "-Xmx512m", "--extrema.workers=2");
        }

        void fillTheDisk() {
            awaitARun();
            try (Quota unused = new Quota(nodes.get(0))) {
                awaitOutage(nodes.get(0), SECONDS_OF_OUTAGE);
                eventually(() -> seconds(started), age -> age > SECONDS_UNTIL_H2_REUSES_SPACE);
            }
            awaitAnswers("Full disk", nodes);
        }

        void kill() {
            awaitARun();
            restart();
        }

        void killOnAFullDisk() {
            awaitARun();
            Quota unused = new Quota(nodes.get(0)); // it ends with the process
            awaitOutage(nodes.get(0), 0);
            restart();
        }

        private void restart() {
            nodes.get(0).kill();
            nodes.set(0, start());
        }

        private void awaitARun() {
            eventually(
                    () -> nodes.get(0).api().all("jobs?name=long&status=running"),
                    jobs -> jobs.stream().anyMatch(job -> job.hasNonNull("best")));
        }
    }

    /** Two nodes of one worker each, on a PostgreSQL server of their own. */
    private static final class Cluster {
        private final PostgresProcess server = new PostgresProcess();
        private final Postgres.Database database = server.server().newDatabase();
        private final List<ServiceProcess> nodes = new CopyOnWriteArrayList<>(List.of(start(), start()));

        private ServiceProcess start() {
            return new ServiceProcess(
                    LocalService.scratchFolder(), "-Xmx512m", "--extrema.workers=1", database.setting());
        }

        void kill() {
            List<String> held = longLanes();
            nodes.get(1).kill();
            awaitMove("kill -9", held);
            ServiceProcess successor = start();
            successor.api();
            nodes.set(1, successor);
        }

        void freeze() {
            List<String> held = longLanes();
            signal("STOP", nodes.get(0));
            try {
                awaitMove("Frozen node", held);
                // Both long jobs end on the other node, so the frozen one wakes with a result that is already stored.
                eventually(() -> lanes("true"), left -> left.stream().noneMatch(held::contains));
            } finally {
                signal("CONT", nodes.get(0));
            }
        }

        void crashTheDatabase() {
            longLanes();
            server.crash();
            awaitOutage(nodes.get(0), SECONDS_OF_OUTAGE);
            server.start();
            awaitAnswers("Database crash", nodes);
        }

        private List<String> lanes(String condition) {
            return database.jdbc()
                    .queryForList("select task_instance from scheduled_tasks where " + condition, String.class);
        }

        /** Those of this share's two long jobs, once each node has one. */
        private List<String> longLanes() {
            return eventually(
                    () -> lanes(
                            "picked and task_instance in (select id || '/0' from jobs where search_name = 'long' and status = 'RUNNING')"),
                    lanes -> lanes.size() == 2);
        }

        private void awaitMove(String fault, List<String> held) {
            long start = System.nanoTime();
            eventually(
                    () -> lanes("consecutive_failures > 0"),
                    moved -> moved.stream().anyMatch(held::contains));
            System.out.printf("  %s: its run was back in the queue after %.1f s%n", fault, seconds(start));
        }

        private static void signal(String name, ServiceProcess node) {
            try {
                new ProcessBuilder(
                                "sh",
                                "-c",
                                "kill -" + name + " " + node.handle().pid())
                        .start()
                        .onExit()
                        .join();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
