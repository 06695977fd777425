package dev.extrema.study.store.state;

/** A study's row, or a part of it, whose copy misses no field that is added later. */
public abstract class Copyable<T extends Copyable<T>> implements Cloneable {
    /** The fields' values are shared with the copy. */
    @SuppressWarnings("unchecked")
    public T copy() {
        try {
            return (T) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
