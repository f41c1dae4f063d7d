package dev.motquant.problem;

import java.util.Arrays;

/** Numbers distinct tuples of integers in the order of their first sight, and keeps a note with each. */
final class Tuples {

    private final int width;
    private int[] tuples;
    private int[] notes = new int[16];
    private int[] slots = new int[64]; // Open addressing; a slot holds a number plus 1.
    private int size;

    Tuples(int width) {
        this.width = width;
        tuples = new int[notes.length * width];
    }

    int size() {
        return size;
    }

    int get(int number, int place) {
        return tuples[number * width + place];
    }

    /** The note that came with the tuple's first sight. */
    int note(int number) {
        return notes[number];
    }

    int number(int[] tuple, int note) {
        int slot = find(tuple, 0);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        System.arraycopy(tuple, 0, tuples, size * width, width);
        notes[size] = note;
        slots[slot] = ++size;
        if (size == notes.length) {
            grow();
        }
        return size - 1;
    }

    private void grow() {
        tuples = Arrays.copyOf(tuples, 2 * tuples.length);
        notes = Arrays.copyOf(notes, 2 * size);
        slots = new int[2 * slots.length];
        for (int number = 0; number < size; number++) {
            slots[find(tuples, number * width)] = number + 1;
        }
    }

    private int find(int[] tuple, int from) {
        long hash = 0;
        for (int i = 0; i < width; i++) {
            hash = (hash + tuple[from + i]) * 0x9E3779B97F4A7C15L;
        }
        int slot = (int) (hash >>> 33) & (slots.length - 1);
        while (slots[slot] != 0
                && !Arrays.equals(tuple, from, from + width, tuples, (slots[slot] - 1) * width, slots[slot] * width)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
