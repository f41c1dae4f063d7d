package dev.motquant.benchmark;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import com.sun.jna.Structure;
import dev.motquant.core.Monitor;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * The most memory that a piece of work holds at once. The heap is read after a full collection, so garbage does not
 * count. Memory outside it is what glibc's malloc has handed out, so this needs Linux.
 */
final class PeakMemory implements Monitor {

    /** A smaller rise is not worth a collection. */
    private static final double GROWTH = 1.02;

    /** The work runs for this many times as long as each question to malloc took, before the next. */
    private static final int NATIVE_PAUSE_RATIO = 10;

    private final long heapBefore = Math.min(liveHeap(), liveHeap());
    private final long nativeBefore = allocated();
    private volatile boolean done;
    private long heapBytes;
    private long nativeBytes;
    private long heapDue;
    private long nativeDue;

    /** glibc's {@code struct mallinfo2}. */
    @Structure.FieldOrder("counts")
    public static final class MallocInfo extends Structure implements Structure.ByValue {
        private static final int MAPPED = 4;
        private static final int IN_USE = 7;

        public long[] counts = new long[10];
    }

    static PeakMemory of(java.util.function.Function<Monitor, ?> work) throws InterruptedException {
        PeakMemory peak = new PeakMemory();
        Thread sampler = new Thread(() -> {
            while (!peak.done) {
                peak.cancelled();
                LockSupport.parkNanos(2_000_000);
            }
        });
        sampler.start();
        Object answer = null;
        try {
            answer = work.apply(peak);
            peak.sampleHeap();
        } finally {
            Reference.reachabilityFence(answer);
            peak.done = true;
            sampler.join();
        }
        return peak;
    }

    synchronized long heapBytes() {
        return heapBytes;
    }

    synchronized long nativeBytes() {
        return nativeBytes;
    }

    @Override
    public synchronized boolean cancelled() {
        long now = System.nanoTime();
        if (now > nativeDue) {
            nativeBytes = Math.max(nativeBytes, allocated() - nativeBefore);
            nativeDue = System.nanoTime() + NATIVE_PAUSE_RATIO * (System.nanoTime() - now);
        }
        Runtime runtime = Runtime.getRuntime();
        if (now > heapDue && runtime.totalMemory() - runtime.freeMemory() - heapBefore > GROWTH * heapBytes) {
            sampleHeap();
        }
        return false;
    }

    private synchronized void sampleHeap() {
        long start = System.nanoTime();
        long live = liveHeap() - heapBefore;
        // While the heap grows, every checkpoint is looked at. Otherwise the work gets as long as the collection took.
        heapDue = live > GROWTH * heapBytes ? 0 : 2 * System.nanoTime() - start;
        heapBytes = Math.max(heapBytes, live);
    }

    private static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .mapToLong(usage -> usage.getUsed())
                .sum();
    }

    private static long allocated() {
        MallocInfo info = (MallocInfo)
                Function.getFunction(Platform.C_LIBRARY_NAME, "mallinfo2").invoke(MallocInfo.class, new Object[0]);
        return IntStream.of(MallocInfo.MAPPED, MallocInfo.IN_USE)
                .mapToLong(field -> info.counts[field])
                .sum();
    }
}
