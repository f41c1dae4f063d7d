package dev.motquant.market.reader;

import static dev.motquant.core.Numbers.show;

import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one row says of one option, in the file's own units. A missing number is NaN. */
record Entry(Origin origin, Contract contract, double bid, double ask, Part part, Context context, Set<Trait> traits) {

    record Origin(String file, int line) {}

    /** An option's identity. A name that the file does not give is empty. */
    record Contract(String underlying, String root, Maturity maturity, OptionType type, double strike) {}

    /**
     * The state of the market that the row gives besides.
     *
     * @param titled the date in the file's title, which may be that of the download
     */
    record Context(
            @Nullable LocalDateTime quoted,
            @Nullable LocalDate titled,
            @Nullable LocalDate lastTrade,
            double spot,
            double forward,
            double discount) {}

    /** How much of a quote the row holds: some files give the bid, the mid and the ask a row each. */
    enum Part {
        WHOLE,
        BID,
        MID,
        ASK;

        static @Nullable Part of(String cell) {
            return switch (cell.toLowerCase(Locale.ROOT)) {
                case "bid" -> BID;
                case "mid" -> MID;
                case "ask", "offer" -> ASK;
                default -> null;
            };
        }
    }

    /** What the headers and symbols tell about the numbers. */
    enum Trait {
        /** The price is paid at expiry. */
        UNDISCOUNTED,
        /** The bid and the ask are Black volatilities. */
        VOLATILITY,
        /** Those volatilities have a percent sign. */
        PERCENT,
        /** The strike may be a moneyness. */
        GRID,
        /** The strike is a moneyness. */
        MONEYNESS,
        /** The strike may be in thousandths. */
        THOUSANDTHS,
        /** The price may be in units of the underlying. */
        COIN,
        AMERICAN,
        /** Listed in the United States, with no word on its exercise. */
        US_LISTED,
        /** From the time when one underlying had many roots. */
        OPRA
    }

    boolean is(Trait trait) {
        return traits.contains(trait);
    }

    boolean blank() {
        return Double.isNaN(bid) && Double.isNaN(ask);
    }

    /** The start of a sentence about this entry: "The 5000 call". */
    String option() {
        return "The " + show(contract.strike) + " " + contract.type.slug();
    }

    Entry named(String underlying, String root) {
        return underlying.equals(contract.underlying) && root.equals(contract.root)
                ? this
                : with(new Contract(underlying, root, contract.maturity, contract.type, contract.strike));
    }

    Entry struck(double strike) {
        return with(new Contract(contract.underlying, contract.root, contract.maturity, contract.type, strike));
    }

    Entry priced(double newBid, double newAsk) {
        return new Entry(origin, contract, newBid, newAsk, Part.WHOLE, context, traits);
    }

    private Entry with(Contract other) {
        return new Entry(origin, other, bid, ask, part, context, traits);
    }
}
