package dev.extrema.web.list;

import java.util.AbstractList;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A list whose items are made as they are read, so that a large table is never all objects at once. */
public final class ComputedList<T extends @Nullable Object> extends AbstractList<T> {
    private final int size;
    private final IntFunction<T> item;

    public ComputedList(int size, IntFunction<T> item) {
        this.size = size;
        this.item = item;
    }

    @Override
    public T get(int index) {
        return item.apply(index);
    }

    @Override
    public int size() {
        return size;
    }
}
