package dev.motquant.market.reader;

import static dev.motquant.market.reader.Vocabulary.key;

import dev.motquant.market.OptionType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a header says of its column. It is a word of the {@link Vocabulary} with any of a side, a prefix, a unit and a
 * path around it. Each addition but the side worsens its rank, so {@code Bid} is read before {@code Bid_USD}.
 *
 * @param side the option that the header names, as {@code C_BID} does
 * @param rank of two columns with one meaning, that with the lower rank is read
 */
record Heading(ColumnMeaning meaning, @Nullable OptionType side, int rank) {

    /** What one addition costs: more than any word's place in its list. */
    static final int ADDITION = 100;

    /** The rank of a header that is known only by one word in it. */
    static final int LOOSE = 20 * ADDITION;

    /** Starts the header of a field that a JSON record has from its parents, and costs more than any of its own. */
    static final String INHERITED = "parent: ";

    private static final int MOST_ADDITIONS = 3;
    private static final Map<String, Heading> KNOWN = known();
    private static final Map<String, OptionType> SIDES = sides();
    private static final List<String> PREFIXES = Vocabulary.words("prefix");
    private static final List<String> CURRENCIES = Vocabulary.words("currency");
    private static final List<String> COINS = Vocabulary.words("coin");
    private static final Set<String> OTHER_QUANTITIES = Vocabulary.set("other quantity");
    private static final Set<String> UNDERLYING_GROUPS = Vocabulary.set("underlying group");
    private static final Set<String> QUOTE_GROUPS = Vocabulary.set("quote group");
    private static final Map<ColumnMeaning, Set<String>> LOOSE_WORDS = Map.of(
            ColumnMeaning.BID, Vocabulary.set("loose bid"),
            ColumnMeaning.ASK, Vocabulary.set("loose ask"),
            ColumnMeaning.STRIKE, Vocabulary.set("loose strike"),
            ColumnMeaning.EXPIRY, Vocabulary.set("loose expiry"));
    private static final Set<String> VOLATILITY_WORDS = Vocabulary.set("loose volatility");
    private static final Pattern SAYS_CALLS = Vocabulary.pattern("says calls");
    private static final Pattern SAYS_PUTS = Vocabulary.pattern("says puts");

    private static final Pattern REPEAT = Pattern.compile("(?i)(?:\\.\\d|_[xy]| ?\\(\\d\\))$");
    private static final Pattern REMARK = Pattern.compile("(.+?) ?[(\\[]([^()\\[\\]]+)[)\\]]");
    private static final Pattern TIME_UNIT = Pattern.compile("(.+?)(?:in)?(years?|yrs?|days?|months?|(?<=..)[yd])");
    private static final Pattern WORD_BREAK =
            Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");

    static @Nullable Heading of(String header) {
        if (header.startsWith(INHERITED)) {
            return worse(of(header.substring(INHERITED.length())), LOOSE / 2);
        }
        String text = REPEAT.matcher(header).replaceFirst("");
        Heading heading = exact(text);
        heading = heading != null ? heading : nested(text);
        heading = heading != null || GridShape.term(SideLabel.of(text).text()) ? heading : loose(words(text));
        // "% Price" is a change, but "IV (%)" is a volatility.
        return heading != null && header.contains("%") && !heading.meaning.volatility() ? null : heading;
    }

    /** The heading of a header of which every part is known. */
    static @Nullable Heading exact(String header) {
        Heading heading = ofKey(key(header), MOST_ADDITIONS);
        Matcher remark = REMARK.matcher(header);
        return heading == null && remark.matches() && Collections.disjoint(words(remark.group(2)), OTHER_QUANTITIES)
                ? worse(ofKey(key(remark.group(1)), MOST_ADDITIONS), 3 * ADDITION)
                : heading;
    }

    private static @Nullable Heading ofKey(String key, int additions) {
        Heading whole = KNOWN.containsKey(key) ? KNOWN.get(key) : timed(key);
        if (whole != null) {
            return whole;
        }
        if (SIDES.containsKey(key)) {
            return new Heading(ColumnMeaning.PRICE, SIDES.get(key), ofKnown("price").rank);
        }
        if (additions == 0) {
            return null;
        }
        List<Heading> found = new ArrayList<>();
        SIDES.forEach((word, side) -> {
            UnaryOperator<@Nullable Heading> sided =
                    h -> h == null || h.side != null ? null : new Heading(h.meaning, side, h.rank);
            // One letter beside a side, as in "ps", is more likely some other abbreviation.
            if (key.length() > word.length() + (word.length() > 2 ? 0 : 1)) {
                add(found, sided.apply(after(word, key, additions)));
                add(found, sided.apply(before(word, key, additions)));
            }
        });
        for (String word : PREFIXES) {
            Heading rest = key.length() > word.length() + 1 ? after(word, key, additions) : null;
            add(found, rest != null && rest.ofTheContract() ? worse(rest, ADDITION) : null);
        }
        for (List<String> units : List.of(CURRENCIES, COINS)) {
            int cost = (units.equals(COINS) ? 2 : 1) * ADDITION;
            for (String unit : units) {
                add(found, worse(before(unit, key, additions), cost));
                add(found, worse(before("in" + unit, key, additions), cost));
                add(found, key.length() > unit.length() + 2 ? worse(after(unit, key, additions), cost) : null);
            }
        }
        return found.stream().reduce((a, b) -> b.rank < a.rank ? b : a).orElse(null);
    }

    private static Heading ofKnown(String key) {
        return Objects.requireNonNull(KNOWN.get(key));
    }

    private static void add(List<Heading> found, @Nullable Heading heading) {
        if (heading != null) {
            found.add(heading);
        }
    }

    private static @Nullable Heading after(String word, String key, int additions) {
        return key.startsWith(word) ? ofKey(key.substring(word.length()), additions - 1) : null;
    }

    private static @Nullable Heading before(String word, String key, int additions) {
        return key.endsWith(word) ? ofKey(key.substring(0, key.length() - word.length()), additions - 1) : null;
    }

    private static @Nullable Heading worse(@Nullable Heading heading, int cost) {
        return heading == null ? null : new Heading(heading.meaning, heading.side, heading.rank + cost);
    }

    /** "Option bid" is the bid, but "option symbol" is not the underlying, nor "contract date" the quotes'. */
    private boolean ofTheContract() {
        return meaning.perOption()
                || ColumnMeaning.TIMES.contains(meaning)
                || meaning == ColumnMeaning.STRIKE
                || meaning == ColumnMeaning.TYPE
                || meaning == ColumnMeaning.STYLE;
    }

    private static @Nullable Heading timed(String key) {
        Matcher timed = TIME_UNIT.matcher(key);
        Heading time = timed.matches() ? KNOWN.get(timed.group(1)) : null;
        if (time == null
                || !Set.of(ColumnMeaning.EXPIRY, ColumnMeaning.TERM, ColumnMeaning.QUOTE_TIME)
                        .contains(time.meaning)) {
            return null;
        }
        char unit = timed.group(2).charAt(0);
        return new Heading(
                unit == 'y' ? ColumnMeaning.YEARS : unit == 'd' ? ColumnMeaning.DAYS : ColumnMeaning.MONTHS, null, 0);
    }

    /** A path such as {@code last_quote.bid}: its end says what the field is, and the rest says of what. */
    private static @Nullable Heading nested(String path) {
        int dot = path.lastIndexOf('.');
        String name = path.substring(dot + 1);
        Heading end = dot < 1 || name.length() < 2 || name.startsWith(" ") ? null : exact(name);
        if (end == null) {
            return null;
        }
        List<String> groups = Stream.of(path.substring(0, dot).split("\\."))
                .map(Vocabulary::key)
                .toList();
        if (groups.stream().anyMatch(Heading::underlyingGroup)) {
            return worse(end.ofTheUnderlying(), ADDITION);
        }
        OptionType side = groups.stream()
                .flatMap(group -> Stream.ofNullable(SIDES.get(group)))
                .findFirst()
                .orElse(end.side);
        int cost = (groups.stream().anyMatch(QUOTE_GROUPS::contains) ? 3 : 4) * ADDITION;
        return Collections.disjoint(words(path.substring(0, dot)), OTHER_QUANTITIES) || cost == 3 * ADDITION
                ? new Heading(end.meaning, side, end.rank + cost)
                : null;
    }

    static boolean underlyingGroup(String name) {
        return UNDERLYING_GROUPS.contains(key(name));
    }

    /** What this heading means where it describes the underlying, whose price is the spot and whose bid is nothing. */
    @Nullable
    Heading ofTheUnderlying() {
        return meaning == ColumnMeaning.PRICE && side == null
                ? new Heading(ColumnMeaning.SPOT, null, rank + ADDITION)
                : ofTheContract() ? null : this;
    }

    private static @Nullable Heading loose(List<String> words) {
        List<ColumnMeaning> meanings = LOOSE_WORDS.keySet().stream()
                .filter(meaning -> !Collections.disjoint(words, LOOSE_WORDS.get(meaning)))
                .toList();
        if (meanings.size() != 1 || !Collections.disjoint(words, OTHER_QUANTITIES)) {
            return null;
        }
        ColumnMeaning meaning = meanings.get(0);
        if (!Collections.disjoint(words, VOLATILITY_WORDS)) {
            if (!meaning.perOption()) {
                return null;
            }
            meaning = meaning == ColumnMeaning.BID ? ColumnMeaning.BID_VOLATILITY : ColumnMeaning.ASK_VOLATILITY;
        }
        OptionType side = words.stream()
                .flatMap(word -> Stream.ofNullable(SIDES.get(word)))
                .findFirst()
                .orElse(null);
        return new Heading(meaning, side, LOOSE + words.size());
    }

    /** The words of a header, also where only a capital or a digit parts them. */
    static List<String> words(String header) {
        return WORD_BREAK
                .splitAsStream(header)
                .map(Vocabulary::key)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Whether a header says that its prices are in coin. */
    static boolean inCoin(String header) {
        List<String> words = words(header);
        return words.size() > 1 && COINS.contains(words.get(words.size() - 1));
    }

    /** The option type that a cell holds, or null. */
    static @Nullable OptionType type(String cell) {
        OptionType plain = SIDES.get(cell.toLowerCase(Locale.ROOT));
        return plain != null || cell.length() < 2 || cell.contains("/") ? plain : SIDES.get(key(cell));
    }

    /** The one option type that a title or a file's name mentions, or null. */
    static @Nullable OptionType mentioned(String text) {
        boolean calls = SAYS_CALLS.matcher(text).find();
        boolean puts = SAYS_PUTS.matcher(text).find();
        return calls == puts ? null : calls ? OptionType.CALL : OptionType.PUT;
    }

    private static Map<String, OptionType> sides() {
        Map<String, OptionType> sides = new LinkedHashMap<>();
        for (OptionType side : OptionType.values()) {
            Vocabulary.words(side.slug()).forEach(word -> sides.put(word, side));
        }
        return sides;
    }

    private static Map<String, Heading> known() {
        Map<String, Heading> known = new HashMap<>();
        for (ColumnMeaning meaning : ColumnMeaning.values()) {
            List<String> headers = meaning.headers();
            for (int rank = 0; rank < headers.size(); rank++) {
                known.put(headers.get(rank), new Heading(meaning, null, rank));
            }
        }
        return Map.copyOf(known);
    }
}
