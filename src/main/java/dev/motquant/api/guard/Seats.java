package dev.motquant.api.guard;

import dev.motquant.job.Owner;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The requests in progress, each with a thread and with the disk that its body and answer take. A key gets another only
 * while it holds less of both than is still free. So one key can take half, a second half of the rest, and so on.
 */
final class Seats {

    private final boolean shared;
    private final Map<Owner, Holding> holdings = new HashMap<>();
    private int freeThreads;
    private long freeBytes;

    /** @param shared false where there are no keys, so that there is nobody to keep room for */
    Seats(int threads, long bytes, boolean shared) {
        this.freeThreads = threads;
        this.freeBytes = bytes;
        this.shared = shared;
    }

    synchronized Optional<Seat> take(Owner owner) {
        Holding held = holdings.computeIfAbsent(owner, first -> new Holding());
        if (freeThreads <= (shared ? held.threads : 0) || freeBytes <= (shared ? held.bytes : 0)) {
            return Optional.empty();
        }
        change(held, 1, 0);
        return Optional.of(new Seat(held));
    }

    synchronized int taken() {
        return holdings.values().stream().mapToInt(held -> held.threads).sum();
    }

    private synchronized void change(Holding held, int threads, long bytes) {
        held.threads += threads;
        held.bytes += bytes;
        freeThreads -= threads;
        freeBytes -= bytes;
    }

    private static final class Holding {
        int threads;
        long bytes;
    }

    /** One request's part, for its own thread. */
    final class Seat implements AutoCloseable {

        private final Holding held;
        private long bytes;

        private Seat(Holding held) {
            this.held = held;
        }

        /** This never fails: a key that passes its share is refused its next request, and keeps this one. */
        void store(long more) {
            bytes += more;
            change(held, 0, more);
        }

        @Override
        public void close() {
            change(held, -1, -bytes);
        }
    }
}
