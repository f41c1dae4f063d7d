package dev.motquant.solver.walk;

import dev.motquant.core.Side;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.OptionHoldings;
import java.util.ArrayList;
import java.util.List;

/** Reads the options and the known claims of a hedge off the duals of a {@link WalkProgram}. */
final class StaticHedge {

    private StaticHedge() {}

    /**
     * The hedge, with no cash yet.
     *
     * @param dust what leaving out small trades may cost on each date
     */
    static MemoryHedge of(
            MemoryClaim claim,
            QuotedMesh mesh,
            WalkProgram program,
            double[] duals,
            Side side,
            double dust,
            int resolution) {
        List<OptionHoldings.Position> positions = new ArrayList<>();
        for (int t = 0; t < claim.dates(); t++) {
            QuotedOptions slice = claim.timeline.get(t);
            if (slice.expiry.isListed()) {
                double[] kinks = kinks(new Polyline(slice.knots, program.statics(duals, t)), mesh.strikes[t], dust);
                for (int k = 1; k < kinks.length - 1; k++) {
                    Quote quote = kinks[k] > 0 ? slice.bestBid(k) : slice.bestOffer(k);
                    var position = new OptionHoldings.Position(t, quote, kinks[k] * claim.discount() / slice.discount);
                    // An option that counts for nothing today only brings the hedge nearer to failing.
                    if (Math.abs(kinks[k]) * slice.upper > 1e-9 * claim.scales[0] && position.price(Side.LOWER) > 0) {
                        positions.add(position);
                    }
                }
            }
        }
        double[] quantities = program.quantities(duals);
        for (int c = 0; c < quantities.length; c++) {
            boolean priced =
                    Double.isFinite(claim.problem.knownPrices().get(c).range().worth(quantities[c]));
            quantities[c] = priced ? side.sign() * quantities[c] : 0;
        }
        return new MemoryHedge(side, 0, new OptionHoldings(positions, 0).times(side.sign()), quantities, resolution);
    }

    /**
     * The change of slope at each strike. The program does not see a peak between two of the model's strikes, so it is
     * moved to those two, which lowers the hedge in between.
     */
    private static double[] kinks(Polyline paid, double[] seen, double dust) {
        Polyline line = paid.straightened(dust);
        double[] knots = line.knots;
        double[] kinks = new double[knots.length];
        for (int k = 1, below = 0, above = 0, cell = 0; k < knots.length - 1; k++) {
            if (knots[k] == seen[cell + 1]) {
                below = k;
                cell++;
            }
            for (above = Math.max(above, k); knots[above] < seen[cell + 1]; ) {
                above++;
            }
            double kink = line.slope(k) - line.slope(k - 1);
            if (kink > 0 || below == k || Boolean.getBoolean("asis")) {
                kinks[k] += kink;
            } else {
                double share = (knots[k] - knots[below]) / (knots[above] - knots[below]);
                kinks[below] += (1 - share) * kink;
                kinks[above] += share * kink;
            }
        }
        return kinks;
    }
}
