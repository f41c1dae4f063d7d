package dev.motquant.market.reader;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Carry;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Expiry;
import dev.motquant.market.Forwards;
import dev.motquant.market.Forwards.Draft;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.OptionType;
import dev.motquant.market.ParityFit;
import dev.motquant.market.Quote;
import dev.motquant.market.reader.Entry.Trait;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings prices to the strike's currency, paid today, and gathers what is known of each forward before parity. */
final class Units {

    /** What the file's prices are in. */
    enum PriceUnit {
        CURRENCY,
        UNDISCOUNTED,
        UNDERLYING,
        VOLATILITY
    }

    /** A forward that is this many times the spot, or this small a part of it, is something else, such as points. */
    private static final double FARTHEST_FORWARD = 5;

    /** Carry seldom takes a forward further from the spot than this logarithm, and twice this more for each year. */
    private static final double USUAL_BASIS = 0.1;

    /** No file's unit is further than this factor from the currency. */
    private static final double LARGEST_SCALE = 1e9;

    /** A file's forward may differ from parity's by this share, since the two are seldom taken at one moment. */
    private static final double SAME_FORWARD = 1e-3;

    private Units() {}

    /** Divides strikes by {@code strikeScale}, or by 1000 where OptionMetrics' headers and the prices both say so. */
    static List<Series> scaleStrikes(List<Series> all, ReadOptions options, Notes notes) {
        Double given = options.number(
                "strikeScale",
                1 / LARGEST_SCALE,
                LARGEST_SCALE,
                "Give the number to divide the strikes by, such as 1000.");
        boolean thousandths = given == null
                && all.stream().allMatch(series -> series.is(Trait.THOUSANDTHS))
                && all.stream()
                        .flatMap(series -> series.entries().stream())
                        .allMatch(entry -> entry.contract().strike() >= 500)
                && all.stream().noneMatch(Units::steep);
        if (thousandths) {
            notes.warn(
                    Weight.CHOICE,
                    "The strikes are divided by 1000, as OptionMetrics' are. Set 'strikeScale' to 1 if they are not.");
        } else if (given == null) {
            return all;
        }
        double scale = given == null ? 1000 : given;
        return all.stream()
                .map(s -> s.map(e -> e.struck(e.contract().strike() / scale)))
                .toList();
    }

    /** Divides prices by {@code priceScale}, and marks as volatilities the bids and asks that cannot be prices. */
    static List<Series> scalePrices(List<Series> all, ReadOptions options, Notes notes) {
        Double scale = options.number(
                "priceScale",
                1 / LARGEST_SCALE,
                LARGEST_SCALE,
                "Give the number to divide the prices by, such as 100.");
        if (options.text("priceUnit") == null && Columns.mostly(all, PriceUnits::areVolatilities)) {
            notes.warn(
                    Weight.CHOICE,
                    "The calls and the puts have about the same numbers at every strike, so those are volatilities.");
            return all.stream().map(s -> s.map(e -> e.with(Trait.VOLATILITY))).toList();
        }
        return scale == null
                ? all
                : all.stream()
                        .map(s -> s.map(e -> e.priced(e.bid() / scale, e.ask() / scale)))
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
        Boolean coinChain = given == null ? PriceUnits.chainInCoin(all, overrides) : null;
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
                    : !series.is(Trait.VOLATILITY) && PriceUnits.inCoin(series, all, coinChain, overrides, notes)
                            ? PriceUnit.UNDERLYING
                            : series.is(Trait.UNDISCOUNTED) ? PriceUnit.UNDISCOUNTED : PriceUnit.CURRENCY;
            Draft draft =
                    series.is(Trait.VOLATILITY) ? volatilities.draft(series) : draft(series, unit, overrides, notes);
            if (draft != null) {
                drafts.add(draft);
            }
        }
        return PriceUnits.sane(drafts, all, notes);
    }

    private static @Nullable Draft draft(Series series, PriceUnit unit, Overrides overrides, Notes notes) {
        Estimate discount = discount(series, overrides);
        if (unit == PriceUnit.CURRENCY) {
            return new Draft(expiry(series, 1, null), forward(series, overrides, discount, notes), discount);
        }
        if (discount == null) {
            notes.warn(
                    Weight.CHOICE,
                    "The prices are undiscounted, so the discount factors are 1. Give 'rate' or 'discounts' to discount them.");
            discount = Estimate.exact(1, Source.FILE);
        }
        if (unit == PriceUnit.UNDISCOUNTED) {
            return new Draft(
                    expiry(series, discount.value(), null),
                    forward(series, overrides, discount(series, overrides), notes),
                    discount);
        }
        Estimate forward = coinForward(series, overrides, notes);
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

    static @Nullable Estimate forward(Series series, Overrides overrides, @Nullable Estimate discount, Notes notes) {
        Estimate forward = stated(series, overrides, notes);
        double spot = Series.median(series.entries(), entry -> entry.context().spot());
        return forward != null ? forward : overrides.grownSpot(series.maturity(), spot, discount);
    }

    /** The user's forward, or the file's unless the spot and the strikes both belie it. */
    private static @Nullable Estimate stated(Series series, Overrides overrides, Notes notes) {
        Estimate given = overrides.forward(series.maturity());
        Estimate stated = given != null ? given : series.stated(Entry.Context::forward);
        double spot = overrides.spot(series.entries());
        if (given != null || stated == null || Double.isNaN(spot)) {
            return stated;
        }
        double years = Objects.requireNonNullElse(series.maturity().years(), 1.0);
        double apart = Math.abs(Math.log(stated.value() / spot));
        if (apart <= USUAL_BASIS * (1 + 2 * years)) {
            return stated;
        }
        boolean relative = series.is(Trait.DELTA) || series.is(Trait.MONEYNESS);
        double strike = relative
                ? spot
                : Series.median(series.entries(), e -> e.contract().strike());
        boolean belied = Math.abs(Math.log(stated.value() / strike))
                        > Math.abs(Math.log(spot / strike)) + USUAL_BASIS * (1 + 2 * years)
                && (!relative || apart > Math.log(FARTHEST_FORWARD));
        notes.warnOf(
                belied ? Weight.DOUBT : Weight.CHOICE,
                "The file's forward is far from the spot " + show(spot) + " for ",
                series.name(),
                belied
                        ? ". It is passed over, as it may be in points or of another contract; 'forwards' sets it."
                        : ". The spot is passed over, as it may be of something else.");
        return belied ? null : stated;
    }

    /**
     * In coin, call − put = 1 − K/F: parity with the discount factor 1/F. Deribit's "underlying price" is the forward,
     * but other files hold the spot there, so it is taken only where parity agrees with it or says nothing.
     */
    private static @Nullable Estimate coinForward(Series series, Overrides overrides, Notes notes) {
        Estimate known = stated(series, overrides, notes);
        Estimate parity = coinParity(series);
        if (known != null) {
            Estimate better = Forwards.better(known, parity, series.name(), notes::add);
            return better != null && agree(known, better) ? known : better;
        }
        Estimate stated = series.stated(Entry.Context::spot);
        if (parity == null) {
            return stated != null
                    ? stated
                    : overrides.grownSpot(series.maturity(), Double.NaN, overrides.discount(series.maturity()));
        }
        return stated != null && agree(stated, parity) ? stated : parity;
    }

    private static boolean agree(Estimate stated, Estimate fitted) {
        double slack = fitted.error() == null ? 0 : 3 * fitted.error();
        return Math.abs(stated.value() - fitted.value()) <= slack + SAME_FORWARD * fitted.value();
    }

    private static @Nullable Estimate coinParity(Series series) {
        double guess = Series.median(series.entries(), e -> e.contract().strike());
        Estimate fitted = null;
        // The step's error is the last one's times |1 − K/F| at the money, so a few steps reach the fixed point.
        for (int step = 0; step < 20; step++) {
            List<Quote> quotes = series.quotes(guess);
            fitted = ParityFit.of(quotes).forward(1);
            if (fitted == null) {
                return null;
            }
            guess = fitted.value();
        }
        return fitted;
    }

    private static Expiry expiry(Series series, double scale, @Nullable Carry carry) {
        return new Expiry(series.maturity(), series.root(), carry, series.quotes(scale));
    }
}
