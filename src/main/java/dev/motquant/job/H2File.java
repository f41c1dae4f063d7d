package dev.motquant.job;

import java.io.File;
import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.RandomAccessStore;
import org.h2.store.fs.FileUtils;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/**
 * Keeps H2's file small, safe and within its disk. With any other store it has no file, and does nothing.
 *
 * <p>H2 writes each commit as a new chunk. It tidies the old ones only on a thread that also delays commits, and a sync
 * does not wait for that thread's writes. So the thread stays off, and {@link #tend} does the tidying.
 *
 * <p>Against power cuts H2 leaves dead chunks alone for 45 s, by when it trusts that their successors are on disk. Here
 * the version last synced is pinned instead, which is certain and frees their space within a second.
 */
@Component
class H2File {

    static final String FULL = "The job store's disk is nearly full.";
    static final String UNWRITABLE = "The job store's file cannot be written, and its disk may be full.";

    private static final int MEGABYTE = 1 << 20;

    /** The file is tidied once it is this many times its contents, and {@link #SLACK} more. */
    private static final double BLOAT = 1.5;

    private static final int SLACK = MEGABYTE / 2;

    /** The most bytes that one pass rewrites or moves. They go through the heap, while commits wait. */
    private static final int MOST_REWRITTEN = 4 * MEGABYTE;

    private static final int MOST_MOVED = 32 * MEGABYTE;

    /** H2 frees a chunk a few commits after its last page has gone, so a pass may show its gain only later. */
    private static final int FRUITLESS_PASSES = 4;

    /** What a busy file may waste, for so many passes in a row, before tidying is given up on. */
    private static final int BUSY_SLACK = 32 * MEGABYTE;

    private static final int BUSY_PASSES = 120;

    private final long reserve;

    private volatile @Nullable String path;
    private @Nullable SessionLocal session;
    private MVStore.@Nullable TxCounter pin;
    private long writesSeen;
    private int passesLeft;
    private long leastSize;
    private int wastefulPasses;

    /** @param reserve the room that documents must leave on the disk, so that jobs can still be read and erased */
    H2File(@Value("${motquant.disk-reserve:16MB}") DataSize reserve) {
        Misconfiguration.require(!reserve.isNegative(), "motquant.disk-reserve", "0 or more, such as 16MB");
        this.reserve = reserve.toBytes();
    }

    /** Takes charge of the file behind a connection, which must stay open until it is released or abandoned. */
    void attach(Connection connection) {
        if (connection instanceof JdbcConnection h2
                && h2.getSession() instanceof SessionLocal local
                && local.getDatabase().isPersistent()) {
            session = local;
            wastefulPasses = 0;
            path = local.getDatabase().getDatabasePath();
            MVStore store = store(local);
            store.setAutoCommitDelay(0);
            sync(store);
            store.setRetentionTime(0);
        }
    }

    /** Whether the store is a file of this process's own. */
    boolean exists() {
        return path != null;
    }

    /** H2 writes a document again when it adds a neighbour, so room for two is needed. */
    boolean hasRoom(long documentBytes) {
        return room() - 2 * documentBytes >= reserve;
    }

    void requireRoom(long documentBytes) {
        if (!hasRoom(documentBytes)) {
            throw new NoRoom();
        }
    }

    /** Syncs what has been written, and tidies a little. It throws if H2 has given the file up. */
    void tend() throws SQLException {
        if (session == null) {
            return;
        }
        MVStore store = store(session);
        if (store.getPanicException() != null || store.isClosed()) {
            throw new SQLException("H2 has closed its file.", store.getPanicException());
        }
        RandomAccessStore file = (RandomAccessStore) store.getFileStore();
        if (store.getCurrentVersion() != writesSeen) {
            sync(store);
            passesLeft = FRUITLESS_PASSES;
            leastSize = file.size();
        }
        if (passesLeft > 0) {
            tidy(store, file);
            passesLeft = file.size() < leastSize ? FRUITLESS_PASSES : passesLeft - 1;
            leastSize = Math.min(leastSize, file.size());
        }
        wastefulPasses = isWasteful(file, BUSY_SLACK) ? wastefulPasses + 1 : 0;
    }

    /**
     * Whether only a copy can make the file small. H2 loses count of a page now and then, and keeps its whole chunk for
     * ever. {@link H2Opener} makes the copy when the file is next opened.
     */
    boolean needsCopy() {
        if (session == null) {
            return false;
        }
        FileStore<?> file = store(session).getFileStore();
        return (wastefulPasses >= BUSY_PASSES || passesLeft == 0 && isWasteful(file)) && hasRoom(contents(file));
    }

    /** Whether a file at rest is worth copying. */
    static boolean isWasteful(FileStore<?> file) {
        return isWasteful(file, SLACK);
    }

    /** Lets H2 close the file in good order. */
    void release() {
        if (session != null && !store(session).isClosed()) {
            MVStore store = store(session);
            store.setRetentionTime(store.getFileStore().getDefaultRetentionTime());
            store.deregisterVersionUsage(pin);
        }
        session = null;
        pin = null;
    }

    /** Makes the next connection open the file afresh. After a failed write, H2 would give it the dead database. */
    void abandon() {
        if (session != null) {
            session.getDatabase().shutdownImmediately();
        }
        session = null;
        pin = null;
    }

    /** Puts a new version on disk, even if nothing has changed, and gives its number. */
    static long commitAndSync(MVStore store) {
        store.setStoreVersion(store.getStoreVersion());
        store.commit();
        long version = store.getCurrentVersion();
        store.sync();
        return version;
    }

    private void tidy(MVStore store, RandomAccessStore file) {
        // A store that is short of room must not be closed by its own tidying.
        long spare = room() / 4;
        store.executeFilestoreOperation(file::dropUnusedChunks);
        if (file.size() > BLOAT * contents(file) + SLACK) {
            store.compact(90, (int) Math.min(MOST_REWRITTEN, spare));
            sync(store);
            file.compactMoveChunks(90, Math.min(MOST_MOVED, spare), store);
            sync(store);
        }
    }

    /** No chunk that the pinned version needs is overwritten. The old pin goes only once the new one is on disk. */
    private void sync(MVStore store) {
        MVStore.TxCounter old = pin;
        pin = store.registerVersionUsage();
        // A version still lists some chunks that died just before it, so the one synced must be later than the pin.
        writesSeen = commitAndSync(store);
        store.deregisterVersionUsage(old);
    }

    private static boolean isWasteful(FileStore<?> file, long slack) {
        return file.size() > 2 * contents(file) + slack;
    }

    private static long contents(FileStore<?> file) {
        return (long) (file.size() * (file.getFillRate() / 100.0) * (file.getChunksFillRate() / 100.0));
    }

    private long room() {
        String known = path;
        File directory = known == null ? null : new File(FileUtils.unwrap(known)).getParentFile();
        // A file system that does not tell its size gives 0 for both.
        return directory == null || directory.getTotalSpace() == 0 ? Long.MAX_VALUE : directory.getUsableSpace();
    }

    private static MVStore store(SessionLocal session) {
        return session.getDatabase().getStore().getMvStore();
    }

    /** A document was not stored, since it would eat into the reserve. The store itself is sound. */
    static final class NoRoom extends DataAccessResourceFailureException {

        NoRoom() {
            super(FULL);
        }
    }
}
