package dev.motquant.job;

import com.github.kagkarlsson.scheduler.exceptions.DbSchedulerException;
import com.github.kagkarlsson.shaded.jdbc.SQLRuntimeException;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/** How a call on the store meets its failure. A request is refused at once, and an attempt waits for the store. */
@Component
class StoreCalls {

    /** The request threads that one owner may tie up in a slow store, which is a quarter of them. */
    static final int THREADS_PER_OWNER = 128;

    private static final Logger LOG = LoggerFactory.getLogger(StoreCalls.class);
    private static final Duration LOG_PAUSE = Duration.ofMinutes(1);

    /** The pauses between so many tries double from the first, and add up to about eight minutes. */
    private static final int FAILURES = 11;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
    private static final Duration GLANCE = Duration.ofMillis(100);

    private final StoreGate gate;
    private final Map<Owner, Semaphore> threads = new ConcurrentHashMap<>();

    private volatile Deadline quiet = Deadline.after(Duration.ZERO);

    StoreCalls(StoreGate gate) {
        this.gate = gate;
    }

    <T> T forRequest(Owner owner, Supplier<T> call) {
        Semaphore own = threads.computeIfAbsent(owner, key -> new Semaphore(THREADS_PER_OWNER));
        if (!own.tryAcquire()) {
            throw Refusal.of(
                    Code.BUSY,
                    "",
                    "%d of your requests are waiting for the job store. Send fewer at once.",
                    THREADS_PER_OWNER);
        }
        try {
            return forRequest(call);
        } finally {
            own.release();
        }
    }

    <T> T forRequest(Supplier<T> call) {
        try {
            return call.get();
        } catch (H2File.NoRoom full) {
            throw unavailable(H2File.FULL);
        } catch (DataAccessException | TransactionException | DbSchedulerException | SQLRuntimeException lost) {
            String known = gate.fault();
            if (known == null && quiet.cancelled()) {
                quiet = Deadline.after(LOG_PAUSE);
                LOG.error("The job store failed", lost);
            }
            throw unavailable(Objects.requireNonNullElse(known, StoreWatch.UNREACHABLE));
        }
    }

    /**
     * Repeats a call until it works or the attempt is stopped, since a job's outcome may have cost an hour. An outage is
     * waited out however long it lasts. Only a store that answers, and yet refuses this call, is given up on.
     */
    <T> T forAttempt(Attempt attempt, Supplier<T> call) {
        for (int failures = 1; ; failures++) {
            try {
                return call.get();
            } catch (DataAccessException | TransactionException lost) {
                if (attempt.stopped() || failures == FAILURES) {
                    throw lost;
                }
                LOG.warn(
                        "Job {} waits for the store: {}",
                        attempt.id(),
                        lost.getClass().getSimpleName());
                Deadline pause = Deadline.after(FIRST_PAUSE.multipliedBy(1L << (failures - 1)));
                while (!attempt.stopped() && !(pause.cancelled() && gate.isOpen())) {
                    LockSupport.parkNanos(GLANCE.toNanos());
                }
            }
        }
    }

    private static Refusal unavailable(String reason) {
        return Refusal.of(
                Code.STORE_UNAVAILABLE,
                "",
                "%s Try again shortly; an Idempotency-Key makes a repeated POST safe.",
                reason);
    }
}
