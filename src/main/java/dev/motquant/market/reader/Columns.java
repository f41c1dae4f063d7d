package dev.motquant.market.reader;

import static dev.motquant.market.reader.ColumnMeaning.ASK;
import static dev.motquant.market.reader.ColumnMeaning.BID;
import static dev.motquant.market.reader.ColumnMeaning.EXPIRY;
import static dev.motquant.market.reader.ColumnMeaning.SYMBOL;
import static dev.motquant.market.reader.ColumnMeaning.TYPE;

import dev.motquant.market.OptionType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks each header against the cells below it. "Calls", "Symbol", "Type" and "Maturity" mean many things. */
final class Columns {

    /** The rank of a column whose cells do not bear its header out. */
    static final int DOUBTFUL = 10 * Heading.LOOSE;

    record Column(int index, Heading heading) {

        ColumnMeaning meaning() {
            return heading.meaning();
        }

        int rank() {
            return heading.rank();
        }

        Column as(ColumnMeaning meaning) {
            return new Column(index, new Heading(meaning, heading.side(), heading.rank()));
        }
    }

    private Columns() {}

    static List<Column> of(Map<Integer, Heading> headings, Row header, List<Row> below) {
        List<Column> columns = new ArrayList<>();
        int width = Math.max(
                header.size(),
                headings.keySet().stream().mapToInt(i -> i + 1).max().orElse(0));
        for (int i = 0; i < width; i++) {
            Heading heading = headings.get(i);
            if (heading == null || heading.rank() != ColumnMap.BY_HAND) {
                heading = revise(heading, Vocabulary.key(header.cell(i)), cells(below, i));
            }
            if (heading != null) {
                columns.add(new Column(i, heading));
            }
        }
        return reconcile(columns, below);
    }

    static List<String> cells(List<Row> rows, int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !Numerals.missing(cell))
                .toList();
    }

    private static @Nullable Heading revise(@Nullable Heading heading, String key, List<String> cells) {
        if (cells.stream().anyMatch(cell -> Symbol.parse(cell) != null)) {
            OptionType named = Stream.of(OptionType.values())
                    .filter(type -> key.startsWith(type.slug()))
                    .findFirst()
                    .orElse(null);
            return new Heading(SYMBOL, named, 0);
        }
        if (heading == null) {
            return holdsTypes(cells) ? new Heading(TYPE, null, DOUBTFUL) : null;
        }
        if (heading.rank() >= Heading.LOOSE && !mostly(cells, cell -> fits(heading.meaning(), cell))) {
            return null;
        }
        return switch (heading.meaning()) {
            case TYPE, QUOTE_SIDE -> {
                if (cells.stream().anyMatch(cell -> Entry.Part.of(cell) != null)) {
                    yield new Heading(ColumnMeaning.QUOTE_SIDE, null, 0);
                }
                boolean types = cells.stream().anyMatch(cell -> Heading.type(cell) != null);
                yield heading.meaning() != TYPE
                        ? null
                        : new Heading(TYPE, heading.side(), heading.rank() + (types ? 0 : DOUBTFUL + 1));
            }
            case UNDERLYING -> {
                if (key.equals("underlying") && mostly(cells, Numerals::numeric)) {
                    yield new Heading(ColumnMeaning.SPOT, null, DOUBTFUL);
                }
                // A column of contract codes, such as SXB.FT, changes from row to row.
                boolean codes = (key.equals("symbol") || heading.rank() >= Heading.ADDITION)
                        && cells.size() > 2
                        && cells.stream().distinct().count() == cells.size();
                yield codes ? null : heading;
            }
            case PRICE, SPOT -> cells.isEmpty() || cells.stream().anyMatch(Numerals::numeric) ? heading : null;
            case EXPIRY -> {
                int cost = mostly(cells, Dates::resembles) ? 0 : DOUBTFUL;
                yield new Heading(EXPIRY, heading.side(), heading.rank() + cost);
            }
            default -> heading;
        };
    }

    /** Single letters could be exchanges' codes, so they must all be types, and of both kinds. */
    private static boolean holdsTypes(List<String> cells) {
        List<@Nullable OptionType> types = new ArrayList<>();
        cells.forEach(cell -> types.add(Heading.type(cell)));
        return mostly(cells, cell -> cell.length() > 2 && Heading.type(cell) != null)
                || (!types.contains(null) && types.containsAll(List.of(OptionType.values())));
    }

    /** Settles what only the other columns can. */
    private static List<Column> reconcile(List<Column> columns, List<Row> below) {
        List<Column> kept = new ArrayList<>();
        for (Column column : columns) {
            ColumnMeaning meaning = column.meaning();
            boolean spread = meaning == BID || meaning == ASK;
            boolean guessed = column.rank() >= Heading.LOOSE;
            boolean outdone = has(columns, other -> other.meaning() == meaning && other.rank() < Heading.LOOSE);
            if (meaning == EXPIRY && column.rank() >= DOUBTFUL && outdone) {
                // Beside a column of dates, "maturity" counts the time to them.
                kept.add(column.as(ColumnMeaning.TERM));
            } else if (spread && mostly(cells(below, column.index), cell -> cell.endsWith("%"))) {
                kept.add(column.as(meaning == BID ? ColumnMeaning.BID_VOLATILITY : ColumnMeaning.ASK_VOLATILITY));
            } else if (!guessed || !(outdone || superfluous(column, columns))) {
                kept.add(column);
            }
        }
        return kept;
    }

    /** Whether a column that is only a guess would spoil a reading that works without it. */
    private static boolean superfluous(Column guess, List<Column> columns) {
        return switch (guess.meaning()) {
            case BID -> !has(columns, other -> other.meaning() == ASK);
            case ASK -> !has(columns, other -> other.meaning() == BID);
            case TYPE, STRIKE -> has(columns, other -> other.meaning() == SYMBOL);
            default -> false;
        };
    }

    private static boolean has(List<Column> columns, Predicate<Column> test) {
        return columns.stream().anyMatch(test);
    }

    /** Whether a cell is of the kind that a column with this meaning holds. */
    static boolean fits(ColumnMeaning meaning, String cell) {
        return switch (meaning) {
            case TYPE -> Heading.type(cell) != null || Entry.Part.of(cell) != null;
            case EXPIRY -> Dates.resembles(cell) || (Character.isDigit(cell.charAt(0)) && !cell.endsWith("%"));
            case QUOTE_DATE, LAST_TRADE -> Dates.resembles(cell) || Dates.time(cell) != null;
            case STRIKE -> Numerals.numeric(cell.replaceFirst("[CP]$", "")) && !cell.endsWith("%");
            default -> !meaning.numeric() || (Numerals.numeric(cell) && (meaning.volatility() || !cell.endsWith("%")));
        };
    }

    static <T> boolean mostly(List<T> cells, Predicate<T> test) {
        return 2 * cells.stream().filter(test).count() > cells.size();
    }
}
