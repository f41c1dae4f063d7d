package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Cholesky;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Cholesky} factor of a {@link NewtonSystem}, with its rows ordered so that their envelope is narrow.
 * Nothing is allocated or factorised before the first solve.
 */
public final class SparseFactor {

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
    private @Nullable Cholesky factor;

    ;
    ;

    SparseFactor(CostTable table, SharedAtoms shares, double[] diagonal, Monitor monitor) {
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
        return factor != null;
    }

    double[] solve(double[] right) {
        if (factor == null) {
            factor = assembled();
            factor.factorise(monitor);
        }
        int size = right.length;
        double[] v = new double[size];
        for (int index = 0; index < size; index++) {
            v[position(index)] = right[index];
        }
        factor.solve(v);
        double[] solution = new double[size];
        Arrays.setAll(solution, index -> v[position(index)]);
        return solution;
    }

    private int position(int index) {
        return place[index % table.n] * block + index / table.n;
    }

    private Cholesky assembled() {
        Cholesky matrix = new Cholesky(IntStream.range(0, diagonal.length)
                .map(r -> first[r / block] * block)
                .toArray());
        double[] values = matrix.values;
        int[] origin = matrix.origin;
        for (int index = 0; index < diagonal.length; index++) {
            values[origin[position(index)] + position(index)] = diagonal[index];
        }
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
        return matrix;
    }
}
