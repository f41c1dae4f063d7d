package dev.motquant.solver.walk;

import dev.motquant.numerics.Polyline;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One date of a {@link Policy}'s induction: the convex envelope of each row's exits, where mass may enter it. */
final class Envelopes {

    /** A bit for each exit, row after row, which is set at the corners that mass may move to. */
    record Corners(BitSet bits, int[] firstBits) {

        BitSet of(int row) {
            return bits.get(firstBits[row], firstBits[row + 1]);
        }
    }

    /** Row after row, the envelope at each start, or at its only one. */
    final double[] values;

    private final long[] bits;
    private final int[] firstBits;

    /** The worth of each exit of the latest row, and the slope at its latest start. */
    final double[] exits;

    double slope;

    private final MemoryMesh.Row[] rows;
    private final double[] starts;

    /** By row, its first place in {@link #values}, and −1 or 0 as a mask on the start's index. */
    private final int[] places;

    private final int[] masks;

    /** The corners of the latest row. */
    private final double[] xs;

    private final double[] ys;
    private final int[] corners;
    private int count;

    Envelopes(MemoryMesh mesh, int date, Polyline statics, double[] weights, @Nullable Envelopes later) {
        rows = mesh.rows[date];
        starts = mesh.starts[date];
        places = new int[rows.length + 1];
        masks = new int[rows.length];
        firstBits = new int[rows.length + 1];
        int widest = 0;

        for (int r = 0; r < rows.length; r++) {
            boolean any = rows[r].start() < 0;
            masks[r] = any ? -1 : 0;
            places[r + 1] = places[r] + (any ? starts.length : 1);
            firstBits[r + 1] = firstBits[r] + rows[r].exits();
            widest = Math.max(widest, rows[r].exits());
        }
        values = new double[places[rows.length]];
        bits = new long[firstBits[rows.length] / Long.SIZE + 1];
        exits = new double[widest];
        xs = new double[widest];
        ys = new double[widest];
        corners = new int[widest];
        double[] shared = mesh.prices[date];
        double[] options = Arrays.stream(shared).map(statics::at).toArray();
        for (int r = 0; r < rows.length; r++) {
            pay(rows[r], shared, options, statics, weights);
            if (later != null) {
                later.addTo(exits, rows[r]);
            }
            enclose(rows[r]);
            tabulate(r);
        }
    }

    Corners corners() {
        return new Corners(BitSet.valueOf(bits), firstBits);
    }

    private void pay(MemoryMesh.Row row, double[] shared, double[] options, Polyline statics, double[] weights) {
        int size = row.exits();
        if (size == shared.length) {
            for (int e = 0; e < size; e++) {
                exits[e] = -options[e];
            }
        } else {
            for (int e = 0, j = 0; e < size; e++) {
                double price = row.prices()[e >> row.shift()];
                j += shared[j] < price ? 1 : 0;
                exits[e] = shared[j] == price ? -options[j] : -statics.at(price);
            }
        }
        for (int c = 0; c < weights.length; c++) {
            float[] paid = row.paid()[c];
            for (int e = 0; e < paid.length; e++) {
                exits[e] += weights[c] * paid[e];
            }
        }
    }

    /** Adds what follows each exit of a row of the date before. This is {@link MemoryMesh#follow}, unrolled. */
    private void addTo(double[] worth, MemoryMesh.Row row) {
        int[] next = row.next();
        float[] first = row.first();
        float[] second = row.second();
        int shift = row.shift();
        for (int e = 0; e < next.length; e++) {
            int r = next[e];
            int start = (e >> shift) & masks[r];
            float u = first.length > 0 ? first[e] : 0;
            double value = between(r, start, u);
            if (second.length > 0 && second[e] > 0) {
                value += second[e] * (between(r + rows[r].stride(), start, u) - value);
            }
            worth[e] += value;
        }
    }

    private double between(int r, int start, float share) {
        double value = values[places[r] + start];
        return share > 0 ? value + share * (values[places[r + 1] + start] - value) : value;
    }

    private void enclose(MemoryMesh.Row row) {
        double[] prices = row.prices();
        int shift = row.shift();
        int k = 0;
        for (int j = 0; j < prices.length; j++) {
            int e = shift == 0 ? j : exits[2 * j + 1] < exits[2 * j] ? 2 * j + 1 : 2 * j;
            double x = prices[j];
            double y = exits[e];
            while (k > 1 && (ys[k - 1] - ys[k - 2]) * (x - xs[k - 1]) >= (y - ys[k - 1]) * (xs[k - 1] - xs[k - 2])) {
                k--;
            }
            xs[k] = x;
            ys[k] = y;
            corners[k++] = e;
        }
        count = k;
    }

    private void tabulate(int r) {
        int only = rows[r].start();
        int from = Math.max(0, only);
        int to = only < 0 ? starts.length : only + 1;
        int edge = 0;
        for (int i = from; i < to; ) {
            while (edge + 2 < count && xs[edge + 1] <= starts[i]) {
                edge++;
            }
            double rise = (ys[edge + 1] - ys[edge]) / (xs[edge + 1] - xs[edge]);
            double end = edge + 2 < count ? xs[edge + 1] : Double.POSITIVE_INFINITY;
            for (; i < to && starts[i] < end; i++) {
                values[places[r] + i - from] = ys[edge] + rise * (starts[i] - xs[edge]);
            }
            slope = rise;
        }
        for (int k = only < 0 ? 0 : edge; k < (only < 0 ? count : edge + 2); k++) {
            int bit = firstBits[r] + corners[k];
            bits[bit >> 6] |= 1L << bit;
        }
    }
}
