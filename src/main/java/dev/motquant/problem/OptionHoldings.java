package dev.motquant.problem;

import dev.motquant.core.Side;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import java.util.List;

/**
 * The options and the forward of a {@link ListedHedge}.
 *
 * @param forward units of the contract that pays S₁ − F₁ on the first expiry
 */
public record OptionHoldings(List<Position> positions, double forward) {

    /** A holding in one option of the expiry {@code date}. */
    public record Position(int date, Quote quote, double quantity) {

        /** The hedge of a lower bound is sold, and that of an upper bound is bought. */
        public double price(Side side) {
            return side.sign() * quantity > 0 ? quote.bid() : quote.ask();
        }
    }

    public OptionHoldings times(double factor) {
        return new OptionHoldings(
                positions.stream()
                        .map(p -> new Position(p.date, p.quote, factor * p.quantity))
                        .toList(),
                factor * forward + 0.0);
    }

    /** Today's worth of the options, in the hedge of this side. */
    public double premium(Side side) {
        return positions.stream().mapToDouble(p -> p.quantity * p.price(side)).sum();
    }

    /** What is paid and received for the options today, before anything cancels. */
    public double turnover(Side side) {
        return positions.stream()
                .mapToDouble(p -> Math.abs(p.quantity * p.price(side)))
                .sum();
    }

    /** What the holdings of one expiry pay, grown to the last. */
    public Polyline paid(QuotedSteps claim, int date) {
        return paid(claim.slices.get(date), claim.discount(), date);
    }

    /** The same, where 1 on the last date costs {@code discount} today. */
    public Polyline paid(QuotedOptions slice, double discount, int date) {
        double growth = slice.discount / discount;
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
