package dev.extrema.web;

import dev.extrema.config.Limits;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.storage.Outage;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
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
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.util.DigestUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Holds a request open until something has ended. A change on this node wakes it at once; one on another node is noticed
 * by reading again.
 */
@Component
public final class Waits {

    private static final int LONGEST_SECONDS = 60;
    private static final long READ_AGAIN_NANOS = Duration.ofMillis(250).toNanos();

    /** With many waiting, each reads less often, so that together they read once in this time. */
    private static final long NANOS_A_READING = Duration.ofMillis(2).toNanos();

    /** Large work is costly to read, and its watchers should leave the processor to its runs. */
    private static final int PAUSES_A_READING = 10;

    private static final long LONGEST_PAUSE_NANOS = Duration.ofSeconds(2).toNanos();

    /** Most of what it took to read a body is garbage by the time that its request waits. */
    private static final double KEPT_OF_A_BODY = 0.125;

    private static final long KEEP_ALIVE_NANOS = Duration.ofSeconds(5).toNanos();

    private final Map<Semaphore, String> waiting = new ConcurrentHashMap<>();
    private final Semaphore places;
    private final int limit;
    private final MemoryAllowance allowance;
    private volatile boolean closing;

    Waits(Limits limits, MemoryAllowance allowance) {
        this.allowance = allowance;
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
        allowance.keep(KEPT_OF_A_BODY);
        try (Place place = new Place(id)) {
            T state = read.get();
            while (!ended.test(state) && place.pause(deadline - System.nanoTime())) {
                state = read.get();
            }
            return state;
        }
    }

    /** A client that heard 429 or 503 would submit again, so a wait that cannot be served gives the work as accepted. */
    public <T> T afterAccepting(T accepted, Supplier<T> wait) {
        try {
            return wait.get();
        } catch (RuntimeException failure) {
            if (failure instanceof Refusal || Outage.caused(failure)) {
                return accepted;
            }
            throw failure;
        }
    }

    /** Sends each new reading as a server-sent event, until one has ended or is no longer there. */
    public <T> void stream(String id, HttpServletResponse response, Supplier<T> read, Predicate<T> ended)
            throws IOException {
        if (!places.tryAcquire()) {
            T unused = read.get(); // what is not there is 404, which no retry would mend
            throw Refusal.tooMany(
                    limit + " waits and streams are open already (extrema.limits.open-waits); poll instead.", 1);
        }
        try (Place place = new Place(id)) {
            Events events = new Events(response);
            while (events.send(read.get(), ended) && !onlyHeadersWanted()) {
                allowance.keep(0);
                if (!place.pause(Long.MAX_VALUE)) {
                    return;
                }
            }
        }
    }

    private static boolean onlyHeadersWanted() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && HttpMethod.HEAD.matches(current.getRequest().getMethod());
    }

    @EventListener(ContextClosedEvent.class)
    void letEveryoneGo() {
        closing = true;
        waiting.keySet().forEach(Semaphore::release);
    }

    /** One stream. It keeps no reading, as there may be hundreds of streams of large jobs. */
    private static final class Events {
        private final HttpServletResponse response;
        private byte[] sentDigest = {};
        private long sentAt;

        Events(HttpServletResponse response) {
            this.response = response;
        }

        /** Whether more will follow. */
        <T> boolean send(T state, Predicate<T> ended) throws IOException {
            byte[] event = ("data: " + Json.write(state) + "\n\n").getBytes(StandardCharsets.UTF_8);
            byte[] digest = DigestUtils.md5Digest(event);
            if (!Arrays.equals(digest, sentDigest)) {
                write(event);
                sentDigest = digest;
            } else if (System.nanoTime() - sentAt > KEEP_ALIVE_NANOS) {
                // Only a write shows that the client has gone, so a quiet stream sends comments.
                write(":\n\n".getBytes(StandardCharsets.UTF_8));
            }
            return !ended.test(state);
        }

        private void write(byte[] bytes) throws IOException {
            if (!response.isCommitted()) {
                response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
                response.setHeader(HttpHeaders.CACHE_CONTROL, "no-cache");
                response.setHeader("X-Accel-Buffering", "no"); // or nginx holds events back
            }
            response.getOutputStream().write(bytes);
            response.flushBuffer();
            sentAt = System.nanoTime();
        }
    }

    /** One of the limited places, already acquired. */
    private final class Place implements AutoCloseable {
        private final Semaphore bell = new Semaphore(0);
        private long awakeSince = System.nanoTime();

        Place(String id) {
            waiting.put(bell, id);
        }

        /** Whether to read again. */
        boolean pause(long nanosLeft) {
            if (nanosLeft <= 0 || closing) {
                return false;
            }
            try {
                long interval = Math.max(READ_AGAIN_NANOS, waiting.size() * NANOS_A_READING);
                long reading = System.nanoTime() - awakeSince;
                interval = Math.max(interval, Math.min(LONGEST_PAUSE_NANOS, PAUSES_A_READING * reading));
                if (bell.tryAcquire(Math.min(nanosLeft, interval), TimeUnit.NANOSECONDS)) {
                    bell.drainPermits();
                }
                awakeSince = System.nanoTime();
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
