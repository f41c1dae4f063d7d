package dev.motquant.market;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Something that a user should know about a chain. It knows its expiries, so that a result on a few of them can say
 * just what concerns those.
 *
 * @param expiries each an expiry's name, or a maturity's label for all its roots; empty for the whole chain
 * @param wording the sentence about any part of {@code expiries}, or an empty one if there is nothing to say of it
 */
public record Note(Weight weight, List<String> expiries, Function<List<String>, String> wording) {

    private static final int MOST_NAMED = 13;

    /** How much a note matters, the most first. */
    public enum Weight {
        /** The numbers may be wrong, or may not mean what they seem to. */
        DOUBT,
        /** The files left something open, and it was settled for the user. */
        CHOICE,
        /** The numbers do not depend on it. */
        REMARK
    }

    public Note {
        expiries = List.copyOf(expiries);
    }

    /** A note on the whole chain. */
    public static Note of(Weight weight, String text) {
        return new Note(weight, List.of(), none -> text);
    }

    /** A sentence with the names of its expiries in the middle. */
    public static Note naming(Weight weight, String before, List<String> expiries, String after) {
        return new Note(weight, expiries, names -> before + list(names) + after);
    }

    public static String list(List<String> names) {
        String first = names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "));
        return names.size() > MOST_NAMED ? first + " and " + (names.size() - MOST_NAMED) + " more" : first;
    }

    public String text() {
        return wording.apply(expiries);
    }

    /** The sentences of these notes, the most important first. */
    public static List<String> texts(Collection<Note> notes) {
        return notes.stream()
                .sorted(Comparator.comparing(Note::weight))
                .map(Note::text)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
    }

    /** What the notes say of the whole chain and of these expiries. */
    public static List<Note> about(Collection<Expiry> used, Collection<Note> notes) {
        return notes.stream()
                .filter(note -> note.expiries.isEmpty() || !note.among(used).isEmpty())
                .map(note -> new Note(note.weight, note.among(used), note.wording))
                .toList();
    }

    private List<String> among(Collection<Expiry> used) {
        return expiries.stream()
                .filter(name -> used.stream()
                        .anyMatch(expiry -> name.equals(expiry.name())
                                || name.equals(expiry.maturity().label())))
                .toList();
    }
}
