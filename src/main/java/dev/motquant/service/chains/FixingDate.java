package dev.motquant.service.chains;

import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.market.Maturity;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A date of a term sheet: a day, or else a time from today. Unlike a {@link Maturity}, it may be past.
 *
 * @param years negative for the past, and unused where there is a day
 */
record FixingDate(@Nullable LocalDate day, double years) {

    static FixingDate on(LocalDate day) {
        return new FixingDate(day, 0);
    }

    /** The time is rounded as its label is, so that a response holds all of it. */
    static FixingDate after(double years) {
        return new FixingDate(null, Double.parseDouble(Numbers.show(years)));
    }

    /** Reads an ISO date, a tenor or years. A minus sign puts a tenor or years in the past. */
    static FixingDate parse(String text) {
        boolean past = text.startsWith("-");
        try {
            Maturity read = Maturity.parse(past ? text.substring(1) : text);
            if (read.date() == null) {
                return after((past ? -1 : 1) * Objects.requireNonNull(read.years()));
            }
            if (!past) {
                return on(read.date());
            }
        } catch (Refusal noMaturity) {
            // Its advice is about expiries.
        }
        throw Refusal.of(
                Code.INVALID_VALUE,
                "",
                "In 'dates', '%.40s' is not a date. Write 2026-06-18, a tenor such as 6M, years such as 0.5, or a"
                        + " schedule such as 2026-02-02..2026-12-18/daily.",
                text);
    }

    String label() {
        return day != null ? day.toString() : Numbers.show(years);
    }

    /** Years on a clock that all dates of one kind share. */
    double clock() {
        return day != null ? Maturity.on(day).clock() : years;
    }

    /** The years from today, or NaN for a day where today is unknown. */
    double from(@Nullable LocalDate today) {
        if (day == null) {
            return years;
        }
        return today == null ? Double.NaN : ChronoUnit.DAYS.between(today, day) / Maturity.DAYS_PER_YEAR;
    }
}
