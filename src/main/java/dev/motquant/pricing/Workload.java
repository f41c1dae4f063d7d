package dev.motquant.pricing;

/**
 * What a request will take, estimated from above before it runs.
 *
 * @param columns the LP columns over all its solves, or work of the same order
 * @param bytes its peak memory, on the heap and inside HiGHS together
 */
public record Workload(long columns, long bytes) {}
