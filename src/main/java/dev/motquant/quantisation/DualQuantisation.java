package dev.motquant.quantisation;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;

/**
 * The dual quantisation of Pagès and Wilbertz, on the line: each price is split between the two knots around it, in the
 * proportions that keep its mean. With knots k₀ &lt; … &lt; kₙ,
 *
 * <pre>
 * μ̂ = Σⱼ E[Λⱼ(X)] δ(kⱼ),    where Λⱼ is 1 at kⱼ, 0 at every other knot, and linear between knots.
 * </pre>
 *
 * <p>Then μ ≤cx μ̂, and the calls of μ̂ equal those of μ at the knots and are linear between them. So laws that are
 * quantised on the same knots keep their order. The support must be bounded: {@link SharedKnots} lifts that limit, and
 * {@link MarkovKnots} serves several assets.
 *
 * <p>Reference: Massa and Siorpaes discuss it in their introduction.
 */
public final class DualQuantisation {

    private DualQuantisation() {}

    /**
     * Quantises a law of bounded support on knots, in any order, that span it. There is one atom on each knot, ascending,
     * whose weight may be zero.
     */
    public static DiscreteMeasure of(LineLaw law, double[] given) {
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
        double[] weights = new double[n];
        weights[0] = n == 1 ? 1 : 0;
        for (int j = 0; j + 1 < n; j++) {
            double mass = law.mass(j == 0 ? Double.NEGATIVE_INFINITY : knots[j], knots[j + 1]);
            if (mass > 0) {
                double raised = Math.max(0, Math.min(mass, raised(law, knots[j], knots[j + 1], mass)));
                weights[j] += mass - raised;
                weights[j + 1] += raised;
            }
        }
        return DiscreteMeasure.onLine(knots, weights);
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

    /** Ascending knots, with each of two prices added if they do not reach it. */
    public static double[] spanning(double[] knots, double lower, double upper) {
        double first = knots.length == 0 ? lower : Math.min(knots[0], lower);
        double last = knots.length == 0 ? upper : Math.max(knots[knots.length - 1], upper);
        return Sorted.union(knots, new double[] {first, last});
    }

    /** The first of the ascending knots at or above a price, or the last if there is none. */
    static int knotAbove(double[] knots, double price) {
        return Math.min(Sorted.countBelow(knots, price), knots.length - 1);
    }

    /** The share of a price's mass that goes down to the knot before its {@link #knotAbove}. */
    static double shareBelow(double[] knots, int above, double price) {
        return above == 0 ? 0 : Math.max(0, knots[above] - price) / (knots[above] - knots[above - 1]);
    }
}
