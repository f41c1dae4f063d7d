package dev.motquant.benchmark;

import dev.motquant.core.Monitor;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Stops a baseline that has already shown itself to be slow. */
record Deadline(long end) implements Monitor {
    /** The wall time of the work, or infinity if it is not done within the limit. */
    static double seconds(double limit, Consumer<Monitor> work) {
        long start = System.nanoTime();
        try {
            work.accept(new Deadline(start + (long) (1e9 * limit)));
            return (System.nanoTime() - start) / 1e9;
        } catch (CancellationException late) {
            return Double.POSITIVE_INFINITY;
        }
    }

    @Override
    public boolean cancelled() {
        return System.nanoTime() - end > 0;
    }
}
