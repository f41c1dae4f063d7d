package dev.motquant.job;

import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Repeats tasks that need the store, and skips them while it is lost, where each would only log its failure. */
final class Chores extends ScheduledThreadPoolExecutor {

    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

    private final StoreGate gate;

    /** Two tasks run at once, so that a slow one does not hold up the other. */
    Chores(String name, StoreGate gate) {
        super(2, new CustomizableThreadFactory(name + "-"));
        this.gate = gate;
    }

    void repeat(Runnable task, Duration delay) {
        var unused = scheduleWithFixedDelay(task, 0, delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long first, long delay, TimeUnit unit) {
        return super.scheduleWithFixedDelay(() -> runIfOpen(task), first, delay, unit);
    }

    /** A task that threw would never run again. */
    private void runIfOpen(Runnable task) {
        try {
            if (gate.isOpen()) {
                task.run();
            }
        } catch (RuntimeException | OutOfMemoryError failure) {
            LOG.warn(
                    "The store did not answer: {}",
                    ExceptionUtils.getRootCause(failure).getClass().getSimpleName());
        }
    }
}
