package dev.extrema.web.request;

import com.fasterxml.jackson.annotation.JsonValue;
import org.springframework.util.DigestUtils;

/** One part of an {@link Upload}, as it was sent. */
public final class FilePart {
    private final String fileName;
    private final byte[] bytes;

    FilePart(String fileName, byte[] bytes) {
        this.fileName = fileName;
        this.bytes = bytes;
    }

    /** The user's text, without its folders; empty if the part was not sent as a file. */
    public String fileName() {
        return fileName;
    }

    /** Not a copy. */
    public byte[] bytes() {
        return bytes;
    }

    /** What stands for the part when a form is compared with an earlier one under an {@link IdempotencyKey}. */
    @JsonValue
    String fingerprint() {
        return DigestUtils.md5DigestAsHex(bytes);
    }
}
