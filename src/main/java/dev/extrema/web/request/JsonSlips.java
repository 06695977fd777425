package dev.extrema.web.request;

import dev.extrema.engine.spec.Wording;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the first slip in a text that is not JSON, and says in the user's words what was probably meant. */
final class JsonSlips {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?([eE][+-]?[0-9]++)?");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_.+\\-\u2212*/^()]++");
    private static final Pattern NUMBER_LIKE = Pattern.compile("[+\\-\u2212]?\\.?\\p{Nd}.*");
    private static final Pattern FORM_FIELDS = Pattern.compile("[\\w.%\\[\\]-]++=");
    private static final String FROM_A_FILE = "save the body in a file and send it with curl -d @FILE";

    /** @param offset of the character, in the text */
    record Slip(int offset, String cause) {}

    /** What may come next. */
    private enum Next {
        VALUE,
        NAME,
        COLON,
        COMMA
    }

    private final String text;
    private final Deque<Character> closers = new ArrayDeque<>();
    private Next next = Next.VALUE;
    private int at;
    private int previous = -1;

    private JsonSlips(String text) {
        this.text = text;
    }

    /** Such as "at line 1, column 9: ...". Empty if the slip is none of the usual ones. */
    static Optional<String> explain(byte[] body) {
        String text = decode(body).replaceFirst("^\uFEFF", "");
        return Optional.ofNullable(new JsonSlips(text).first()).map(slip -> {
            String before = text.substring(0, slip.offset());
            long line = 1 + before.chars().filter(c -> c == '\n').count();
            int column = before.codePointCount(before.lastIndexOf('\n') + 1, before.length()) + 1;
            return "at line " + line + ", column " + column + ": " + slip.cause();
        });
    }

    private static String decode(byte[] body) {
        int start = body.length < 2 ? 0x7b7b : (body[0] & 0xff) << 8 | (body[1] & 0xff);
        boolean little = start == 0xfffe || (start & 0xff) == 0;
        boolean big = start == 0xfeff || start >> 8 == 0;
        return new String(
                body, little ? StandardCharsets.UTF_16LE : big ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8);
    }

    private @Nullable Slip first() {
        String wholly = notJsonAtAll();
        if (wholly != null) {
            return new Slip(0, wholly);
        }
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == 0 || c == '\uFFFD') {
                return null; // another encoding, of which the parser speaks
            }
            if (" \t\r\n".indexOf(c) >= 0) {
                at++;
                continue;
            }
            int start = at;
            Slip slip = token(c);
            if (slip != null) {
                return slip;
            }
            previous = start;
        }
        return closers.isEmpty()
                ? null
                : here("it ends before its closing " + closers.peek() + ". If a shell cut it short, " + FROM_A_FILE);
    }

    private @Nullable String notJsonAtAll() {
        String body = text.stripLeading();
        if (body.startsWith("'{")) {
            return "it is wrapped in single quotes, which Windows' cmd passes on; " + FROM_A_FILE;
        }
        if (body.startsWith("@")) {
            return "it is a file's name, not its content; curl reads a file for -d @FILE, but not for --data-raw";
        }
        if (body.startsWith("--")) {
            return "it is a multipart form (curl -F), and this route takes JSON (curl -d)";
        }
        if (FORM_FIELDS.matcher(body).lookingAt()) {
            return "it is a form's fields; send JSON instead, in Python's requests with json= in place of data=";
        }
        return body.startsWith("[object Object]") ? "it is a JavaScript object; send JSON.stringify of it" : null;
    }

    private @Nullable Slip token(char c) {
        String stray = stray(c);
        if (stray != null) {
            return here(stray);
        }
        if (closers.isEmpty() && next == Next.COMMA) {
            return here("something follows the closing brace");
        }
        if (c == '}' || c == ']') {
            return close(c);
        }
        if (next == Next.COLON || next == Next.COMMA) {
            return separator(c);
        }
        if (c == ',' || c == ':') {
            return here((next == Next.NAME ? "a name" : "a value") + " is missing before this " + c);
        }
        if (c == '"') {
            return string();
        }
        if (c != '{' && c != '[') {
            return word();
        }
        if (next == Next.NAME) {
            return here("a name in double quotes must come before this " + c);
        }
        closers.push(c == '{' ? '}' : ']');
        return step(1, c == '{' ? Next.NAME : Next.VALUE);
    }

    /** What is wrong with a character that has no place outside of text. */
    private @Nullable String stray(char c) {
        if (c == '`') {
            return "JSON has no backticks; remove a Markdown fence, and put texts in double quotes";
        }
        if (c == '\'') {
            return "JSON takes double quotes, not single ones; in Python, send json.dumps of a dict, not its str";
        }
        if ("\u2018\u2019\u201C\u201D\u201E\u00AB\u00BB".indexOf(c) >= 0) {
            return "this is a curly quote, as word processors make; type a straight double quote";
        }
        if (c == '#' || text.startsWith("//", at) || text.startsWith("/*", at)) {
            return "JSON has no comments; remove this one";
        }
        if (c == '\u2026' || text.startsWith("...", at)) {
            return "these dots stand for something that was left out; fill it in or remove them";
        }
        if (c == '\\') {
            return text.startsWith("\\\"", at)
                    ? "the shell left a backslash before this quote; remove the backslashes, or " + FROM_A_FILE
                    : "a backslash has no place outside of double quotes; remove it";
        }
        return Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT
                ? "this is an invisible character (U+%04X), as copying from a page brings; delete it".formatted((int) c)
                : null;
    }

    private @Nullable Slip close(char c) {
        char before = previous < 0 ? ' ' : text.charAt(previous);
        if (before == ',') {
            return new Slip(previous, "JSON allows no trailing comma before " + c + "; remove it");
        }
        if (before == ':' || next == Next.COLON) {
            return here("a value is missing before this " + c);
        }
        Character expected = closers.poll();
        if (expected == null || expected != c) {
            return here(
                    expected == null
                            ? "this " + c + " closes nothing"
                            : "a " + expected + " is missing before this " + c);
        }
        return step(1, Next.COMMA);
    }

    private @Nullable Slip separator(char c) {
        if (next == Next.COLON) {
            return c == ':' ? step(1, Next.VALUE) : here("a colon must follow the name");
        }
        if (c == ',') {
            return step(1, closers.element() == '}' ? Next.NAME : Next.VALUE);
        }
        boolean touchesText = text.charAt(at - 1) == '"' && text.charAt(previous) == '"';
        return here(
                touchesText && c != '"'
                        ? "a comma or an earlier closing quote is missing; a quote within text is written \\\""
                        : c == ':'
                                ? "a comma or a closing ] is missing before this name"
                                : "a comma is missing before this");
    }

    private @Nullable Slip string() {
        for (int i = at + 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"') {
                return step(i + 1 - at, next == Next.NAME ? Next.COLON : Next.COMMA);
            }
            if (c < ' ') {
                return new Slip(i, "text holds a line break or tab; close its quote, or write \\n or \\t");
            }
            if (c == '\\' && ++i < text.length() && "\"\\/bfnrtu".indexOf(text.charAt(i)) < 0) {
                return new Slip(i - 1, "a backslash within text must be doubled");
            }
        }
        return here("this quote is never closed, or is closed by a curly quote");
    }

    private @Nullable Slip word() {
        Matcher matcher = WORD.matcher(text).region(at, text.length());
        String word = matcher.lookingAt() ? matcher.group() : text.substring(at, text.offsetByCodePoints(at, 1));
        String shown = Wording.show(word);
        if (next == Next.NAME) {
            if (NUMBER.matcher(word).matches() && at > 1 && Character.isDigit(text.charAt(at - 2))) {
                return new Slip(previous, "a number takes a decimal point, and no comma");
            }
            return here("the name " + shown + " needs double quotes"
                    + (text.contains("\"")
                            ? ""
                            : ". There are none at all, so a shell has probably eaten them: put the body in single quotes, or "
                                    + FROM_A_FILE));
        }
        if (word.matches("true|false|null") || NUMBER.matcher(word).matches()) {
            return step(word.length(), Next.COMMA);
        }
        String lower = word.toLowerCase(Locale.ROOT);
        return here(
                switch (lower) {
                    case "none", "true", "false" ->
                        word + " is Python's word; JSON has " + lower.replace("none", "null");
                    case "null", "nil", "undefined", "na" -> "write null for " + word;
                    case "nan", "inf", "-inf", "infinity", "-infinity" ->
                        "JSON has no " + word + "; give a finite number, or leave the field out";
                    default ->
                        word.startsWith("(")
                                ? "a list goes in square brackets, not round ones"
                                : word.matches("(np|numpy)\\..*|array\\(.*")
                                        ? shown
                                                + " is NumPy's way to print a value; convert it with float() or tolist()"
                                        : NUMBER_LIKE.matcher(word).matches()
                                                ? shown + " is not a number as JSON writes them, such as 0.5, -2 or 1e6"
                                                : "the text " + shown + " needs double quotes";
                });
    }

    private @Nullable Slip step(int characters, Next then) {
        at += characters;
        next = then;
        return null;
    }

    private Slip here(String cause) {
        return new Slip(at, cause);
    }
}
