package dev.motquant.market.reader;

import static dev.motquant.core.Numbers.show;

import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.Quote;
import dev.motquant.market.reader.Entry.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The entries of one maturity and root that hold a market, still in the file's units. */
record Series(Maturity maturity, String root, List<Entry> entries) {

    /** Groups a snapshot in order of maturity, and skips the entries with no market. */
    static List<Series> of(Snapshot snapshot, Notes notes) {
        List<Entry> markets = new ArrayList<>();
        for (Entry entry : snapshot.entries()) {
            // No bid is a bid of zero. Interactive Brokers writes it as -1.
            double bid = Double.isNaN(entry.bid()) || entry.bid() == -1 ? 0 : entry.bid();
            if (!(entry.ask() > 0)) {
                notes.skip(entry, entry.option() + (bid > 0 ? " has a bid but no ask." : " has no price."));
            } else if (bid < 0) {
                notes.skip(entry, entry.option() + " has the negative bid " + show(bid) + ".");
            } else if (bid > entry.ask()) {
                notes.skip(
                        entry, entry.option() + " is crossed: bid " + show(bid) + ", ask " + show(entry.ask()) + ".");
            } else {
                if (Double.isNaN(entry.bid())) {
                    notes.warnOf(
                            Weight.REMARK,
                            "Some options of ",
                            entry.contract().maturity().label(),
                            " have an ask and no bid, so their bid is 0.");
                }
                markets.add(bid == entry.bid() ? entry : entry.priced(bid, entry.ask()));
            }
        }
        Set<String> lost = labels(snapshot.entries());
        lost.removeAll(labels(markets));
        lost.forEach(label ->
                notes.warnOf(Weight.REMARK, "No option has a price for the expiry ", label, ", which is left out."));
        Map<List<Object>, List<Entry>> groups = markets.stream()
                .collect(Collectors.groupingBy(
                        e -> List.of(e.contract().maturity(), e.contract().root()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return groups.values().stream()
                .map(group -> new Series(
                        group.get(0).contract().maturity().seenFrom(snapshot.date()),
                        group.get(0).contract().root(),
                        group))
                .sorted(Comparator.comparing(Series::maturity))
                .toList();
    }

    private static Set<String> labels(List<Entry> entries) {
        return entries.stream()
                .map(entry -> entry.contract().maturity())
                .distinct()
                .map(Maturity::label)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The name of the expiry that it becomes. */
    String name() {
        return (maturity.label() + " " + root).strip();
    }

    /** The same with each entry changed. */
    Series map(UnaryOperator<Entry> change) {
        return new Series(maturity, root, entries.stream().map(change).toList());
    }

    boolean is(Trait trait) {
        return entries.get(0).is(trait);
    }

    /** The quotes, with each price multiplied by {@code scale}. */
    List<Quote> quotes(double scale) {
        return entries.stream()
                .map(e -> new Quote(e.contract().type(), e.contract().strike(), scale * e.bid(), scale * e.ask()))
                .toList();
    }

    /** What the file's rows give for a number that should be the same on all of them. */
    @Nullable
    Estimate stated(ToDoubleFunction<Entry.Context> field) {
        double value = median(entries, entry -> field.applyAsDouble(entry.context()));
        return Double.isNaN(value) ? null : Estimate.exact(value, Source.FILE);
    }

    /** The median of the positive values, or NaN. */
    static double median(List<Entry> entries, ToDoubleFunction<Entry> value) {
        double[] values = entries.stream()
                .mapToDouble(value)
                .filter(v -> v >= Quote.SMALLEST && v <= Quote.LARGEST)
                .toArray();
        Arrays.sort(values);
        return values.length == 0 ? Double.NaN : values[values.length / 2];
    }
}
