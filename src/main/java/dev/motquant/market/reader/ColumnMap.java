package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.OptionType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The meanings that the user gives to columns, as in {@code strike=Basis,callBid=Geld,callAsk=#4}. */
record ColumnMap(List<Assignment> assignments) {

    /** The rank of a heading that the user gave, which beats every header. */
    static final int BY_HAND = -1;

    private static final Pattern FIRST_WORD = Pattern.compile("\\p{L}[\\p{L}\\p{N}]*+[ _.:-]++");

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
                loose = Vocabulary.key(header.cell(i)).equals(Vocabulary.key(column)) ? i : loose;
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
            Heading heading = heading(Vocabulary.key(parts[0]));
            if (heading == null || parts.length < 2 || parts[1].isBlank()) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        "/columns",
                        "'%.60s' is not meaning=header or meaning=#position. The meanings are %s. Put call or put in"
                                + " front of a price's meaning where a row has both, as in callBid.",
                        pair,
                        Notes.list(Arrays.stream(ColumnMeaning.values())
                                .map(ColumnMeaning::parameter)
                                .toList()));
            }
            assignments.add(new Assignment(heading, parts[1].strip()));
        }
        return new ColumnMap(assignments);
    }

    private static @Nullable Heading heading(String key) {
        for (ColumnMeaning meaning : ColumnMeaning.values()) {
            String name = Vocabulary.key(meaning.name());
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

    boolean names(String header) {
        return assignments.stream().anyMatch(a -> Vocabulary.key(a.column).equals(Vocabulary.key(header)));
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
        String prefix = sharedPrefix(header);
        for (int i = 0; i < header.size(); i++) {
            Heading heading = heading(header.cell(i), prefix);
            if (heading != null && assignments.stream().noneMatch(a -> displaces(a.heading, heading))) {
                headings.put(i, heading);
            }
        }
        assignments.forEach(assignment -> headings.put(assignment.find(header), assignment.heading));
        return headings;
    }

    private static @Nullable Heading heading(String name, String prefix) {
        Heading whole = Heading.of(name);
        Heading rest =
                prefix.isEmpty() || !name.startsWith(prefix) ? null : Heading.of(name.substring(prefix.length()));
        return rest != null && (whole == null || whole.rank() >= Heading.LOOSE) ? rest : whole;
    }

    /** A first word that most names share, such as a table's or a ticker, says nothing about any of them. */
    private static String sharedPrefix(Row header) {
        List<String> names = header.filled();
        return names.stream()
                .limit(3)
                .map(FIRST_WORD::matcher)
                .filter(Matcher::lookingAt)
                .map(Matcher::group)
                .filter(word -> Heading.type(Vocabulary.key(word)) == null && !Heading.underlyingGroup(word))
                .filter(word -> names.size() > 2 && Columns.mostly(names, name -> name.startsWith(word)))
                .findFirst()
                .orElse("");
    }

    /** Whether a row has what the positions say: a symbol or a number in one at least, and no word for a number. */
    boolean fits(Row row) {
        boolean some = false;
        for (Assignment assignment : assignments) {
            ColumnMeaning meaning = assignment.heading.meaning();
            String cell = row.cell(assignment.find(Row.BLANK));
            boolean number = meaning == ColumnMeaning.STRIKE || meaning.perOption();
            if (!Numerals.missing(cell)) {
                boolean fits = meaning == ColumnMeaning.SYMBOL
                        ? Symbol.parse(cell) != null
                        : Columns.fits(meaning, cell) || (number && Numerals.numeric(cell));
                if (number && !fits) {
                    return false;
                }
                some |= fits;
            }
        }
        return some && row.filled().size() > 1 && row.filled().stream().anyMatch(Numerals::numeric);
    }

    private static boolean displaces(Heading given, Heading found) {
        ColumnMeaning meaning = given.meaning();
        boolean spread = found.meaning() == ColumnMeaning.BID || found.meaning() == ColumnMeaning.ASK;
        boolean time =
                meaning == ColumnMeaning.YEARS || meaning == ColumnMeaning.DAYS || meaning == ColumnMeaning.MONTHS;
        return (meaning == found.meaning()
                        && (given.side() == null || found.side() == null || given.side() == found.side()))
                || (meaning == ColumnMeaning.PRICE && spread)
                || (meaning.volatility() && (spread || found.meaning() == ColumnMeaning.PRICE))
                || (meaning == ColumnMeaning.VOLATILITY && found.meaning().volatility())
                || (time && found.meaning() == ColumnMeaning.EXPIRY);
    }
}
