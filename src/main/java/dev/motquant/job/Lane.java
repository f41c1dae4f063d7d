package dev.motquant.job;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Grants room to keys in turn. Each key has a line of its own, and the next grant goes to the key that holds fewest, or
 * among those to the one that has waited longest for one. Nobody passes that request while it does not fit, so a stream
 * of small needs cannot starve a large one.
 */
final class Lane {

    private static final long POLL_MILLIS = 100;

    /** A key that holds nothing may take one slot more than the lane has, and so need not wait out a long solve. */
    private static final Room SPARE = new Room(1, 0, 0);

    private final Room capacity;
    private final int longestLine;
    private final Map<Owner, Deque<Thread>> lines = new LinkedHashMap<>();
    private final Map<Owner, Integer> grants = new HashMap<>();
    private Room free;

    Lane(Room capacity, int longestLine) {
        this.capacity = capacity;
        this.longestLine = longestLine;
        this.free = capacity;
    }

    /** Waits for room. The answer is empty if the owner's line is full, or once {@code giveUp} says so. */
    synchronized Optional<Permit> enter(Owner owner, Room need, BooleanSupplier giveUp) {
        Deque<Thread> line = lines.computeIfAbsent(owner, first -> new ArrayDeque<>());
        if (line.size() >= longestLine) {
            return Optional.empty();
        }
        Thread me = Thread.currentThread();
        line.add(me);
        try {
            while (!(me.equals(line.peek()) && owner.equals(next()) && fits(owner, need))) {
                if (giveUp.getAsBoolean()) {
                    return Optional.empty();
                }
                wait(POLL_MILLIS);
            }
            free = free.minus(need);
            grants.merge(owner, 1, Integer::sum);
            lines.remove(owner);
            lines.put(owner, line);
            return Optional.of(() -> leave(owner, need));
        } catch (InterruptedException interrupted) {
            me.interrupt();
            return Optional.empty();
        } finally {
            line.remove(me);
            if (line.isEmpty()) {
                lines.remove(owner);
            }
            notifyAll();
        }
    }

    private Owner next() {
        return lines.keySet().stream()
                .min(Comparator.comparingInt(owner -> grants.getOrDefault(owner, 0)))
                .orElseThrow();
    }

    private boolean fits(Owner owner, Room need) {
        return (grants.containsKey(owner) ? free : free.plus(SPARE)).holds(need);
    }

    private synchronized void leave(Owner owner, Room need) {
        free = free.plus(need);
        grants.computeIfPresent(owner, (same, held) -> held > 1 ? held - 1 : null);
        notifyAll();
    }

    Room capacity() {
        return capacity;
    }

    synchronized Room used() {
        return capacity.minus(free);
    }

    synchronized int waiting() {
        return lines.values().stream().mapToInt(Deque::size).sum();
    }
}
