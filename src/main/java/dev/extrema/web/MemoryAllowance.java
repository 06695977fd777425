package dev.extrema.web;

import dev.extrema.config.Heap;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Makes requests that need much memory take turns, so that no number of them at once can exhaust the heap. Whoever is
 * about to read something large says so first. Tiny needs, and threads that serve no request, pass freely. A
 * part is set aside for small needs, so that they never wait behind a large one.
 */
@Component
public final class MemoryAllowance {
    /** Stored JSON takes about this many times its length once it is objects too. */
    private static final int BYTES_A_CHARACTER = 8;

    private static final int UNIT = 64 << 10;
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** A request that waits within a transaction keeps a connection, and perhaps a lock, from the others. */
    private static final Duration PATIENCE_IN_A_TRANSACTION = Duration.ofSeconds(2);

    private static final ThreadLocal<@Nullable Share> CURRENT = new ThreadLocal<>();

    private final int units = (int) (Heap.FOR_REQUESTS / UNIT);
    private final int setAside = units / 8;
    private final Semaphore forSmall = new Semaphore(setAside, true);
    private final Semaphore forAll = new Semaphore(units - setAside, true);
    private final AtomicInteger heldInLine = new AtomicInteger();

    /** Begins the current thread's request. */
    public Share open() {
        Share share = new Share();
        CURRENT.set(share);
        return share;
    }

    /** As {@link #need}, for stored JSON of this length that has been fetched, but not yet parsed. */
    public void needToParse(long characters) {
        need(characters * BYTES_A_CHARACTER, characters);
    }

    /** As {@link #need}, for stored JSON of this length that is yet to be fetched. */
    public void needToFetch(long characters) {
        need(characters * BYTES_A_CHARACTER);
    }

    /**
     * Returns once the request may hold this much in all, until it has been answered.
     *
     * @throws Refusal 429 if others keep the memory for too long
     */
    public void need(long bytes) {
        need(bytes, 0);
    }

    private void need(long bytes, long inHand) {
        Share share = CURRENT.get();
        // Capped below the whole, so that a large request need not wait for every small one to end.
        int wanted = (int) Math.min(units * 3L / 4, bytes / UNIT);
        if (share == null || wanted <= share.held) {
            return;
        }
        // A request gives up its share before it waits for a larger one, or two could wait for each other.
        int brought = (int) Math.max(inHand / UNIT, share.held);
        boolean small = wanted <= setAside / 4;
        if (share.held == 0 || (share.from == forSmall && !small) || !share.from.tryAcquire(wanted - share.held)) {
            share.keep(0);
            if (small && !forAll.hasQueuedThreads() && forAll.tryAcquire(wanted)) {
                share.from = forAll;
            } else {
                share.from = small ? forSmall : forAll;
                await(share.from, wanted, brought);
            }
        }
        share.held = wanted;
    }

    /** @param brought what the request holds while it waits, which is bounded like the shares themselves */
    private void await(Semaphore free, int wanted, int brought) {
        Duration patience =
                TransactionSynchronizationManager.isActualTransactionActive() ? PATIENCE_IN_A_TRANSACTION : PATIENCE;
        try {
            boolean mayWait = heldInLine.addAndGet(brought) <= Math.max(brought, units / 4);
            if (free.tryAcquire(wanted, mayWait ? patience.toMillis() : 0, TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            heldInLine.addAndGet(-brought);
        }
        throw Refusal.tooMany("Other large requests are using this node's memory; try again shortly.", 1);
    }

    /** Does the work, and gives back whatever more it needed meanwhile. */
    public <T> T briefly(Supplier<T> work) {
        Share share = CURRENT.get();
        if (share == null) {
            return work.get();
        }
        int before = share.held;
        try {
            return work.get();
        } finally {
            share.keep(before);
        }
    }

    /** Says that the current request has let go of all but this part of what it needed so far. */
    void keep(double part) {
        Share share = CURRENT.get();
        if (share != null) {
            share.keep((int) (share.held * part));
        }
    }

    /** What one request holds. */
    public final class Share implements AutoCloseable {
        private Semaphore from = forAll;
        private int held;

        private void keep(int fewer) {
            if (held > fewer) {
                from.release(held - fewer);
                held = fewer;
            }
        }

        @Override
        public void close() {
            keep(0);
            CURRENT.remove();
        }
    }
}
