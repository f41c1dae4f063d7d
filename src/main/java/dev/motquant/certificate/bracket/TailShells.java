package dev.motquant.certificate.bracket;

import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The prices beyond an edge, out to an infinity or down to zero, cut into shells that widen geometrically until the law
 * has no mass left that a double can hold.
 *
 * @param end where the support ends: an infinity, or 0
 */
public record TailShells(double edge, double end, List<Interval> shells) {

    private static final double WIDENING = 1.25;

    /** The first shell's width, in spreads. */
    private static final double FIRST_WIDTH = 0.05;

    /** The shells end at this mass or at this price, before a product with either leaves the range of doubles. */
    private static final double LEAST_MASS = 1e-280;

    private static final double FURTHEST = 1e290;

    /** A sum whose last terms are more than this share of it has not converged. */
    private static final double SETTLED = 1e-6;

    /** Last terms of this size have died away even if the sum is no larger. */
    private static final double NOTHING = 1e-100;

    public static TailShells of(LineLaw law, double edge, double end) {
        List<Interval> shells = new ArrayList<>();
        double width = Math.max(FIRST_WIDTH * law.spread(), 4 * Math.ulp(edge));
        double near = edge;
        while (shells.size() < 2 || remains(law, near, end, shells)) {
            double far = end == 0 ? near / WIDENING : near + Math.copySign(width, end);
            shells.add(new Interval(Math.min(near, far), Math.max(near, far)));
            near = far;
            width *= WIDENING;
        }
        return new TailShells(edge, end, shells);
    }

    /** Whether the last two shells, with all that lies beyond them, still have mass. */
    private static boolean remains(LineLaw law, double near, double end, List<Interval> shells) {
        Interval recent = shells.get(shells.size() - 2);
        boolean inRange = end == 0 ? near > 1 / FURTHEST : Math.abs(near) < FURTHEST;
        return inRange && (end > 0 ? law.survival(recent.low()) : law.cdf(recent.high())) > LEAST_MASS;
    }

    public boolean isUpper() {
        return end > 0;
    }

    /**
     * An upper bound on an integral over the tail, or infinity if its terms do not die away.
     *
     * @param mass the measure of a shell
     * @param ceiling the most that the integrand is on a shell
     */
    public double integral(ToDoubleFunction<Interval> mass, ToDoubleFunction<Interval> ceiling) {
        double sum = 0;
        double size = 0;
        double last = 0;
        for (int k = 0; k < shells.size(); k++) {
            double weight = mass.applyAsDouble(shells.get(k));
            double term = weight > 0 ? weight * ceiling.applyAsDouble(shells.get(k)) : 0;
            sum += term;
            size += Math.abs(term);
            last += k >= shells.size() - 2 ? Math.abs(term) : 0;
        }
        return Double.isFinite(size) && last <= SETTLED * size + NOTHING ? sum : Double.POSITIVE_INFINITY;
    }
}
