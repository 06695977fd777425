package dev.extrema.engine.search;

import java.util.HashSet;
import java.util.Set;

/**
 * All that an algorithm, or the choice of one, may know of a problem beforehand.
 *
 * @param dimension how many free coordinates there are
 * @param discrete how many of them are integers or choices
 * @param constraints how many there are, equalities included
 * @param workers how many evaluations can be under way at once; above 1 only in a study
 * @param costly whether the user evaluates each point on their side
 * @param allOptima whether local optima are wanted as well as global ones
 * @param informed whether changes of the landscape are announced
 */
public record Shape(
        Kind kind,
        int dimension,
        int discrete,
        int objectives,
        int constraints,
        int equalities,
        long budget,
        int workers,
        boolean costly,
        boolean noisy,
        boolean allOptima,
        boolean informed,
        Set<Trait> traits) {
    public Shape {
        traits = Set.copyOf(traits);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** With the traits that a study's request adds to those of its problem. */
    public Shape with(Set<Trait> more) {
        Set<Trait> all = new HashSet<>(traits);
        all.addAll(more);
        return new Shape(
                kind,
                dimension,
                discrete,
                objectives,
                constraints,
                equalities,
                budget,
                workers,
                costly,
                noisy,
                allOptima,
                informed,
                all);
    }

    /** Whether a point evaluated twice gives the same result. */
    public boolean repeatable() {
        return !noisy && kind != Kind.DYNAMIC;
    }
}
