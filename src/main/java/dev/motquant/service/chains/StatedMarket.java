package dev.motquant.service.chains;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.Range;
import dev.motquant.contract.ChainBoundsResponse.TimelineDate;
import dev.motquant.contract.ExerciseDates;
import dev.motquant.contract.ExpiryQuotes;
import dev.motquant.contract.Fields;
import dev.motquant.contract.ScheduleItem;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Refusal;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.QuotedOptions;
import dev.motquant.payoff.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The timeline and the term sheet of a result that comes back from a client, which is trusted no more than any request.
 * Refusals point into the result.
 */
record StatedMarket(List<QuotedOptions> timeline, List<String> labels, TermSheet sheet) {

    static StatedMarket of(ChainBoundsResponse result) {
        List<TimelineDate> dates = result.timelineOrExpiries();
        Fields.count(result.expiries().size(), 1, ChainSizing.MOST_EXPIRIES, "/expiries");
        Fields.count(dates.size(), 1, FixingDates.MOST + ChainSizing.MOST_EXPIRIES, "/timeline");
        if (result.domain().size() != dates.size()) {
            throw altered(
                    "/domain",
                    "It has %d ranges for %d dates.".formatted(result.domain().size(), dates.size()));
        }
        List<QuotedOptions> timeline = new ArrayList<>();
        int listed = 0;
        for (TimelineDate date : dates) {
            int t = timeline.size();
            ExpiryQuotes quotes =
                    result.expiries().get(Math.min(listed, result.expiries().size() - 1));
            Expiry expiry = date.date().equals(quotes.expiry())
                    ? Refusal.within("/expiries/" + listed++, quotes::toExpiry)
                    : Refusal.within(
                            "/timeline/" + t,
                            () -> Expiry.unlisted(Maturity.parse(date.date()), date.forward(), date.discount()));
            if (expiry.forward() != date.forward() || expiry.discount() != date.discount()) {
                throw altered("/timeline/" + t, "The forward or the discount factor differs from that in 'expiries'.");
            }
            if (t > 0 && expiry.maturity().compareTo(timeline.get(t - 1).expiry.maturity()) <= 0) {
                throw altered("/timeline/" + t, "The dates are out of order.");
            }
            timeline.add(slice(expiry, result.domain().get(t), "/domain/" + t));
        }
        if (listed != result.expiries().size()
                || !timeline.get(timeline.size() - 1).expiry.isListed()) {
            throw altered("/timeline", "It must hold every expiry, and end on one.");
        }
        Limit.require(
                "/expiries",
                "quotes",
                timeline.stream().mapToInt(slice -> slice.quotes().size()).sum(),
                ChainSizing.MOST_QUOTES,
                "Send the result as it came.");
        return new StatedMarket(timeline, dates.stream().map(TimelineDate::date).toList(), sheet(result, dates));
    }

    /** The refusal for a result that the service cannot have written. */
    static Refusal altered(String pointer, String cause) {
        return Refusal.of(
                Code.INVALID_VALUE,
                pointer,
                "The result has been altered. %s Send it as /v1/chains/bounds gave it, with every digit.",
                cause);
    }

    private static QuotedOptions slice(Expiry expiry, Range range, String pointer) {
        double lower = Fields.positive(range.lower(), pointer + "/lower");
        double upper = Fields.positive(range.upper(), pointer + "/upper");
        if (!(lower < expiry.forward() && expiry.forward() < upper)
                || expiry.quotes().stream().anyMatch(quote -> quote.strike() <= lower || quote.strike() >= upper)) {
            throw altered(pointer, "The domain must hold the forward and every strike.");
        }
        return new QuotedOptions(expiry, lower, upper);
    }

    private static TermSheet sheet(ChainBoundsResponse result, List<TimelineDate> dates) {
        double[] past = Fixings.prices(result.fixings());
        int[] places = IntStream.range(0, dates.size())
                .filter(t -> dates.get(t).fixing())
                .toArray();
        List<String> named = result.dates();
        if (places.length == 0 || (named != null && named.size() != past.length + places.length)) {
            throw altered("/timeline", "Its fixings and the past ones do not make up 'dates'.");
        }
        Schedule schedule = new Schedule(
                result.spot() == null ? Double.NaN : Fields.positive(result.spot(), "/spot"),
                past,
                places,
                dates.stream().mapToDouble(TimelineDate::discount).toArray());
        List<ScheduleItem> exercise = Objects.requireNonNullElse(result.exercise(), List.<Integer>of()).stream()
                .map(number -> new ScheduleItem(number.toString()))
                .toList();
        return TermSheet.of(
                result.payoff(),
                ExerciseDates.read(exercise, schedule.dates()),
                Objects.requireNonNullElse(result.constraints(), List.of()),
                schedule);
    }
}
