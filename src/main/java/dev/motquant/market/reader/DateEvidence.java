package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.reader.Dates.Order;
import dev.motquant.market.reader.Evidence.Verdict;
import dev.motquant.market.reader.Evidence.Witness;
import dev.motquant.market.reader.Layout.Leg;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds how a table writes its dates: the order of day and month, and the time zone of its moments. */
final class DateEvidence {

    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");

    /** The rows whose every cell is searched for a telling date. The columns of dates are searched to the end. */
    private static final int SEARCHED = 1_000;

    private DateEvidence() {}

    /** For a table of quotes. */
    static Dates of(SourceTable table, Layout layout, List<Row> body, ReadOptions options, Notes notes) {
        int[] dated = layout.columns(ColumnMeaning.EXPIRY, ColumnMeaning.QUOTE_DATE, ColumnMeaning.LAST_TRADE);
        List<String> cells = body.stream()
                .flatMap(row -> Arrays.stream(dated).mapToObj(row::cell))
                .filter(Dates::inFigures)
                .distinct()
                .toList();
        Leg leg = layout.legs().get(0);
        List<Row> head = body.subList(0, Math.min(body.size(), SEARCHED));
        Dates dates = of(table, cells, evidence -> head.forEach(row -> crossCheck(row, leg, evidence)), options, notes);
        ZoneId given = givenZone(options);
        return dates.in(given != null ? given : zone(head, leg), given != null);
    }

    /** For a surface whose expiries are these cells. */
    static Dates of(SourceTable table, List<String> cells, ReadOptions options, Notes notes) {
        return of(table, cells, evidence -> {}, options, notes);
    }

    private static Dates of(
            SourceTable table, List<String> cells, Consumer<Evidence<Order>> rows, ReadOptions options, Notes notes) {
        Order given = options.choice("dateOrder", Order.class);
        if (given != null) {
            return Dates.given(given, cells.stream().anyMatch(Dates::inFigures));
        }
        Evidence<Order> evidence = new Evidence<>();
        cells.forEach(cell -> evidence.add(Witness.COLUMN, Dates.shownOrder(cell)));
        if (evidence.contradictsItself(Witness.COLUMN)) {
            return new Dates(null);
        }
        Verdict<Order> own = evidence.weigh();
        if (own != null) {
            return Dates.shown(own.value(), true);
        }
        String open =
                cells.stream().filter(new Dates(null)::doubtful).findFirst().orElse(null);
        if (open != null) {
            rows.accept(evidence);
            LocalDateTime wanted = Snapshot.wanted(options);
            cells.forEach(cell ->
                    evidence.add(Witness.REQUEST, wanted == null ? null : orderGiving(cell, wanted.toLocalDate())));
        }
        searchElsewhere(table, evidence);
        Verdict<Order> verdict = evidence.weigh();
        if (verdict != null && open != null) {
            notes.warn(
                    Weight.CHOICE,
                    "Dates such as %.20s in %s are read with the %s first, going by %s. Set 'dateOrder' if they are not.",
                    open,
                    table.name(),
                    verdict.value() == Order.DMY ? "day" : "month",
                    verdict.sources());
        }
        return verdict == null ? new Dates(null) : Dates.shown(verdict.value(), false);
    }

    /** A symbol has its own order, and a date with dots is day first wherever it stands, so neither tells. */
    private static void searchElsewhere(SourceTable table, Evidence<Order> evidence) {
        List<Row> rows = table.rows();
        for (int i = 0; i < rows.size(); i++) {
            if (i < SEARCHED || i >= rows.size() - 3) {
                rows.get(i).filled().stream()
                        .filter(cell -> Dates.inFigures(cell) && !Dates.dotted(cell) && Symbol.parse(cell) == null)
                        .forEach(cell -> evidence.add(Witness.OTHER_CELLS, Dates.shownOrder(cell)));
            }
        }
        evidence.add(Witness.NAME, Dates.dotted(table.name()) ? null : Dates.shownOrder(table.name()));
    }

    /** The order in which a row's dates agree with its symbol, and with its count of the days between them. */
    private static void crossCheck(Row row, Leg leg, Evidence<Order> evidence) {
        Symbol symbol = Symbol.parse(leg.cell(row, ColumnMeaning.SYMBOL));
        String expiry = leg.cell(row, ColumnMeaning.EXPIRY);
        evidence.add(Witness.SYMBOL, symbol == null ? null : orderGiving(expiry, symbol.expiry()));
        double days = Numerals.POINT.amount(leg.cell(row, ColumnMeaning.DAYS));
        List<Order> agreeing = List.of(Order.DMY, Order.MDY).stream()
                .filter(order -> {
                    Dates dates = new Dates(order);
                    LocalDate from = dates.find(leg.cell(row, ColumnMeaning.QUOTE_DATE));
                    LocalDate to = symbol != null ? symbol.expiry() : dates.find(expiry);
                    return from != null && to != null && Math.abs(to.toEpochDay() - from.toEpochDay() - days) <= 1;
                })
                .toList();
        evidence.add(Witness.DAY_COUNTS, agreeing.size() == 1 ? agreeing.get(0) : null);
    }

    /** The one order in which a cell is this date, or null. */
    private static @Nullable Order orderGiving(String cell, LocalDate date) {
        boolean dayFirst = date.equals(new Dates(Order.DMY).find(cell));
        return dayFirst == date.equals(new Dates(Order.MDY).find(cell)) ? null : dayFirst ? Order.DMY : Order.MDY;
    }

    private static @Nullable ZoneId zone(List<Row> rows, Leg leg) {
        Evidence<ZoneId> evidence = new Evidence<>();
        for (Row row : rows.subList(0, Math.min(rows.size(), 10))) {
            Symbol symbol = Symbol.parse(leg.cell(row, ColumnMeaning.SYMBOL));
            boolean american = symbol != null
                    ? symbol.family() == Symbol.Family.US
                    : Underlyings.europeanIndex(RowReader.name(leg.cell(row, ColumnMeaning.UNDERLYING)));
            evidence.add(Witness.COLUMN, zone(leg.cell(row, ColumnMeaning.TIME_ZONE)))
                    .add(Witness.CUSTOM, american ? NEW_YORK : null);
        }
        Verdict<ZoneId> verdict = evidence.weigh();
        return verdict == null ? null : verdict.value();
    }

    private static @Nullable ZoneId givenZone(ReadOptions options) {
        String text = options.text("timeZone");
        ZoneId zone = text == null ? null : zone(text);
        if (text != null && zone == null) {
            throw Refusal.of(
                    Code.INVALID_VALUE, "/timeZone", "'%.40s' is not a time zone such as Asia/Tokyo or +09:00.", text);
        }
        return zone;
    }

    private static @Nullable ZoneId zone(String name) {
        try {
            return name.isEmpty() ? null : ZoneId.of(name);
        } catch (DateTimeException unknown) {
            return null;
        }
    }
}
