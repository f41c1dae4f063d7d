package dev.motquant.solver.twodate;

import java.util.Arrays;

/** The reverse Cuthill–McKee order of the rows, where two rows are neighbours if they share an atom. */
final class RowOrder {

    private final SharedAtoms shares;

    /** The atoms that row i shares are {@code atoms[start[i]]} up to {@code atoms[start[i + 1]]}. */
    private final int[] start;

    private final int[] atoms;
    private final int[] queue;
    private final int[] rowSeen;
    private final int[] atomSeen;

    private RowOrder(int n, SharedAtoms shares) {
        this.shares = shares;
        start = new int[n + 1];
        atoms = new int[shares.entries()];
        for (int e = 0; e < atoms.length; e++) {
            start[shares.row[e] + 1]++;
        }
        for (int i = 0; i < n; i++) {
            start[i + 1] += start[i];
        }
        int[] next = start.clone();
        for (int c = 0; c < shares.size; c++) {
            for (int e = shares.start[c]; e < shares.start[c + 1]; e++) {
                atoms[next[shares.row[e]]++] = c;
            }
        }
        queue = new int[n];
        rowSeen = new int[n];
        atomSeen = new int[shares.size];
    }

    /** The place of each row. */
    static int[] places(int n, SharedAtoms shares) {
        int[] places = new int[n];
        if (shares.entries() > 0.4 * n * shares.size) { // No order helps a matrix this full.
            Arrays.setAll(places, i -> i);
            return places;
        }
        RowOrder order = new RowOrder(n, shares);
        int placed = 0;
        for (int i = 0; i < n; i++) {
            if (order.rowSeen[i] == 0) {
                // The first search ends at a far end of the component, and the second starts from there.
                int end = order.search(i, placed, 1);
                placed = order.search(order.queue[end - 1], placed, 2);
            }
        }
        for (int p = 0; p < n; p++) {
            places[order.queue[p]] = n - 1 - p;
        }
        return places;
    }

    /** Lists the root's component breadth first in the queue, from {@code head} on, and returns where it ends. */
    private int search(int root, int head, int mark) {
        int tail = head;
        queue[tail++] = root;
        rowSeen[root] = mark;
        for (int next = head; next < tail; next++) {
            for (int at = start[queue[next]]; at < start[queue[next] + 1]; at++) {
                int c = atoms[at];
                if (atomSeen[c] != mark) {
                    atomSeen[c] = mark;
                    for (int e = shares.start[c]; e < shares.start[c + 1]; e++) {
                        if (rowSeen[shares.row[e]] != mark) {
                            rowSeen[shares.row[e]] = mark;
                            queue[tail++] = shares.row[e];
                        }
                    }
                }
            }
        }
        return tail;
    }
}
