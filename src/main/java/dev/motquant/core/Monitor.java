package dev.motquant.core;

import java.util.concurrent.CancellationException;

/** Hears how a calculation is going, and can stop it. Several threads may call one monitor at once. */
public interface Monitor {

    /** Hears nothing and never stops the work. */
    Monitor NONE = new Monitor() {};

    /** Whether the work should stop. It is asked from inner loops, so it must be cheap. */
    default boolean cancelled() {
        return false;
    }

    /** Ends the work if it was cancelled. Long loops call this several times a second. */
    default void checkpoint() {
        if (cancelled()) {
            throw new CancellationException();
        }
    }

    /** A phase has begun, such as {@code quantising} or {@code solving}. */
    default void phase(String name) {}

    /** The share of the whole calculation that is done, from 0 to 1. */
    default void fraction(double done) {}

    /** A search has a hedge by which this side's bound is {@code value} or tighter. It may not be certified yet. */
    default void bound(Side side, double value) {}

    /** A finished part of the result, such as a study's {@code rows}. It replaces an earlier one of that name. */
    default void partial(String name, Object value) {}

    /** The monitor of a problem on the side, which stops with this one and hears nothing. */
    default Monitor aside() {
        return (PartMonitor) () -> this;
    }
}
