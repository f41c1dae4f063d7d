package dev.motquant.job;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings {@code motquant.jobs.*}.
 *
 * @param threshold the columns above which a request becomes a job
 * @param workers the jobs that one node runs at once; by default half its cores, and at least two
 * @param queueSize the jobs that may wait, for each API key
 * @param timeLimit how long one try may run
 * @param retention how long a job is kept after it ends
 * @param heartbeat how often a node says that it is alive
 */
@ConfigurationProperties("motquant.jobs")
record JobSettings(
        @DefaultValue("10000000") long threshold,
        @Nullable Integer workers,
        @DefaultValue("100") int queueSize,
        @DefaultValue("1h") Duration timeLimit,
        @DefaultValue("7d") Duration retention,
        @DefaultValue("2s") Duration heartbeat) {

    JobSettings {
        Misconfiguration.require(threshold >= 0, "motquant.jobs.threshold", "0 or more");
        Misconfiguration.require(workers == null || workers > 0, "motquant.jobs.workers", "1 or more");
        Misconfiguration.require(queueSize > 0, "motquant.jobs.queue-size", "1 or more");
        Misconfiguration.require(timeLimit.toMillis() > 0, "motquant.jobs.time-limit", "positive, such as 1h");
        Misconfiguration.require(retention.toMillis() > 0, "motquant.jobs.retention", "positive, such as 7d");
        Misconfiguration.require(heartbeat.toMillis() >= 100, "motquant.jobs.heartbeat", "100ms or more");
    }

    int workerCount() {
        return workers != null ? workers : Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
    }
}
