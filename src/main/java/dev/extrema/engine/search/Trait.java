package dev.extrema.engine.search;

/** What is known of a problem's form, beyond its sizes. Benchmarks have none. */
public enum Trait {
    /** It was written as formulas, whose exact gradients are on offer. */
    FORMULAS,
    /** Its formulas have no kinks or steps along the real variables. */
    SMOOTH,
    /** Its objectives and constraints are all linear. */
    LINEAR,
    /** Its one objective is a sum of squares. */
    SQUARES,
    /** A variable is a permutation. */
    PERMUTATION,
    /** It is a study whose trials cost less than a request does. */
    CHEAP,
    /** It is a study with rules, or with variables that only some trials have. */
    RESTRICTED
}
