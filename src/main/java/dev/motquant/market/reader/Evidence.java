package dev.motquant.market.reader;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Settles one fact that an upload may state in several places, such as its quote date. Each {@link Witness} has a
 * weight, and the value with the most weight behind it wins. A witness that says two things is not heard.
 */
final class Evidence<T> {

    /** Where a statement comes from. Two of the weak ones that agree outweigh a third. */
    enum Witness {
        REQUEST(1000, "the request"),
        PRICES(200, "the prices"),
        SYMBOL(60, "the symbols"),
        COLUMN(50, "the file's column"),
        TITLE(14, "the file's title"),
        LAST_TRADE(12, "the latest trade"),
        DAY_COUNTS(10, "the days to expiry"),
        OTHER_CELLS(8, "other dates in the file"),
        NAME(6, "the file's name"),
        SAVED(3, "the day that the file was saved"),
        CUSTOM(1, "the market's custom");

        private final int weight;
        private final String description;

        Witness(int weight, String description) {
            this.weight = weight;
            this.description = description;
        }
    }

    /** The value that won, with who said so and what the others said. */
    record Verdict<T>(T value, List<Witness> support, Map<Witness, T> dissent) {

        /** "the file's title and the days to expiry" */
        String sources() {
            return support.stream().map(witness -> witness.description).collect(Collectors.joining(" and "));
        }

        /** ", against 2026-01-29 from the file's name", or nothing where all agree. */
        String objections() {
            return dissent.entrySet().stream()
                    .map(other -> other.getValue() + " from " + other.getKey().description)
                    .collect(Collectors.joining(" and ", dissent.isEmpty() ? "" : ", against ", ""));
        }
    }

    private final Map<Witness, Set<T>> statements = new EnumMap<>(Witness.class);

    /** Hears a statement. Null is none. */
    Evidence<T> add(Witness witness, @Nullable T value) {
        if (value != null) {
            statements.computeIfAbsent(witness, key -> new LinkedHashSet<>()).add(value);
        }
        return this;
    }

    boolean contradictsItself(Witness witness) {
        return statements.getOrDefault(witness, Set.of()).size() > 1;
    }

    /** The verdict, or null where no witness is heard. Of equal weights, that of the best witness wins. */
    @Nullable
    Verdict<T> weigh() {
        Map<Witness, T> heard = new EnumMap<>(Witness.class);
        statements.forEach((witness, values) -> {
            if (values.size() == 1) {
                heard.put(witness, values.iterator().next());
            }
        });
        T best = heard.values().stream()
                .max(Comparator.comparingInt(value -> support(heard, value).stream()
                        .mapToInt(witness -> witness.weight)
                        .sum()))
                .orElse(null);
        if (best == null) {
            return null;
        }
        List<Witness> support = support(heard, best);
        support.forEach(heard::remove);
        return new Verdict<>(best, support, heard);
    }

    private static <T> List<Witness> support(Map<Witness, T> heard, T value) {
        return heard.keySet().stream()
                .filter(witness -> value.equals(heard.get(witness)))
                .toList();
    }
}
