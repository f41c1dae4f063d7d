package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note.Weight;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a column of expiries: dates, tenors, or bare numbers in one unit. */
final class ExpiryCells {

    /** What a bare number counts. */
    enum Unit {
        DAYS(Maturity.DAYS_PER_YEAR),
        MONTHS(12),
        YEARS(1);

        private final double perYear;

        Unit(double perYear) {
            this.perYear = perYear;
        }
    }

    /** Hardly any option runs for more years than this, so a larger number counts days. */
    static final double MOST_YEARS = 30;

    private final Numerals numerals;
    private final Dates dates;
    private final Notes notes;
    private final @Nullable Unit unit;
    private final Map<String, Maturity> seen = new HashMap<>();

    /** @param cells the column's distinct cells, whose sizes tell the unit where the header and the user do not */
    ExpiryCells(
            ColumnMeaning meaning,
            List<String> cells,
            Numerals numerals,
            Dates dates,
            ReadOptions options,
            Notes notes) {
        this.numerals = numerals;
        this.dates = dates;
        this.notes = notes;
        Unit given = options.choice("expiryUnit", Unit.class);
        this.unit = given != null
                ? given
                : switch (meaning) {
                    case DAYS -> Unit.DAYS;
                    case MONTHS -> Unit.MONTHS;
                    case YEARS -> Unit.YEARS;
                    default -> infer(cells);
                };
    }

    private @Nullable Unit infer(List<String> cells) {
        List<Double> numbers = cells.stream()
                .map(numerals::amount)
                .filter(n -> n >= 0 && n < 20_000)
                .toList();
        long dated = cells.stream()
                .filter(cell -> dates.doubtful(cell) || dates.moment(cell) != null)
                .count();
        if (numbers.size() <= dated) {
            return null;
        }
        DoubleSummaryStatistics sizes =
                numbers.stream().mapToDouble(Double::doubleValue).summaryStatistics();
        boolean whole = numbers.stream().allMatch(n -> n == Math.rint(n));
        if (whole && sizes.getMax() <= MOST_YEARS) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/expiryUnit",
                    "The expiries, up to %.0f, could count days, months or years. Set 'expiryUnit' to one of those.",
                    sizes.getMax());
        }
        boolean days = sizes.getMax() > MOST_YEARS;
        notes.warn(
                Weight.CHOICE,
                "The expiries are bare numbers, read as %s. Set 'expiryUnit' if they are not.",
                days ? "days" : "years");
        return days ? Unit.DAYS : Unit.YEARS;
    }

    /** The maturity in a cell, or null. */
    @Nullable
    Maturity read(String cell) {
        Maturity maturity = seen.get(cell);
        if (maturity == null) {
            maturity = parse(cell);
            if (maturity != null) {
                seen.put(cell, maturity);
                notes.spelt(cell, maturity);
            }
        }
        return maturity;
    }

    private @Nullable Maturity parse(String cell) {
        double number = numerals.amount(cell);
        if (unit != null && !Double.isNaN(number)) {
            return number >= 0 && number / unit.perYear <= 100 ? Maturity.after(number / unit.perYear) : null;
        }
        String stamp = dates.moment(cell) == null && number == Math.rint(number) ? Long.toString((long) number) : cell;
        LocalDate date = dates.expiryDay(stamp);
        if (date != null && dates.zoneUnknown(stamp)) {
            notes.warnOf(
                    Weight.CHOICE,
                    "A Unix time in an unknown zone is read as the expiry ",
                    date.toString(),
                    ". Give the exchange's 'timeZone' if that is a day out.");
        }
        return date != null ? Maturity.on(date) : tenor(cell);
    }

    private static @Nullable Maturity tenor(String cell) {
        try {
            return Maturity.tenor(cell.replace(',', '.'));
        } catch (Refusal tooLong) {
            return null;
        }
    }
}
