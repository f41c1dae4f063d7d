package dev.motquant.market.reader;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.market.reader.Entry.Part;
import dev.motquant.market.reader.Entry.Trait;
import dev.motquant.market.reader.Layout.Leg;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the rows under one header into entries. A column comes before a symbol, and both before a title or a name. */
final class RowReader {

    private final String file;
    private final Layout layout;
    private final Numerals numerals;
    private final Dates dates;
    private final Titles titles;
    private final Notes notes;
    private final ExpiryReader expiries;
    private final @Nullable OptionType givenType;
    private final Set<Trait> traits;

    RowReader(
            String file,
            Layout layout,
            List<Row> rows,
            Numerals numerals,
            Dates dates,
            Titles titles,
            ReadOptions options,
            Notes notes) {
        this.file = file;
        this.layout = layout;
        this.numerals = numerals;
        this.dates = dates;
        this.titles = titles;
        this.notes = notes;
        this.expiries = new ExpiryReader(file, layout.legs().get(0), rows, numerals, dates, titles, options, notes);
        this.givenType = options.choice("type", OptionType.class);
        this.traits = headerTraits(layout.legs().get(0));
    }

    private Set<Trait> headerTraits(Leg leg) {
        Set<Trait> found = EnumSet.noneOf(Trait.class);
        String price = layout.key(leg, Objects.requireNonNull(leg.pricedBy()));
        if (leg.pricedBy() == Meaning.VOLATILITY) {
            found.add(Trait.VOLATILITY);
        } else if (price.endsWith("fv") || price.contains("undiscounted")) {
            found.add(Trait.UNDISCOUNTED);
        } else if (leg.pricedBy() == Meaning.PRICE && !leg.has(Meaning.QUOTE_SIDE)) {
            notes.warn(
                    "The prices have no spread: the column '%s' serves as bid and ask.",
                    leg.cell(layout.header(), Meaning.PRICE));
        } else if (price.endsWith("1545")) {
            notes.warn("The quotes of 15:45 are used. For the close, set 'columns' to bid=bid_eod,ask=ask_eod.");
        }
        if (layout.key(leg, Meaning.TYPE).equals("cpflag")
                || layout.key(leg, Meaning.ASK).equals("bestoffer")) {
            found.add(Trait.THOUSANDTHS);
        }
        return found;
    }

    /** Adds the row's entries, and notes each option in it that gives none. */
    void read(Row row, List<Entry> entries) {
        if (row.size() > layout.header().size() && layout.header().size() > 0) {
            notes.skip(file, row.line(), "The row has more cells than the header, so its columns may have shifted.");
            return;
        }
        Entry.Origin origin = new Entry.Origin(file, row.line());
        Map<String, String> sideByReason = new LinkedHashMap<>();
        for (Leg leg : layout.legs()) {
            try {
                entries.add(entry(origin, row, leg));
            } catch (Unusable unusable) {
                String side = leg.type() == null ? "" : leg.type() == OptionType.CALL ? "Call: " : "Put: ";
                sideByReason.merge(unusable.reason(), side, (call, put) -> "");
            }
        }
        sideByReason.forEach((reason, side) -> notes.skip(file, row.line(), side + reason));
    }

    private Entry entry(Entry.Origin origin, Row row, Leg leg) throws Unusable {
        Symbol symbol = Symbol.parse(leg.cell(row, Meaning.SYMBOL));
        if (symbol == null && leg.has(Meaning.SYMBOL) && !(leg.has(Meaning.STRIKE) && expiries.hasColumn())) {
            throw new Unusable("'%.60s' is not an option's symbol.", leg.cell(row, Meaning.SYMBOL));
        }
        double strike = strike(row, leg, symbol);
        Meaning price = Objects.requireNonNull(leg.pricedBy());
        double bid = number(row, leg, price);
        double ask = price == Meaning.BID ? number(row, leg, Meaning.ASK) : bid;
        Entry.Context context = context(row, leg);
        String underlying = name(leg.cell(row, Meaning.UNDERLYING));
        Maturity maturity = expiries.read(row, leg, symbol, context.quoted());
        var contract = new Entry.Contract(
                underlying, root(row, leg, symbol, underlying), maturity, type(row, leg, symbol), strike);
        return new Entry(origin, contract, bid, ask, part(row, leg), context, traits(row, leg, symbol));
    }

    private double number(Row row, Leg leg, Meaning meaning) throws Unusable {
        String cell = leg.cell(row, meaning);
        // Barchart writes 6,000.00C for a call's strike.
        boolean typed = meaning == Meaning.STRIKE && (cell.endsWith("C") || cell.endsWith("P"));
        double value = numerals.parse(typed ? cell.substring(0, cell.length() - 1) : cell);
        if (Double.isNaN(value) ? !Numerals.missing(cell) : Math.abs(value) > Quote.LARGEST) {
            throw new Unusable("The %s '%.40s' is not a number.", meaning.parameter(), cell);
        }
        if (cell.endsWith("%") && meaning != Meaning.VOLATILITY) {
            throw new Unusable("The %s '%.40s' is a percentage, not an amount.", meaning.parameter(), cell);
        }
        return value;
    }

    private double strike(Row row, Leg leg, @Nullable Symbol symbol) throws Unusable {
        double strike = number(row, leg, Meaning.STRIKE);
        if (symbol != null && Double.isNaN(strike)) {
            strike = symbol.strike();
        } else if (symbol != null && near(strike, 1000 * symbol.strike())) {
            // Strikes that the headers put in thousandths are all scaled together, later.
            strike = traits.contains(Trait.THOUSANDTHS) ? strike : symbol.strike();
        } else if (symbol != null && !near(strike, symbol.strike()) && !near(1000 * strike, symbol.strike())) {
            throw new Unusable("The strike is %s, but the symbol says %s.", show(strike), show(symbol.strike()));
        }
        if (!(strike >= Quote.SMALLEST)) {
            throw Double.isNaN(strike)
                    ? new Unusable("There is no strike.")
                    : new Unusable("The strike %s is not positive.", show(strike));
        }
        return strike;
    }

    /** A symbol may round a strike such as 33.375 to two decimals. */
    private static boolean near(double a, double b) {
        return Math.abs(a - b) <= Math.min(0.0051, 1e-3 * b);
    }

    private OptionType type(Row row, Leg leg, @Nullable Symbol symbol) throws Unusable {
        String cell = leg.cell(row, Meaning.TYPE);
        OptionType type = Heading.type(cell);
        if (symbol != null && type != null && type != symbol.type()) {
            throw new Unusable(
                    "The type is %s, but the symbol says %s.",
                    type.slug(), symbol.type().slug());
        }
        // A row with a call and a put often has the symbol of one of them only.
        boolean shared = layout.legs().size() == 2 && layout.columns(Meaning.SYMBOL).length == 1;
        type = type == null && symbol != null && !shared ? symbol.type() : type;
        type = type != null ? type : leg.type();
        if (type == null && leg.has(Meaning.TYPE) && givenType == null) {
            throw new Unusable("The type '%.40s' is neither a call nor a put.", cell);
        }
        return type != null ? type : typeOfTable();
    }

    private OptionType typeOfTable() {
        OptionType type = titles.sectionType() != null ? titles.sectionType() : givenType;
        if (type != null || traits.contains(Trait.VOLATILITY)) {
            return type != null ? type : OptionType.CALL;
        }
        OptionType named = titles.namedType();
        if (named == null) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/type",
                    "%s does not say whether its options are calls or puts. Set 'type' to call or put, or name the"
                            + " column in 'columns' as type=HEADER. Its headers are: %s.",
                    file,
                    Notes.list(layout.header().filled()));
        }
        notes.warn("The options in %s are read as %ss, from its name.", file, named.slug());
        return named;
    }

    private String root(Row row, Leg leg, @Nullable Symbol own, String underlying) {
        Symbol symbol = own != null ? own : anySymbol(row);
        String root = symbol != null ? symbol.root() : name(leg.cell(row, Meaning.ROOT));
        String settlement = leg.cell(row, Meaning.SETTLEMENT);
        boolean afternoon = settlement.equals("0") || settlement.equalsIgnoreCase("pm");
        return !root.isEmpty() ? root : afternoon ? (underlying.isEmpty() ? "PM" : underlying + "-PM") : underlying;
    }

    /** The call and the put of a row have one root, so either's symbol gives it. */
    private @Nullable Symbol anySymbol(Row row) {
        for (Leg leg : layout.legs()) {
            Symbol symbol = Symbol.parse(leg.cell(row, Meaning.SYMBOL));
            if (symbol != null) {
                return symbol;
            }
        }
        return null;
    }

    /** A ticker without the mark that vendors put before an index. */
    static String name(String cell) {
        int start = !cell.isEmpty() && "^$._".indexOf(cell.charAt(0)) >= 0 ? 1 : 0;
        return Numerals.missing(cell) ? "" : cell.substring(start).toUpperCase(Locale.ROOT);
    }

    private static Part part(Row row, Leg leg) throws Unusable {
        if (!leg.has(Meaning.QUOTE_SIDE) || leg.pricedBy() == Meaning.BID) {
            return Part.WHOLE;
        }
        Part part = Part.of(leg.cell(row, Meaning.QUOTE_SIDE));
        if (part == null) {
            throw new Unusable("'%.40s' is not bid, mid or ask.", leg.cell(row, Meaning.QUOTE_SIDE));
        }
        return part;
    }

    private Entry.Context context(Row row, Leg leg) throws Unusable {
        String cell = leg.cell(row, Meaning.QUOTE_DATE);
        LocalDateTime quoted = Numerals.missing(cell) ? null : dates.moment(cell);
        if (quoted == null && !Numerals.missing(cell) && Dates.time(cell) == null) {
            throw new Unusable("The quote date '%.40s' is not a date.", cell);
        }
        LocalTime time =
                quoted == null || !leg.has(Meaning.QUOTE_TIME) ? null : Dates.time(leg.cell(row, Meaning.QUOTE_TIME));

        // A column of times with no column of dates beside it holds each option's last change.
        String traded =
                leg.cell(row, leg.has(Meaning.LAST_TRADE) || quoted != null ? Meaning.LAST_TRADE : Meaning.QUOTE_TIME);
        return new Entry.Context(
                quoted != null && time != null ? quoted.with(time) : quoted,
                titles.quoteDate(),
                traded.isEmpty() ? null : dates.universalDay(traded),
                leg.has(Meaning.SPOT) ? stated(row, leg, Meaning.SPOT) : titles.spot(),
                leg.has(Meaning.FORWARD) ? stated(row, leg, Meaning.FORWARD) : Double.NaN,
                leg.has(Meaning.DISCOUNT) ? stated(row, leg, Meaning.DISCOUNT) : Double.NaN);
    }

    /** A number that the quote can do without, or NaN. In percent it may as well be a rate or a change. */
    private double stated(Row row, Leg leg, Meaning meaning) {
        String cell = leg.cell(row, meaning);
        if (cell.endsWith("%")) {
            notes.warn(
                    "Percentages in the column '%s' are not read as the %s. Write it as a plain number.",
                    leg.cell(layout.header(), meaning), meaning.parameter());
        }
        return numerals.amount(cell);
    }

    private Set<Trait> traits(Row row, Leg leg, @Nullable Symbol symbol) {
        Set<Trait> found = EnumSet.noneOf(Trait.class);
        found.addAll(traits);
        if (traits.contains(Trait.VOLATILITY)
                && leg.cell(row, Meaning.VOLATILITY).endsWith("%")) {
            found.add(Trait.PERCENT);
        }
        String style = leg.cell(row, Meaning.STYLE).toLowerCase(Locale.ROOT);
        if (style.equals("a") || style.startsWith("amer")) {
            found.add(Trait.AMERICAN);
        }
        if (symbol != null) {

            switch (symbol.family()) {
                case COIN -> found.add(Trait.COIN);
                case OPRA -> found.add(Trait.OPRA);
                case US -> found.addAll(style.isEmpty() ? Set.of(Trait.US_LISTED) : Set.of());
                case OTHER -> {}
            }
        }
        return found;
    }
}
