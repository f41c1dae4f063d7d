package dev.motquant.market.reader;

import dev.motquant.market.Note.Weight;
import dev.motquant.market.reader.Entry.Trait;
import dev.motquant.market.reader.Layout.Leg;
import dev.motquant.market.reader.Units.PriceUnit;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers what headers, symbols and cells tell about the kind of an entry's numbers. */
final class Traits {

    private static final Set<String> AMERICAN = Vocabulary.set("american");
    private static final Set<String> EUROPEAN = Vocabulary.set("european");

    private Traits() {}

    /** Those of every row under a header, with a note of each choice of column. */
    static Set<Trait> ofHeader(Layout layout, ReadOptions options, Notes notes) {
        Leg leg = layout.legs().get(0);
        Set<Trait> found = EnumSet.noneOf(Trait.class);
        ColumnMeaning pricedBy = Objects.requireNonNull(leg.pricedBy());
        String price = layout.key(leg, pricedBy);
        if (pricedBy.volatility() || options.choice("priceUnit", PriceUnit.class) == PriceUnit.VOLATILITY) {
            found.add(Trait.VOLATILITY);
        } else if (price.endsWith("fv") || price.contains("undiscounted")) {
            found.add(Trait.UNDISCOUNTED);
        } else if (pricedBy == ColumnMeaning.PRICE && !leg.has(ColumnMeaning.QUOTE_SIDE)) {
            found.add(Trait.NO_SPREAD);
        } else if (price.endsWith("1545")) {
            notes.warn(
                    Weight.CHOICE,
                    "The quotes of 15:45 are used. For the close, set 'columns' to bid=bid_eod,ask=ask_eod.");
        }
        if (Heading.inCoin(leg.cell(layout.header(), pricedBy))) {
            found.add(Trait.COIN_HEADER);
        }
        if (layout.key(leg, ColumnMeaning.TYPE).equals("cpflag")
                || layout.key(leg, ColumnMeaning.ASK).equals("bestoffer")) {
            found.add(Trait.THOUSANDTHS);
        }
        if (found.contains(Trait.NO_SPREAD)) {
            notes.warn(
                    Weight.CHOICE,
                    "The prices have no spread: the column '%s' serves as bid and ask.",
                    leg.cell(layout.header(), ColumnMeaning.PRICE));
        }
        return found;
    }

    /** The header's {@code traits} with those of one option. */
    static Set<Trait> ofRow(Set<Trait> traits, Row row, Leg leg, @Nullable Symbol symbol) {
        Set<Trait> found = EnumSet.noneOf(Trait.class);
        found.addAll(traits);
        if (traits.contains(Trait.VOLATILITY)
                && leg.cell(row, Objects.requireNonNull(leg.pricedBy()).ask()).endsWith("%")) {
            found.add(Trait.PERCENT);
        }
        String style = leg.has(ColumnMeaning.STYLE) ? Vocabulary.key(leg.cell(row, ColumnMeaning.STYLE)) : "";
        if (AMERICAN.contains(style) || EUROPEAN.contains(style)) {
            found.add(AMERICAN.contains(style) ? Trait.AMERICAN : Trait.EUROPEAN);
        }
        if (symbol != null) {
            switch (symbol.family()) {
                case COIN -> found.add(Trait.COIN);
                case OPRA -> found.add(Trait.OPRA);
                case US -> found.add(Trait.US_LISTED);
                case OTHER -> {}
            }
        }
        return found;
    }
}
