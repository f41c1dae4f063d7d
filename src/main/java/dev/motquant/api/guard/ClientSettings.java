package dev.motquant.api.guard;

import dev.motquant.job.Misconfiguration;
import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The settings {@code motquant.clients.*}.
 *
 * @param timeout how far a client may fall behind in sending its body or reading its answer
 * @param leastRate the bytes a second below which it falls behind
 * @param disk the temporary files that the keys share, for bodies and answers on their way
 */
@ConfigurationProperties("motquant.clients")
record ClientSettings(
        @DefaultValue("20s") Duration timeout,
        @DefaultValue("8KB") DataSize leastRate,
        @DefaultValue("4GB") DataSize disk) {

    ClientSettings {
        Misconfiguration.require(timeout.toMillis() > 0, "motquant.clients.timeout", "positive, such as 20s");
        Misconfiguration.require(leastRate.toBytes() > 0, "motquant.clients.least-rate", "positive, such as 8KB");
        Misconfiguration.require(disk.toBytes() > 0, "motquant.clients.disk", "positive, such as 4GB");
    }
}
