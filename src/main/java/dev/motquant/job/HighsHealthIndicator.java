package dev.motquant.job;

import dev.motquant.highs.Highs;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/** Whether the solver's library has loaded. It is tried once, at start-up, since a failure to link is final. */
@Component
class HighsHealthIndicator implements HealthIndicator {

    private static final Logger LOG = LoggerFactory.getLogger(HighsHealthIndicator.class);

    private final Health health = load();

    @Override
    public Health health() {
        return health;
    }

    private static Health load() {
        try {
            return Health.up().withDetail("version", Highs.version()).build();
        } catch (LinkageError failure) {
            LOG.error("HiGHS cannot be loaded, so this node will never be ready", failure);
            return Health.down(failure).build();
        }
    }
}
