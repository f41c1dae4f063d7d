package dev.motquant.market.reader;

import static dev.motquant.market.reader.Meaning.ASK;
import static dev.motquant.market.reader.Meaning.BID;
import static dev.motquant.market.reader.Meaning.PRICE;
import static dev.motquant.market.reader.Meaning.STRIKE;
import static dev.motquant.market.reader.Meaning.SYMBOL;
import static dev.motquant.market.reader.Meaning.VOLATILITY;

import dev.motquant.market.OptionType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows under one header keep their options: one to a row, or a call and a put side by side.
 */
record Layout(Row header, List<Leg> legs) {

    /** The rank of a column whose cells do not bear its header out. */
    private static final int DOUBTFUL = 100;

    /** The columns of one option in a row. Its type is null where a cell, a symbol or a title must give it. */
    record Leg(@Nullable OptionType type, Map<Meaning, Integer> columns) {

        boolean has(Meaning meaning) {
            return columns.containsKey(meaning);
        }

        int column(Meaning meaning) {
            return columns.getOrDefault(meaning, -1);
        }

        String cell(Row row, Meaning meaning) {
            return row.cell(column(meaning));
        }

        /** The best kind of price that this leg has: {@code BID} stands for a bid and an ask. */
        @Nullable
        Meaning pricedBy() {
            if (has(BID) || has(ASK)) {
                return has(BID) && has(ASK) ? BID : null;
            }
            return has(PRICE) ? PRICE : has(VOLATILITY) ? VOLATILITY : null;
        }
    }

    private record Column(int index, Heading heading) {}

    /**
     * The layout that a row describes as a header, or null if it gives no strike and price.
     *
     * @param below the next few rows, which show the columns that hold symbols or types
     * @param above the row above, which may say that the puts come first
     */
    static @Nullable Layout of(Row header, List<Row> below, Row above, ColumnMap map) {
        if (!map.absentFrom(header).isEmpty()) {
            return null;
        }
        Map<Integer, Heading> headings = map.headings(header);
        if (headings.values().stream().noneMatch(heading -> heading.meaning().perOption())) {
            return null;
        }
        List<Column> columns = byContent(headings, header, below);
        Meaning price = Stream.of(BID, ASK, PRICE, VOLATILITY)
                .filter(meaning -> !with(columns, meaning).isEmpty())
                .findFirst()
                .orElse(PRICE);
        List<Column> prices = with(columns, price);
        List<Column> plain =
                best(prices.stream().filter(c -> c.heading.side() == null).toList());
        boolean sided = plain.size() != 2 && prices.stream().anyMatch(c -> c.heading.side() != null);
        List<Leg> legs = new ArrayList<>();
        if (sided) {
            Arrays.stream(OptionType.values())
                    .filter(type -> columns.stream()
                            .anyMatch(c -> c.heading.side() == type
                                    && c.heading.meaning().perOption()))
                    .forEach(type -> legs.add(leg(columns, type, -1)));
        } else if (plain.size() == 2 && !oneTypeColumn(columns)) {
            List<OptionType> named = sides(header).size() == 2 ? sides(header) : sides(above);
            boolean putsFirst = named.equals(List.of(OptionType.PUT, OptionType.CALL));
            legs.add(leg(columns, putsFirst ? OptionType.PUT : OptionType.CALL, 0));
            legs.add(leg(columns, putsFirst ? OptionType.CALL : OptionType.PUT, 1));
        } else if (plain.size() == 1) {
            legs.add(leg(columns, null, -1));
        }
        boolean complete =
                legs.stream().allMatch(leg -> leg.pricedBy() != null && (leg.has(STRIKE) || leg.has(SYMBOL)));
        return legs.isEmpty() || !complete ? null : new Layout(header, legs);
    }

    /** A row with one type holds one option, so a price that its header repeats is in doubt. */
    private static boolean oneTypeColumn(List<Column> columns) {
        return with(columns, Meaning.TYPE).stream()
                        .filter(c -> c.heading.rank() < DOUBTFUL)
                        .count()
                == 1;
    }

    /** The option types that head parts of a row, from left to right. */
    private static List<OptionType> sides(Row row) {
        return row.filled().stream()
                .flatMap(cell -> Stream.ofNullable(Heading.type(cell)))
                .distinct()
                .toList();
    }

    /** Headers such as "Calls", "Symbol", "Type" and "Underlying" mean different things in different files. */
    private static List<Column> byContent(Map<Integer, Heading> headings, Row header, List<Row> below) {
        List<Column> columns = new ArrayList<>();
        int width = Math.max(
                header.size(),
                headings.keySet().stream().mapToInt(i -> i + 1).max().orElse(0));
        for (int i = 0; i < width; i++) {
            int index = i;
            List<String> cells = below.stream()
                    .map(row -> row.cell(index))
                    .filter(c -> !Numerals.missing(c))
                    .toList();
            Heading heading = headings.get(i);
            if (heading == null || heading.rank() != ColumnMap.BY_HAND) {
                heading = revise(heading, Heading.key(header.cell(i)), cells);
            }
            if (heading != null) {
                columns.add(new Column(i, heading));
            }
        }
        return columns;
    }

    private static @Nullable Heading revise(@Nullable Heading heading, String key, List<String> cells) {
        if (cells.stream().anyMatch(cell -> Symbol.parse(cell) != null)) {
            List<OptionType> named = Stream.of(OptionType.values())
                    .filter(type -> key.startsWith(type.slug()))
                    .toList();
            return new Heading(SYMBOL, named.isEmpty() ? null : named.get(0), 0);
        }
        if (heading == null) {
            boolean types = mostly(cells, cell -> cell.length() > 2 && Heading.type(cell) != null);
            return types ? new Heading(Meaning.TYPE, null, DOUBTFUL - 1) : null;
        }
        boolean sides = cells.stream().anyMatch(cell -> Entry.Part.of(cell) != null);
        return switch (heading.meaning()) {
            case TYPE, QUOTE_SIDE -> {
                if (sides) {
                    yield new Heading(Meaning.QUOTE_SIDE, null, 0);
                }
                boolean types = cells.stream().anyMatch(cell -> Heading.type(cell) != null);
                yield heading.meaning() != Meaning.TYPE
                        ? null
                        : new Heading(Meaning.TYPE, heading.side(), heading.rank() + (types ? 0 : DOUBTFUL));
            }
            case UNDERLYING -> {
                if (key.equals("underlying") && mostly(cells, Numerals::numeric)) {
                    yield new Heading(Meaning.SPOT, null, DOUBTFUL);
                }
                // A column of contract codes, such as SXB.FT, changes from row to row.
                boolean codes = key.equals("symbol")
                        && cells.size() > 2
                        && cells.stream().distinct().count() == cells.size();
                yield codes ? null : heading;
            }
            case PRICE -> cells.isEmpty() || cells.stream().anyMatch(Numerals::numeric) ? heading : null;
            default -> heading;
        };
    }

    private static boolean mostly(List<String> cells, Predicate<String> test) {
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    /** @param half 0 or 1 for the left or the right option of a mirrored header, and -1 for any other */
    private static Leg leg(List<Column> columns, @Nullable OptionType type, int half) {
        Map<Meaning, Integer> chosen = new EnumMap<>(Meaning.class);
        for (Meaning meaning : Meaning.values()) {
            List<Column> all = with(columns, meaning);
            List<Column> own = all.stream()
                    .filter(c -> type != null && c.heading.side() == type)
                    .toList();
            List<Column> shared =
                    best(all.stream().filter(c -> c.heading.side() == null).toList());
            boolean oneOption = meaning.perOption() || meaning == SYMBOL || meaning == Meaning.TYPE;
            if (!own.isEmpty()) {
                chosen.put(meaning, best(own).get(0).index);
            } else if (half >= 0 && shared.size() == 2) {
                chosen.put(meaning, shared.get(half).index);
            } else if (!shared.isEmpty() && (type == null || !oneOption || (meaning == SYMBOL && half < 0))) {
                chosen.put(meaning, shared.get(0).index);
            }
        }
        return new Leg(type, chosen);
    }

    private static List<Column> with(List<Column> columns, Meaning meaning) {
        return columns.stream()
                .filter(column -> column.heading.meaning() == meaning)
                .toList();
    }

    private static List<Column> best(List<Column> columns) {
        int rank = columns.stream()
                .map(c -> c.heading.rank())
                .min(Comparator.naturalOrder())
                .orElse(0);
        return columns.stream().filter(column -> column.heading.rank() == rank).toList();
    }

    /** The columns that any leg reads with one of these meanings. */
    int[] columns(Meaning... meanings) {
        return legs.stream()
                .flatMap(leg -> Stream.of(meanings).map(leg::column))
                .mapToInt(Integer::intValue)
                .filter(column -> column >= 0)
                .distinct()
                .toArray();
    }

    /** The header of a leg's column, as {@link Heading#key} writes it. */
    String key(Leg leg, Meaning meaning) {
        return Heading.key(leg.cell(header, meaning));
    }
}
