package dev.motquant.job;

import dev.motquant.core.Monitor;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A monitor that stops work once its time is up. */
record Deadline(long startNanos, long limitNanos) implements Monitor {

    static Deadline after(Duration limit) {
        return new Deadline(System.nanoTime(), TimeUnit.NANOSECONDS.convert(limit));
    }

    @Override
    public boolean cancelled() {
        return System.nanoTime() - startNanos >= limitNanos;
    }
}
