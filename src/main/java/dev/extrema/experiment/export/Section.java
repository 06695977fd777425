package dev.extrema.experiment.export;

import java.util.List;
import java.util.stream.Stream;

/**
 * A part of a printed report, as plain text that a format has yet to escape.
 *
 * @param rows the first is the heading, and each starts with its label
 */
record Section(String title, String note, List<List<Entry>> rows) {
    record Entry(String text, boolean bold) {
        static Entry plain(String text) {
            return new Entry(text, false);
        }
    }

    static List<Entry> row(String label, Stream<String> texts) {
        return Stream.concat(Stream.of(label), texts).map(Entry::plain).toList();
    }
}
