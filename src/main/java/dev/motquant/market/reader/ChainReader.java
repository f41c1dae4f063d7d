package dev.motquant.market.reader;

import dev.motquant.market.Note;
import dev.motquant.market.ExpiryNames;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Forwards;
import dev.motquant.market.Maturity;
import dev.motquant.market.Skipped;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads the files of one upload into one chain. Every option in them ends as a quote or as a {@link Skipped} row. */
public final class ChainReader {

    /** The most expiries in a chain, counting each root of a date. */
    private static final int MOST_EXPIRIES = 1_000;

    private static final int BYTES_PER_ROW = 1_000;
    private static final int SHORTEST_ROW = 16;

    private ChainReader() {}

    /** The peak memory of {@link #read} in bytes, from above: a few copies of the text, and an entry per option. */
    public static long memory(List<ChainFile> files) {
        long bytes = 0;
        long unpacked = 0;
        for (ChainFile file : files) {
            bytes += file.content().length;
            unpacked += Tables.unpackedSize(file.content(), Allowance.UNPACKED_BYTES - unpacked);
        }
        long text = bytes + unpacked;
        return 6 * text + BYTES_PER_ROW * Math.min(text / SHORTEST_ROW, Allowance.ROWS);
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
        List<Entry> entries = require(entries(files, options, notes, monitor), notes);
        entries = Underlyings.select(entries, options, notes);
        String underlying = entries.get(0).contract().underlying();
        Underlyings.warnOfEarlyExercise(entries, notes);
        monitor.checkpoint();
        Snapshot snapshot = Snapshot.of(Underlyings.joinEarlyRoots(entries, notes), options, notes);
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
        Overrides overrides = new Overrides(options, maturities);
        List<Forwards.Draft> drafts = require(Units.drafts(series, overrides, options, notes), notes);
        List<Expiry> expiries =
                Forwards.complete(drafts, Forwards.Request.UPLOAD, warning -> notes.warn("%s", warning), monitor);
        requireAForward(expiries);

        warnOfSharedDates(Chain.of(expiries), notes);
        List<Skipped> skipped = notes.skipped();
        if (!skipped.isEmpty()) {
            notes.warn(
                    "%,d of the files' options or rows gave no quote; /v1/chains lists them in 'skipped'.",
                    skipped.size());
        }
        double stated =
                Series.median(snapshot.entries(), entry -> entry.context().spot());
        Double spot = overrides.spot() != null || Double.isNaN(stated) ? overrides.spot() : Double.valueOf(stated);
        return new Chain(
                underlying.isEmpty() ? null : underlying, snapshot.date(), spot, expiries, skipped, notes.warnings().stream().map(text -> Note.of(Note.Weight.CHOICE, text)).toList(), ExpiryNames.NONE);
    }

    /** Each file must hold a chain, but a workbook or an archive may hold other tables beside it. */
    private static List<Entry> entries(List<ChainFile> files, ReadOptions options, Notes notes, Monitor monitor) {
        Tables tables = new Tables(options, new Allowance(monitor));
        List<Entry> entries = new ArrayList<>();
        for (ChainFile file : files) {
            List<TableScan> unknown = new ArrayList<>();
            List<Table> opened = tables.open(file).stream()
                    .filter(table -> !table.rows().isEmpty())
                    .toList();
            for (Table table : opened) {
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
        Skipped first = skipped.get(0);
        throw Refusal.of(
                Code.UNREADABLE_FILE,
                "/file",
                "No row gives a quote. Line %d of %s: %s If another column should be read, name it in 'columns',"
                        + " as in price=lastPrice.",
                first.line(),
                first.file(),
                first.reason());
    }

    private static void requireAForward(List<Expiry> expiries) {
        if (expiries.stream().allMatch(expiry -> expiry.carry() == null)) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/forwards",
                    "%s Give 'forwards' (as in %s=100.5) with 'rate' or 'discounts', or give 'spot' with 'rate' and"
                            + " 'dividendYield'.",
                    expiries.get(0).whyNoForward(),
                    expiries.get(0).maturity().label());
        }
    }

    private static void warnOfSharedDates(Chain chain, Notes notes) {
        List<String> defaults = new ArrayList<>();
        Set<String> others = new TreeSet<>();
        for (Expiry standard : chain.standard()) {
            List<String> roots = chain.expiries().stream()
                    .filter(expiry -> expiry.maturity().equals(standard.maturity())
                            && !expiry.root().equals(standard.root()))
                    .map(Expiry::root)
                    .toList();
            if (!roots.isEmpty()) {
                defaults.add(standard.name());
                others.addAll(roots);
            }
        }
        if (!defaults.isEmpty()) {
            notes.warn(
                    "Roots that share a date settle differently and are kept apart. The standard root is listed first and"
                            + " is the default: %s, rather than %s.",
                    Notes.list(defaults), Notes.list(others));
        }
    }
}
