package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.MemoryMachine;
import dev.motquant.payoff.Mode;
import dev.motquant.payoff.ModeReader;
import dev.motquant.problem.Axis;
import dev.motquant.problem.MemoryClaim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A claim's memory on a grid, as flat tables that a {@link Policy} sweeps.
 *
 * <p>A number that falls between two nodes goes to either, with chances that keep its mean. A model on the mesh is still a
 * true martingale. It only knows its own past roughly, and the certificate prices the true claim in it.
 */
final class MemoryMesh {

    /**
     * The step to a date from one node of the memory. An exit is a price, or two where the holder decides.
     *
     * @param shift 1 where the holder decides, so that exit e has the price {@code e >> shift}; otherwise 0
     * @param start the only price of the date before that leads here, or −1 if any may
     * @param paid by claim and exit, in the claim's scale; empty for a claim that pays nothing here
     * @param next by exit, the next date's row at or below the numbers that are remembered
     * @param first and {@code second} are the chances of the next node up in each number; empty if they are all 0
     * @param stride the rows from one node of the second number to the next
     */
    record Row(
            double[] prices,
            int shift,
            int start,
            float[][] paid,
            int[] next,
            float[] first,
            float[] second,
            int stride) {

        int exits() {
            return prices.length << shift;
        }
    }

    private static final float[] NONE = {};

    final MemoryClaim claim;

    /** By date. A row of the last has its own kinks and jumps too. */
    final double[][] prices;

    /** By date, the conditional forward from each price of the date before. */
    final double[][] starts;

    final Row[][] rows;
    final double exits;

    /** By date, mode and number. */
    private final double[][][][] nodes;

    /** By date and mode, its first row. */
    private final int[][] offsets;

    MemoryMesh(MeshPlan plan, Monitor monitor) {
        claim = plan.claim;
        prices = plan.prices;
        nodes = plan.nodes;
        exits = plan.exits();
        int dates = claim.dates();
        starts = new double[dates][];
        starts[0] = new double[] {claim.timeline.get(0).forward};
        offsets = new int[dates][];
        for (int t = 0; t < dates; t++) {
            if (t > 0) {
                starts[t] = Vectors.times(claim.problem.growth(t, 0), prices[t - 1]);
            }
            offsets[t] = new int[nodes[t].length + 1];
            for (int m = 0; m < nodes[t].length; m++) {
                offsets[t][m + 1] = offsets[t][m] + Axis.count(nodes[t][m]);
            }
        }
        rows = new Row[dates][];
        Parallel.forEach(dates, t -> rows[t] = rows(t, monitor));
    }

    /** The most pairs of a row and a price that leads to it, on any date. */
    int mostEntries() {
        return IntStream.range(0, rows.length)
                .map(t -> rows[t].length * starts[t].length)
                .max()
                .orElseThrow();
    }

    /** Hears of the chance of going on to one of the next date's rows. */
    interface Onward {
        void to(int row, double chance);
    }

    /** Tells where the memory goes from an exit, on a date that is not the last. */
    void follow(int date, Row row, int exit, Onward onward) {
        int next = row.next[exit];
        double u = row.first.length > 0 ? row.first[exit] : 0;
        double v = row.second.length > 0 ? row.second[exit] : 0;
        onward.to(next, (1 - u) * (1 - v));
        if (u > 0) {
            onward.to(next + 1, u * (1 - v));
        }
        if (v > 0) {
            next += rows[date + 1][next].stride;
            onward.to(next, (1 - u) * v);
            if (u > 0) {
                onward.to(next + 1, u * v);
            }
        }
    }

    private Row[] rows(int t, Monitor monitor) {
        List<Row> all = new ArrayList<>();
        double[] probes = claim.timeline.get(t).grid(16);
        for (int m = 0; m < nodes[t].length; m++) {
            Mode mode = claim.machine.modes(t).get(m);
            ModeReader reader = new ModeReader(mode);
            double[][] axes = nodes[t][m];
            int stride = axes.length == 0 ? 1 : axes[0].length;
            for (int node = 0; node < Axis.count(axes); node++) {
                monitor.checkpoint();
                int[] at = {node % stride, node / stride};
                double[] numbers = new double[axes.length];
                Arrays.setAll(numbers, k -> axes[k][at[k]]);
                double[] own = t + 1 == claim.dates() && axes.length > 0
                        ? Sorted.union(
                                prices[t], claim.timeline.get(t).within(DateGrid.sides(mode.switches(numbers, probes))))
                        : prices[t];
                int shift = mode.decides() ? 1 : 0;
                int size = own.length << shift;
                int later = t + 1 == claim.dates() ? 0 : size;
                Row row = new Row(
                        own,
                        shift,
                        mode.holdsLatest() ? at[axes.length - 1] : -1,
                        new float[claim.scales.length][size],
                        new int[later],
                        new float[later],
                        new float[later],
                        stride);
                fill(t, mode, reader, numbers, row);
                all.add(compact(row, own.length == prices[t].length ? prices[t] : own));
            }
        }
        return all.toArray(Row[]::new);
    }

    private void fill(int t, Mode mode, ModeReader reader, double[] numbers, Row row) {
        double[] kept = new double[MemoryMachine.MOST_NUMBERS];
        for (int e = 0; e < row.exits(); e++) {
            double price = row.prices[e >> row.shift];
            int branch = reader.read(numbers, price, (e & row.shift) == 1);
            for (int c = 0; c < row.paid.length; c++) {
                row.paid[c][e] = branch < 0 ? Float.NaN : (float) (reader.paid(branch, c) / claim.scales[c]);
                if (!Float.isFinite(row.paid[c][e])) {
                    throw claim.notFinite(t, price);
                }
            }
            if (row.next.length > 0) {
                reader.remember(branch, kept);
                double[][] axes = nodes[t + 1][mode.next(branch)];
                row.next[e] = offsets[t + 1][mode.next(branch)];
                for (int k = 0; k < axes.length; k++) {
                    int cell = Polyline.segment(axes[k], kept[k]);
                    float share = axes[k].length == 1 ? 0 : (float) Polyline.share(axes[k], cell, kept[k]);
                    row.next[e] += (share == 1 ? cell + 1 : cell) * (k == 0 ? 1 : axes[0].length);
                    (k == 0 ? row.first : row.second)[e] = share < 1 ? share : 0;
                }
            }
        }
    }

    private static Row compact(Row row, double[] prices) {
        float[][] paid = Arrays.stream(row.paid).map(MemoryMesh::unlessZero).toArray(float[][]::new);
        return new Row(
                prices,
                row.shift,
                row.start,
                paid,
                row.next,
                unlessZero(row.first),
                unlessZero(row.second),
                row.stride);
    }

    private static float[] unlessZero(float[] values) {
        for (float value : values) {
            if (value != 0) {
                return values;
            }
        }
        return NONE;
    }
}
