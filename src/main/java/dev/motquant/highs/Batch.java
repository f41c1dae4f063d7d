package dev.motquant.highs;

import java.util.Arrays;

/** Sparse columns or rows on their way into a {@link LinearProgram}. Start each one, then give its entries. */
public final class Batch {

    int count;
    double[] costs = new double[16];
    double[] lower = new double[16];
    double[] upper = new double[16];
    int[] starts = new int[16];

    int entries;
    int[] indices = new int[64];
    double[] values = new double[64];

    /** Starts a column with this cost and these bounds, which may be infinite. */
    public Batch column(double cost, double least, double most) {
        if (count == starts.length) {
            costs = Arrays.copyOf(costs, 2 * count);
            lower = Arrays.copyOf(lower, 2 * count);
            upper = Arrays.copyOf(upper, 2 * count);
            starts = Arrays.copyOf(starts, 2 * count);
        }
        costs[count] = cost;
        lower[count] = least;
        upper[count] = most;
        starts[count++] = entries;
        return this;
    }

    /** Starts a row with these bounds, which may be infinite. */
    public Batch row(double least, double most) {
        return column(0, least, most);
    }

    /** Gives the latest column its entry in a row, or the latest row its entry in a column. Each index comes once. */
    public Batch entry(int index, double value) {
        if (value != 0) {
            if (entries == indices.length) {
                indices = Arrays.copyOf(indices, 2 * entries);
                values = Arrays.copyOf(values, 2 * entries);
            }
            indices[entries] = index;
            values[entries++] = value;
        }
        return this;
    }

    /** Where the entries of a column or row end. */
    int end(int index) {
        return index + 1 < count ? starts[index + 1] : entries;
    }

    /** The number of columns or rows so far. */
    public int size() {
        return count;
    }
}
