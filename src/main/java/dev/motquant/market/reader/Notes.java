package dev.motquant.market.reader;

import com.google.errorprone.annotations.FormatMethod;
import dev.motquant.market.ExpiryNames;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.Skipped;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What one reading finds besides quotes: each row that gave none, each choice made, and what expiries are called. */
final class Notes {

    private static final int MOST_SENTENCES = 100;
    private static final int MOST_LISTED = 40;
    private static final int MOST_SPELLINGS = 5_000;

    /** A sentence with a gap for its expiries, or with none if it is about the whole chain. */
    private record Sentence(Weight weight, String before, String after) {}

    private final List<Skipped> skipped = new ArrayList<>();
    private final List<Skipped> unread = new ArrayList<>();
    private final Map<String, Integer> skippedByExpiry = new HashMap<>();
    private final Map<String, String> reasons = new HashMap<>();
    private final Map<Sentence, Set<String>> sentences = new LinkedHashMap<>();
    private final List<Note> others = new ArrayList<>();
    private final Map<String, Maturity> spellings = new HashMap<>();
    private final Set<String> ambiguousSpellings = new HashSet<>();

    void skip(String file, int line, String reason) {
        // Most reasons recur, and one copy of each keeps a file of skipped rows small.
        skipped.add(new Skipped(file, line, reasons.computeIfAbsent(reason, same -> same)));
    }

    /** Skips a row, or an option in it, for a cell that should say which option it is or what it costs. */
    void unread(String file, int line, String reason) {
        skip(file, line, reason);
        unread.add(skipped.get(skipped.size() - 1));
    }

    List<Skipped> unread() {
        return List.copyOf(unread);
    }

    void skip(Entry entry, String reason) {
        skip(entry.origin().file(), entry.origin().line(), reason);
        skippedByExpiry.merge(entry.contract().maturity().label(), 1, Integer::sum);
    }

    /** Says something of the whole chain. */
    @FormatMethod
    void warn(Weight weight, String format, Object... arguments) {
        expiriesOf(new Sentence(weight, String.format(Locale.ROOT, format, arguments), ""));
    }

    /** Says something of one expiry. All those of which the same is said are named in one sentence. */
    void warnOf(Weight weight, String before, String expiry, String after) {
        expiriesOf(new Sentence(weight, before, after)).add(expiry);
    }

    void add(Note note) {
        others.add(note);
    }

    private Set<String> expiriesOf(Sentence sentence) {
        // A flood of choices, one for each file, must leave room for a doubt.
        int room = sentence.weight == Weight.DOUBT ? 2 * MOST_SENTENCES : MOST_SENTENCES;
        return sentences.size() < room
                ? sentences.computeIfAbsent(sentence, key -> new TreeSet<>())
                : sentences.getOrDefault(sentence, new TreeSet<>());
    }

    /** Remembers how a file writes an expiry. A spelling that serves two means neither. */
    void spelt(String spelling, Maturity maturity) {
        if (spellings.size() < MOST_SPELLINGS) {
            String key = ExpiryNames.key(spelling);
            if (!spellings.computeIfAbsent(key, first -> maturity).equals(maturity)) {
                ambiguousSpellings.add(key);
            }
        }
    }

    ExpiryNames expiryNames() {
        Map<String, Maturity> clear = new HashMap<>(spellings);
        clear.keySet().removeAll(ambiguousSpellings);
        return new ExpiryNames(clear);
    }

    List<Skipped> skipped() {
        return skipped.stream()
                .sorted(Comparator.comparing(Skipped::file).thenComparingInt(Skipped::line))
                .toList();
    }

    /** @param maturities those of the chain */
    List<Note> all(List<Maturity> maturities) {
        List<Note> notes = new ArrayList<>(others);
        sentences.forEach((sentence, expiries) ->
                notes.add(Note.naming(sentence.weight, sentence.before, List.copyOf(expiries), sentence.after)));
        notes.add(countOfSkipped(maturities));
        return notes;
    }

    /** A row whose expiry could not be read counts for every expiry. */
    private Note countOfSkipped(List<Maturity> maturities) {
        Map<String, Integer> counts = new HashMap<>(skippedByExpiry);
        maturities.forEach(maturity -> counts.putIfAbsent(maturity.label(), 0));
        int unplaced = skipped.size()
                - counts.values().stream().mapToInt(Integer::intValue).sum();
        return new Note(Weight.REMARK, List.copyOf(new TreeSet<>(counts.keySet())), names -> {
            int count = unplaced
                    + names.stream()
                            .mapToInt(name -> counts.getOrDefault(name, 0))
                            .sum();
            return count == 0
                    ? ""
                    : String.format(
                            Locale.ROOT,
                            "%,d of the files' options or rows%s gave no quote; /v1/chains lists them in 'skipped'.",
                            count,
                            names.size() == counts.size() ? "" : " that may belong to " + Note.list(names));
        });
    }

    /** Values for a message, cut short where there are many or long ones. */
    static String list(Collection<?> values) {
        String first = values.stream()
                .limit(MOST_LISTED)
                .map(value -> String.format(Locale.ROOT, "%.60s", value))
                .collect(Collectors.joining(", "));
        return values.size() > MOST_LISTED ? first + " and " + (values.size() - MOST_LISTED) + " more" : first;
    }
}
