package dev.extrema.access;

import dev.extrema.config.NodeSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * The key of a service that others can reach and that was given none. The database keeps its digest, so that every node
 * accepts it; the node that made it keeps the key itself in its data folder.
 */
@Component
class GeneratedKey {
    private static final Logger LOG = LoggerFactory.getLogger(GeneratedKey.class);
    private static final String STORED = "select digest from generated_key";
    private static final int BYTES = 24;

    private final JdbcTemplate jdbc;
    private final Path folder;

    GeneratedKey(JdbcTemplate jdbc, NodeSettings node) {
        this.jdbc = jdbc;
        folder = node.dataFolder();
    }

    /** Makes the key if there is none yet. */
    String digest() {
        List<String> stored = jdbc.queryForList(STORED, String.class);
        if (!stored.isEmpty()) {
            LOG.info("Requests need the key made at the first start, which that node kept in its file api-key");
            return stored.get(0);
        }
        byte[] random = new byte[BYTES];
        new SecureRandom().nextBytes(random);
        String key = HexFormat.of().formatHex(random);
        try {
            jdbc.update("insert into generated_key (id, digest) values (1, ?)", Keys.digest(key));
        } catch (DuplicateKeyException anotherNodeWasFirst) {
            return Objects.requireNonNull(jdbc.queryForObject(STORED, String.class));
        }
        // Not through the logger, whose output may be filed or shipped elsewhere.
        System.out.printf(
                "%nThis address is not loopback, so requests need a key. It is shown only this once:%n%n"
                        + "    Authorization: Bearer %s%n%n",
                key);
        keep(key);
        return Keys.digest(key);
    }

    private void keep(String key) {
        try {
            // A temporary file is born readable by its owner alone.
            Path draft = Files.createTempFile(Files.createDirectories(folder), "api-key", null);
            Files.move(
                    Files.writeString(draft, key + "\n"),
                    folder.resolve("api-key"),
                    StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            LOG.warn("Could not keep a copy of the key in {}: {}", folder, e.toString());
        }
    }
}
