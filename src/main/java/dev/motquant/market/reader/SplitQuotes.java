package dev.motquant.market.reader;

import dev.motquant.market.Note.Weight;
import dev.motquant.market.reader.Entry.Part;
import dev.motquant.market.reader.Entry.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Lines up bids, mids and asks that have a row each. Where options are quoted by delta, as in currencies, each of the
 * three has its own volatility and so its own strike, and only their order says which belong together.
 */
final class SplitQuotes {

    private SplitQuotes() {}

    static List<Entry> align(List<Entry> entries, Notes notes) {
        List<Entry> aligned = new ArrayList<>();
        Map<Entry.Contract, List<Entry>> smiles = new LinkedHashMap<>();
        for (Entry entry : entries) {
            if (entry.part() == Part.WHOLE) {
                aligned.add(entry);
            } else {
                smiles.computeIfAbsent(entry.struck(0).contract(), key -> new ArrayList<>())
                        .add(entry);
            }
        }
        smiles.values().forEach(smile -> aligned.addAll(alignSmile(smile, notes)));
        return aligned;
    }

    private static List<Entry> alignSmile(List<Entry> smile, Notes notes) {
        List<Entry> bids = only(smile, Part.BID);
        List<Entry> mids = only(smile, Part.MID);
        List<Entry> asks = only(smile, Part.ASK);
        // A lone grid that is named after one side is all that there is of the market.
        if ((smile.get(0).is(Trait.GRID) || smile.get(0).is(Trait.MONEYNESS))
                && (bids.size() == smile.size() || asks.size() == smile.size())) {
            return smile.stream().map(e -> e.priced(e.bid(), e.ask())).toList();
        }
        Set<Double> bidStrikes = bids.stream().map(SplitQuotes::strike).collect(Collectors.toSet());
        long shared =
                asks.stream().filter(ask -> bidStrikes.contains(strike(ask))).count();
        if (2 * shared >= Math.min(bids.size(), asks.size())) {
            return smile;
        }
        if (bids.size() != asks.size() || !(mids.isEmpty() || mids.size() == asks.size())) {
            String reason = "The expiry has %d bids, %d mids and %d asks at different strikes, which cannot be paired."
                    .formatted(bids.size(), mids.size(), asks.size());
            smile.forEach(entry -> notes.skip(entry, reason));
            return List.of();
        }
        notes.warn(
                Weight.CHOICE,
                "The bids and the asks have different strikes, as when options are quoted by delta. They are paired in"
                        + " order of strike and placed, with their prices unchanged, at the mid's strike.");
        List<Entry> aligned = new ArrayList<>(mids);
        for (int i = 0; i < bids.size(); i++) {
            double strike = mids.isEmpty() ? (strike(bids.get(i)) + strike(asks.get(i))) / 2 : strike(mids.get(i));
            aligned.add(bids.get(i).struck(strike));
            aligned.add(asks.get(i).struck(strike));
        }
        return aligned;
    }

    private static List<Entry> only(List<Entry> smile, Part part) {
        return smile.stream()
                .filter(entry -> entry.part() == part)
                .sorted(Comparator.comparingDouble(SplitQuotes::strike))
                .toList();
    }

    private static double strike(Entry entry) {
        return entry.contract().strike();
    }
}
