package dev.motquant.measure;

/**
 * Sums over ranges of an array in O(log n). A range is added up from whole blocks, never as a difference of running
 * totals, so a small range beside large terms keeps its digits.
 */
public final class RangeSums {

    private final double[] tree;
    private final int size;

    public RangeSums(double[] terms) {
        size = terms.length;
        tree = new double[2 * size];
        System.arraycopy(terms, 0, tree, size, size);
        for (int node = size - 1; node > 0; node--) {
            tree[node] = tree[2 * node] + tree[2 * node + 1];
        }
    }

    /** The sum of the terms from {@code from} up to, but not including, {@code to}. */
    public double sum(int from, int to) {
        double sum = 0;
        for (int left = from + size, right = to + size; left < right; left >>= 1, right >>= 1) {
            if ((left & 1) == 1) {
                sum += tree[left++];
            }
            if ((right & 1) == 1) {
                sum += tree[--right];
            }
        }
        return sum;
    }
}
