package dev.motquant.service.chains;

import static dev.motquant.core.Numbers.brief;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Expiry;
import dev.motquant.market.ForwardCurve;
import dev.motquant.market.Maturity;
import dev.motquant.market.QuotedOptions;
import dev.motquant.payoff.Schedule;
import dev.motquant.service.chains.Selection.Selected;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The fixings to come and the expiries that hedge them, in order.
 *
 * @param labels the term sheet's dates, the past ones too
 * @param spotImplied whether the spot comes from the forwards, for want of another
 * @param fixedToday whether the last past date is today, and took the spot as its price
 */
record Timeline(List<Expiry> dates, Schedule schedule, List<String> labels, boolean spotImplied, boolean fixedToday) {

    /** A spot this far from the one that the forwards imply, as a share of it, is probably of another moment. */
    private static final double STALE_SPOT = 0.02;

    static Timeline of(Selected market, Fixings fixings) {
        List<Expiry> listed = market.expiries();
        LocalDate today = market.today();
        List<Maturity> toCome = fixings.dates().isEmpty()
                ? listed.stream().map(Expiry::maturity).toList()
                : fixings.toCome(today, listed);
        double spot = market.spot() != null ? market.spot() : market.impliedSpot();
        requireCover(toCome, market);
        ForwardCurve curve = new ForwardCurve(market.clock(), spot, listed);
        NavigableMap<Maturity, Expiry> dates = new TreeMap<>();
        listed.forEach(expiry -> dates.put(expiry.maturity(), expiry));
        toCome.forEach(date -> dates.computeIfAbsent(date, curve::on));

        int given = fixings.prices().length;
        double[] past =
                Arrays.copyOf(fixings.prices(), Math.max(0, fixings.dates().size() - toCome.size()));
        Arrays.fill(past, given, past.length, spot);
        Schedule schedule = new Schedule(
                spot,
                past,
                toCome.stream().mapToInt(date -> dates.headMap(date).size()).toArray(),
                dates.values().stream().mapToDouble(Expiry::discount).toArray());
        List<String> labels = Stream.concat(
                        fixings.dates().stream().limit(past.length).map(FixingDate::label),
                        toCome.stream().map(Maturity::label))
                .toList();
        return new Timeline(List.copyOf(dates.values()), schedule, labels, market.spot() == null, given < past.length);
    }

    private static void requireCover(List<Maturity> toCome, Selected market) {
        List<Expiry> listed = market.expiries();
        Maturity end = toCome.get(toCome.size() - 1);
        Expiry last = listed.get(listed.size() - 1);
        if (end.compareTo(last.maturity()) > 0) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/dates",
                    "The date %s comes after the last expiry, %s, so no option bounds its price. Add a later expiry, or"
                            + " end the claim sooner.",
                    end.label(),
                    last.name());
        }
        if (Double.isNaN(market.clock())
                && toCome.get(0).compareTo(listed.get(0).maturity()) < 0) {
            throw Refusal.of(
                    Code.MISSING_FIELD,
                    "/quoteDate",
                    "The date %s comes before the first expiry, and nothing says when the quotes were taken. Give"
                            + " 'quoteDate'.",
                    toCome.get(0).label());
        }
    }

    /** Every date on its domain. One with no options takes that of the next expiry, in multiples of the forward. */
    List<QuotedOptions> around(List<QuotedOptions> listed) {
        List<QuotedOptions> slices = new ArrayList<>();
        int next = 0;
        for (Expiry date : dates) {
            QuotedOptions expiry = listed.get(next);
            if (date.isListed()) {
                slices.add(expiry);
                next++;
            } else {
                slices.add(new QuotedOptions(
                        date,
                        date.forward() * (expiry.lower / expiry.forward),
                        date.forward() * (expiry.upper / expiry.forward)));
            }
        }
        return slices;
    }

    boolean isFixing(int date) {
        return Arrays.binarySearch(schedule.places(), date) >= 0;
    }

    /** Whether the spot sets a fixing or a forward. */
    boolean usesSpot() {
        return fixedToday || !dates.get(0).isListed();
    }

    /** What the reader should know of the spot, given whether a payoff reads it. */
    List<String> onSpot(boolean read, Selected market) {
        List<String> warnings = new ArrayList<>();
        String spot = brief(schedule.spot());
        if (fixedToday) {
            warnings.add(("The date %s is today, so it counts as past and fixes at the spot, %s. Add its price to"
                            + " 'fixings' to set another. A payment or an exercise on it is not in the bounds.")
                    .formatted(labels.get(schedule.past().length - 1), spot));
        }
        if (spotImplied && (read || usesSpot())) {
            warnings.add("No spot was given, so the forwards' %s stands in for it%s. Give 'spot' to set it."
                    .formatted(
                            spot,
                            read
                                    ? " as s[0]"
                                    : fixedToday
                                            ? ""
                                            : ", and sets the forwards of the dates before the first expiry"));
        } else if ((read || usesSpot()) && Math.abs(schedule.spot() / market.impliedSpot() - 1) > STALE_SPOT) {
            warnings.add(
                    "The spot is %s, but the forwards imply about %s. Check that 'spot' is as recent as the quotes."
                            .formatted(spot, brief(market.impliedSpot())));
        }
        return warnings;
    }
}
