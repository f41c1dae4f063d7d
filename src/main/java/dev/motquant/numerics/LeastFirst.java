package dev.motquant.numerics;

import java.util.Arrays;

/** A binary heap of the numbers under some size, whose keys can change. The JDK's queue takes linear time for that. */
final class LeastFirst {

    private final int[] heap;
    private final int[] places;
    private final double[] keys;
    private int size;

    LeastFirst(int capacity) {
        heap = new int[capacity];
        places = new int[capacity];
        keys = new double[capacity];
        Arrays.fill(places, -1);
    }

    boolean isEmpty() {
        return size == 0;
    }

    int first() {
        return heap[0];
    }

    void put(int item, double key) {
        keys[item] = key;
        settle(item, places[item] < 0 ? size++ : places[item]);
    }

    void remove(int item) {
        int place = places[item];
        places[item] = -1;
        if (place < --size) {
            settle(heap[size], place);
        }
    }

    private void settle(int item, int start) {
        int place = start;
        while (place > 0 && keys[item] < keys[heap[(place - 1) / 2]]) {
            place = move((place - 1) / 2, place);
        }
        for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && keys[heap[child + 1]] < keys[heap[child]] ? 1 : 0;
            if (keys[heap[child]] >= keys[item]) {
                break;
            }
            place = move(child, place);
        }
        heap[place] = item;
        places[item] = place;
    }

    private int move(int from, int to) {
        heap[to] = heap[from];
        places[heap[to]] = to;
        return from;
    }
}
