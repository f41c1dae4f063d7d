package dev.motquant.problem;

import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.measure.DiscreteMeasure;
import java.util.List;

/**
 * An expiry of one asset that is known by its option quotes. Prices are in money of the expiry, over its forward.
 *
 * <p>Besides the quotes there are three instruments: cash, the asset, and a strangle struck at the ends of the domain.
 * The strangle is worth nothing, which is what keeps a model inside the domain.
 */
public record QuotedDate(QuotedOptions options) implements DateMarket {

    private static final int CASH = 0;
    private static final int ASSET = 1;
    private static final int STRANGLE = 2;
    private static final int FIRST_QUOTE = 3;

    @Override
    public PriceRange range(int instrument) {
        if (instrument < FIRST_QUOTE) {
            return PriceRange.exactly(instrument == STRANGLE ? 0 : 1);
        }
        Quote quote = options.quotes().get(instrument - FIRST_QUOTE);
        double unit = options.discount * options.forward;
        return new PriceRange(quote.bid() / unit, quote.ask() / unit);
    }

    @Override
    public double[] pricesUnder(DiscreteMeasure law) {
        List<Quote> quotes = options.quotes();
        double[] prices = new double[FIRST_QUOTE + quotes.size()];
        for (int atom = 0; atom < law.size(); atom++) {
            double x = law.axes()[0][atom];
            double weight = law.weights()[atom] / options.forward;
            prices[CASH] += law.weights()[atom];
            prices[ASSET] += weight * x;
            prices[STRANGLE] += weight * new PriceRange(options.lower, options.upper).miss(x);
            for (int q = 0; q < quotes.size(); q++) {
                prices[FIRST_QUOTE + q] +=
                        weight * quotes.get(q).type().payoff(x, quotes.get(q).strike());
            }
        }
        return prices;
    }
}
