package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.reader.Evidence.Verdict;
import dev.motquant.market.reader.Evidence.Witness;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.TemporalAdjusters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Settles the day of the quotes from all that the upload says of it, and tells the entries of other days. */
final class QuoteDates {

    private final List<Entry> entries;
    private final Notes notes;
    private final NavigableSet<LocalDate> expiries;
    private final Function<Entry, @Nullable LocalDate> day;
    private final NavigableSet<LocalDate> days;
    private final boolean stampsAreChanges;

    /** Those that stand for a day of their weekend. */
    private final NavigableSet<LocalDate> fridays = new TreeSet<>();

    QuoteDates(List<Entry> entries, Notes notes) {
        this.entries = entries;
        this.notes = notes;
        this.expiries = days(entry -> entry.contract().maturity().date());
        this.stampsAreChanges = stampsAreChanges();
        boolean byColumn = !stampsAreChanges && !columnHoldsExpiries();
        // One title's date is only a clue, but files with different ones are from different days.
        boolean byTitle = days(this::titled).size() > 1;
        boolean byName = !byTitle && days(this::named).size() > 1 && recurs(this::named);
        this.day = entry -> byColumn && entry.context().day() != null
                ? entry.context().day()
                : byTitle ? titled(entry) : byName ? named(entry) : null;
        this.days = days(day);
    }

    /** The day that an entry is known to be from, or null. */
    @Nullable
    LocalDate of(Entry entry) {
        return day.apply(entry);
    }

    /** The day whose entries are read, or null where none has a day of its own. */
    @Nullable
    LocalDate chosen(@Nullable LocalDate wanted) {
        if (wanted == null && days.size() > 1) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/quoteDate",
                    "There are several quote dates: %s. Choose one with 'quoteDate'.",
                    Notes.list(days));
        }
        if (wanted != null && !days.isEmpty() && !days.contains(wanted)) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/quoteDate",
                    "No quote is dated %s. The quote dates are %s.",
                    wanted,
                    Notes.list(days));
        }
        return days.isEmpty() ? null : wanted != null ? wanted : days.first();
    }

    /** The quote date, with a note unless the user or a column gives it and nothing disagrees. */
    @Nullable
    LocalDate settle(@Nullable LocalDate wanted) {
        LocalDate chosen = chosen(wanted);
        if (days.size() > 1) {
            return chosen;
        }
        Evidence<LocalDate> evidence = new Evidence<>();
        evidence.add(Witness.REQUEST, wanted).add(Witness.COLUMN, wanted == null ? tradingDay(chosen) : chosen);
        hearClues(evidence, wanted == null && chosen == null);
        Verdict<LocalDate> verdict = evidence.weigh();
        if (verdict == null) {
            if (!expiries.isEmpty()) {
                notes.warn(
                        Weight.DOUBT,
                        "Nothing gives the quote date, so the times to expiry are unknown and no rate can be checked."
                                + " Give 'quoteDate'.");
            }
            return null;
        }
        LocalDate date = verdict.value();
        boolean firm = date.equals(wanted) || date.equals(chosen);
        // Vendors count the days with or without the last, and a quiet option last traded before today.
        verdict.dissent()
                .entrySet()
                .removeIf(other -> (other.getKey() == Witness.DAY_COUNTS && near(other.getValue(), date))
                        || (firm
                                && other.getKey() == Witness.LAST_TRADE
                                && other.getValue().isBefore(date))
                        || other.getKey() == Witness.SAVED);
        if (!firm || !verdict.dissent().isEmpty()) {
            notes.warn(
                    verdict.dissent().isEmpty() || firm ? Weight.CHOICE : Weight.DOUBT,
                    "The quote date is %s%s, going by %s%s.%s",
                    date,
                    fridays.contains(date) && !firm ? " (a weekend counts as its Friday)" : "",
                    verdict.sources(),
                    verdict.objections(),
                    firm ? "" : " Give 'quoteDate' if the quotes are from another day.");
        }
        return date;
    }

    private void hearClues(Evidence<LocalDate> evidence, boolean alone) {
        NavigableSet<LocalDate> trades = days(entry -> entry.context().lastTrade());
        if (stampsAreChanges) {
            trades.addAll(days(entry -> entry.context().day()));
        }
        LocalDate traded = trades.isEmpty() ? null : trades.last();
        evidence.add(Witness.LAST_TRADE, believable(traded, null));
        days(this::titled).forEach(date -> evidence.add(Witness.TITLE, believable(date, traded)));
        days(this::named).forEach(date -> evidence.add(Witness.NAME, believable(date, traded)));
        // Business days lead to another date for each expiry, and so to none.
        if (2 * entries.stream().filter(e -> e.context().countedFrom() != null).count() > entries.size()) {
            days(entry -> entry.context().countedFrom()).forEach(date -> evidence.add(Witness.DAY_COUNTS, date));
        }
        for (LocalDate date : days(entry -> entry.context().clues().saved())) {
            boolean recent = alone && !expiries.isEmpty() && date.plusYears(1).isAfter(expiries.first());
            evidence.add(Witness.SAVED, recent ? believable(date, traded) : null);
        }
    }

    /** A chain may still list last week's expiry, but no quote is from after that, nor from days before a trade. */
    private @Nullable LocalDate believable(@Nullable LocalDate date, @Nullable LocalDate traded) {
        boolean possible = date != null
                && !expiries.isEmpty()
                && !date.isAfter(expiries.last())
                && !date.isAfter(expiries.first().plusWeeks(1))
                && (traded == null || !date.isBefore(traded.minusDays(1)));
        return possible ? tradingDay(date) : null;
    }

    /** What is downloaded from an exchange at the weekend is Friday's close. */
    private @Nullable LocalDate tradingDay(@Nullable LocalDate date) {
        if (date == null || date.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0 || !listedInTheUnitedStates()) {
            return date;
        }
        LocalDate friday = date.with(TemporalAdjusters.previous(DayOfWeek.FRIDAY));
        fridays.add(friday);
        return friday;
    }

    private boolean listedInTheUnitedStates() {
        return entries.stream().anyMatch(entry -> entry.is(Entry.Trait.US_LISTED));
    }

    private static boolean near(LocalDate a, LocalDate b) {
        return Math.abs(a.toEpochDay() - b.toEpochDay()) <= 1;
    }

    /** Stamps of many moments over several days, with no option stamped twice, say when each last changed. */
    private boolean stampsAreChanges() {
        NavigableSet<LocalDate> stamped = days(entry -> entry.context().day());
        int count = stamped.size();
        // No quote is older than a trade that its file reports.
        if (count == 0
                || (count == 1
                        && days(entry -> entry.context().lastTrade())
                                        .higher(stamped.first().plusDays(1))
                                == null)) {
            return false;
        }
        long moments = entries.stream()
                .<@Nullable LocalDateTime>map(entry -> entry.context().quoted())
                .filter(Objects::nonNull)
                .distinct()
                .count();
        return moments > count && !recurs(entry -> entry.context().day());
    }

    /** A column called "date" that repeats each option's expiry dates nothing, unless all expire today. */
    private boolean columnHoldsExpiries() {
        return entries.stream()
                        .allMatch(entry -> Objects.equals(
                                entry.context().day(),
                                entry.contract().maturity().date()))
                && (expiries.size() > 1
                        || !days(this::titled).stream().allMatch(expiries::contains)
                        || !days(entry -> entry.context().countedFrom()).stream()
                                .allMatch(expiries::contains));
    }

    /** Whether some option is there on two days. */
    private boolean recurs(Function<Entry, @Nullable LocalDate> dayOf) {
        Map<Entry.Contract, LocalDate> seen = new HashMap<>();
        return entries.stream().anyMatch(entry -> {
            LocalDate date = dayOf.apply(entry);
            return date != null
                    && !seen.computeIfAbsent(entry.contract(), first -> date).equals(date);
        });
    }

    private @Nullable LocalDate titled(Entry entry) {
        return entry.context().clues().titled(expiries);
    }

    private @Nullable LocalDate named(Entry entry) {
        return entry.context().clues().named(expiries);
    }

    private NavigableSet<LocalDate> days(Function<Entry, @Nullable LocalDate> dayOf) {
        return entries.stream().map(dayOf).filter(Objects::nonNull).collect(Collectors.toCollection(TreeSet::new));
    }
}
