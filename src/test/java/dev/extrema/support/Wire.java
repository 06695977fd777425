package dev.extrema.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/** Sends what an HTTP client would refuse to: a Host header of one's choice, or an ill-formed request. */
public final class Wire {
    private static final int PATIENCE_MILLIS = 120_000;

    private Wire() {}

    /** Declares a body of one length, sends so many blanks of it, and leaves the connection open. */
    public static Socket begin(Api service, String requestLine, int declared, int sent) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), service.port());
        socket.setSoTimeout(PATIENCE_MILLIS);
        String head = requestLine + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + declared + "\r\n\r\n";
        socket.getOutputStream().write((head + " ".repeat(sent)).getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    /** The whole answer to a request line such as "GET /" and these headers, from the service on loopback. */
    public static String send(Api service, String requestLine, String... headers) {
        String head = requestLine + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), service.port())) {
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
