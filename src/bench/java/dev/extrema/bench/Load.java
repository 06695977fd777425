package dev.extrema.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.extrema.support.Api;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Clients that call a service back to back, and time it. */
final class Load {
    static final int CLIENTS = 8;

    static {
        System.setProperty("http.maxConnections", Integer.toString(CLIENTS));
    }

    private Load() {}

    /** The sorted milliseconds of every call that the clients make, back to back, in this time. */
    static double[] repeat(int clients, int seconds, Runnable call) {
        long end = System.nanoTime() + seconds * 1_000_000_000L;
        List<CompletableFuture<double[]>> all = IntStream.range(0, clients)
                .mapToObj(client -> CompletableFuture.supplyAsync(
                        () -> DoubleStream.generate(() -> millis(call))
                                .takeWhile(took -> System.nanoTime() - end < 0)
                                .toArray(),
                        task -> new Thread(task).start()))
                .toList();
        return all.stream()
                .flatMapToDouble(client -> Arrays.stream(client.join()))
                .sorted()
                .toArray();
    }

    static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** The JDK's older client, as the newer one takes more processor time than the answer does. */
    static byte[] call(Api api, String path, String body) {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) api.uri(path).toURL().openConnection();
            if (body != null) {
                connection.setDoOutput(true);
                connection.setRequestProperty("Content-Type", "application/json");
                connection.getOutputStream().write(body.getBytes(UTF_8));
            }
            try (InputStream answer = connection.getInputStream()) {
                if (connection.getResponseCode() != 200) {
                    throw new IOException(path + " answered " + connection.getResponseCode());
                }
                return answer.readAllBytes();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
