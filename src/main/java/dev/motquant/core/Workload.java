package dev.motquant.core;

/**
 * What a request will take, estimated from above before it runs.
 *
 * @param columns the LP columns over all its solves, or work of the same order
 * @param bytes its peak memory, on the heap and inside HiGHS together
 * @param nativeBytes the part of {@code bytes} that is known to lie inside HiGHS, and so needs no heap
 */
public record Workload(long columns, long bytes, long nativeBytes) {

    /** The share of a node's memory that its jobs have, and so the most that one request can get. */
    public static final double LARGEST_SHARE = 0.5;

    /** Work whose memory may all be on the heap. */
    public Workload(long columns, long bytes) {
        this(columns, bytes, 0);
    }

    /** This work and another, with the memory of both held at once. */
    public Workload plus(Workload other) {
        return new Workload(columns + other.columns, bytes + other.bytes, nativeBytes + other.nativeBytes);
    }

    /** Enough for either this work or another. */
    public Workload or(Workload other) {
        long inside = Math.max(nativeBytes, other.nativeBytes);
        return new Workload(
                Math.max(columns, other.columns), Math.max(heapBytes(), other.heapBytes()) + inside, inside);
    }

    /** Whether this takes no more than another, in columns, on the heap and in all. */
    public boolean isWithin(Workload other) {
        return columns <= other.columns && heapBytes() <= other.heapBytes() && bytes <= other.bytes;
    }

    public long heapBytes() {
        return bytes - nativeBytes;
    }
}
