package dev.extrema.web;

import dev.extrema.config.Limits;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/**
 * Holds a request open until something has ended. A change on this node wakes it at once; one on another node is noticed
 * by reading again.
 */
@Component
public final class Waits {
    public static final String MEANING =
            "Hold the answer until the work ends, for at most this many seconds (0 to 60).";

    private static final int LONGEST_SECONDS = 60;
    private static final long READ_AGAIN_NANOS = Duration.ofMillis(250).toNanos();
    private static final long KEEP_ALIVE_NANOS = Duration.ofSeconds(5).toNanos();

    private final Map<Semaphore, String> waiting = new ConcurrentHashMap<>();
    private final Semaphore places;
    private final int limit;
    private volatile boolean closing;

    Waits(Limits limits) {
        limit = limits.openWaits();
        places = new Semaphore(limit);
    }

    /** Reads the {@code wait} query parameter. */
    public static Duration duration(@Nullable Double seconds) {
        if (seconds != null && !(seconds >= 0 && seconds <= LONGEST_SECONDS)) {
            throw new InvalidInput("wait", "must be from 0 to 60 seconds, not " + Wording.show(seconds));
        }
        return seconds == null ? Duration.ZERO : Duration.ofNanos((long) (seconds * 1e9));
    }

    /** Wakes those who wait for this id. Call it after the change has been committed. */
    public void wake(String id) {
        waiting.forEach((bell, awaited) -> {
            if (awaited.equals(id)) {
                bell.release();
            }
        });
    }

    /** The first reading that has ended, or else the last one in time. With no place free, the first reading. */
    public <T> T until(String id, Duration longest, Supplier<T> read, Predicate<T> ended) {
        if (longest.isZero() || !places.tryAcquire()) {
            return read.get();
        }
        long deadline = System.nanoTime() + longest.toNanos();
        try (Place place = new Place(id)) {
            T state = read.get();
            while (!ended.test(state) && place.pause(deadline - System.nanoTime())) {
                state = read.get();
            }
            return state;
        }
    }

    /** Sends each new reading as a server-sent event, until one has ended or is no longer there. */
    public <T> void stream(String id, HttpServletResponse response, Supplier<T> read, Predicate<T> ended)
            throws IOException {
        if (!places.tryAcquire()) {
            throw Refusal.tooMany(
                    limit + " waits and streams are open already (extrema.limits.open-waits); poll instead.", 1);
        }
        try (Place place = new Place(id)) {
            T state = read.get();
            response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-cache");
            OutputStream out = response.getOutputStream();
            String sent = "";
            long sentAt = System.nanoTime();
            while (true) {
                String json = Json.write(state);
                // Only a write shows that the client has gone, so a quiet stream sends comments.
                if (!json.equals(sent) || System.nanoTime() - sentAt > KEEP_ALIVE_NANOS) {
                    out.write(((json.equals(sent) ? ":" : "data: " + json) + "\n\n").getBytes(StandardCharsets.UTF_8));
                    out.flush();
                    sent = json;
                    sentAt = System.nanoTime();
                }
                if (ended.test(state) || !place.pause(Long.MAX_VALUE)) {
                    return;
                }
                state = read.get();
            }
        }
    }

    @EventListener(ContextClosedEvent.class)
    void letEveryoneGo() {
        closing = true;
        waiting.keySet().forEach(Semaphore::release);
    }

    /** One of the limited places, already acquired. */
    private final class Place implements AutoCloseable {
        private final Semaphore bell = new Semaphore(0);

        Place(String id) {
            waiting.put(bell, id);
        }

        /** Whether to read again. */
        boolean pause(long nanosLeft) {
            if (nanosLeft <= 0 || closing) {
                return false;
            }
            try {
                if (bell.tryAcquire(Math.min(nanosLeft, READ_AGAIN_NANOS), TimeUnit.NANOSECONDS)) {
                    bell.drainPermits();
                }
                return true;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }

        @Override
        public void close() {
            waiting.remove(bell);
            places.release();
        }
    }
}
