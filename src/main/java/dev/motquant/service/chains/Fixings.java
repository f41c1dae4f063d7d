package dev.motquant.service.chains;

import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.Fields;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The dates of a term sheet, and the prices that its user gives for the first ones.
 *
 * @param dates empty where the fixings are the expiries
 */
record Fixings(List<FixingDate> dates, double[] prices) {

    static Fixings of(ChainBoundsFields fields) {
        List<FixingDate> dates = FixingDates.read(Objects.requireNonNullElse(fields.dates(), List.of()));
        double[] prices = prices(fields.fixings());
        if (prices.length > 0 && dates.isEmpty()) {
            throw Refusal.of(
                    Code.MISSING_FIELD,
                    "/dates",
                    "'fixings' are the prices of the first 'dates'. Give all the claim's dates, the past ones first.");
        }
        if (prices.length > 0 && prices.length >= dates.size()) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    "/fixings",
                    "There are %d fixings for %d dates, which leaves no date to come. Give a price for each past date"
                            + " only.",
                    prices.length,
                    dates.size());
        }
        return new Fixings(dates, prices);
    }

    static double[] prices(@Nullable List<Double> given) {
        List<Double> prices = Objects.requireNonNullElse(given, List.of());
        return IntStream.range(0, prices.size())
                .mapToDouble(i -> Fields.positive(prices.get(i), "/fixings/" + i))
                .toArray();
    }

    /**
     * The number of dates that are past. A date that is today is past too, with or without a price, unless it has none
     * and options are still to settle on it. Where today is unknown, the prices say how many are past.
     */
    int past(@Nullable LocalDate today, List<Expiry> expiries) {
        if (Double.isNaN(dates.get(0).from(today))) {
            return prices.length;
        }
        int before = (int) dates.stream().filter(date -> date.from(today) < 0).count();
        boolean fixesToday = before < dates.size() && dates.get(before).from(today) == 0;
        boolean settlesToday = fixesToday
                && prices.length == before
                && expiries.stream().anyMatch(expiry -> expiresToday(expiry.maturity(), today));
        int past = fixesToday && !settlesToday ? before + 1 : before;
        String quoteDate = today == null ? "today" : "the quote date, " + today;
        if (past == dates.size()) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/dates",
                    "All the dates are past: the last, %s, is not after %s. Nothing is left to bound.",
                    dates.get(past - 1).label(),
                    quoteDate);
        }
        if (prices.length != before && prices.length != past) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    "/fixings",
                    "'fixings' has %d price(s), but %d of the dates are past, being before %s. Give one price for each"
                            + " past date, in order.",
                    prices.length,
                    before,
                    quoteDate);
        }
        return past;
    }

    /** The dates to come, as days or as times, whichever these expiries are. One that is an expiry has its maturity. */
    List<Maturity> toCome(@Nullable LocalDate today, List<Expiry> expiries) {
        List<Maturity> maturities = new ArrayList<>();
        for (FixingDate date : dates.subList(past(today, expiries), dates.size())) {
            Maturity maturity = maturity(date, today, expiries);
            if (!maturities.isEmpty() && maturity.compareTo(maturities.get(maturities.size() - 1)) <= 0) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        "/dates",
                        "Two of the 'dates' fall on %s. Leave one out.",
                        maturity.label());
            }
            maturities.add(maturity);
        }
        return maturities;
    }

    private static boolean expiresToday(Maturity maturity, @Nullable LocalDate today) {
        return maturity.date() == null ? maturity.clock() == 0 : maturity.date().equals(today);
    }

    private static Maturity maturity(FixingDate date, @Nullable LocalDate today, List<Expiry> expiries) {
        LocalDate day = date.day();
        Maturity typed = day == null ? Maturity.after(date.years()) : Maturity.on(day);
        boolean dated = expiries.get(0).maturity().date() != null;
        Maturity same = listed(typed, expiries);
        if (dated == (same.date() != null)) {
            return same;
        }
        if (today == null) {
            throw Refusal.of(
                    Code.MISSING_FIELD,
                    "/quoteDate",
                    "The expiries are %s and 'dates' are not. Give 'quoteDate', or write the dates as the expiries are.",
                    dated ? "days" : "times in years");
        }
        return listed(
                dated
                        ? Maturity.on(today.plusDays(Math.max(1, Math.round(date.years() * Maturity.DAYS_PER_YEAR))))
                        : Refusal.within(
                                "/dates",
                                () -> Maturity.after(
                                        FixingDate.after(date.from(today)).years())),
                expiries);
    }

    private static Maturity listed(Maturity wanted, List<Expiry> expiries) {
        return expiries.stream()
                .map(Expiry::maturity)
                .filter(wanted::matches)
                .findFirst()
                .orElse(wanted);
    }
}
