package dev.motquant.quantisation;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Plan;
import dev.motquant.measure.Sorted;
import java.util.Arrays;

/**
 * The dual quantisation of Pagès and Wilbertz on the line: each price is split between the two knots around it, in the
 * proportions that keep its mean. The result lies above the law in convex order, and its calls equal the law's at the
 * knots. So laws quantised on the same knots keep their order.
 *
 * @param measure the quantised law: one atom on each knot, ascending, whose weight may be zero
 * @param cells the law's mass between each two neighbouring knots, at its mean there; empty cells are left out
 * @param plan the martingale plan from {@code cells} to {@code measure}
 */
public record DualQuantisation(DiscreteMeasure measure, DiscreteMeasure cells, Plan plan) {

    /** Quantises a law of bounded support on knots, in any order, that span it. */
    public static DualQuantisation of(LineLaw law, double[] given) {
        requireBounded(law);
        double[] knots = Sorted.union(given);
        int n = knots.length;
        if (n == 0 || knots[0] > law.lower() || knots[n - 1] < law.upper()) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "",
                    "Dual quantisation needs knots that span the support, from %s to %s. Add both ends.",
                    show(law.lower()),
                    show(law.upper()));
        }
        Splitter splitter = new Splitter(knots);
        if (n == 1) {
            splitter.add(0, 1, 0);
        }
        for (int j = 0; j + 1 < n; j++) {
            double mass = law.mass(j == 0 ? Double.NEGATIVE_INFINITY : knots[j], knots[j + 1]);
            if (mass > 0) {
                splitter.add(j, mass, Math.max(0, Math.min(mass, raised(law, knots[j], knots[j + 1], mass))));
            }
        }
        return splitter.result();
    }

    /** The part of the mass on (a, b] that goes up to b: E[X − a; a &lt; X ≤ b] / (b − a). */
    private static double raised(LineLaw law, double a, double b, double mass) {
        return law.cdf(a) < law.survival(b)
                ? mass - ((law.put(b) - law.put(a)) / (b - a) - (law.cdf(b) - mass))
                : (law.call(a) - law.call(b)) / (b - a) - law.survival(b);
    }

    private static void requireBounded(LineLaw law) {
        if (!Double.isFinite(law.upper() - law.lower())) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    "",
                    "Dual quantisation needs a bounded support, and this law's runs from %s to %s. Use another"
                            + " method, or a bounded law such as a density.",
                    show(law.lower()),
                    show(law.upper()));
        }
    }

    /** Collects the cells, each split between its two knots. */
    private static final class Splitter {

        private final double[] knots;
        private final double[] weights;
        private final double[] centres;
        private final double[] masses;
        private final int[][] atoms;
        private final double[] flows;
        private int cells;
        private int paths;

        Splitter(double[] knots) {
            int n = knots.length;
            this.knots = knots;
            weights = new double[n];
            centres = new double[n];
            masses = new double[n];
            atoms = new int[2][2 * n];
            flows = new double[2 * n];
        }

        void add(int knot, double mass, double raised) {
            centres[cells] = raised > 0 ? knots[knot] + (knots[knot + 1] - knots[knot]) * (raised / mass) : knots[knot];
            masses[cells] = mass;
            send(knot, mass - raised);
            send(knot + 1, raised);
            cells++;
        }

        private void send(int knot, double flow) {
            if (flow > 0) {
                weights[knot] += flow;
                atoms[0][paths] = cells;
                atoms[1][paths] = knot;
                flows[paths++] = flow;
            }
        }

        DualQuantisation result() {
            int[][] visited = {Arrays.copyOf(atoms[0], paths), Arrays.copyOf(atoms[1], paths)};
            return new DualQuantisation(
                    DiscreteMeasure.onLine(knots, weights),
                    DiscreteMeasure.onLine(Arrays.copyOf(centres, cells), Arrays.copyOf(masses, cells)),
                    new Plan(visited, Arrays.copyOf(flows, paths)));
        }
    }
}
