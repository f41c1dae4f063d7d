package dev.motquant.numerics;

import java.util.Arrays;

/** A sparse matrix that is written column by column. */
public final class SparseColumns {

    int[] starts = new int[1024];
    int[] indices = new int[4096];
    double[] values = new double[4096];
    private int rows;
    private int columns;

    /** Appends some rows, and returns the index of the first. */
    public int addRows(int count) {
        rows += count;
        return rows - count;
    }

    /** Starts a column, and returns its index. */
    public int addColumn() {
        if (columns + 2 > starts.length) {
            starts = Arrays.copyOf(starts, starts.length * 3 / 2);
        }
        starts[columns + 1] = starts[columns];
        return columns++;
    }

    /** Adds to an entry of the latest column. */
    public void add(int row, double value) {
        int end = starts[columns];
        for (int entry = starts[columns - 1]; entry < end; entry++) {
            if (indices[entry] == row) {
                values[entry] += value;
                return;
            }
        }
        if (value != 0) {
            if (end == indices.length) {
                indices = Arrays.copyOf(indices, end * 3 / 2);
                values = Arrays.copyOf(values, end * 3 / 2);
            }
            indices[end] = row;
            values[end] = value;
            starts[columns]++;
        }
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Writes Ap to {@code result}. */
    public void times(double[] p, double[] result) {
        Arrays.fill(result, 0);
        for (int column = 0, entry = 0; column < columns; column++) {
            double amount = p[column];
            for (int end = starts[column + 1]; entry < end; entry++) {
                result[indices[entry]] += amount * values[entry];
            }
        }
    }

    /** Writes Aᵀy to {@code result}. */
    public void transposedTimes(double[] y, double[] result) {
        for (int column = 0, entry = 0; column < columns; column++) {
            double sum = 0;
            for (int end = starts[column + 1]; entry < end; entry++) {
                sum += y[indices[entry]] * values[entry];
            }
            result[column] = sum;
        }
    }

    /** For each row, the others that share a column with it. */
    int[][] neighbours() {
        int[] first = new int[rows + 1];
        for (int entry = 0; entry < starts[columns]; entry++) {
            first[indices[entry] + 1]++;
        }
        Arrays.parallelPrefix(first, Integer::sum);
        int[] filled = first.clone();
        int[] columnOf = new int[starts[columns]];
        for (int column = 0; column < columns; column++) {
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                columnOf[filled[indices[entry]]++] = column;
            }
        }
        int[][] neighbours = new int[rows][];
        int[] seenBy = new int[rows];
        int[] found = new int[rows];
        for (int row = 0; row < rows; row++) {
            int count = 0;
            seenBy[row] = row + 1;
            for (int place = first[row]; place < first[row + 1]; place++) {
                for (int entry = starts[columnOf[place]]; entry < starts[columnOf[place] + 1]; entry++) {
                    if (seenBy[indices[entry]] != row + 1) {
                        seenBy[indices[entry]] = row + 1;
                        found[count++] = indices[entry];
                    }
                }
            }
            neighbours[row] = Arrays.copyOf(found, count);
        }
        return neighbours;
    }
}
