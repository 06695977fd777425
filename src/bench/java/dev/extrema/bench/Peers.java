package dev.extrema.bench;

import dev.extrema.bench.peers.BareFunction;
import dev.extrema.bench.peers.Contender;
import dev.extrema.bench.peers.Contender.Timing;
import dev.extrema.bench.peers.JMetal;
import dev.extrema.bench.peers.MoeaFramework;
import dev.extrema.bench.peers.OverHttp;
import dev.extrema.bench.peers.Program;
import dev.extrema.bench.peers.Task;
import dev.extrema.engine.Runs;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import dev.extrema.support.SmallWork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Times Extrema beside other optimisers, on one core each. They take turns within each round, and a ratio compares two
 * timings of one round, so that a noisy machine moves both.
 */
public final class Peers {
    /** The service's request path is compiled only after many requests, unlike a library's one hot loop. */
    private static final int SMALL_WARM_UP_JOBS = 2000;

    private static final int WARM_UP_JOBS = 30;

    private Peers() {}

    /** @param args how many rounds; 5 by default */
    public static void main(String[] args) throws Exception {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 5;
        try (ServiceProcess service = new ServiceProcess(LocalService.scratchFolder(), "--extrema.workers=1")) {
            for (int i = 0; i < SMALL_WARM_UP_JOBS; i++) {
                service.api().post("jobs?wait=60", SmallWork.JOB).expect(200);
            }
            List<Contender> peers = new ArrayList<>(List.of(new MoeaFramework(), new JMetal()));
            Program.pagmo().ifPresent(peers::add);
            Program.scipy().ifPresent(peers::add);
            peers.add(new BareFunction());
            System.out.println("| Task | Contender | Evaluations a second | Extrema's speed over it | Median result |");
            System.out.println("|---|---|--:|--:|--:|");
            for (Task task : Task.values()) {
                compare(task, new OverHttp(service.api()), peers, rounds);
            }
        }
    }

    private static void compare(Task task, Contender ours, List<Contender> peers, int rounds) throws Exception {
        Map<Contender, List<Timing>> timings = new LinkedHashMap<>();
        timings.put(ours, new ArrayList<>());
        peers.stream().filter(peer -> peer.takes(task)).forEach(peer -> timings.put(peer, new ArrayList<>()));
        for (Contender contender : timings.keySet()) {
            int warmUps = contender instanceof OverHttp ? WARM_UP_JOBS : contender instanceof Program ? 0 : 1;
            for (int i = 0; i < warmUps; i++) {
                contender.time(task, 0);
            }
        }
        for (int round = 1; round <= rounds; round++) {
            for (Map.Entry<Contender, List<Timing>> entry : timings.entrySet()) {
                entry.getValue().add(entry.getKey().time(task, round));
            }
        }
        timings.forEach((contender, own) -> print(task, contender, own, timings.get(ours)));
    }

    private static void print(Task task, Contender contender, List<Timing> own, List<Timing> ours) {
        double[] ratios = IntStream.range(0, own.size())
                .mapToDouble(round -> ours.get(round).rate() / own.get(round).rate())
                .toArray();
        Arrays.sort(ratios);
        double quality = Runs.median(own.stream()
                .flatMap(timing -> timing.answers().stream())
                .mapToDouble(task::quality)
                .toArray());
        System.out.printf(
                "| %s | %s | %,.0f | %s | %s |%n",
                contender instanceof OverHttp ? task.title : "",
                contender.name(),
                Runs.median(own.stream().mapToDouble(Timing::rate).toArray()),
                contender instanceof OverHttp
                        ? ""
                        : "%.2f (%.2f to %.2f)".formatted(Runs.median(ratios), ratios[0], ratios[ratios.length - 1]),
                contender instanceof BareFunction ? "" : "%.3g".formatted(quality));
    }
}
