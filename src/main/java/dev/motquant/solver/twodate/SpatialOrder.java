package dev.motquant.solver.twodate;

import dev.motquant.measure.DiscreteMeasure;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Orders atoms so that neighbours in the list are neighbours in space: ascending on the line, else by a k-d tree. */
final class SpatialOrder {

    private static final int LEAF = 4;

    private SpatialOrder() {}

    /** The atoms that have mass. */
    static int[] order(DiscreteMeasure measure, double[] spread) {
        int[] atoms = IntStream.range(0, measure.size())
                .filter(i -> measure.weights()[i] > 0)
                .toArray();
        split(measure.axes(), spread, atoms, 0, atoms.length);
        return atoms;
    }

    private static void split(double[][] axes, double[] spread, int[] atoms, int from, int to) {
        int widest = 0;
        double widestLength = -1;
        for (int k = 0; k < axes.length; k++) {
            double[] axis = axes[k];
            var range = Arrays.stream(atoms, from, to).mapToDouble(i -> axis[i]).summaryStatistics();
            double length = (range.getMax() - range.getMin()) / spread[k];
            if (length > widestLength) {
                widest = k;
                widestLength = length;
            }
        }
        sort(axes[widest], atoms, from, to);
        if (axes.length > 1 && to - from > LEAF) {
            // Cutting at a power of two puts the table's tiles on whole branches.
            int middle = from + Integer.highestOneBit(to - from - 1);
            split(axes, spread, atoms, from, middle);
            split(axes, spread, atoms, middle, to);
        }
    }

    /** Sorts without boxing, on keys that hold the rank of an atom's price above its index. */
    private static void sort(double[] axis, int[] atoms, int from, int to) {
        double[] sorted =
                Arrays.stream(atoms, from, to).mapToDouble(i -> axis[i]).toArray();
        Arrays.sort(sorted);
        long[] keys = new long[to - from];
        Arrays.setAll(keys, p -> (long) Arrays.binarySearch(sorted, axis[atoms[from + p]]) << 32 | atoms[from + p]);
        Arrays.sort(keys);
        for (int p = 0; p < keys.length; p++) {
            atoms[from + p] = (int) keys[p];
        }
    }
}
