package dev.motquant.numerics;

import java.util.Arrays;

/** Sorts indices by a small whole number that each has. */
public final class Groups {

    private Groups() {}

    /** For each key under {@code count}, the ascending indices that have it. */
    public static int[][] of(int[] keys, int count) {
        int[] sizes = new int[count];
        Arrays.stream(keys).forEach(key -> sizes[key]++);
        int[][] groups = new int[count][];
        int[] none = {};
        Arrays.setAll(groups, key -> sizes[key] == 0 ? none : new int[sizes[key]]);
        for (int index = keys.length - 1; index >= 0; index--) {
            groups[keys[index]][--sizes[keys[index]]] = index;
        }
        return groups;
    }
}
