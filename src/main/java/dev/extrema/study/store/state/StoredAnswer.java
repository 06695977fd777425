package dev.extrema.study.store.state;

import dev.extrema.result.SolutionView;
import dev.extrema.web.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Transient;
import org.jspecify.annotations.Nullable;

/** What a study has found, stored so that reading it needs neither its trials nor its algorithm. */
@Embeddable
public class StoredAnswer extends Copyable<StoredAnswer> {
    private static final String NO_SUMMARY = Json.write(StudySummary.EMPTY);

    private @Nullable String best;
    private @Nullable String recommendation;

    @Column(name = "digest")
    private String summary = NO_SUMMARY;

    /** Each tell needs it, and it seldom changes. */
    @Transient
    private @Nullable SolutionView parsedBest;

    public @Nullable SolutionView best() {
        if (parsedBest == null && best != null) {
            parsedBest = Json.read(best, SolutionView.class);
        }
        return parsedBest;
    }

    public @Nullable String bestAsJson() {
        return best;
    }

    public void best(@Nullable SolutionView latest) {
        if (latest == null || !latest.equals(parsedBest)) {
            best = latest == null ? null : Json.write(latest);
            parsedBest = null;
        }
    }

    /** The last that was stored, however old. */
    public Recommendation.@Nullable Stored recommendation() {
        return recommendation == null ? null : Json.read(recommendation, Recommendation.Stored.class);
    }

    public void recommendation(Recommendation.Stored latest) {
        recommendation = Json.write(latest);
    }

    public StudySummary summary() {
        return Json.read(summary, StudySummary.class);
    }

    public void summary(StudySummary latest) {
        summary = Json.write(latest);
    }

    /** Whether it has this summary already, and this best if one is given. */
    public boolean shows(StudySummary latest, @Nullable SolutionView latestBest) {
        return Json.write(latest).equals(summary)
                && (latestBest == null || Json.write(latestBest).equals(best));
    }
}
