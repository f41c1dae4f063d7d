package dev.motquant.job;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Grants room in order of arrival, so that a stream of small needs cannot starve a large one. */
final class Lane {

    private static final long POLL_MILLIS = 100;

    private final Room capacity;
    private final int longestLine;
    private final Deque<Thread> line = new ArrayDeque<>();
    private Room free;

    Lane(Room capacity, int longestLine) {
        this.capacity = capacity;
        this.longestLine = longestLine;
        this.free = capacity;
    }

    /** Waits for room. The answer is empty if the line is full, or once {@code giveUp} says so. */
    synchronized Optional<Permit> enter(Room need, BooleanSupplier giveUp) {
        if (line.size() >= longestLine) {
            return Optional.empty();
        }
        Thread me = Thread.currentThread();
        line.add(me);
        try {
            while (!(me.equals(line.peek()) && free.holds(need))) {
                if (giveUp.getAsBoolean()) {
                    return Optional.empty();
                }
                wait(POLL_MILLIS);
            }
            free = free.minus(need);
            return Optional.of(() -> leave(need));
        } catch (InterruptedException interrupted) {
            me.interrupt();
            return Optional.empty();
        } finally {
            line.remove(me);
            notifyAll();
        }
    }

    private synchronized void leave(Room need) {
        free = free.plus(need);
        notifyAll();
    }

    Room capacity() {
        return capacity;
    }

    synchronized Room used() {
        return capacity.minus(free);
    }

    synchronized int waiting() {
        return line.size();
    }
}
