package dev.motquant.market.reader;

import static dev.motquant.core.Numbers.show;

import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one row says of one option, in the file's own units. A missing number is NaN. */
record Entry(Origin origin, Contract contract, double bid, double ask, Part part, Context context, Set<Trait> traits) {

    record Origin(String file, int line) {}

    /** An option's identity. A name that the file does not give is empty. */
    record Contract(String underlying, String root, Maturity maturity, OptionType type, double strike) {}

    /**
     * The state of the market that the row gives besides.
     *
     * @param quoted the row's time stamp, as it is written
     * @param day the day of that stamp at the exchange
     * @param clues the dates around the row's table
     * @param countedFrom the day from which the file counts the time to this expiry
     */
    record Context(
            @Nullable LocalDateTime quoted,
            @Nullable LocalDate day,
            DateClues clues,
            @Nullable LocalDate countedFrom,
            @Nullable LocalDate lastTrade,
            double spot,
            double forward,
            double discount) {

        Context at(@Nullable LocalDateTime stamp) {
            return stamp == null
                    ? this
                    : new Context(stamp, stamp.toLocalDate(), clues, countedFrom, lastTrade, spot, forward, discount);
        }

        /** That of a surface's row, which has no time stamps. */
        static Context undated(Titles titles, double spot, double forward, double discount) {
            return new Context(
                    null,
                    null,
                    titles.clues(),
                    null,
                    null,
                    Double.isNaN(spot) ? titles.spot() : spot,
                    forward,
                    discount);
        }
    }

    /** How much of a quote the row holds: some files give the bid, the mid and the ask a row each. */
    enum Part {
        WHOLE,
        BID,
        MID,
        ASK;

        private static final Map<String, Part> WORDS = Stream.of(BID, MID, ASK)
                .flatMap(part -> Vocabulary.words(Vocabulary.key(part.name()) + " side").stream()
                        .map(word -> Map.entry(word, part)))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

        static @Nullable Part of(String cell) {
            return WORDS.get(Vocabulary.key(cell));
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
        /** The header says that it is. */
        COIN_HEADER,
        /** One price serves as bid and ask. */
        NO_SPREAD,
        /** The strike is a delta: a call's or a put's, or one half for the option at the money. */
        DELTA,
        AMERICAN,
        EUROPEAN,
        /** Listed in the United States. */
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

    Entry with(Trait trait) {
        Set<Trait> more = EnumSet.of(trait);
        more.addAll(traits);
        return new Entry(origin, contract, bid, ask, part, context, more);
    }

    private Entry with(Contract other) {
        return new Entry(origin, other, bid, ask, part, context, traits);
    }
}
