package dev.motquant.numerics;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Searches in, and unions of, ascending arrays. Zero and minus zero count as one number. */
public final class Sorted {

    private Sorted() {}

    /** How many of the ascending values are at most x. */
    public static int countAtMost(double[] values, double x) {
        return first(values.length, i -> values[i] > x);
    }

    /** How many of the ascending values are less than x. */
    public static int countBelow(double[] values, double x) {
        return first(values.length, i -> values[i] >= x);
    }

    /** The first index below {@code size} from which {@code holds} is true, or {@code size} if there is none. */
    public static int first(int size, IntPredicate holds) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** How far x lies from the nearest of some ascending values. */
    public static double distance(double[] values, double x) {
        int above = countBelow(values, x);
        return Math.min(
                above < values.length ? values[above] - x : Double.POSITIVE_INFINITY,
                above > 0 ? x - values[above - 1] : Double.POSITIVE_INFINITY);
    }

    /** Positive ascending values, without each that is within some share of the last that was kept. */
    public static double[] thinned(double[] values, double share) {
        double[] kept = new double[values.length];
        int count = 0;
        for (double x : values) {
            if (count == 0 || x - kept[count - 1] > share * x) {
                kept[count++] = x;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /** The distinct finite values of the arrays, ascending. The arrays need not be sorted. */
    public static double[] union(double[]... arrays) {
        double[] all = Arrays.stream(arrays)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(x -> x + 0.0)
                .toArray();
        Arrays.sort(all);
        int count = 0;
        for (double x : all) {
            if (count == 0 || x > all[count - 1]) {
                all[count++] = x;
            }
        }
        return Arrays.copyOf(all, count);
    }
}
