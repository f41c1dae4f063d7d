package dev.motquant.job;

import dev.motquant.contract.JobStatus;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.stereotype.Component;

/**
 * Looks at the store over a connection of its own, and opens or shuts the {@link StoreGate}. Health checks and metrics
 * read what it last saw, so they never wait for the store. Its name puts it in the place of Spring's check, {@code db}.
 */
@Component("dbHealthIndicator")
@DependsOnDatabaseInitialization
class StoreWatch implements HealthIndicator, InitializingBean, DisposableBean {

    static final String UNREACHABLE = "The job store cannot be reached.";

    private static final Logger LOG = LoggerFactory.getLogger(StoreWatch.class);
    private static final Duration INTERVAL = Duration.ofMillis(500);

    /** Copying H2's file holds up all who need it, so it may take at most one part in this many of the time. */
    private static final int REST_PER_COPY = 20;

    private final StoreGate gate;
    private final H2File file;
    private final ThreadPoolTaskScheduler thread = new ThreadPoolTaskScheduler();

    private @Nullable Connection connection;
    private boolean ended;
    private Deadline nextCopy = Deadline.after(Duration.ZERO);
    private volatile Map<String, Double> counts = Map.of();
    private volatile boolean roomy = true;

    StoreWatch(StoreGate gate, H2File file, MeterRegistry meters) {
        this.gate = gate;
        this.file = file;
        for (JobStatus status : List.of(JobStatus.QUEUED, JobStatus.RUNNING)) {
            Gauge.builder("motquant.jobs", () -> gate.isOpen() ? counts.getOrDefault(status.slug(), 0.0) : Double.NaN)
                    .tag("status", status.slug())
                    .register(meters);
        }
        Gauge.builder("motquant.store.up", () -> takesJobs() ? 1 : 0).register(meters);
    }

    @Override
    public Health health() {
        return (takesJobs() ? Health.up() : Health.down()).build();
    }

    @Override
    public void afterPropertiesSet() {
        look();
        thread.setThreadNamePrefix("store-watch-");
        // An interrupt in the middle of a write would close H2's file.
        thread.setWaitForTasksToCompleteOnShutdown(true);
        thread.initialize();
        var unused = thread.scheduleWithFixedDelay(this::look, INTERVAL);
    }

    @Override
    public synchronized void destroy() {
        ended = true;
        thread.shutdown();
        file.release();
        disconnect();
    }

    private boolean takesJobs() {
        return gate.isOpen() && roomy;
    }

    /** The log gets one line for each change, however long an outage lasts. */
    synchronized void look() {
        if (ended) {
            return;
        }
        try {
            counts = count(connect());
            file.tend();
            if (!gate.isOpen()) {
                gate.open();
                LOG.warn("The job store is back.");
            }
            if (nextCopy.cancelled() && file.needsCopy()) {
                reopenFile();
            }
        } catch (SQLException | RuntimeException lost) {
            lose(lost);
        }
        boolean hadRoom = roomy;
        roomy = file.hasRoom(0);
        if (hadRoom != roomy) {
            LOG.warn(roomy ? "The job store's disk has room again." : H2File.FULL + " New jobs are refused.");
        }
    }

    private void reopenFile() {
        long began = System.nanoTime();
        gate.whileUnused(() -> {
            file.abandon();
            disconnect();
            try {
                connect();
            } catch (SQLException lost) {
                lose(lost);
            }
        });
        nextCopy = Deadline.after(Duration.ofNanos(System.nanoTime() - began).multipliedBy(REST_PER_COPY));
    }

    private void lose(Exception failure) {
        String reason = file.exists() ? H2File.UNWRITABLE : UNREACHABLE;
        if (gate.isOpen()) {
            LOG.error("{} Jobs wait until it is back. {}", reason, ExceptionUtils.getRootCauseMessage(failure));
        }
        gate.shut(reason);
        file.abandon();
        disconnect();
    }

    private Connection connect() throws SQLException {
        if (connection == null) {
            connection = gate.bypass();
            connection.setNetworkTimeout(Runnable::run, (int) Database.SILENCE.toMillis());
            file.attach(connection);
        }
        return connection;
    }

    private void disconnect() {
        try (Connection ignored = connection) {
            connection = null;
        } catch (SQLException gone) {
            LOG.debug("The connection had ended already", gone);
        }
    }

    private static Map<String, Double> count(Connection connection) throws SQLException {
        Map<String, Double> counts = new HashMap<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(
                        "select status, count(*) from job where " + JobStore.OPEN + " group by status")) {
            while (rows.next()) {
                counts.put(rows.getString(1), rows.getDouble(2));
            }
        }
        return counts;
    }
}
