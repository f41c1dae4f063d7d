package dev.motquant.solver.walk;

import dev.motquant.core.Side;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.OptionHoldings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Turns what a hedge should pay on each listed date into trades. */
final class StaticHedge {

    /** What leaving out small trades may cost on each date, as a share of the claim's size. */
    private static final double DUST = 1e-6;

    private StaticHedge() {}

    /**
     * The hedge, with no cash yet.
     *
     * @param statics for each listed date, what it pays at the knots against the signed payoff
     * @param units those of each claim of known price against the signed payoff
     */
    static MemoryHedge of(MemoryClaim claim, Side side, IntFunction<double[]> statics, double[] units, int resolution) {
        List<OptionHoldings.Position> positions = new ArrayList<>();
        for (int t = 0; t < claim.dates(); t++) {
            QuotedOptions slice = claim.timeline.get(t);
            if (!slice.expiry.isListed()) {
                continue;
            }
            Polyline line = new Polyline(slice.knots, statics.apply(t)).straightened(DUST * claim.scales[0]);
            for (int k = 1; k < slice.knots.length - 1; k++) {
                double kink = line.slope(k) - line.slope(k - 1);
                Quote quote = kink > 0 ? slice.bestBid(k) : slice.bestOffer(k);
                var position = new OptionHoldings.Position(t, quote, kink * claim.discount() / slice.discount);
                // An option that counts for nothing today only brings the hedge nearer to failing.
                if (Math.abs(kink) * slice.upper > 1e-9 * claim.scales[0] && position.price(Side.LOWER) > 0) {
                    positions.add(position);
                }
            }
        }
        double[] quantities = new double[units.length];
        Arrays.setAll(quantities, c -> claim.canHold(c, units[c]) ? side.sign() * units[c] : 0);
        return new MemoryHedge(side, 0, new OptionHoldings(positions, 0).times(side.sign()), quantities, resolution);
    }
}
