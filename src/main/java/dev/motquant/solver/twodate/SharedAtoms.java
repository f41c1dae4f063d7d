package dev.motquant.solver.twodate;

import java.util.Arrays;
import java.util.List;

/**
 * The atoms yⱼ that the smoothed plan splits between rows, with each row's share qᵢⱼ. They alone give the smoothed
 * dual its curvature. Where there are far more of them than rows, runs of neighbours are listed as one, at their
 * barycentre and with their mean shares. That can only overstate the curvature, which shortens a step safely.
 */
final class SharedAtoms {

    /** The number of atoms listed. */
    int size;

    /** {@code y[k][c]} is the c-th atom's price on axis k. */
    final double[][] y;

    /** How many atoms each one stands for, and their total mass. */
    int[] run = new int[64];

    double[] mass = new double[64];

    /** The entries of the c-th atom are those from {@code start[c]} up to {@code start[c + 1]}. */
    int[] start = new int[65];

    int[] row = new int[256];
    double[] share = new double[256];

    SharedAtoms(int axes) {
        y = new double[axes][64];
    }

    static SharedAtoms join(List<SharedAtoms> parts) {
        SharedAtoms all = parts.get(0);
        all.reserve(
                parts.stream().mapToInt(part -> part.size).sum(),
                parts.stream().mapToInt(SharedAtoms::entries).sum());
        for (SharedAtoms part : parts.subList(1, parts.size())) {
            int offset = all.entries();
            System.arraycopy(part.row, 0, all.row, offset, part.entries());
            System.arraycopy(part.share, 0, all.share, offset, part.entries());
            for (int k = 0; k < all.y.length; k++) {
                System.arraycopy(part.y[k], 0, all.y[k], all.size, part.size);
            }
            for (int c = 0; c < part.size; c++) {
                all.close(part.run[c], part.mass[c], offset + part.start[c + 1]);
            }
        }
        return all;
    }

    int entries() {
        return start[size];
    }

    /** Makes room for one more atom, with up to {@code entries} entries. */
    void open(int entries) {
        reserve(size < run.length ? 0 : 2 * size, entries() + entries <= row.length ? 0 : 2 * entries() + entries);
    }

    /** Lists the atom whose prices were written at {@link #size}, and its entries up to {@code end}. */
    void close(int atoms, double total, int end) {
        run[size] = atoms;
        mass[size] = total;
        start[++size] = end;
    }

    private void reserve(int atoms, int entries) {
        if (atoms > run.length) {
            Arrays.setAll(y, k -> Arrays.copyOf(y[k], atoms));
            run = Arrays.copyOf(run, atoms);
            mass = Arrays.copyOf(mass, atoms);
            start = Arrays.copyOf(start, atoms + 1);
        }
        if (entries > row.length) {
            row = Arrays.copyOf(row, entries);
            share = Arrays.copyOf(share, entries);
        }
    }
}
