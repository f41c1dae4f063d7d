package dev.motquant.problem;

import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import java.util.ArrayList;
import java.util.List;

/**
 * The options and the forward of a hedge that stays under the signed payoff.
 *
 * @param forward units of the contract that pays S₁ − F₁ on the first expiry
 */
public record OptionHoldings(List<Position> positions, double forward) {

    /** A holding in one option of the expiry {@code date}, at the side of the spread that makes it worth less. */
    public record Position(int date, Quote quote, double quantity) {

        public double price() {
            return quantity > 0 ? quote.bid() : quote.ask();
        }
    }

    /** A holding that cannot pay this share of the claim's scale anywhere in the domain is the solver's rounding. */
    private static final double DUST = 1e-7;

    /**
     * Buys each kink of a static hedge as an option. What is left is linear: its slope is bought as a forward, which
     * the deltas carry on to its expiry, and its level is left to the cash.
     */
    public static OptionHoldings replicating(QuotedSteps claim, List<Polyline> statics) {
        List<Position> positions = new ArrayList<>();
        QuotedOptions first = claim.slices.get(0);
        double exposure = 0;
        for (int t = 0; t < claim.dates; t++) {
            QuotedOptions slice = claim.slices.get(t);
            Polyline paid = statics.get(t);
            double slope = paid.slope(0);
            for (int k = 1; k < slice.knots.length - 1; k++) {
                double kink = paid.slope(k) - paid.slope(k - 1);
                Quote quote = kink > 0 ? slice.bestBid(k) : slice.bestOffer(k);
                slope += quote.type() == OptionType.PUT ? kink : 0;
                Position position = new Position(t, quote, kink * claim.discount() / slice.discount);
                // An option that counts for nothing today only brings the hedge nearer to failing.
                if (Math.abs(kink) * slice.upper > DUST * claim.scale && position.price() > 0) {
                    positions.add(position);
                }
            }
            exposure += slope * slice.forward;
        }
        double units = exposure / first.forward;
        boolean dust = Math.abs(units) * first.upper <= DUST * claim.scale;
        return new OptionHoldings(positions, dust ? 0 : units * claim.discount() / first.discount);
    }

    /** Today's worth of the options. */
    public double premium() {
        return positions.stream().mapToDouble(p -> p.quantity * p.price()).sum();
    }

    /** What the holdings of one expiry pay, grown to the last. */
    public Polyline paid(QuotedSteps claim, int date) {
        QuotedOptions slice = claim.slices.get(date);
        double growth = slice.discount / claim.discount();
        double[] values = new double[slice.knots.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = date == 0 ? growth * forward * (slice.knots[k] - slice.forward) : 0;
        }
        for (Position position : positions) {
            for (int k = 0; position.date == date && k < values.length; k++) {
                Quote quote = position.quote;
                values[k] += growth * position.quantity * quote.type().payoff(slice.knots[k], quote.strike());
            }
        }
        return new Polyline(slice.knots, values);
    }
}
