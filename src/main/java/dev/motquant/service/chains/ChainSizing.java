package dev.motquant.service.chains;

import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ChainUpload;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Workload;
import dev.motquant.market.Carry;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.QuotedOptions;
import dev.motquant.market.fit.Domain;
import dev.motquant.payoff.Schedule;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.QuotedBounds;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Sizes a request for bounds from quotes, and refuses whatever is wrong with it that shows without reading a file. */
final class ChainSizing {

    static final int MOST_QUOTES = 4_000;
    static final int MOST_EXPIRIES = 20;

    /** One step between liquid expiries is about as much work as a transport problem of this many columns. */
    private static final long STEP_COLUMNS = 250_000;

    private static final long STEP_BYTES = 32L << 20;

    /** Each price on a middle expiry has a row of its own, and the search holds a dense block of those rows. */
    private static final long MIDDLE_BYTES = 48L << 20;

    /** The price that stands in for the forwards of a file that has not been read. */
    private static final double LEVEL = 100;

    private ChainSizing() {}

    static Workload of(ChainBoundsOrder order) {
        ChainBoundsFields fields = order.fields();
        ChainUpload upload = order.upload();
        if (upload == null && order.expiries().isEmpty()) {
            throw Refusal.of(Code.MISSING_FIELD, "/expiries", "Give at least one expiry with its quotes.");
        }
        Fixings fixings = Fixings.of(fields);
        Domain.requireEnds(fields.domainLower(), fields.domainUpper());
        if (upload == null) {
            return ofQuotes(order, fixings);
        }
        int named = Selection.names(fields.expiries()).size();
        requireExpiries(named);
        // With no names and no dates, a file has at most two expiries.
        Workload solving =
                fixings.dates().isEmpty() ? ofExpiries(fields, named) : ofDates(fields, fixings, quoteDate(upload));
        return solving.plus(new Workload(0, UploadReader.memory(upload)));
    }

    /** What a problem will take. One past a limit is refused. */
    static Workload of(BoundsProblem problem) {
        return of(
                problem,
                problem.timeline().stream()
                        .mapToLong(date -> date.quotes().size())
                        .sum());
    }

    private static Workload of(BoundsProblem problem, long quotes) {
        if (!QuotedSteps.describes(problem)) {
            return QuotedBounds.workload(problem);
        }
        long steps = Math.max(1, problem.dates() - 1);
        // Each side holds a dense block with a row and a column for each strike.
        long blocks = 2 * Double.BYTES * quotes * quotes / steps;
        return new Workload(
                STEP_COLUMNS * steps * steps * steps, STEP_BYTES * steps + blocks + MIDDLE_BYTES * (steps - 1));
    }

    private static Workload ofQuotes(ChainBoundsOrder order, Fixings fixings) {
        if (fixings.dates().isEmpty()) {
            requireExpiries(order.expiries().size());
            BoundsProblem shape =
                    shape(order.fields(), new double[0], order.expiries().size(), date -> true);
            if (QuotedSteps.describes(shape)) {
                long quotes = order.expiries().stream()
                        .mapToLong(expiry ->
                                expiry.quotes() == null ? 0 : expiry.quotes().size())
                        .sum();
                return of(shape, Math.min(MOST_QUOTES, quotes));
            }
        }
        Deal deal = Deal.of(Selection.select(order, fixings, new ArrayList<>(), Monitor.NONE), fixings, order.fields());
        return of(deal.problem(deal.listed()));
    }

    private static Workload ofExpiries(ChainBoundsFields fields, int named) {
        return of(shape(fields, new double[0], named == 0 ? 2 : named, date -> true));
    }

    /** Only the file can tell which dates are expiries, and so which method will run. */
    private static Workload ofDates(ChainBoundsFields fields, Fixings fixings, @Nullable LocalDate today) {
        List<FixingDate> dates = fixings.dates();
        // The last date may be an expiry that settles today.
        boolean endsToday = dates.get(dates.size() - 1).from(today) == 0;
        int past = endsToday ? dates.size() - 1 : fixings.past(today, List.of());
        double[] prices = Arrays.copyOf(fixings.prices(), past);
        Arrays.fill(prices, fixings.prices().length, past, LEVEL);
        int toCome = dates.size() - past;
        Workload between = of(shape(fields, prices, toCome, date -> date == toCome - 1));
        return toCome <= QuotedSteps.MOST_DATES && mayBeExpiries(dates.subList(past, dates.size()))
                ? between.or(of(shape(fields, prices, toCome, date -> true)))
                : between;
    }

    /** Standard expiries fall on one day of the week, or on the day before it where that is a holiday. */
    private static boolean mayBeExpiries(List<FixingDate> dates) {
        return dates.stream()
                        .map(FixingDate::day)
                        .filter(Objects::nonNull)
                        .map(LocalDate::getDayOfWeek)
                        .distinct()
                        .count()
                <= 2;
    }

    /** The claim on so many dates to come, with no quotes and no interest. */
    private static BoundsProblem shape(ChainBoundsFields fields, double[] past, int dates, IntPredicate listed) {
        Schedule plain = Schedule.plain(dates);
        double level = past.length == 0 ? LEVEL : past[past.length - 1];
        List<QuotedOptions> timeline = IntStream.range(0, dates)
                .mapToObj(date -> {
                    Maturity maturity = Maturity.after((date + 1.0) / dates);
                    return listed.test(date)
                            ? new Expiry(maturity, "", Carry.given(level, 1), List.of())
                            : Expiry.unlisted(maturity, level, 1);
                })
                .map(expiry -> new QuotedOptions(expiry, level / 10, level * 10))
                .toList();
        return TermSheet.of(fields, new Schedule(level, past, plain.places(), plain.discounts()))
                .on(timeline);
    }

    private static @Nullable LocalDate quoteDate(ChainUpload upload) {
        String given = upload.options().quoteDate();
        try {
            return given == null ? null : LocalDate.parse(StringUtils.left(given, "2026-01-30".length()));
        } catch (DateTimeParseException anotherSpelling) {
            return null; // The reader will make it out.
        }
    }

    private static void requireExpiries(int count) {
        Limit.require("/expiries", "expiries", count, MOST_EXPIRIES, "Leave out those that the payoff does not read.");
    }
}
