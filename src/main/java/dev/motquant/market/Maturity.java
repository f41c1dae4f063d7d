package dev.motquant.market;

import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * When options expire: on a date, after a time, or both.
 *
 * @param years the time from the quotes to the expiry, actual/365, where it is known
 */
public record Maturity(@Nullable LocalDate date, @Nullable Double years) implements Comparable<Maturity> {

    public static final double DAYS_PER_YEAR = 365;

    private static final double LONGEST = 200;
    private static final Pattern TENOR =
            Pattern.compile("(\\d{1,5}(?:\\.\\d{1,20})?) ?(d|days?|w|wks?|weeks?|m|mo|mths?|months?|y|yrs?|years?)");

    public Maturity {
        if (years == null ? date == null : !(years >= 0 && years <= LONGEST)) {
            throw Refusal.of(Code.INVALID_VALUE, "", "An expiry needs a date, or a time of 0 to %.0f years.", LONGEST);
        }
    }

    public static Maturity on(LocalDate date) {
        return new Maturity(date, null);
    }

    public static Maturity after(double years) {
        return new Maturity(null, years);
    }

    /** Reads an ISO date, a tenor such as {@code 18M}, or a number of years. */
    public static Maturity parse(String text) {
        Maturity tenor = tenor(text);
        if (tenor != null) {
            return tenor;
        }
        try {
            String bare = text.strip();
            return bare.matches("\\d{4}-.*") ? on(LocalDate.parse(bare)) : after(Double.parseDouble(bare));
        } catch (DateTimeParseException | NumberFormatException e) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "",
                    "'%.40s' is not an expiry. Give a date such as 2026-06-18, a tenor such as 6M, or years such as 0.5.",
                    text);
        }
    }

    /** The tenor that {@code text} spells, such as {@code 1W} or {@code 30 days}, or null. */
    public static @Nullable Maturity tenor(String text) {
        String bare = text.strip().toLowerCase(Locale.ROOT);
        if (bare.equals("on") || bare.equals("o/n")) {
            return after(1 / DAYS_PER_YEAR);
        }
        Matcher tenor = TENOR.matcher(bare);
        if (!tenor.matches()) {
            return null;
        }
        double count = Double.parseDouble(tenor.group(1));
        return after(
                switch (tenor.group(2).charAt(0)) {
                    case 'd' -> count / DAYS_PER_YEAR;
                    case 'w' -> 7 * count / DAYS_PER_YEAR;
                    case 'm' -> count / 12;
                    default -> count;
                });
    }

    /** This maturity with its time counted from {@code quoteDate}, where it has a date and no time yet. */
    public Maturity seenFrom(@Nullable LocalDate quoteDate) {
        return quoteDate == null || date == null || years != null
                ? this
                : new Maturity(date, ChronoUnit.DAYS.between(quoteDate, date) / DAYS_PER_YEAR);
    }

    /** The ISO date, or else the years. */
    public String label() {
        return date != null ? date.toString() : Numbers.show(Objects.requireNonNull(years));
    }

    /** Whether both name one expiry. Times match to within an hour, so that years can be typed to four decimals. */
    public boolean matches(Maturity other) {
        if (date != null && other.date != null) {
            return date.equals(other.date);
        }
        return years != null && other.years != null && Math.abs(years - other.years) < 1 / (24 * DAYS_PER_YEAR);
    }

    /** Years on a clock that starts anywhere, so only differences within one chain have a meaning. */
    public double clock() {
        return date != null ? date.toEpochDay() / DAYS_PER_YEAR : Objects.requireNonNull(years);
    }

    @Override
    public int compareTo(Maturity other) {
        return Double.compare(clock(), other.clock());
    }
}
