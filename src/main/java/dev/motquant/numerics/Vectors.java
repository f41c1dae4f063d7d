package dev.motquant.numerics;

import java.util.Arrays;

/** Small loops over flat arrays. Those that write use one index throughout, which is what the JIT vectorises. */
public final class Vectors {

    private Vectors() {}

    /** Σ uᵢvᵢ over the length of u. */
    public static double dot(double[] u, double[] v) {
        return dot(u, 0, v, 0, u.length);
    }

    /** The JIT keeps a sum in order, so four of them run side by side to hide the latency of each addition. */
    public static double dot(double[] u, int uStart, double[] v, int vStart, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            first += u[uStart + i] * v[vStart + i];
            second += u[uStart + i + 1] * v[vStart + i + 1];
            third += u[uStart + i + 2] * v[vStart + i + 2];
            fourth += u[uStart + i + 3] * v[vStart + i + 3];
        }
        for (; i < length; i++) {
            first += u[uStart + i] * v[vStart + i];
        }
        return (first + second) + (third + fourth);
    }

    /** Σ |vᵢ|. */
    public static double norm(double[] v) {
        double sum = 0;
        for (double entry : v) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    /** u ← u + factor × v. */
    public static void add(double[] u, double factor, double[] v, int length) {
        for (int i = 0; i < length; i++) {
            u[i] += factor * v[i];
        }
    }

    /** The same over the length of u. */
    public static void add(double[] u, double factor, double[] v) {
        add(u, factor, v, u.length);
    }

    /**
     * Takes four of the vectors, from the k-th on and each times its factor, off u's entries from {@code from} on. The
     * JIT vectorises four at a time, and no more.
     */
    public static void subtractFour(double[] u, int from, double[] factors, double[][] vectors, int k) {
        double[] p = vectors[k];
        double[] q = vectors[k + 1];
        double[] r = vectors[k + 2];
        double[] s = vectors[k + 3];
        double a = factors[k];
        double b = factors[k + 1];
        double c = factors[k + 2];
        double d = factors[k + 3];
        for (int i = from; i < u.length; i++) {
            u[i] -= a * p[i] + b * q[i] + c * r[i] + d * s[i];
        }
    }

    /** u + factor × v, as a new array. */
    public static double[] plus(double[] u, double factor, double[] v) {
        double[] sum = u.clone();
        add(sum, factor, v, sum.length);
        return sum;
    }

    /** factor × v, as a new array. */
    public static double[] times(double factor, double[] v) {
        return plus(new double[v.length], factor, v);
    }

    /** u ← min(u, v). */
    public static void lower(double[] u, double[] v, int length) {
        for (int i = 0; i < length; i++) {
            u[i] = Math.min(u[i], v[i]);
        }
    }

    public static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        Arrays.setAll(picked, i -> values[indices[i]]);
        return picked;
    }

    /** |vᵢ|, as a new array. */
    public static double[] absolute(double[] v) {
        double[] sizes = new double[v.length];
        Arrays.setAll(sizes, i -> Math.abs(v[i]));
        return sizes;
    }

    /** max |vᵢ|, or 0 if there is none. */
    public static double largest(double[] v) {
        double largest = 0;
        for (double entry : v) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }
}
