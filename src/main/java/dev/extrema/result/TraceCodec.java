package dev.extrema.result;

import dev.extrema.engine.search.Trace;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A trace as one stored value: a format byte, the length and UTF-8 bytes of the column names joined by line feeds, then
 * the rows as big-endian doubles.
 */
public final class TraceCodec {
    private static final byte FORMAT = 1;

    private TraceCodec() {}

    public static byte[] encode(Trace trace) {
        byte[] names = String.join("\n", trace.columns()).getBytes(StandardCharsets.UTF_8);
        int numbers = trace.rows().size() * trace.columns().size();
        ByteBuffer bytes = ByteBuffer.allocate(1 + Integer.BYTES + names.length + numbers * Double.BYTES);
        bytes.put(FORMAT).putInt(names.length).put(names);
        for (double[] row : trace.rows()) {
            for (double value : row) {
                bytes.putDouble(value);
            }
        }
        return bytes.array();
    }

    public static Trace decode(byte[] stored) {
        ByteBuffer bytes = ByteBuffer.wrap(stored);
        if (bytes.get() != FORMAT) {
            throw new IllegalStateException("this trace was stored by a newer release, in format " + stored[0]);
        }
        byte[] names = new byte[bytes.getInt()];
        bytes.get(names);
        List<String> columns = List.of(new String(names, StandardCharsets.UTF_8).split("\n", -1));
        List<double[]> rows = new ArrayList<>();
        while (bytes.hasRemaining()) {
            double[] row = new double[columns.size()];
            for (int i = 0; i < row.length; i++) {
                row[i] = bytes.getDouble();
            }
            rows.add(row);
        }
        return new Trace(columns, rows);
    }
}
