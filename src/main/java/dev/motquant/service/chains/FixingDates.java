package dev.motquant.service.chains;

import dev.motquant.contract.ScheduleItem;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Refusal;
import dev.motquant.market.Maturity;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code dates}: single ones, and schedules such as {@code 2026-02-02..2026-12-18/daily}. */
final class FixingDates {

    static final int MOST = 800;

    private static final Pattern SCHEDULE = Pattern.compile("(.{1,40}?)\\.\\.([^/]{1,40})(?:/(.{0,40}))?");

    /** A month or more that would end this many days before a schedule does is stretched to its end. */
    private static final double SHORTEST_STUB = 6.5;

    private enum Frequency {
        DAILY(Period.ofDays(1), 1.0 / 252),
        WEEKLY(Period.ofWeeks(1), 7 / Maturity.DAYS_PER_YEAR),
        MONTHLY(Period.ofMonths(1), 1.0 / 12),
        QUARTERLY(Period.ofMonths(3), 0.25),
        SEMIANNUAL(Period.ofMonths(6), 0.5),
        YEARLY(Period.ofYears(1), 1);

        @SuppressWarnings("ImmutableEnumChecker") // A Period is immutable.
        private final Period period;

        private final double years;

        Frequency(Period period, double years) {
            this.period = period;
            this.years = years;
        }

        /** Each date is counted from the first, so that one short month does not shift the rest. */
        FixingDate step(FixingDate first, int count) {
            LocalDate day = first.day();
            return day != null
                    ? FixingDate.on(day.plus(period.multipliedBy(count)))
                    : FixingDate.after(first.years() + count * years);
        }
    }

    private FixingDates() {}

    /** The dates, which increase and are all of one kind. */
    static List<FixingDate> read(List<ScheduleItem> items) {
        List<FixingDate> dates = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            String text = items.get(i).text().strip();
            dates.addAll(Refusal.within("/dates/" + i, () -> {
                List<FixingDate> more = expand(text);
                if (!dates.isEmpty()) {
                    requireOrder(dates.get(dates.size() - 1), more.get(0));
                }
                return more;
            }));
            Limit.require(
                    "/dates", "fixing dates or more", dates.size(), MOST, "Fix less often, or for a shorter time.");
        }
        return List.copyOf(dates);
    }

    private static List<FixingDate> expand(String text) {
        Matcher schedule = SCHEDULE.matcher(text);
        if (!schedule.matches()) {
            return List.of(FixingDate.parse(text));
        }
        FixingDate first = FixingDate.parse(schedule.group(1).strip());
        FixingDate last = FixingDate.parse(schedule.group(2).strip());
        requireOrder(first, last);
        Frequency frequency =
                frequency(schedule.group(3) == null ? "" : schedule.group(3).strip(), text);
        double stub = (frequency.compareTo(Frequency.MONTHLY) >= 0 ? SHORTEST_STUB : 0.5) / Maturity.DAYS_PER_YEAR;
        Stream<FixingDate> inner = IntStream.iterate(1, count -> count + 1)
                .mapToObj(count -> frequency.step(first, count))
                .takeWhile(date -> date.clock() < last.clock() - stub);
        List<FixingDate> dates = Stream.concat(Stream.concat(Stream.of(first), inner), Stream.of(last))
                .filter(date -> frequency != Frequency.DAILY || !isWeekend(date))
                .limit(MOST + 1L)
                .toList();
        if (dates.isEmpty()) {
            throw Refusal.of(Code.INVALID_VALUE, "", "In 'dates', the schedule '%.60s' holds no weekday.", text);
        }
        return dates;
    }

    private static Frequency frequency(String name, String schedule) {
        return Arrays.stream(Frequency.values())
                .filter(frequency -> frequency.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> Refusal.of(
                        Code.INVALID_VALUE,
                        "",
                        "In 'dates', the schedule '%.60s' does not say how often it fixes. End it with /daily, /weekly,"
                                + " /monthly, /quarterly, /semiannual or /yearly.",
                        schedule));
    }

    private static boolean isWeekend(FixingDate date) {
        LocalDate day = date.day();
        return day != null && day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
    }

    private static void requireOrder(FixingDate before, FixingDate after) {
        if ((before.day() == null) != (after.day() == null)) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "",
                    "'dates' mixes days and times, as in %s and %s. Use one kind.",
                    before.label(),
                    after.label());
        }
        if (after.clock() <= before.clock()) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "",
                    "'dates' is out of order: %s does not come after %s. List each date once, earliest first.",
                    after.label(),
                    before.label());
        }
    }
}
