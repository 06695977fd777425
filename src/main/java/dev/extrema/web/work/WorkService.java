package dev.extrema.web.work;

import dev.extrema.web.Ids;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.Waits;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;

/** Keeps one kind of work. A kind says how it is read, cancelled and deleted; waiting for it follows from those. */
public abstract class WorkService<V extends WorkView> {

    protected final Waits waits;
    private final String noun;
    private final String route;

    protected WorkService(String noun, String route, Waits waits) {
        this.noun = noun;
        this.route = route;
        this.waits = waits;
    }

    /** @throws Refusal 404 if there is no such work, or it is another owner's */
    public abstract V get(Owner owner, String id);

    protected boolean hasBriefForm() {
        return false;
    }

    /** As {@link #get}, but without the request where that may be large. A wait reads this until the work ends. */
    public V brief(Owner owner, String id) {
        return get(owner, id);
    }

    /**
     * What this node's memory adds to the stored work, as a value that is equal for as long as that stays the same. Null
     * if the work may change in some other way, such as by the clock, so that each poll must read it anew.
     */
    protected @Nullable Object unstoredState(String id) {
        return null;
    }

    /** The work may take a moment more to end. */
    public abstract void cancel(Owner owner, String id);

    public abstract void delete(Owner owner, String id);

    /**
     * The answer to a submission, after its {@code wait}. It never fails a request whose work has been accepted, so
     * check the wait with {@link Waits#duration} before accepting.
     */
    public ResponseEntity<V> answerAccepted(Owner owner, V accepted, @Nullable Double wait) {
        Duration longest = Waits.duration(wait);
        V work = longest.isZero()
                ? accepted
                : waits.afterAccepting(accepted, () -> awaitBrief(owner, accepted.id(), longest));
        return ResponseEntity.status(wait != null && work.ended() ? HttpStatus.OK : HttpStatus.ACCEPTED)
                .location(URI.create(route + "/" + work.id()))
                .body(work);
    }

    V read(Owner owner, String id, boolean brief) {
        return brief ? brief(owner, id) : get(owner, id);
    }

    V await(Owner owner, String id, Duration longest, boolean brief) {
        V work = awaitBrief(owner, id, longest);
        return brief || !hasBriefForm() ? work : get(owner, id);
    }

    private V awaitBrief(Owner owner, String id, Duration longest) {
        return waits.until(Ids.read(noun, id), longest, () -> brief(owner, id), WorkView::ended);
    }

    void stream(Owner owner, String id, boolean brief, HttpServletResponse response) throws IOException {
        waits.stream(Ids.read(noun, id), response, () -> read(owner, id, brief), WorkView::ended);
    }
}
