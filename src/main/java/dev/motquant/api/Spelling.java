package dev.motquant.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Advice on a word that is not among the known ones. */
final class Spelling {

    private static final DamerauLevenshteinDistance EDITS = new DamerauLevenshteinDistance();
    private static final int LONGEST = 40;

    private Spelling() {}

    /** Sentences that suggest the nearest known word, if any is near, and list them all. */
    static String advice(String word, Collection<String> known) {
        String typed = word.substring(0, Math.min(word.length(), LONGEST));
        String suggestion = known.stream()
                .min(Comparator.comparingDouble(candidate -> distance(typed, candidate)))
                .filter(nearest -> distance(typed, nearest) <= Math.max(1, nearest.length() / 3.0))
                .map(nearest -> "Did you mean '" + nearest + "'? ")
                .orElse("");
        return suggestion + (known.isEmpty() ? "Remove it." : "The choices are: " + String.join(", ", known) + ".");
    }

    /** The number of slips of the finger. A short form, such as vol for volatility, counts as one. */
    private static double distance(String typed, String candidate) {
        String a = typed.toLowerCase(Locale.ROOT);
        String b = candidate.toLowerCase(Locale.ROOT);
        int edits = EDITS.apply(a, b);
        boolean shortForm = Math.min(a.length(), b.length()) >= 3 && (b.startsWith(a) || a.startsWith(b));
        return shortForm ? Math.min(edits, 1) : edits;
    }
}
