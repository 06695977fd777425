package dev.extrema.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Bytes to text. Digits and separators are the same in every code page, so a wrong guess can harm only words. */
final class TextDecoding {
    /** @param usual the characters beyond ASCII that its languages use most, weighed by how much they prove */
    private record CodePage(String name, String usual, double weight) {
        double score(byte[] file) {
            String text = new String(file, 0, Math.min(file.length, SAMPLE), Charset.forName(name));
            double beyondAscii = text.chars().filter(c -> c > 127).count();
            return weight * Pattern.compile(usual).matcher(text).results().count() / Math.max(1, beyondAscii);
        }
    }

    private static final int SAMPLE = 1 << 16;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern MARKUP =
            Pattern.compile("(?i)\\uFEFF?\\s*+(?:<(?:\\?xml|!doctype|html|table)|\\[?\\s*+\\{\\s*+\")");
    private static final String ALONE = "(?<![^\\x00-\\x7f]{2})%s(?![^\\x00-\\x7f]{2})";
    private static final String IN_WORD = "(?iu)(?<![a-z])%s(?![a-z])";
    private static final List<CodePage> CODE_PAGES = List.of(
            new CodePage("windows-1252", ALONE.formatted("[À-ÿ°µ²³€£±·–’]"), 1),
            new CodePage("windows-1250", ALONE.formatted("(?iu)[áéíóúýäöüčďěňřšťůžąćęłńśźżőű°]"), 0.99),
            new CodePage("windows-1251", IN_WORD.formatted("[оеаинтсрвлкмдпуя°]"), 1),
            new CodePage("windows-1256", IN_WORD.formatted("[اليمنردوهتبسزکكشفقع°]"), 1),
            new CodePage("windows-1253", IN_WORD.formatted("[αοιετσνηυρπκμςάέίό°]"), 0.9),
            new CodePage("windows-31j", "[\\p{IsHiragana}ァ-ー\\p{IsHan}]", 0.66),
            new CodePage("EUC-KR", "\\p{IsHangul}", 0.7),
            new CodePage("GBK", "\\p{IsHan}", 0.65));

    private TextDecoding() {}

    static String decode(byte[] file, @Nullable String encoding, List<String> warnings) {
        Charset known = encoding == null ? sixteenBit(file) : named(encoding);
        String text = known == null ? eightBit(file, warnings) : new String(file, known);
        long unprintable = text.chars()
                .limit(SAMPLE)
                .filter(c -> c > 0 && c < ' ' && !Character.isWhitespace(c))
                .count();
        if (text.startsWith("%PDF") || unprintable > 4 + Math.min(text.length(), SAMPLE) / 25) {
            throw TableReader.refusal("this file is neither text nor an .xlsx workbook; save it as .xlsx or CSV");
        }
        if (MARKUP.matcher(text).lookingAt()) {
            throw TableReader.refusal("this file holds HTML, XML or JSON, not a table; save it as .xlsx or CSV");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static Charset named(String encoding) {
        try {
            return Charset.forName(encoding);
        } catch (IllegalArgumentException unknown) {
            throw new InvalidInput(
                    "encoding", "unknown encoding " + Wording.show(encoding) + "; write one such as windows-1252");
        }
    }

    /** By its mark, or by the zero that is every other byte of digits and Latin letters. */
    private static @Nullable Charset sixteenBit(byte[] file) {
        int length = Math.min(file.length, SAMPLE);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += file[i] == 0 ? 1 : 0;
        }
        int mark = length < 2 ? 0 : ByteBuffer.wrap(file).getChar();
        if (mark == 0xFFFE || zeros[1] - zeros[0] > length / 5) {
            return UTF_16LE;
        }
        return mark == 0xFEFF || zeros[0] - zeros[1] > length / 5 ? UTF_16BE : null;
    }

    /** UTF-8, in which a stray byte is taken to be Western; a code page where most are stray. */
    private static String eightBit(byte[] file, List<String> warnings) {
        String text = new String(file, UTF_8);
        long stray = text.chars().filter(c -> c == 0xFFFD).count();
        if (stray == 0) {
            return text;
        }
        if (text.chars().filter(c -> c > 127).count() >= 2 * stray) {
            return mended(file);
        }
        String guess = CODE_PAGES.stream()
                .filter(page -> Charset.isSupported(page.name()))
                .max(Comparator.comparingDouble(page -> page.score(file)))
                .orElseThrow()
                .name();
        warnings.add("The file is not UTF-8, and was read as %s. If its words look wrong, send 'encoding'."
                .formatted(guess));
        return new String(file, Charset.forName(guess));
    }

    private static String mended(byte[] file) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(file);
        CharBuffer text = CharBuffer.allocate(file.length);
        while (decoder.decode(bytes, text, true).isError()) {
            text.put(new String(new byte[] {bytes.get()}, WESTERN));
        }
        return text.flip().toString();
    }
}
