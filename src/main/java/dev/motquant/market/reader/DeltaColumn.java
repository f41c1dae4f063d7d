package dev.motquant.market.reader;

import dev.motquant.market.reader.Entry.Part;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a header such as "25D RR Bid" says of its column in a table of smiles by delta.
 *
 * @param delta in percent, and 50 at the money
 * @param side null for the width of the spread
 */
record DeltaColumn(Kind kind, int delta, @Nullable Part side) {

    private static final Set<String> SPREAD = Vocabulary.set("spread side");

    /** What is quoted. Each has a section of the {@link Vocabulary}. */
    enum Kind {
        AT_THE_MONEY,
        RISK_REVERSAL,
        BUTTERFLY,
        CALL_WING,
        PUT_WING;

        @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
        private final List<Pattern> patterns =
                Vocabulary.patterns(name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }

    static @Nullable DeltaColumn of(String header) {
        List<String> words = Heading.words(header);
        if (words.size() > 1 && SPREAD.contains(words.get(words.size() - 1))) {
            return of(String.join("", words.subList(0, words.size() - 1)), null);
        }
        SideLabel label = SideLabel.of(String.join(" ", words));
        return of(Vocabulary.key(label.text()), label.part() == Part.WHOLE ? Part.MID : label.part());
    }

    private static @Nullable DeltaColumn of(String key, @Nullable Part side) {
        for (Kind kind : Kind.values()) {
            for (Pattern pattern : kind.patterns) {
                Matcher match = pattern.matcher(key);
                if (match.matches()) {
                    int delta = kind == Kind.AT_THE_MONEY ? 50 : Integer.parseInt(match.group("delta"));
                    return kind == Kind.AT_THE_MONEY || (delta > 0 && delta < 50)
                            ? new DeltaColumn(kind, delta, side)
                            : null;
                }
            }
        }
        return null;
    }
}
