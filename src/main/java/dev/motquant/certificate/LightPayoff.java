package dev.motquant.certificate;

import dev.motquant.problem.Check;
import dev.motquant.solver.twodate.CostTable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a payoff pays on atoms so light that a certified plan may misplace them. A bound that ignores them still holds,
 * but may be far from the best.
 *
 * @param mean its mean size on the paths through them, with the dates independent
 * @param largest its largest size there
 */
public record LightPayoff(double mean, double largest) {

    public static final LightPayoff NONE = new LightPayoff(0, 0);

    /** The share of a bound that light atoms may leave in doubt. */
    private static final double NEGLIGIBLE = 1e-4;

    public static LightPayoff of(CostTable table) {
        int[] all = IntStream.range(0, table.m).toArray();
        int[] light = Arrays.stream(all).filter(j -> isLight(table.b[j])).toArray();
        double mean = 0;
        double largest = 0;
        for (int i = 0; i < table.n; i++) {
            for (int j : isLight(table.a[i]) ? all : light) {
                double size = Math.abs(table.cost(i, j));
                mean += table.a[i] * table.b[j] * size;
                largest = Math.max(largest, size);
            }
        }
        return new LightPayoff(mean, largest);
    }

    public static boolean isLight(double weight) {
        return weight > 0 && weight < Certificate.RESIDUAL;
    }

    /** A plan misplaces no more mass than its residual shows, or than rounding hides from it. */
    public boolean castsDoubtOn(Check check) {
        double misplaced = check.residual() + Math.ulp(1.0);
        return check.passes() && Math.min(mean, misplaced * largest) > NEGLIGIBLE * check.scale();
    }
}
