package dev.motquant.solver.twodate;

import org.jspecify.annotations.Nullable;

/**
 * Finds the longest step, up to 1, whose overruns add up to no more than an allowance. Their sum is convex in the step,
 * so Newton's method finds it from above.
 */
final class RatioTest {
    /** A step, and how many entries it overruns. */
    private record Reach(double step, int count) {}

    private final double[] values;
    private final double[] changes;
    private final double @Nullable [] factors;
    private final double usable;
    private final double allowance;

    /**
     * @param factors what each entry's overrun counts for, if not 1
     * @param usable the share of a value that a step may take without overrunning it
     */
    RatioTest(double[] values, double[] changes, double @Nullable [] factors, double usable, double allowance) {
        this.values = values;
        this.changes = changes;
        this.factors = factors;
        this.usable = usable;
        this.allowance = allowance;
    }

    /**
     * Each band alone allows at least as long a step as all together, so only the entries that it overruns are kept.
     *
     * @param overrun room for an index of each entry
     */
    double step(WorkingSet set, int[] overrun) {
        Reach[] alone = new Reach[set.bands()];
        set.share(alone.length, band -> alone[band] = within(set.edge(band), set.edge(band + 1), overrun));
        double step = 1;
        int count = 0;
        for (int band = 0; band < alone.length; band++) {
            System.arraycopy(overrun, set.edge(band), overrun, count, alone[band].count);
            count += alone[band].count;
            step = Math.min(step, alone[band].step);
        }
        return alone.length == 1 ? step : shorten(step, overrun, 0, count).step;
    }

    private Reach within(int from, int to, int[] overrun) {
        int end = from;
        for (int e = from; e < to; e++) {
            overrun[end] = e;
            end += isNegative(usable * values[e] + changes[e]);
        }
        return shorten(1, overrun, from, end);
    }

    /** Leaves at {@code from} those of the listed entries that the step still overruns. */
    private Reach shorten(double longest, int[] overrun, int from, int to) {
        double step = longest;
        int end = to;
        while (true) {
            double room = 0;
            double rate = 0;
            int left = from;
            for (int s = from; s < end; s++) {
                int e = overrun[s];
                if (usable * values[e] + step * changes[e] < 0) {
                    double factor = factors == null ? 1 : factors[e];
                    room += factor * usable * values[e];
                    rate -= factor * changes[e];
                    overrun[left++] = e;
                }
            }
            end = left;
            double shorter = (room + allowance) / rate;
            if (!(shorter < step)) {
                return new Reach(step, end - from);
            }
            step = shorter;
        }
    }

    /** 1 or 0, with no branch to mispredict. */
    private static int isNegative(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }
}
