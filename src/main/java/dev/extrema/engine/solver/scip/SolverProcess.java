package dev.extrema.engine.solver.scip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;

import dev.extrema.engine.solver.scip.SolverProtocol.Advance;
import dev.extrema.engine.solver.scip.SolverProtocol.Open;
import dev.extrema.engine.solver.scip.SolverProtocol.Signal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One process that runs SCIP, lent to one run at a time. It starts on a thread of its own, so a run that ends meanwhile
 * leaves it to the next. It ends when none has come for a while. Methods throw {@link SolverFailure} once it is gone.
 */
public final class SolverProcess implements AutoCloseable {
    public static final int MEGABYTES = SolverProtocol.MEGABYTES;

    private static final int POLL_MILLISECONDS = 20;

    /** SCIP does not hear an interrupt within one long simplex solve, so after this many polls it is killed. */
    private static final int POLLS_OF_GRACE = 30;

    private static final int IDLE_MINUTES = 5;
    private static final String ENDED = "@ended ";
    private static final Deque<SolverProcess> IDLE = new ConcurrentLinkedDeque<>();

    private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
    private final CompletableFuture<Process> process = new CompletableFuture<>();
    private volatile boolean ended;
    private @Nullable ObjectOutputStream commands;
    private CompletableFuture<Boolean> idleness = new CompletableFuture<>();
    private boolean busy;

    private SolverProcess() {}

    /** An idle process, or else a new one, which may still be starting. */
    public static SolverProcess borrow() {
        for (SolverProcess idle = IDLE.poll(); idle != null; idle = IDLE.poll()) {
            if (idle.idleness.complete(false) && idle.alive()) {
                return idle;
            }
        }
        SolverProcess started = new SolverProcess();
        Thread listener = new Thread(started::startAndListen, "solver");
        listener.setDaemon(true);
        listener.start();
        return started;
    }

    private boolean alive() {
        return !ended && (!process.isDone() || process.join().isAlive());
    }

    /** @param checkStop called while the process starts, and may throw */
    public void awaitReady(Runnable checkStop) {
        while (commands == null) {
            if (poll() == null) {
                checkStop.run();
                continue;
            }
            try {
                commands = new ObjectOutputStream(process.join().getOutputStream());
            } catch (IOException cause) {
                throw new SolverFailure("its process ended", cause);
            }
        }
    }

    /**
     * Replaces the program being solved, if any.
     *
     * @param program its cost is linear, and has no constant
     * @param presolve whether SCIP may simplify the program first
     * @param tolerance by how much a solution may break a row
     * @param gap the distance between a solution's cost and the bound at which the program counts as solved
     */
    public void open(Minlp program, int seed, boolean presolve, double tolerance, double gap) {
        send(new Open(program, seed, presolve, tolerance, gap));
    }

    /**
     * Searches the open program until it is solved, or about so much more work is done.
     *
     * @param start a solution that was found elsewhere
     * @param cutoff only solutions that cost less are of interest from now on
     * @param patience the processor time after which a solver that has not reported counts as caught in a loop
     * @param stopping asked many times a second whether to halt
     */
    public SolverReport advance(
            double work, double @Nullable [] start, double cutoff, Duration patience, BooleanSupplier stopping) {
        busy = true;
        send(new Advance(work, start, cutoff));
        Duration limit = null;
        for (int unheard = 0; unheard < POLLS_OF_GRACE; ) {
            String reply = poll();
            if (reply != null) {
                busy = false;
                return read(reply);
            }
            if (stopping.getAsBoolean() && unheard++ == 0) {
                send(Signal.INTERRUPT);
            }
            Duration used = process.join().info().totalCpuDuration().orElse(Duration.ZERO);
            limit = limit == null ? used.plus(patience) : limit;
            if (used.compareTo(limit) > 0) {
                kill();
                throw new SolverFailure("it got caught in one step", null);
            }
        }
        kill();
        throw new SolverFailure("it was stopped in the middle of a step", null);
    }

    /** Gives the process back, or ends it if it was left in the middle of something. */
    @Override
    public void close() {
        try {
            if (commands != null && !busy) {
                send(Signal.CLOSE);
            }
        } catch (SolverFailure gone) {
            ended = true;
        }
        if (busy || ended) {
            kill();
            return;
        }
        idleness = new CompletableFuture<Boolean>().completeOnTimeout(true, IDLE_MINUTES, MINUTES);
        var unused = idleness.thenAccept(tooLong -> {
            if (tooLong) {
                IDLE.remove(this);
                kill();
            }
        });
        IDLE.push(this);
    }

    private void kill() {
        ended = true;
        var unused = process.thenAccept(Process::destroyForcibly);
    }

    private void send(Serializable command) {
        ObjectOutputStream out = Objects.requireNonNull(commands, "the solver is not ready");
        try {
            out.writeObject(command);
            out.reset();
            out.flush();
        } catch (IOException cause) {
            throw new SolverFailure("its process ended", cause);
        }
    }

    private @Nullable String poll() {
        try {
            String reply = replies.poll(POLL_MILLISECONDS, MILLISECONDS);
            if (reply != null && reply.startsWith(ENDED)) {
                replies.add(reply);
                throw new SolverFailure(reply.substring(ENDED.length()), null);
            }
            return reply;
        } catch (InterruptedException cause) {
            Thread.currentThread().interrupt();
            throw new SolverFailure("the wait for it was interrupted", cause);
        }
    }

    private static SolverReport read(String reply) {
        try {
            return SolverProtocol.report(reply);
        } catch (IOException | ClassNotFoundException | IllegalArgumentException cause) {
            throw new SolverFailure("its reply could not be read", cause);
        }
    }

    private void startAndListen() {
        String why = "its process ended";
        try (SolverFiles files = new SolverFiles()) {
            files.unpack();
            process.complete(files.command().start());
            why += listen(files);
        } catch (IOException cause) {
            why = process.isDone() ? why : "it could not be started: " + cause.getMessage();
        } finally {
            kill();
            replies.add(ENDED + why);
        }
    }

    /** Returns when the process has ended, with the last error that it printed. */
    private String listen(SolverFiles files) throws IOException {
        String lastError = "";
        try (BufferedReader output = process.join().inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.equals(SolverProtocol.READY)) {
                    // What is loaded needs no file any longer.
                    files.close();
                }
                if (line.equals(SolverProtocol.READY) || line.startsWith(SolverProtocol.REPLY)) {
                    replies.add(line);
                    lastError = "";
                } else if (line.contains("Error")) {
                    lastError = " after " + line.strip();
                }
            }
        }
        return lastError;
    }
}
