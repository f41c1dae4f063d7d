package dev.motquant.market.reader;

import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.reader.Entry.Part;
import dev.motquant.market.reader.Entry.Trait;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table of volatilities by time and by strike or moneyness, with one number or a bid and an ask for each. */
final class VolatilityGrid {

    private final GridShape shape;
    private final List<SideLabel> across;
    private final List<@Nullable Heading> headings = new ArrayList<>();
    private final Numerals numerals;
    private final ExpiryCells expiries;
    private final Titles titles;
    private final Part named;
    private final boolean moneyness;
    private final Map<Set<Trait>, Set<Trait>> sharedTraits = new HashMap<>();

    private VolatilityGrid(SourceTable table, GridShape shape, ReadOptions options, Notes notes) {
        this.shape = shape;
        this.across = shape.header.cells().stream().map(SideLabel::of).toList();
        across.forEach(label -> headings.add(shape.timesDown ? Heading.of(label.text()) : null));
        // The halves of a cell such as 19,5/20,5 have their say in the decimal mark too.
        List<Row> numbers = Stream.concat(Stream.of(shape.header), shape.body.stream())
                .map(row -> !row.text().contains("/") && !row.text().contains(" ")
                        ? row
                        : Row.of(
                                row.line(),
                                row.cells().stream()
                                        .map(cell -> GridShape.sides(
                                                SideLabel.of(cell).text())[0])
                                        .toList()))
                .toList();
        this.numerals = Numerals.of(
                table, numbers, IntStream.range(0, shape.header.size()).toArray(), options);
        List<String> terms = shape.timesDown
                ? shape.body.stream()
                        .map(row -> SideLabel.of(row.cell(shape.margin)).text())
                        .toList()
                : IntStream.of(shape.columns)
                        .mapToObj(i -> across.get(i).text())
                        .toList();
        Dates dates = DateEvidence.of(table, terms, options, notes);
        this.expiries = new ExpiryCells(shape.timeUnit(), terms, numerals, dates, options, notes);
        this.titles = new Titles(table.name(), numerals, dates, notes);
        titles.above(table.rows().subList(0, shape.top), Integer.MAX_VALUE);
        this.named = titles.name().part();
        this.moneyness = Vocabulary.key(shape.corner()).contains("moneyness");
    }

    /** The grid's entries, or null if the table is no grid. */
    static @Nullable List<Entry> read(SourceTable table, ReadOptions options, Notes notes) {
        GridShape shape = GridShape.of(table.rows());
        if (shape == null) {
            return null;
        }
        if (Heading.words(shape.corner()).contains("delta")) {
            throw Tables.unreadable(
                    table.name(),
                    "is a grid by delta that does not say which deltas are calls' and which are puts'. Head its"
                            + " columns as in 10D Put, 25D Put, ATM, 25D Call, 10D Call.");
        }
        return new VolatilityGrid(table, shape, options, notes).entries(table.name(), notes);
    }

    private List<Entry> entries(String file, Notes notes) {
        List<Entry> entries = new ArrayList<>();
        String label = "";
        for (Row row : shape.body) {
            if (row.size() > shape.header.size() || row.filled().size() < 2) {
                notes.skip(file, row.line(), "The row does not fit the grid's header.");
                continue;
            }
            // The bids' and the asks' rows may share one label.
            Part side = Part.of(row.cell(shape.sideColumn));
            label = side != null && row.cell(shape.margin).isEmpty() ? label : row.cell(shape.margin);
            SideLabel down = side != null ? new SideLabel(label, side) : SideLabel.of(label);
            var origin = new Entry.Origin(file, row.line());
            var context = Entry.Context.undated(
                    titles,
                    beside(row, ColumnMeaning.SPOT),
                    beside(row, ColumnMeaning.FORWARD),
                    beside(row, ColumnMeaning.DISCOUNT));
            for (int column : shape.columns) {
                try {
                    if (headings.get(column) == null) {
                        entries.add(entry(origin, down, across.get(column), row.cell(column), context));
                    }
                } catch (UnusableRow unusable) {
                    notes.skip(file, row.line(), unusable.reason());
                }
            }
        }
        return entries;
    }

    private double beside(Row row, ColumnMeaning meaning) {
        for (int column : shape.columns) {
            Heading heading = headings.get(column);
            if (heading != null && heading.meaning() == meaning) {
                return numerals.amount(row.cell(column));
            }
        }
        return Double.NaN;
    }

    private Entry entry(Entry.Origin origin, SideLabel down, SideLabel top, String cell, Entry.Context context)
            throws UnusableRow {
        String term = (shape.timesDown ? down : top).text();
        String level = (shape.timesDown ? top : down).text();
        Maturity maturity = expiries.read(term);
        double strike = GridShape.atTheMoney(level) ? 1 : numerals.parse(level) / (level.endsWith("%") ? 100 : 1);
        String[] sides = GridShape.sides(cell);
        double bid = numerals.parse(sides[0]);
        double ask = numerals.parse(sides[sides.length - 1]);
        if (maturity == null || !(strike > 0) || Double.isNaN(bid + ask)) {
            throw new UnusableRow(
                    "'%.40s' at '%.40s' and '%.40s' is not a volatility at an expiry and a strike.", cell, term, level);
        }
        if (moneyness && !GridShape.relative(level) && strike > 10) {
            strike /= 100;
        }
        Set<Trait> traits =
                EnumSet.of(Trait.VOLATILITY, moneyness || GridShape.relative(level) ? Trait.MONEYNESS : Trait.GRID);
        if (cell.endsWith("%")) {
            traits.add(Trait.PERCENT);
        }
        Part part = sides.length > 1
                ? Part.WHOLE
                : Stream.of(top.part(), down.part(), named)
                        .filter(side -> side != Part.WHOLE)
                        .findFirst()
                        .orElse(Part.WHOLE);
        var contract = new Entry.Contract("", "", maturity, OptionType.CALL, strike);
        return new Entry(
                origin,
                contract,
                bid,
                ask,
                part,
                context,
                Objects.requireNonNullElse(sharedTraits.putIfAbsent(traits, traits), traits));
    }
}
