package dev.extrema.table.file;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.cell.TableFaults;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Bytes to text. The code page is never guessed: a table has too few words to tell one from another, and a wrong guess
 * would garble its names and labels. Bytes that are no character become {@link #UNDECODED}.
 */
public final class TextDecoding {
    public static final char UNDECODED = '\uFFFD';

    private TextDecoding() {}

    /** @param encoding that of a file without a byte-order mark; by default UTF-8 */
    public static String decode(byte[] file, @Nullable String encoding) {
        try {
            return IOUtils.toString(XmlStreamReader.builder()
                    .setByteArray(file)
                    .setCharset(encoding)
                    .get());
        } catch (IOException | IllegalArgumentException unknown) {
            throw new InvalidInput(
                    "encoding", "unknown encoding " + Wording.show(encoding) + "; write one such as windows-1252");
        }
    }

    /** @param where the user finds the text that could not be decoded */
    public static InvalidInput question(String where, String text) {
        return TableFaults.question(
                "%s holds %s, which is not UTF-8 text; save the file as CSV UTF-8, or name its encoding. Excel uses windows-1252 in western Europe and America"
                        .formatted(where, Wording.show(text)),
                "encoding",
                List.of("windows-1252", "windows-1250", "windows-1251", "windows-1256", "utf-16le"));
    }
}
