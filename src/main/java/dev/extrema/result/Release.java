package dev.extrema.result;

import java.util.Objects;

/** The version that results record, since a seed promises the same bits only within one release. */
public final class Release {
    public static final String VERSION =
            Objects.requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "development");

    private Release() {}
}
