package dev.motquant.job;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * The way to the store's connections. {@link StoreWatch} shuts it when the store is lost. Whoever comes then is turned
 * away at once, and whoever is waiting for a connection or an answer is let go.
 */
final class StoreGate extends DelegatingDataSource implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(StoreGate.class);

    /** The pool cannot wake those who wait on it, so they wait in slices. */
    private static final long SLICE_MILLIS = 250;

    private final HikariDataSource pool;
    private final Set<Connection> lent = ConcurrentHashMap.newKeySet();

    private volatile @Nullable String fault;
    private final ReadWriteLock lending = new ReentrantReadWriteLock();

    private volatile Runnable listener = () -> {};
    private volatile long openedNanos = System.nanoTime();

    /** The pool must have started. */
    StoreGate(HikariDataSource pool) {
        super(pool);
        this.pool = pool;
    }

    /** Whether the store lives inside this process, so that no other node can be using it. */
    boolean embedded() {
        return Database.embedded(pool);
    }

    /** Why the gate is shut, in a sentence that a client may see, or null while it is open. */
    @Nullable
    String fault() {
        return fault;
    }

    boolean isOpen() {
        return fault == null;
    }

    /** Whether the store has answered this node throughout the last {@code span}. */
    boolean openFor(Duration span) {
        return isOpen() && System.nanoTime() - openedNanos >= span.toNanos();
    }

    /** Names the one listener, who is told at once and after each change. */
    void onChange(Runnable listener) {
        this.listener = listener;
        listener.run();
    }

    void open() {
        openedNanos = System.nanoTime();
        fault = null;
        listener.run();
    }

    void shut(String reason) {
        fault = reason;
        listener.run();
        lent.forEach(StoreGate::abort);
        pool.getHikariPoolMXBean().softEvictConnections();
    }

    @Override
    public Connection getConnection() throws SQLException {
        Connection connection;
        lending.readLock().lock();
        try {
            connection = borrow();
            lent.removeIf(StoreGate::returned);
            lent.add(connection);
        } finally {
            lending.readLock().unlock();
        }
        try {
            // The gate may have shut before it knew of this connection.
            requireOpen();
        } catch (SQLException shut) {
            connection.close();
            throw shut;
        }
        return connection;
    }

    /**
     * Runs a task that ends all connections, unless some stay in use for a second. Whoever comes meanwhile waits, and
     * sees no failure.
     */
    void whileUnused(Runnable task) {
        lending.writeLock().lock();
        try {
            Deadline patience = Deadline.after(Duration.ofSeconds(1));
            while (!lent.stream().allMatch(StoreGate::returned)) {
                if (patience.cancelled()) {
                    return;
                }
                LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
            }
            pool.getHikariPoolMXBean().softEvictConnections();
            task.run();
        } finally {
            lending.writeLock().unlock();
        }
    }

    /** A connection of the caller's own, whatever the state of the gate and however busy the pool. */
    Connection bypass() throws SQLException {
        return ((HikariPool) pool.getHikariPoolMXBean())
                .getUnwrappedDataSource()
                .getConnection();
    }

    @Override
    public void close() {
        pool.close();
    }

    private Connection borrow() throws SQLException {
        Deadline deadline = Deadline.after(Duration.ofMillis(pool.getConnectionTimeout()));
        while (true) {
            requireOpen();
            try {
                return ((HikariPool) pool.getHikariPoolMXBean()).getConnection(SLICE_MILLIS);
            } catch (SQLTransientConnectionException none) {
                if (deadline.cancelled() || pool.isClosed()) {
                    throw none;
                }
            }
        }
    }

    private void requireOpen() throws SQLException {
        String reason = fault;
        if (reason != null) {
            throw new SQLTransientConnectionException(reason);
        }
    }

    private static boolean returned(Connection connection) {
        try {
            return connection.isClosed();
        } catch (SQLException broken) {
            return true;
        }
    }

    private static void abort(Connection connection) {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException gone) {
            LOG.debug("A connection had ended already", gone);
        }
    }
}
