package dev.extrema.engine.search;

/** What the user wants found. It decides which algorithms apply, and what a run reports. */
public enum Kind {
    SINGLE("single"),
    MULTIMODAL("multimodal"),
    DYNAMIC("dynamic"),
    MULTI_OBJECTIVE("multi-objective");

    private final String id;

    Kind(String id) {
        this.id = id;
    }

    public String id() {
        return id;
    }
}
