package dev.motquant.api.guard;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * How long a client may still keep a thread waiting. Waiting uses that time up, and each byte that passes earns some
 * back. So a trickle runs out as a stall does, which a time-out on each read or write would never see.
 */
final class Pace {

    private final double mostNanos;
    private final double nanosPerByte;
    private double leftNanos;

    /** @param leastRate the bytes a second that earn back what they take */
    Pace(Duration timeout, double leastRate) {
        mostNanos = (double) TimeUnit.NANOSECONDS.convert(timeout);
        nanosPerByte = 1e9 / leastRate;
        leftNanos = mostNanos;
    }

    /** The time-out for the next read or write. It is never 0, which a socket takes for no limit. */
    long timeoutMillis() {
        return Math.max(1, (long) (leftNanos / 1e6));
    }

    void passed(long bytes, long waitedNanos) {
        leftNanos = Math.min(mostNanos, leftNanos - waitedNanos + bytes * nanosPerByte);
    }
}
