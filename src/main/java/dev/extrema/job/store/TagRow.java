package dev.extrema.job.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;

/** One tag of one job, so that lists can be filtered by it. */
@Entity
@Table(name = "job_tags")
@IdClass(TagRow.Key.class)
@SuppressWarnings("NullAway.Init") // JPA fills the fields
public class TagRow {
    record Key(String tag, String jobId) {}

    @Id
    String tag;

    @Id
    String jobId;

    TagRow() {}

    public TagRow(String tag, String jobId) {
        this.tag = tag;
        this.jobId = jobId;
    }
}
