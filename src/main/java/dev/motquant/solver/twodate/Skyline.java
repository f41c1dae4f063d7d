package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/**
 * The Cholesky factor of the {@linkplain Curvature Newton system}, kept from each row's first entry to its diagonal.
 * Rows are ordered so that this envelope is narrow. Nothing is allocated or factorised before the first solve.
 */
public final class Skyline {

    public static final long MOST_ENTRIES = 12_000_000;

    private final CostTable table;
    private final SharedAtoms shares;
    private final double[] diagonal;
    private final Monitor monitor;

    /** The unknowns of one row of the table: φᵢ and the axes of hᵢ, which sit together here. */
    private final int block;

    private final int[] place;
    private final int[] first;
    private final long entries;
    private final double work;

    /** Entry (r, c) is at {@code origin[r] + c}. */
    private int[] origin = {};

    private double[] values = {};

    Skyline(CostTable table, SharedAtoms shares, double[] diagonal, Monitor monitor) {
        this.table = table;
        this.shares = shares;
        this.diagonal = diagonal;
        this.monitor = monitor;
        block = 1 + table.d;
        place = RowOrder.places(table.n, shares);
        first = new int[table.n];
        Arrays.setAll(first, p -> p);
        double squares = 0;
        for (int c = 0; c < shares.size; c++) {
            int least = table.n;
            for (int e = shares.start[c]; e < shares.start[c + 1]; e++) {
                least = Math.min(least, place[shares.row[e]]);
            }
            for (int e = shares.start[c]; e < shares.start[c + 1]; e++) {
                first[place[shares.row[e]]] = Math.min(first[place[shares.row[e]]], least);
            }
            double count = shares.start[c + 1] - shares.start[c];
            squares += 2 * count * count; // Assembly is scattered, and costs twice what the factorisation does.
        }
        long total = 0;
        for (int p = 0; p < table.n; p++) {
            long width = (long) p - first[p] + 1;
            total += width * block * block;
            squares += (double) block * width * width;
        }
        entries = total;
        work = squares * block * block / 2;
    }

    /** The multiplications needed to assemble and factorise, or infinity where the factor would be too large. */
    double work() {
        return fits() ? work : Double.POSITIVE_INFINITY;
    }

    boolean fits() {
        return entries <= MOST_ENTRIES;
    }

    boolean factorised() {
        return values.length > 0;
    }

    double[] solve(double[] right) {
        if (!factorised()) {
            allocate();
            assemble();
            factorise();
        }
        int size = right.length;
        double[] v = new double[size];
        for (int index = 0; index < size; index++) {
            v[position(index)] = right[index];
        }
        for (int r = 0; r < size; r++) {
            int from = from(r);
            v[r] = (v[r] - Vectors.dot(values, origin[r] + from, v, from, r - from)) * values[origin[r] + r];
        }
        for (int r = size - 1; r >= 0; r--) {
            double solved = v[r] * values[origin[r] + r];
            v[r] = solved;
            for (int c = from(r), at = origin[r]; c < r; c++) {
                v[c] -= values[at + c] * solved;
            }
        }
        double[] solution = new double[size];
        Arrays.setAll(solution, index -> v[position(index)]);
        return solution;
    }

    private int position(int index) {
        return place[index % table.n] * block + index / table.n;
    }

    private int from(int r) {
        return first[r / block] * block;
    }

    private void allocate() {
        origin = new int[diagonal.length];
        int used = 0;
        for (int r = 0; r < origin.length; r++) {
            origin[r] = used - from(r);
            used += r - from(r) + 1;
        }
        values = new double[used];
        for (int index = 0; index < diagonal.length; index++) {
            values[origin[position(index)] + position(index)] = diagonal[index];
        }
    }

    private void assemble() {
        long[] keys = new long[table.n];
        int[] at = new int[diagonal.length];
        double[] weighted = new double[diagonal.length];
        for (int c = 0; c < shares.size; c++) {
            if (c % 64 == 0) {
                monitor.checkpoint();
            }
            int count = shares.start[c + 1] - shares.start[c];
            for (int s = 0, e = shares.start[c]; s < count; s++, e++) {
                keys[s] = (long) place[shares.row[e]] << 32 | e;
            }
            Arrays.sort(keys, 0, count);
            for (int s = 0, next = 0; s < count; s++) {
                int e = (int) keys[s];
                int i = shares.row[e];
                int own = next;
                for (int k = 0; k < block; k++, next++) {
                    double v = k == 0 ? 1 : shares.y[k - 1][c] - table.x[k - 1][i];
                    at[next] = place[i] * block + k;
                    weighted[next] = shares.share[e] * v;
                    int row = origin[at[next]];
                    double across = shares.mass[c] * weighted[next];
                    for (int other = 0; other < own; other++) {
                        values[row + at[other]] -= across * weighted[other];
                    }
                    double within = shares.mass[c] * v * (1 - shares.share[e]);
                    for (int other = own; other <= next; other++) {
                        values[row + at[other]] += within * weighted[other];
                    }
                }
            }
        }
    }

    /** The diagonal ends up holding the reciprocals of the factor's own. */
    private void factorise() {
        int[] from = new int[origin.length];
        Arrays.setAll(from, this::from);
        for (int r = 0; r < origin.length; r++) {
            if (r % 64 == 0) {
                monitor.checkpoint();
            }
            int row = origin[r];
            for (int c = from[r]; c < r; c++) {
                int shared = Math.max(from[r], from[c]);
                double known = Vectors.dot(values, row + shared, values, origin[c] + shared, c - shared);
                values[row + c] = (values[row + c] - known) * values[origin[c] + c];
            }
            double pivot = values[row + r] - Vectors.dot(values, row + from[r], values, row + from[r], r - from[r]);
            // A pivot lost to rounding marks a direction that H does not see, and the step leaves it alone.
            values[row + r] = pivot > 1e-14 * values[row + r] ? 1 / Math.sqrt(pivot) : 0;
        }
    }
}
