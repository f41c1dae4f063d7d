package dev.motquant.market.reader;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Forwards.Draft;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.OptionType;
import dev.motquant.market.ParityFit;
import dev.motquant.market.ParityFit.Slope;
import dev.motquant.market.Quote;
import dev.motquant.market.reader.Entry.Trait;
import dev.motquant.market.reader.Evidence.Verdict;
import dev.motquant.market.reader.Evidence.Witness;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks the units of prices against the prices themselves. Calls less puts fall with the strike at the slope D in the
 * strike's currency, at 1/F in coin, and not at all as volatilities.
 */
final class PriceUnits {

    /** In coin, the slope times the forward is 1 to within this. */
    private static final double COIN_SLACK = 0.25;

    /** Fewer strikes than this may be stale, so their slope alone does not condemn an expiry. */
    private static final int ENOUGH_STRIKES = 5;

    /** A call's and a put's volatility differ by less than this share, and prices near the money by more. */
    private static final double ALIKE = 0.2;

    private PriceUnits() {}

    /** Whether an expiry's prices are in units of the underlying. A column or symbol says so for all the expiries. */
    static boolean inCoin(
            Series series, List<Series> all, @Nullable Boolean ofChain, Overrides overrides, Notes notes) {
        Boolean own = pricesInCoin(series, overrides);
        Verdict<Boolean> verdict = new Evidence<Boolean>()
                .add(Witness.PRICES, own != null ? own : ofChain)
                .add(Witness.COLUMN, series.is(Trait.COIN_HEADER) ? true : null)
                .add(Witness.SYMBOL, series.is(Trait.COIN) && all.stream().allMatch(PriceUnits::small) ? true : null)
                .weigh();
        if (verdict == null || !verdict.value()) {
            return false;
        }
        notes.warnOf(
                Weight.CHOICE,
                "The prices are in coin, and are multiplied by the forward, for ",
                series.name(),
                ". That goes by " + verdict.sources() + "; 'priceUnit' changes it.");
        return true;
    }

    /** What the prices of all the expiries that can tell agree on, or null. */
    static @Nullable Boolean chainInCoin(List<Series> all, Overrides overrides) {
        Evidence<Boolean> evidence = new Evidence<>();
        all.forEach(series -> evidence.add(Witness.PRICES, pricesInCoin(series, overrides)));
        Verdict<Boolean> verdict = evidence.weigh();
        return verdict == null ? null : verdict.value();
    }

    private static @Nullable Boolean pricesInCoin(Series series, Overrides overrides) {
        if (series.is(Trait.VOLATILITY) || !cheap(series)) {
            return series.is(Trait.VOLATILITY) || series.is(Trait.COIN_HEADER) ? null : Boolean.FALSE;
        }
        ParityFit fit = ParityFit.of(series.quotes(1));
        Slope slope = fit.slope();
        if (slope == null) {
            return belowIntrinsic(series, overrides) ? Boolean.TRUE : null;
        }
        Estimate forward = slope.value() > Quote.SMALLEST && slope.value() < 1 ? fit.forward(slope.value()) : null;
        boolean reciprocal = forward != null && Math.abs(slope.value() * forward.value() - 1) < COIN_SLACK;
        return reciprocal && slope.absurd(series.maturity()) ? Boolean.TRUE : null;
    }

    /** In coin no call is worth more than 1. */
    private static boolean cheap(Series series) {
        return Columns.mostly(
                series.entries(), entry -> entry.bid() <= (entry.contract().type() == OptionType.CALL ? 1.05 : 20));
    }

    /** Other venues use the same symbols with prices in dollars. */
    private static boolean small(Series series) {
        return series.is(Trait.COIN)
                && !series.root().matches(".*USD[CT]")
                && series.entries().stream()
                        .allMatch(entry -> entry.contract().strike() > 20
                                && entry.bid() <= (entry.contract().type() == OptionType.CALL ? 1.05 : 20));
    }

    /** With no parity: whether the options deep in the money are worth their intrinsic value in coin only. */
    private static boolean belowIntrinsic(Series series, Overrides overrides) {
        Estimate given = overrides.forward(series.maturity());
        given = given != null ? given : series.stated(Entry.Context::forward);
        double level = given != null ? given.value() : overrides.spot(series.entries());
        List<Entry> deep = series.entries().stream()
                .filter(entry -> intrinsic(entry, level) > level / 20)
                .toList();
        return Columns.mostly(
                deep,
                entry -> entry.ask() < intrinsic(entry, level) / 10
                        && entry.ask() * level > intrinsic(entry, level) / 2);
    }

    private static double intrinsic(Entry entry, double level) {
        return entry.contract().type().payoff(level, entry.contract().strike());
    }

    /** Whether each strike's call and put have about one number, as their volatilities do and their prices cannot. */
    static boolean areVolatilities(Series series) {
        DoubleSummaryStatistics asks =
                series.entries().stream().mapToDouble(Entry::ask).summaryStatistics();
        if (asks.getMax() > Volatilities.WIDEST_SMILE * asks.getMin()) {
            return false;
        }
        ParityFit fit = ParityFit.of(series.quotes(1));
        Slope slope = fit.slope();
        return slope != null
                && slope.strikes() > 2
                && slope.absurd(series.maturity())
                && fit.largestGap() < ALIKE * asks.getAverage();
    }

    /** The drafts whose parity could be that of prices in the strike's currency. Where most cannot be, none is. */
    static List<Draft> sane(List<Draft> drafts, List<Series> all, Notes notes) {
        List<Draft> tested =
                drafts.stream().filter(draft -> slope(draft) != null).toList();
        List<Draft> absurd = tested.stream().filter(PriceUnits::absurd).toList();
        if (2 * absurd.size() > tested.size()) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/priceUnit",
                    "%s Set 'priceScale' or 'strikeScale' to the number to divide by, or 'priceUnit' to underlying or"
                            + " volatility; or check the columns.",
                    complaint(absurd.get(0)));
        }
        List<Draft> lost = absurd.stream()
                .filter(draft -> Objects.requireNonNull(slope(draft)).strikes() >= ENOUGH_STRIKES)
                .toList();
        for (Draft draft : lost) {
            String reason = complaint(draft);
            all.stream()
                    .filter(series -> series.name().equals(draft.expiry().name()))
                    .forEach(series -> series.entries().forEach(entry -> notes.skip(entry, reason)));
            notes.warnOf(
                    Weight.DOUBT,
                    "The prices of ",
                    draft.expiry().name(),
                    " are not in the units of their strikes, going by parity, and are left out.");
        }
        return drafts.stream().filter(draft -> !lost.contains(draft)).toList();
    }

    private static @Nullable Slope slope(Draft draft) {
        return ParityFit.of(draft.expiry().quotes()).slope();
    }

    /** Swapped calls and puts have a refusal of their own, and two stale strikes do no harm beside a known rate. */
    private static boolean absurd(Draft draft) {
        Slope slope = slope(draft);
        Maturity maturity = draft.expiry().maturity();
        return slope != null
                && slope.absurd(maturity)
                && !slope.swapped()
                && (slope.strikes() > 2 || draft.discount() == null);
    }

    private static String complaint(Draft draft) {
        double slope = Objects.requireNonNull(slope(draft)).value();
        return "Parity gives %s the discount factor %s, so its prices are not in the units of its strikes."
                .formatted(draft.expiry().name(), show(Double.parseDouble(String.format(Locale.ROOT, "%.3g", slope))));
    }
}
