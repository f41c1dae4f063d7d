package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Forwards;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.Skipped;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the files of one upload into one chain. Every option in them ends as a quote or as a {@link Skipped} row. */
public final class ChainReader {

    /** The most expiries in a chain, counting each root of a date. */
    private static final int MOST_EXPIRIES = 1_000;

    /** The values in a reason for skipping a row, without which it is the same for many rows. */
    private static final Pattern PARTICULARS = Pattern.compile("'[^']*'|[\\d.]+|call|put");

    private ChainReader() {}

    /** The peak memory in bytes of reading these files and answering with their quotes, from above. */
    public static long memory(List<ChainFile> files, ReadOptions options) {
        return MemoryEstimate.of(files, options);
    }

    public static Chain read(List<ChainFile> files, ReadOptions options, Monitor monitor) {
        Notes notes = new Notes();
        try {
            return read(files, options, notes, monitor);
        } catch (Refusal refusal) {
            // The rows skipped so far are often the cause.
            List<Skipped> skipped = notes.skipped();
            throw skipped.isEmpty()
                    ? refusal
                    : refusal.with("skipped", skipped.stream().limit(20).toList());
        }
    }

    private static Chain read(List<ChainFile> files, ReadOptions options, Notes notes, Monitor monitor) {
        Snapshot snapshot = snapshot(files, options, notes, monitor);
        monitor.checkpoint();
        List<Series> series = Units.scaleStrikes(require(Series.of(snapshot, notes), notes), options, notes);
        if (series.size() > MOST_EXPIRIES) {
            throw Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    "/file",
                    "The files hold %,d expiries, and the limit is %,d. Check the expiry column.",
                    series.size(),
                    MOST_EXPIRIES);
        }
        List<Maturity> maturities =
                series.stream().map(Series::maturity).distinct().toList();
        series = Units.scalePrices(series, options, notes);
        Overrides overrides = new Overrides(options, maturities, notes);
        double spot = overrides.spot(snapshot.entries());
        List<Forwards.Draft> drafts = new EarlyExercise(series, overrides, options, notes, monitor)
                .remove(require(Units.drafts(series, overrides, options, notes), notes), spot);
        List<Expiry> expiries = Forwards.complete(drafts, Forwards.Request.UPLOAD, notes::add, monitor);
        requireAForward(expiries, notes);

        warnOfRoots(Chain.of(expiries), notes);
        String underlying = snapshot.entries().get(0).contract().underlying();
        return new Chain(
                underlying.isEmpty() ? null : underlying,
                snapshot.date(),
                Double.isNaN(spot) ? null : spot,
                expiries,
                notes.skipped(),
                notes.all(maturities),
                notes.expiryNames());
    }

    private static Snapshot snapshot(List<ChainFile> files, ReadOptions options, Notes notes, Monitor monitor) {
        List<Entry> entries =
                Underlyings.select(require(entries(files, options, notes, monitor), notes), options, notes);
        monitor.checkpoint();
        return Snapshot.of(Underlyings.joinEarlyRoots(entries, notes), options, notes);
    }

    /** Each file must hold a chain, but a workbook or an archive may hold other tables beside it. */
    private static List<Entry> entries(List<ChainFile> files, ReadOptions options, Notes notes, Monitor monitor) {
        Tables tables = new Tables(options, new UploadBudget(monitor));
        List<Entry> entries = new ArrayList<>();
        for (ChainFile file : files) {
            List<TableScan> unknown = new ArrayList<>();
            List<SourceTable> opened = tables.open(file).stream()
                    .filter(table -> !table.rows().isEmpty())
                    .toList();
            for (SourceTable table : opened) {
                TableScan scan = new TableScan(table, options, notes, monitor);
                List<Entry> read = scan.read();
                if (read == null) {
                    unknown.add(scan);
                    notes.skip(
                            table.name(),
                            table.rows().get(0).line(),
                            "None of the table's " + table.rows().size() + " rows is a header of option quotes.");
                } else {
                    entries.addAll(read);
                }
            }
            if (unknown.size() == opened.size()) {
                throw unknown.isEmpty()
                        ? Tables.unreadable(file.name(), "is empty.")
                        : unknown.get(0).unknownLayout();
            }
        }
        return entries;
    }

    private static <T> List<T> require(List<T> found, Notes notes) {
        if (!found.isEmpty()) {
            return found;
        }
        List<Skipped> skipped = notes.skipped();
        if (skipped.isEmpty()) {
            throw Refusal.of(Code.UNREADABLE_FILE, "/file", "The upload has a header but no rows of quotes.");
        }
        Skipped first = typical(skipped);
        throw Refusal.of(
                Code.UNREADABLE_FILE,
                "/file",
                "No row gives a quote. Line %d of %s: %s If another column should be read, name it in 'columns',"
                        + " as in price=lastPrice.",
                first.line(),
                first.file(),
                first.reason());
    }

    /** The first row of those that were skipped for the most common kind of reason. */
    private static Skipped typical(List<Skipped> skipped) {
        Map<String, List<Skipped>> kinds = skipped.stream()
                .collect(Collectors.groupingBy(
                        row -> PARTICULARS.matcher(row.reason()).replaceAll(""),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return Collections.max(kinds.values(), Comparator.comparingInt(List::size))
                .get(0);
    }

    private static void requireAForward(List<Expiry> expiries, Notes notes) {
        if (expiries.stream().anyMatch(expiry -> expiry.carry() != null)) {
            return;
        }
        List<Skipped> unread = notes.unread();
        int quotes = expiries.stream().mapToInt(e -> e.quotes().size()).sum();
        // Where half as many rows could not be read, they are the missing calls or puts.
        if (2 * unread.size() >= quotes) {
            Skipped first = typical(unread);
            throw Refusal.of(
                    Code.UNREADABLE_FILE,
                    "/columns",
                    "%,d rows or options cannot be read, and no strike is left with both a call and a put. Line %d of"
                            + " %s: %s Correct those cells, or name another column in 'columns'.",
                    unread.size(),
                    first.line(),
                    first.file(),
                    first.reason());
        }
        throw Refusal.of(
                Code.AMBIGUOUS_FILE,
                "/forwards",
                "%s Give 'forwards' (as in %s=100.5) with 'rate' or 'discounts', or give 'spot' with 'rate' and"
                        + " 'dividendYield'.",
                expiries.get(0).whyNoForward(),
                expiries.get(0).maturity().label());
    }

    private static void warnOfRoots(Chain chain, Notes notes) {
        List<List<Expiry>> deliverables = chain.byDeliverable();
        for (List<Expiry> adjusted : deliverables.subList(1, deliverables.size())) {
            adjusted.forEach(expiry -> notes.warnOf(
                    Weight.DOUBT,
                    "The options of ",
                    expiry.name(),
                    " are adjusted, and deliver something other than the ordinary ones do. They are never set against"
                            + " those."));
        }
        Set<String> standard = chain.standard().stream().map(Expiry::name).collect(Collectors.toSet());
        deliverables.get(0).stream()
                .filter(expiry -> !standard.contains(expiry.name()))
                .forEach(expiry -> notes.warnOf(
                        Weight.REMARK,
                        "Roots that share a date settle differently and are kept apart. The standard root is listed"
                                + " first and is the default, rather than ",
                        expiry.name(),
                        "."));
    }
}
