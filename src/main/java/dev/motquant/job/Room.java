package dev.motquant.job;

import dev.motquant.core.Workload;

/** An amount of the three things that work competes for. A slot is the right to keep a thread busy. */
record Room(int slots, long heapBytes, long nativeBytes) {

    static Room of(int slots, Workload workload) {
        return new Room(slots, workload.heapBytes(), workload.nativeBytes());
    }

    boolean holds(Room need) {
        return need.slots <= slots && need.heapBytes <= heapBytes && need.nativeBytes <= nativeBytes;
    }

    Room plus(Room other) {
        return new Room(slots + other.slots, heapBytes + other.heapBytes, nativeBytes + other.nativeBytes);
    }

    Room minus(Room other) {
        return new Room(slots - other.slots, heapBytes - other.heapBytes, nativeBytes - other.nativeBytes);
    }
}
