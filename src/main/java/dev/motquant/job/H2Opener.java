package dev.motquant.job;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Properties;
import org.apache.commons.lang3.Strings;
import org.h2.engine.ConnectionInfo;
import org.h2.engine.Constants;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.mvstore.Chunk;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.SingleFileStore;
import org.h2.store.fs.FileUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * Connects to H2, and sees that its file is opened at the last commit.
 *
 * <p>After a crash H2 follows hints from the file's header, and settles for the first whole version that they lead to.
 * The hints miss a chunk that was written into a gap, so commits that were synced can be lost. A scan finds them all.
 */
final class H2Opener extends DriverManagerDataSource {

    private static final Logger LOG = LoggerFactory.getLogger(H2Opener.class);

    /** What the disk must take before the file is opened again, lest the first commit close it. */
    private static final int TRIAL_BYTES = 1 << 20;

    /** So many commits after a chunk's death, H2 has struck it from its list. */
    private static final int COMMITS_TO_FORGET = 3;

    private org.h2.engine.@Nullable Database opened;

    H2Opener(String url, @Nullable String user, @Nullable String password) {
        super(url);
        setUsername(user);
        setPassword(password);
    }

    @Override
    protected synchronized Connection getConnectionFromDriverManager(String url, Properties login) throws SQLException {
        ConnectionInfo address = new ConnectionInfo(url, null, null, null);
        boolean plainFile = address.isPersistent() && !address.isRemote() && !Strings.CI.contains(url, ";CIPHER=");
        if (plainFile && (opened == null || opened.isClosing())) {
            prepare(address.getName());
        }
        Connection connection = super.getConnectionFromDriverManager(url, login);
        if (connection instanceof JdbcConnection h2 && h2.getSession() instanceof SessionLocal session) {
            opened = session.getDatabase();
        }
        return connection;
    }

    /** The pool waits this long for a connection that is being made when it closes. */
    @Override
    public int getLoginTimeout() {
        return (int) Database.SILENCE.toSeconds();
    }

    private void prepare(String database) throws SQLException {
        String file = database + Constants.SUFFIX_MV_FILE;
        try {
            if (opened != null) {
                writeTrial(database + ".trial");
            }
            if (FileUtils.exists(file) && verify(file, scan(file))) {
                copy(file);
            }
        } catch (IOException | MVStoreException failure) {
            boolean anothers = opened == null
                    && failure instanceof MVStoreException h2
                    && h2.getErrorCode() == DataUtils.ERROR_FILE_LOCKED;
            // The driver has its own words for a file that another process holds.
            if (!anothers) {
                throw new SQLException(failure.getMessage(), failure);
            }
        }
    }

    /** A quota or a broken disk does not show in the free space. */
    private static void writeTrial(String file) throws IOException {
        try (FileChannel channel = FileUtils.open(file, "rw")) {
            FileUtils.writeFully(channel, ByteBuffer.allocate(TRIAL_BYTES));
            channel.force(true);
        } finally {
            FileUtils.tryDelete(file);
        }
    }

    /** Gives the last version. Closing the file points its header there. */
    private static long scan(String file) {
        SingleFileStore scanning = new Scanning();
        scanning.open(file, false, null);
        long found = 0;
        try (MVStore store = new MVStore.Builder()
                .adoptFileStore(scanning)
                .autoCommitDisabled()
                .open()) {
            // H2 would doubt the header if the version still listed a dead chunk that the crash had destroyed.
            store.setRetentionTime(0);
            store.setVersionsToKeep(0);
            for (int commit = 0; commit < COMMITS_TO_FORGET; commit++) {
                found = H2File.commitAndSync(store);
            }
        }
        return found;
    }

    /** Checks that H2 by itself now finds that version, and says whether the file is mostly waste. */
    private static boolean verify(String file, long found) throws IOException {
        try (MVStore store = new MVStore.Builder().fileName(file).readOnly().open()) {
            if (store.getCurrentVersion() < found) {
                throw new IOException("H2 would open " + file + " without its last commits.");
            }
            return H2File.isWasteful(store.getFileStore());
        }
    }

    /** The copy is synced before it takes the file's place, in one step. Without room for it, the file stays. */
    private static void copy(String file) {
        String copy = file + Constants.SUFFIX_MV_STORE_TEMP_FILE;
        try {
            MVStore.compact(file, copy, false, null);
            FileUtils.moveAtomicReplace(copy, file);
            syncDirectory(Path.of(FileUtils.unwrap(file)).resolveSibling("."));
        } catch (MVStoreException | DbException failure) {
            LOG.warn("The job store's file could not be made smaller: {}", failure.getMessage());
        } finally {
            FileUtils.tryDelete(copy);
        }
    }

    /** Lest a power cut bring the old file back. */
    private static void syncDirectory(Path directory) {
        try (FileChannel channel = FileChannel.open(directory)) {
            channel.force(true);
        } catch (IOException unsupported) {
            LOG.debug("This system does not sync directories", unsupported);
        }
    }

    /** A file that is scanned as it opens. H2's setting RECOVER does that too, but also passes over damaged pages. */
    private static final class Scanning extends SingleFileStore {

        private static final int BLOCK = 4096;

        Scanning() {
            super(new HashMap<>());
        }

        @Override
        protected void readStoreHeader(boolean wholeFile) {
            super.readStoreHeader(true);
            // A destroyed chunk is left with no place, and would block the freeing of all others. So it is given one.
            long end = size() / BLOCK;
            for (Chunk<?> chunk : getChunks().values()) {
                if (chunk.len == 0) {
                    chunk.block = ++end;
                    chunk.len = 1;
                    markUsed(chunk.block * BLOCK, BLOCK);
                }
            }
        }
    }
}
