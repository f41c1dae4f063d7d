package dev.motquant.solver.twodate;

import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/** How much dearer an option struck at each first atom is on the second date. The atoms are on the line, and ascend. */
final class CallGaps {

    private CallGaps() {}

    /** Each is found from the option that is out of the money, so that the tails keep their digits. */
    static double[] of(double[] x, double[] a, double[] y, double[] b) {
        double mean = Vectors.dot(b, y);
        double[] puts = ofPuts(x, a, y, b);
        double[] calls = reversed(
                ofPuts(Vectors.times(-1, reversed(x)), reversed(a), Vectors.times(-1, reversed(y)), reversed(b)));
        Arrays.setAll(puts, i -> x[i] < mean ? puts[i] : calls[i]);
        return puts;
    }

    private static double[] ofPuts(double[] x, double[] a, double[] y, double[] b) {
        double[] gaps = new double[x.length];
        double at = Math.min(x[0], y[0]);
        double gap = 0;
        double slope = 0;
        for (int i = 0, j = 0; i < x.length; ) {
            boolean second = j < y.length && y[j] < x[i];
            double next = second ? y[j] : x[i];
            gap += slope * (next - at);
            at = next;
            if (second) {
                slope += b[j++];
            } else {
                gaps[i] = gap;
                slope -= a[i++];
            }
        }
        return gaps;
    }

    private static double[] reversed(double[] values) {
        double[] reversed = new double[values.length];
        Arrays.setAll(reversed, p -> values[values.length - 1 - p]);
        return reversed;
    }
}
