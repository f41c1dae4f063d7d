package dev.motquant.core;

/** The monitor of a part of a calculation. It stops when the whole does, and passes on only what it chooses to. */
@FunctionalInterface
public interface PartMonitor extends Monitor {

    Monitor whole();

    @Override
    default boolean cancelled() {
        return whole().cancelled();
    }

    @Override
    default void checkpoint() {
        whole().checkpoint();
    }
}
