package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The two ways to write a number, by their decimal mark. Both take Western and Indian digit groups. */
enum Numerals {
    POINT('.', ','),
    COMMA(',', '.');

    private static final Set<String> MISSING = Set.of(
            "", "-", "--", "---", ".", "na", "n/a", "n.a.", "#n/a", "#n/a n/a", "<na>", "nan", "null", "none", "\\n");
    private static final String CURRENCY = "(?:\\p{Sc}|US\\$|R\\$|USD|EUR|GBP|CHF|JPY|INR|Rs\\.?)";
    private static final Pattern DECORATION = Pattern.compile("^([-+]?)" + CURRENCY + " ?| ?(?:%|" + CURRENCY + ")$");

    private final char mark;
    private final Pattern number;
    private final Pattern separators;

    Numerals(char mark, char separator) {
        this.mark = mark;
        String group = "[" + separator + " ']";
        String whole =
                "(?:\\d+|[1-9]\\d{0,2}(?:" + group + "\\d{3})+|[1-9]\\d?(?:" + group + "\\d\\d)+" + group + "\\d{3})";
        this.number =
                Pattern.compile("[-+]?(?:" + whole + "(?:[" + mark + "]\\d*)?|[" + mark + "]\\d+)(?:[eE][-+]?\\d+)?");
        this.separators = Pattern.compile(group);
    }

    /** Whether a cell is one of the ways to say that there is no value. */
    static boolean missing(String cell) {
        return cell.length() <= 8 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean numeric(String cell) {
        return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
    }

    /** The number in a cell, without any currency or percent sign, or NaN. */
    double parse(String cell) {
        if (plain(cell)) {
            return Double.parseDouble(cell.replace(mark, '.'));
        }
        Matcher bare = number.matcher(DECORATION.matcher(cell).replaceAll("$1"));
        if (!bare.matches()) {
            return Double.NaN;
        }
        double value = Double.parseDouble(
                separators.matcher(bare.group()).replaceAll("").replace(mark, '.'));
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    /** The same where a percentage makes no sense, and so gives NaN. */
    double amount(String cell) {
        return cell.endsWith("%") ? Double.NaN : parse(cell);
    }

    private boolean plain(String cell) {
        int marks = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == mark) {
                marks++;
            } else if (c < '0' || c > '9') {
                return false;
            }
        }
        return marks <= 1 && cell.length() > marks;
    }

    /**
     * The way that a table writes the numbers in {@code columns}. A cell such as 1,234 can be read both ways, so it
     * follows the cells that cannot, first in those columns and then in the others.
     */
    static Numerals of(SourceTable table, Collection<Row> rows, int[] columns, ReadOptions options) {
        Numerals given = options.choice("decimal", Numerals.class);
        if (given != null) {
            return given;
        }
        Tally tally = new Tally(rows, columns);
        if (tally.doubtful.isEmpty()) {
            return tally.commas > tally.points ? COMMA : POINT;
        }
        int width = rows.stream().mapToInt(Row::size).max().orElse(0);
        Tally evidence = tally.points + tally.commas > 0
                ? tally
                : new Tally(rows, IntStream.range(0, width).toArray());
        // A few mistyped cells do not make a file ambiguous: they are skipped as not being numbers.
        if (evidence.points > 20 * evidence.commas || evidence.commas > 20 * evidence.points) {
            return evidence.commas > evidence.points ? COMMA : POINT;
        }
        if (evidence.commas == 0 && table.pointByDefault() && !tally.doubtful.contains(",")) {
            return POINT;
        }
        throw Refusal.of(
                Code.AMBIGUOUS_FILE,
                "/decimal",
                "On line %d of %s, '%s' could have a decimal mark or a thousands separator. Set 'decimal' to point or comma.",
                tally.line,
                table.name(),
                tally.doubtful);
    }

    /** Counts the cells that only one way can read, and keeps one that the two read differently. */
    private static final class Tally {
        private int points;
        private int commas;
        private String doubtful = "";
        private int line;

        Tally(Collection<Row> rows, int[] columns) {
            for (Row row : rows) {
                for (int column : columns) {
                    count(row.cell(column), row.line());
                }
            }
        }

        private void count(String cell, int at) {
            int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
            if (last < 0) {
                return;
            }
            if (cell.length() - last != 4 && POINT.plain(cell)) {
                points++;
                return;
            }
            boolean point = !Double.isNaN(POINT.parse(cell));
            boolean comma = !Double.isNaN(COMMA.parse(cell));
            if (point && comma && !doubtful.contains(",") && (doubtful.isEmpty() || cell.contains(","))) {
                doubtful = cell;
                line = at;
            }
            points += point && !comma ? 1 : 0;
            commas += comma && !point ? 1 : 0;
        }
    }
}
