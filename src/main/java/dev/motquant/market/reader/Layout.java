package dev.motquant.market.reader;

import static dev.motquant.market.reader.ColumnMeaning.ASK;
import static dev.motquant.market.reader.ColumnMeaning.BID;
import static dev.motquant.market.reader.ColumnMeaning.STRIKE;
import static dev.motquant.market.reader.ColumnMeaning.SYMBOL;
import static dev.motquant.market.reader.Columns.DOUBTFUL;

import dev.motquant.market.OptionType;
import dev.motquant.market.reader.Columns.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows under one header keep their options: one to a row, or a call and a put side by side.
 */
record Layout(Row header, List<Leg> legs) {

    /** The columns of one option in a row. Its type is null where a cell, a symbol or a title must give it. */
    record Leg(@Nullable OptionType type, Map<ColumnMeaning, Integer> columns) {

        boolean has(ColumnMeaning meaning) {
            return columns.containsKey(meaning);
        }

        int column(ColumnMeaning meaning) {
            return columns.getOrDefault(meaning, -1);
        }

        String cell(Row row, ColumnMeaning meaning) {
            return row.cell(column(meaning));
        }

        /** The best of {@link ColumnMeaning#PRICES} that this leg has. Half a spread is no reason to take a worse price. */
        @Nullable
        ColumnMeaning pricedBy() {
            if (has(BID) != has(ASK)) {
                return null;
            }
            for (ColumnMeaning price : ColumnMeaning.PRICES) {
                if (has(price) && has(price.ask())) {
                    return price;
                }
            }
            return null;
        }
    }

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
        List<Column> columns = Columns.of(headings, header, below);
        ColumnMeaning price = ColumnMeaning.PRICES.stream()
                .filter(meaning -> !with(columns, meaning).isEmpty()
                        && !with(columns, meaning.ask()).isEmpty())
                .findFirst()
                .orElse(BID);
        List<Column> prices = with(columns, price);
        List<Column> plain =
                best(prices.stream().filter(c -> c.heading().side() == null).toList());
        boolean sided =
                plain.size() != 2 && prices.stream().anyMatch(c -> c.heading().side() != null);
        List<Leg> legs = new ArrayList<>();
        if (sided) {
            Arrays.stream(OptionType.values())
                    .filter(type -> columns.stream()
                            .anyMatch(c -> c.heading().side() == type
                                    && c.heading().meaning().perOption()))
                    .forEach(type -> legs.add(leg(columns, type, -1)));
        } else if (plain.size() == 2 && !oneTypeColumn(columns) && mirrored(plain, header)) {
            List<OptionType> named = HeaderStack.sides(HeaderStack.sides(header).size() == 2 ? header : above);
            boolean putsFirst = named.equals(List.of(OptionType.PUT, OptionType.CALL));
            legs.add(leg(columns, putsFirst ? OptionType.PUT : OptionType.CALL, 0));
            legs.add(leg(columns, putsFirst ? OptionType.CALL : OptionType.PUT, 1));
        } else if (plain.size() == 1
                || (plain.size() > 1 && price != BID && plain.get(0).rank() >= Heading.ADDITION)) {
            legs.add(leg(columns, null, -1));
        }
        boolean complete =
                legs.stream().allMatch(leg -> leg.pricedBy() != null && (leg.has(STRIKE) || leg.has(SYMBOL)));
        return legs.isEmpty() || !complete ? null : new Layout(header, legs);
    }

    /** A row with one type holds one option, so a price that its header repeats is in doubt. */
    private static boolean oneTypeColumn(List<Column> columns) {
        return with(columns, ColumnMeaning.TYPE).stream()
                        .filter(c -> c.heading().rank() < DOUBTFUL)
                        .count()
                == 1;
    }

    /** Two headers that were only guessed to mean the same are twins of one option, unless they are the same. */
    private static boolean mirrored(List<Column> pair, Row header) {
        return pair.get(0).rank() < 3 * Heading.ADDITION
                || Heading.words(header.cell(pair.get(1).index()))
                        .containsAll(Heading.words(header.cell(pair.get(0).index())));
    }

    /** @param half 0 or 1 for the left or the right option of a mirrored header, and -1 for any other */
    private static Leg leg(List<Column> columns, @Nullable OptionType type, int half) {
        Map<ColumnMeaning, Integer> chosen = new EnumMap<>(ColumnMeaning.class);
        for (ColumnMeaning meaning : ColumnMeaning.values()) {
            List<Column> all = with(columns, meaning);
            List<Column> own = all.stream()
                    .filter(c -> type != null && c.heading().side() == type)
                    .toList();
            List<Column> shared =
                    best(all.stream().filter(c -> c.heading().side() == null).toList());
            boolean oneOption = meaning.perOption() || meaning == SYMBOL || meaning == ColumnMeaning.TYPE;
            if (!own.isEmpty()) {
                chosen.put(meaning, best(own).get(0).index());
            } else if (half >= 0
                    && shared.size() == 2
                    && (meaning != ColumnMeaning.TYPE || shared.get(0).rank() < DOUBTFUL)) {
                chosen.put(meaning, shared.get(half).index());
            } else if (!shared.isEmpty() && (type == null || !oneOption || (meaning == SYMBOL && half < 0))) {
                chosen.put(meaning, shared.get(0).index());
            }
        }
        return new Leg(type, chosen);
    }

    private static List<Column> with(List<Column> columns, ColumnMeaning meaning) {
        return columns.stream()
                .filter(column -> column.heading().meaning() == meaning)
                .toList();
    }

    private static List<Column> best(List<Column> columns) {
        int rank = columns.stream()
                .map(c -> c.heading().rank())
                .min(Comparator.naturalOrder())
                .orElse(0);
        return columns.stream()
                .filter(column -> column.heading().rank() == rank)
                .toList();
    }

    /** The columns that any leg reads with one of these meanings. */
    int[] columns(ColumnMeaning... meanings) {
        return legs.stream()
                .flatMap(leg -> Stream.of(meanings).map(leg::column))
                .mapToInt(Integer::intValue)
                .filter(column -> column >= 0)
                .distinct()
                .toArray();
    }

    /** The header of a leg's column, as {@link Vocabulary#key} writes it. */
    String key(Leg leg, ColumnMeaning meaning) {
        return Vocabulary.key(leg.cell(header, meaning));
    }
}
