import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Downloads, checks and unpacks Maven for mvnw. It is in Java so that a JDK is all that a machine needs. */
final class FetchMaven {
    private static final int PATIENCE_MILLIS = 60_000;

    private FetchMaven() {}

    /** @param args the archive's URL, its SHA-512, and the folder to make of it */
    public static void main(String[] args) throws NoSuchAlgorithmException {
        try {
            byte[] archive = download(URI.create(args[0]));
            String digest = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-512").digest(archive));
            if (!digest.equals(args[1])) {
                throw new IOException("its SHA-512 is " + digest + ", not the pinned one");
            }
            unpack(archive, Path.of(args[2]).toAbsolutePath());
        } catch (IOException e) {
            System.err.println("mvnw: could not get " + args[0] + ": " + e);
            System.err.println("mvnw: try again, or install Maven 3.8.7 or later");
            System.exit(1);
        }
    }

    private static byte[] download(URI address) throws IOException {
        String proxy = System.getenv().getOrDefault("HTTPS_PROXY", System.getenv("https_proxy"));
        URLConnection connection;
        if (proxy == null || proxy.isBlank() || !address.getScheme().equals("https")) {
            connection = address.toURL().openConnection();
        } else {
            URI via = URI.create(proxy.contains("://") ? proxy : "http://" + proxy);
            InetSocketAddress socket = new InetSocketAddress(via.getHost(), via.getPort() < 0 ? 80 : via.getPort());
            connection = address.toURL().openConnection(new Proxy(Proxy.Type.HTTP, socket));
        }
        connection.setConnectTimeout(PATIENCE_MILLIS);
        connection.setReadTimeout(PATIENCE_MILLIS);
        try (InputStream in = connection.getInputStream()) {
            return in.readAllBytes();
        }
    }

    /** Unpacks beside the folder and then renames, so that a broken attempt is never taken for an installed Maven. */
    private static void unpack(byte[] archive, Path home) throws IOException {
        Path staging = Files.createTempDirectory(Files.createDirectories(home.getParent()), "unpacking");
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    Path file = staging.resolve(entry.getName().replaceFirst("^[^/]*/", ""));
                    Files.createDirectories(file.getParent());
                    Files.copy(zip, file);
                }
            }
        }
        try {
            Files.move(staging, home, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!Files.isDirectory(home)) { // otherwise another build got there first
                throw e;
            }
        }
    }
}
