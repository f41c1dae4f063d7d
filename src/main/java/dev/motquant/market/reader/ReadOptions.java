package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the files, as typed, under the parameter's name. A blank value says nothing.
 *
 * <p>Each step of the reader asks for the parameters that it needs, and a refusal points at {@code /name}.
 */
public record ReadOptions(Map<String, String> values) {

    public ReadOptions {
        values = Map.copyOf(values);
    }

    private enum Quotes {
        OTM,
        ALL
    }

    /** Whether the user wants the in-the-money quotes to be checked and traded too. */
    public boolean allQuotes() {
        return choice("quotes", Quotes.class) == Quotes.ALL;
    }

    @Nullable
    String text(String name) {
        String value = values.get(name);
        return value == null || value.isBlank() ? null : value.strip();
    }

    /** A number from {@code least} to {@code most}; {@code hint} says what is wanted otherwise. */
    @Nullable
    Double number(String name, double least, double most, String hint) {
        String text = text(name);
        return text == null ? null : number(name, text, least, most, hint);
    }

    static double number(String name, String text, double least, double most, String hint) {
        double value = Numerals.POINT.parse(text) / (text.endsWith("%") ? 100 : 1);
        if (!(value >= least && value <= most) || text.contains(",")) {
            throw Refusal.of(Code.INVALID_VALUE, "/" + name, "'%s' cannot be '%.40s'. %s", name, text, hint);
        }
        return value;
    }

    /** A choice as the user types it. */
    static String slug(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
        String text = text(name);
        if (text == null) {
            return null;
        }
        for (E choice : type.getEnumConstants()) {
            if (Vocabulary.key(choice.name()).equals(Vocabulary.key(text))) {
                return choice;
            }
        }
        String choices =
                Arrays.stream(type.getEnumConstants()).map(ReadOptions::slug).collect(Collectors.joining(", "));
        throw Refusal.of(Code.INVALID_VALUE, "/" + name, "'%s' cannot be '%.40s'. Use one of %s.", name, text, choices);
    }
}
