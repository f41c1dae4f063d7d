package dev.motquant.continuum;

import dev.motquant.certificate.bracket.TailShells;
import dev.motquant.certificate.bracket.Unproved;
import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Enclosure;
import dev.motquant.payoff.Interval;
import java.util.ArrayList;
import java.util.List;

/**
 * What a lifted model does beyond one end of the grid: all of μ there stays put, and what is left of ν is one atom of the
 * discrete problem. That needs μ to lie under ν there, as it does far enough out for ordered laws.
 *
 * @param mass the mass of what is left of ν
 * @param mean its mean
 */
record ModelTail(MarginalPair laws, TailShells tail, double mass, double mean) {

    /** Mass under this is lost in the rounding of the laws' total. */
    private static final double ROUNDING = 1e-17;

    /** The mean of a tail that ends at zero is at least this share of its edge, which keeps it off a pole. */
    private static final double NEAREST_ZERO = 1e-3;

    /** Those at the ends of the grid beyond which a law has mass. */
    static List<ModelTail> of(MarginalPair laws, BracketGrid grid) {
        List<ModelTail> found = new ArrayList<>();
        Interval support = laws.support(0).hull(laws.support(1));
        if (support.low() < grid.knots()[0]) {
            found.add(of(laws, grid.knots()[0], support.low()));
        }
        if (support.high() > grid.knots()[grid.cells()]) {
            found.add(of(laws, grid.knots()[grid.cells()], support.high()));
        }
        return found;
    }

    private static ModelTail of(MarginalPair laws, double edge, double end) {
        TailShells tail = TailShells.of(laws.law(1), edge, end);
        double mass = Math.max(0, beyond(laws.law(1), tail) - beyond(laws.law(0), tail));
        double excess = mass > 0 ? Math.max(0, laws.gap(edge)) / mass : 0;
        double mean = tail.isUpper() ? edge + excess : Math.max(edge - excess, end == 0 ? NEAREST_ZERO * edge : end);
        return new ModelTail(laws, tail, mass, mean);
    }

    private static double beyond(LineLaw law, TailShells tail) {
        return tail.isUpper() ? law.survival(tail.edge()) : law.cdf(tail.edge());
    }

    /** The mass of μ that stays put here. */
    double staying() {
        return beyond(laws.law(0), tail);
    }

    /** The mass of μ in shells where it does not lie under ν, which the model cannot place. */
    double stranded() {
        double stranded = 0;
        for (Interval shell : tail.shells()) {
            double own = laws.law(0).mass(shell.low(), shell.high());
            if (own > ROUNDING && !DensityDominance.holds(laws, 0, shell.low(), shell.high())) {
                stranded += own;
            }
        }
        return stranded;
    }

    /** The cost of the mass that stays put, from above. */
    double stayingCost(CarriedPayoff payoff) {
        return finite(tail.integral(shell -> laws.law(0).mass(shell.low(), shell.high()), shell -> {
            Enclosure cost = payoff.staying(shell);
            return cost.defined() ? cost.value().high() : Double.POSITIVE_INFINITY;
        }));
    }

    /** The mean cost, from above, of paths from {@code x} to what is left of ν. */
    double arrivingCost(CarriedPayoff payoff, Interval x) {
        return finite(tail.integral(
                        shell -> laws.law(1).mass(shell.low(), shell.high())
                                - laws.law(0).mass(shell.low(), shell.high()),
                        shell -> payoff.range(x, shell).high()))
                / mass;
    }

    private static double finite(double cost) {
        if (!Double.isFinite(cost)) {
            throw new Unproved("The payoff could not be shown to have a finite mean in a tail of the laws, so no model"
                    + " gives it a price. Cap it with min and max.");
        }
        return cost;
    }
}
