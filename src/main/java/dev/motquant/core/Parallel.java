package dev.motquant.core;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Loops that borrow idle cores.
 *
 * <p>The caller always works on its own loop, and is helped only by cores that are free at that moment. So, unlike on
 * a shared pool, a small request never queues behind a large one, and loops may nest.
 */
public final class Parallel {

    private static final AtomicInteger SPARE_CORES =
            new AtomicInteger(Runtime.getRuntime().availableProcessors() - 1);

    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "motquant-parallel");
        thread.setDaemon(true);
        return thread;
    });

    private Parallel() {}

    /** Sets how many threads one calculation may use, the caller's included. Call it only while none runs. */
    public static void useThreads(int threads) {
        SPARE_CORES.set(threads - 1);
    }

    /** Runs {@code body} on 0 to {@code count} − 1. Of several failures, the one at the least index is thrown. */
    public static void forEach(int count, IntConsumer body) {
        Loop loop = new Loop(count, body);
        for (int helpers = 1; helpers < count && borrowCore(); helpers++) {
            HELPERS.execute(() -> {
                int done = loop.work();
                // The core goes back first, or the caller's next loop might find none to borrow.
                SPARE_CORES.incrementAndGet();
                loop.finished.release(done);
            });
        }
        loop.finished.release(loop.work());
        loop.await();
    }

    /** The result of {@code work} on each of these sides, where it has one. */
    public static <T> Map<Side, T> onEach(Set<Side> sides, Function<Side, @Nullable T> work) {
        List<Side> order = sides.stream().sorted().toList();
        Map<Side, T> results = new EnumMap<>(Side.class);
        forEach(order.size(), s -> {
            T result = work.apply(order.get(s));
            if (result != null) {
                synchronized (results) {
                    results.put(order.get(s), result);
                }
            }
        });
        return results;
    }

    private static boolean borrowCore() {
        return SPARE_CORES.getAndUpdate(spare -> spare > 0 ? spare - 1 : spare) > 0;
    }

    private static final class Loop {
        private final int count;
        private final IntConsumer body;
        private final AtomicInteger next = new AtomicInteger();
        private final Semaphore finished = new Semaphore(0);
        private volatile int failedAt = Integer.MAX_VALUE;
        private volatile @Nullable Throwable failure;

        Loop(int count, IntConsumer body) {
            this.count = count;
            this.body = body;
        }

        /** Returns how many indices it took. */
        int work() {
            int done = 0;
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    if (index < failedAt) {
                        body.accept(index);
                    }
                } catch (RuntimeException | Error e) {
                    fail(index, e);
                }
                done++;
            }
            return done;
        }

        private synchronized void fail(int index, Throwable cause) {
            if (index < failedAt) {
                failedAt = index;
                failure = cause;
            }
        }

        void await() {
            if (!finished.tryAcquire(count)) {
                SPARE_CORES.incrementAndGet(); // A waiting caller lends its core to the loops inside its helpers.
                finished.acquireUninterruptibly(count);
                SPARE_CORES.decrementAndGet();
            }
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            if (failure instanceof Error e) {
                throw e;
            }
        }
    }
}
