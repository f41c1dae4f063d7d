package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.reader.Entry.Part;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The market at one moment: one whole entry for each option that is still alive. */
record Snapshot(@Nullable LocalDate date, List<Entry> entries) {

    /** The parameter {@code quoteDate}. Without a time it stands at midnight. */
    static @Nullable LocalDateTime wanted(ReadOptions options) {
        String text = options.text("quoteDate");
        if (text == null) {
            return null;
        }
        Dates dates = new Dates(options.choice("dateOrder", Dates.Order.class));
        LocalDateTime moment = text.length() > 60 || dates.doubtful(text) ? null : dates.moment(text);
        if (moment == null) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/quoteDate",
                    "'%.40s' is not a date such as 2026-01-30 or 2026-01-30T16:00.",
                    text);
        }
        return moment;
    }

    static Snapshot of(List<Entry> entries, ReadOptions options, Notes notes) {
        LocalDateTime wanted = wanted(options);
        LocalDate wantedDay = wanted == null ? null : wanted.toLocalDate();
        QuoteDates days = new QuoteDates(entries, notes);
        LocalDate chosen = days.chosen(wantedDay);
        LocalDate date = days.settle(wantedDay);
        List<Entry> alive = new ArrayList<>();
        for (Entry entry : entries) {
            LocalDate quoted = days.of(entry);
            LocalDate expiry = entry.contract().maturity().date();
            if (quoted != null && !quoted.equals(chosen)) {
                notes.skip(entry, "The quote date is " + quoted + ".");
            } else if (date != null && expiry != null && expiry.isBefore(date)) {
                notes.skip(entry, "The option expired on " + expiry + ", before the quote date " + date + ".");
            } else {
                alive.add(entry);
            }
        }
        boolean timed = wanted != null && !wanted.toLocalTime().equals(LocalTime.MIDNIGHT);
        return new Snapshot(date, onePerOption(SplitQuotes.align(alive, notes), timed ? wanted : null, notes));
    }

    private static List<Entry> onePerOption(List<Entry> entries, @Nullable LocalDateTime until, Notes notes) {
        Map<Entry.Contract, List<Entry>> options = entries.stream()
                .collect(Collectors.groupingBy(Entry::contract, LinkedHashMap::new, Collectors.toList()));
        List<Entry> single = new ArrayList<>();
        List<List<Entry>> conflicts = new ArrayList<>();
        for (List<Entry> all : options.values()) {
            List<Entry> rows = best(until == null ? all : latest(all, until, notes), notes);
            Map<Part, Entry> parts = new EnumMap<>(Part.class);
            rows.forEach(row -> parts.putIfAbsent(row.part(), row));
            if (rows.stream().anyMatch(row -> differ(row, Objects.requireNonNull(parts.get(row.part()))))) {
                conflicts.add(rows);
            } else if (!rows.isEmpty()) {
                single.add(join(rows, parts, notes));
            }
        }
        conflicts.forEach(rows -> dispute(rows, conflicts.size(), options.size(), notes));
        return single;
    }

    /**
     * The rows of one option that have a say in its price. The blank half of a side-by-side row has none, and nor has a
     * last price beside a bid and an ask.
     */
    private static List<Entry> best(List<Entry> rows, Notes notes) {
        List<Entry> priced = without(rows, Entry::blank, " has no price here.", notes);
        return without(priced, row -> row.is(Entry.Trait.NO_SPREAD), " has a bid and an ask elsewhere.", notes);
    }

    private static List<Entry> without(List<Entry> rows, Predicate<Entry> worse, String reason, Notes notes) {
        if (rows.size() == 1 || rows.stream().allMatch(worse)) {
            return rows;
        }
        rows.stream().filter(worse).forEach(row -> notes.skip(row, row.option() + reason));
        return rows.stream().filter(worse.negate()).toList();
    }

    private static boolean differ(Entry a, Entry b) {
        return Double.compare(a.bid(), b.bid()) != 0 || Double.compare(a.ask(), b.ask()) != 0;
    }

    private static List<Entry> latest(List<Entry> rows, LocalDateTime until, Notes notes) {
        LocalDateTime last = rows.stream()
                .map(row -> row.context().quoted())
                .filter(time -> time != null && !time.isAfter(until))
                .max(Comparator.naturalOrder())
                .orElse(null);
        List<Entry> kept = new ArrayList<>();
        for (Entry row : rows) {
            if (Objects.equals(row.context().quoted(), last)) {
                kept.add(row);
            } else {
                notes.skip(row, "The quote of " + row.context().quoted() + " is not the latest at " + until + ".");
            }
        }
        return kept;
    }

    /** One entry from the rows of one option, which repeat each other or hold its bid, mid and ask. */
    private static Entry join(List<Entry> rows, Map<Part, Entry> parts, Notes notes) {
        Entry whole = parts.get(Part.WHOLE);
        Set<Part> taken = EnumSet.noneOf(Part.class);
        for (Entry row : rows) {
            Entry first = whole != null ? whole : Objects.requireNonNull(parts.get(row.part()));
            if (row.part() != first.part() || !taken.add(row.part())) {
                notes.skip(
                        row,
                        "The option is already on line " + first.origin().line() + " of "
                                + first.origin().file() + ".");
            }
        }
        if (whole != null) {
            return whole;
        }
        Entry bid = parts.get(Part.BID);
        Entry ask = parts.get(Part.ASK);
        Entry mid = parts.get(Part.MID);
        if (bid == null && ask == null && mid != null) {
            return mid.priced(mid.bid(), mid.ask());
        }
        return rows.get(0).priced(bid == null ? Double.NaN : bid.bid(), ask == null ? Double.NaN : ask.ask());
    }

    /** Options with two prices are skipped. If most have, a column that tells them apart has been missed. */
    private static void dispute(List<Entry> rows, int disputed, int options, Notes notes) {
        String option = rows.get(0).option() + " of "
                + rows.get(0).contract().maturity().label();
        String lines = Notes.list(rows.stream().map(row -> row.origin().line()).toList());
        List<LocalDateTime> times = rows.stream()
                .map(row -> row.context().quoted())
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        if (times.size() > 1) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/quoteDate",
                    "%s is quoted at several times: %s. Give one as 'quoteDate'.",
                    option,
                    Notes.list(times));
        }
        if (disputed > 2 && disputed > options / 2) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/columns",
                    "%s has different prices on lines %s, and %d more options have too. Name the column that tells them"
                            + " apart in 'columns', as root, underlying, quoteDate, expiry or type.",
                    option,
                    lines,
                    disputed - 1);
        }
        String reason = option + " has different prices on lines " + lines + ".";
        rows.forEach(row -> notes.skip(row, reason));
        notes.warnOf(
                Weight.DOUBT,
                "Options that are listed twice with different prices are left out of ",
                rows.get(0).contract().maturity().label(),
                ". If a column tells them apart, name it in 'columns' as root.");
    }
}
