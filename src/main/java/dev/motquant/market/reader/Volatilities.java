package dev.motquant.market.reader;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Black;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Expiry;
import dev.motquant.market.Forwards.Draft;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.market.reader.Entry.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prices quoted volatilities by Black's formula, as one out-of-the-money option a strike. */
final class Volatilities {

    /** What a grid's levels are. */
    enum Axis {
        STRIKE,
        SPOT,
        FORWARD
    }

    /** How a volatility with no percent sign is written. */
    private enum Unit {
        FRACTION,
        PERCENT
    }

    /** A typical volatility above this is in percent. */
    private static final double LARGEST_FRACTION = 3;

    /** No smile's highest volatility is more times its lowest. */
    static final double WIDEST_SMILE = 15;

    private final ReadOptions options;
    private final Overrides overrides;
    private final Notes notes;
    private final @Nullable Axis given;
    private final boolean percent;
    private final double typicalLevel;

    Volatilities(List<Series> all, Overrides overrides, ReadOptions options, Notes notes) {
        this.options = options;
        this.overrides = overrides;
        this.notes = notes;
        this.given = options.choice("gridAxis", Axis.class);
        List<Entry> entries = all.stream()
                .flatMap(s -> s.entries().stream())
                .filter(e -> e.is(Trait.VOLATILITY))
                .toList();
        Unit unit = options.choice("volatilityUnit", Unit.class);
        double typical = Series.median(entries, e -> e.is(Trait.PERCENT) ? Double.NaN : e.ask());
        this.percent = unit == null ? typical > LARGEST_FRACTION : unit == Unit.PERCENT;
        if (unit == null && !Double.isNaN(typical)) {
            notes.warn(
                    Weight.CHOICE,
                    "A volatility of %s is read as %s%%. Set 'volatilityUnit' to %s if it is not.",
                    show(typical),
                    show(percent ? typical : 100 * typical),
                    percent ? "fraction" : "percent");
        }
        this.typicalLevel =
                Series.median(entries, e -> e.is(Trait.GRID) ? e.contract().strike() : Double.NaN);
    }

    @Nullable
    Draft draft(Series series) {
        requireSmile(series);
        Estimate known = Units.discount(series, overrides);
        Estimate forward = Units.forward(series, overrides, known, notes);
        double spot = overrides.spot(series.entries());
        if (forward == null) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/spot",
                    "The file holds volatilities, which need a forward for %s. Give 'spot' with 'rate' and 'dividendYield', or 'forwards'.",
                    series.maturity().label());
        }
        notes.warn(
                Weight.REMARK, "The numbers are read as Black volatilities, and priced as out-of-the-money options.");
        Estimate discount = known != null ? known : Estimate.exact(1, Source.ASSUMED);
        double root = Math.sqrt(Overrides.years(series.maturity(), "A volatility"));
        List<Quote> quotes = new ArrayList<>();
        Set<Double> strikes = new HashSet<>();
        // Of a strike's call and put, the one in the money is often stale, so the other comes first.
        List<Entry> entries = new ArrayList<>(
                series.is(Trait.DELTA)
                        ? new DeltaStrikes(
                                        series,
                                        spot,
                                        forward.value(),
                                        discount.value(),
                                        unit(series.entries().get(0)) * root,
                                        options,
                                        notes)
                                .entries()
                        : series.entries());
        entries.sort(Comparator.comparing(entry -> entry.contract().type()
                != OptionType.outOfTheMoney(forward.value(), strike(entry, spot, forward.value()))));
        for (Entry entry : entries) {
            double strike = strike(entry, spot, forward.value());
            OptionType type = OptionType.outOfTheMoney(forward.value(), strike);
            double ask =
                    discount.value() * Black.price(type, forward.value(), strike, entry.ask() * unit(entry) * root);
            double bid =
                    discount.value() * Black.price(type, forward.value(), strike, entry.bid() * unit(entry) * root);
            if (!(ask > 0)) {
                notes.skip(entry, "The volatility at the strike " + show(strike) + " gives a price of zero.");
            } else if (strikes.add(strike)) {
                quotes.add(new Quote(type, strike, Math.min(bid, ask), ask));
            } else {
                notes.skip(entry, "The strike " + show(strike) + " already has a volatility.");
            }
        }
        return quotes.isEmpty()
                ? null
                : new Draft(new Expiry(series.maturity(), series.root(), null, quotes), forward, discount);
    }

    private double unit(Entry entry) {
        return percent || entry.is(Trait.PERCENT) ? 0.01 : 1;
    }

    /** A grid of prices has the same shape as one of volatilities, but its numbers span orders of magnitude. */
    private void requireSmile(Series series) {
        DoubleSummaryStatistics values =
                series.entries().stream().mapToDouble(e -> e.ask() * unit(e)).summaryStatistics();
        if ((series.is(Trait.GRID) || series.is(Trait.MONEYNESS)) && values.getMax() > WIDEST_SMILE * values.getMin()) {
            throw Refusal.of(
                    Code.UNREADABLE_FILE,
                    "/file",
                    "As volatilities, the grid runs from %s to %s for the expiry %s, which is no smile. Give prices one option to a row.",
                    show(values.getMin()),
                    show(values.getMax()),
                    series.maturity().label());
        }
    }

    private double strike(Entry entry, double spot, double forward) {
        double level = entry.contract().strike();
        if (entry.is(Trait.MONEYNESS)) {
            return level * reference(spot, forward);
        }
        if (!entry.is(Trait.GRID) || given == Axis.STRIKE) {
            return level;
        }
        double unit = typicalLevel > 10 ? 100 : 1;
        double price = Double.isNaN(spot) ? forward : spot;
        boolean strikes = within(typicalLevel / price, 2);
        boolean moneyness = within(typicalLevel / unit, 1.5);
        if (given == null && strikes && (!moneyness || price == unit)) {
            return level;
        }
        if (given == null && (strikes || !moneyness)) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/gridAxis",
                    "The grid's levels, around %s, could be strikes or moneyness with the underlying at %s. Set 'gridAxis'"
                            + " to strike, or to spot or forward for moneyness.",
                    show(typicalLevel),
                    show(price));
        }
        return level / unit * reference(spot, forward);
    }

    private double reference(double spot, double forward) {
        if (given == Axis.SPOT && Double.isNaN(spot)) {
            throw Refusal.of(Code.INVALID_VALUE, "/spot", "Moneyness against the spot needs 'spot'.");
        }
        boolean ofSpot = given != Axis.FORWARD && !Double.isNaN(spot);
        if (given == null) {
            notes.warn(
                    Weight.CHOICE,
                    "The grid's levels are read as moneyness: strike over %s. 'gridAxis' changes that.",
                    ofSpot ? "spot" : "forward");
        }
        return ofSpot ? spot : forward;
    }

    private static boolean within(double ratio, double factor) {
        return ratio <= factor && ratio >= 1 / factor;
    }
}
