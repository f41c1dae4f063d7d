package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Carry;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Expiry;
import dev.motquant.market.Forwards.Draft;
import dev.motquant.market.OptionType;
import dev.motquant.market.ParityFit;
import dev.motquant.market.Quote;
import dev.motquant.market.reader.Entry.Trait;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings prices to the strike's currency, paid today, and gathers what is known of each forward before parity. */
final class Units {

    /** What the file's prices are in. */
    enum PriceUnit {
        CURRENCY,
        UNDISCOUNTED,
        UNDERLYING
    }

    private Units() {}

    /** Divides strikes by {@code strikeScale}, or by 1000 where OptionMetrics' headers and the prices both say so. */
    static List<Series> scaleStrikes(List<Series> all, ReadOptions options, Notes notes) {
        Double given =
                options.number("strikeScale", 1e-9, 1e9, "Give the number to divide the strikes by, such as 1000.");
        boolean thousandths = given == null
                && all.stream().allMatch(series -> series.is(Trait.THOUSANDTHS))
                && all.stream()
                        .flatMap(series -> series.entries().stream())
                        .allMatch(entry -> entry.contract().strike() >= 500)
                && all.stream().noneMatch(Units::steep);
        if (thousandths) {
            notes.warn(
                    "The strikes are divided by 1000, as OptionMetrics' are. Set 'strikeScale' to 1 if they are not.");
        } else if (given == null) {
            return all;
        }
        double scale = given == null ? 1000 : given;
        return all.stream()
                .map(s -> new Series(
                        s.maturity(),
                        s.root(),
                        s.entries().stream()
                                .map(e -> e.struck(e.contract().strike() / scale))
                                .toList()))
                .toList();
    }

    /** A price moves by at most the change in strike, so with strikes in thousandths by at most 0.001 of it. */
    private static boolean steep(Series series) {
        return Stream.of(OptionType.values()).anyMatch(type -> {
            List<Entry> entries = series.entries().stream()
                    .filter(e -> e.contract().type() == type)
                    .toList();
            DoubleSummaryStatistics strikes =
                    entries.stream().mapToDouble(e -> e.contract().strike()).summaryStatistics();
            double dearest = entries.stream().mapToDouble(Entry::bid).max().orElse(0);
            double cheapest = entries.stream().mapToDouble(Entry::ask).min().orElse(0);
            return entries.size() > 1 && dearest - cheapest > 0.005 * (strikes.getMax() - strikes.getMin());
        });
    }

    static List<Draft> drafts(List<Series> all, Overrides overrides, ReadOptions options, Notes notes) {
        PriceUnit given = options.choice("priceUnit", PriceUnit.class);
        boolean coin = given == null && inCoin(all);
        if (coin) {
            notes.warn(
                    "The prices are in coin, and are multiplied by each forward. Set 'priceUnit' to currency if they are not.");
        }
        Volatilities volatilities = new Volatilities(all, overrides, options, notes);
        List<Draft> drafts = new ArrayList<>();
        for (Series series : all) {
            if (series.entries().stream()
                    .anyMatch(entry -> entry.is(Trait.VOLATILITY) != series.is(Trait.VOLATILITY)
                            || entry.is(Trait.UNDISCOUNTED) != series.is(Trait.UNDISCOUNTED))) {
                throw Refusal.of(
                        Code.AMBIGUOUS_FILE,
                        "/file",
                        "The files quote the expiry %s in different units. Upload one kind.",
                        series.maturity().label());
            }
            PriceUnit unit = given != null
                    ? given
                    : coin
                            ? PriceUnit.UNDERLYING
                            : series.is(Trait.UNDISCOUNTED) ? PriceUnit.UNDISCOUNTED : PriceUnit.CURRENCY;
            Draft draft =
                    series.is(Trait.VOLATILITY) ? volatilities.draft(series) : draft(series, unit, overrides, notes);
            if (draft != null) {
                drafts.add(draft);
            }
        }
        return drafts;
    }

    /** In coin no call is worth more than 1. Other venues use the same symbols with prices in dollars. */
    private static boolean inCoin(List<Series> all) {
        return all.stream()
                .flatMap(series -> series.entries().stream())
                .allMatch(entry -> entry.is(Trait.COIN)
                        && !entry.contract().root().matches(".*USD[CT]")
                        && entry.contract().strike() > 20
                        && entry.bid() <= (entry.contract().type() == OptionType.CALL ? 1.05 : 20));
    }

    private static @Nullable Draft draft(Series series, PriceUnit unit, Overrides overrides, Notes notes) {
        Estimate discount = discount(series, overrides);
        if (unit == PriceUnit.CURRENCY) {
            return new Draft(expiry(series, 1, null), forward(series, overrides, discount), discount);
        }
        if (discount == null) {
            notes.warn(
                    "The prices are undiscounted, so the discount factors are 1. Give 'rate' or 'discounts' to discount them.");
            discount = Estimate.exact(1, Source.FILE);
        }
        if (unit == PriceUnit.UNDISCOUNTED) {
            return new Draft(
                    expiry(series, discount.value(), null),
                    forward(series, overrides, discount(series, overrides)),
                    discount);
        }
        Estimate forward = coinForward(series, overrides);
        if (forward == null) {
            series.entries()
                    .forEach(e ->
                            notes.skip(e, "The price is in coin, and nothing gives its forward. Give 'forwards'."));
            return null;
        }
        return new Draft(
                expiry(series, forward.value() * discount.value(), new Carry(forward, discount)), forward, discount);
    }

    static @Nullable Estimate discount(Series series, Overrides overrides) {
        Estimate given = overrides.discount(series.maturity());
        return given != null ? given : series.stated(Entry.Context::discount);
    }

    static @Nullable Estimate forward(Series series, Overrides overrides, @Nullable Estimate discount) {
        Estimate forward = overrides.forward(series.maturity());
        forward = forward != null ? forward : series.stated(Entry.Context::forward);
        double spot = Series.median(series.entries(), entry -> entry.context().spot());
        return forward != null ? forward : overrides.grownSpot(series.maturity(), spot, discount);
    }

    /**
     * In coin, call − put = 1 − K/F: parity with the discount factor 1/F. Deribit's "underlying price" is the forward,
     * but other files hold the spot there, so it is taken only where parity agrees with it or says nothing.
     */
    private static @Nullable Estimate coinForward(Series series, Overrides overrides) {
        Estimate known = overrides.forward(series.maturity());
        known = known != null ? known : series.stated(Entry.Context::forward);
        if (known != null) {
            return known;
        }
        Estimate stated = series.stated(Entry.Context::spot);
        double guess = stated != null
                ? stated.value()
                : Series.median(series.entries(), e -> e.contract().strike());
        Estimate fitted = null;
        // The step's error is the last one's times |1 − K/F| at the money, so a few steps reach the fixed point.
        for (int step = 0; step < 20; step++) {
            List<Quote> quotes = series.quotes(guess);
            fitted = ParityFit.of(quotes).forward(1);
            if (fitted == null) {
                return stated;
            }
            guess = fitted.value();
        }
        double slack = fitted == null || fitted.error() == null ? 0 : 3 * fitted.error();
        return stated != null && Math.abs(stated.value() - guess) <= slack + 1e-3 * guess ? stated : fitted;
    }

    private static Expiry expiry(Series series, double scale, @Nullable Carry carry) {
        return new Expiry(series.maturity(), series.root(), carry, series.quotes(scale));
    }
}
