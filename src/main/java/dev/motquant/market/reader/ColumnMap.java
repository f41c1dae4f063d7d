package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.OptionType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The meanings that the user gives to columns, as in {@code strike=Basis,callBid=Geld,callAsk=#4}. */
record ColumnMap(List<Assignment> assignments) {

    /** The rank of a heading that the user gave, which beats every header. */
    static final int BY_HAND = -1;

    /** @param column a header, or a position from 1 after {@code #} */
    record Assignment(Heading heading, String column) {

        boolean positional() {
            return column.matches("#[1-9]\\d{0,2}");
        }

        int find(Row header) {
            if (positional()) {
                return Integer.parseInt(column.substring(1)) - 1;
            }
            int loose = -1;
            for (int i = header.size() - 1; i >= 0; i--) {
                loose = Heading.key(header.cell(i)).equals(Heading.key(column)) ? i : loose;
            }
            for (int i = 0; i < header.size(); i++) {
                if (header.cell(i).equalsIgnoreCase(column)) {
                    return i;
                }
            }
            return loose;
        }
    }

    static ColumnMap of(ReadOptions options) {
        String text = options.text("columns");
        List<Assignment> assignments = new ArrayList<>();
        for (String pair : text == null ? new String[0] : text.split("[,;](?=\\s*\\w+\\s*[=:])", 100)) {
            String[] parts = pair.split("[=:]", 2);
            Heading heading = heading(Heading.key(parts[0]));
            if (heading == null || parts.length < 2 || parts[1].isBlank()) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        "/columns",
                        "'%.60s' is not meaning=header or meaning=#position. The meanings are %s. Put call or put in"
                                + " front of a price's meaning where a row has both, as in callBid.",
                        pair,
                        Notes.list(Arrays.stream(Meaning.values())
                                .map(Meaning::parameter)
                                .toList()));
            }
            assignments.add(new Assignment(heading, parts[1].strip()));
        }
        return new ColumnMap(assignments);
    }

    private static @Nullable Heading heading(String key) {
        for (Meaning meaning : Meaning.values()) {
            String name = Heading.key(meaning.name());
            if (key.equals(name)) {
                return new Heading(meaning, null, BY_HAND);
            }
            for (OptionType side : OptionType.values()) {
                if (key.equals(side.slug() + name)) {
                    return new Heading(meaning, side, BY_HAND);
                }
            }
        }
        return null;
    }

    /** Whether the map can describe a file that has no header. */
    boolean positional() {
        return !assignments.isEmpty() && assignments.stream().allMatch(Assignment::positional);
    }

    /** The headers that the map names and {@code header} lacks. */
    List<String> absentFrom(Row header) {
        return assignments.stream()
                .filter(a -> a.find(header) < 0)
                .map(Assignment::column)
                .toList();
    }

    /** The heading of each column that has one. A meaning given by hand is taken from no other column. */
    Map<Integer, Heading> headings(Row header) {
        Map<Integer, Heading> headings = new TreeMap<>();
        for (int i = 0; i < header.size(); i++) {
            Heading heading = Heading.of(header.cell(i));
            if (heading != null && assignments.stream().noneMatch(a -> displaces(a.heading, heading))) {
                headings.put(i, heading);
            }
        }
        assignments.forEach(assignment -> headings.put(assignment.find(header), assignment.heading));
        return headings;
    }

    private static boolean displaces(Heading given, Heading found) {
        Meaning meaning = given.meaning();
        boolean spread = found.meaning() == Meaning.BID || found.meaning() == Meaning.ASK;
        boolean time = meaning == Meaning.YEARS || meaning == Meaning.DAYS || meaning == Meaning.MONTHS;
        return (meaning == found.meaning()
                        && (given.side() == null || found.side() == null || given.side() == found.side()))
                || (meaning == Meaning.PRICE && spread)
                || (meaning == Meaning.VOLATILITY && (spread || found.meaning() == Meaning.PRICE))
                || (time && found.meaning() == Meaning.EXPIRY);
    }
}
