package dev.motquant.market.reader;

import dev.motquant.market.OptionType;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the keys of JSON objects that are data and not names: symbols, dates, strikes, "calls" and "puts". */
final class JsonKeys {

    private JsonKeys() {}

    static boolean isData(String key) {
        return key.chars().anyMatch(Character::isDigit) && meaning(key) != null;
    }

    /** What a key gives to the records under it, or null if it is a name. */
    static @Nullable ColumnMeaning meaning(String key) {
        if (key.length() > 60) {
            return null;
        }
        if (Symbol.parse(key) != null) {
            return ColumnMeaning.SYMBOL;
        }
        boolean number = Numerals.numeric(key);
        // A strike of five digits looks like a spreadsheet's date, which JSON does not use.
        if (number && key.replaceFirst("\\..*", "").length() < 8) {
            return ColumnMeaning.STRIKE;
        }
        boolean tenor = key.matches("(?i)\\d{1,3}[dwmy]");
        return tenor || (Dates.resembles(key) && Dates.next(key, LocalDate.EPOCH) == null)
                ? ColumnMeaning.EXPIRY
                : number ? ColumnMeaning.STRIKE : null;
    }

    /** Whether the keys merely number the records, as a data frame's index does. */
    static boolean numbering(List<String> keys) {
        return keys.get(0).equals("0") && keys.stream().allMatch(key -> key.matches("\\d+"));
    }

    /** The type of the options under a key such as {@code calls}, {@code CE} or {@code putExpDateMap}, or null. */
    static @Nullable OptionType side(String key) {
        OptionType whole = Heading.type(key);
        return whole != null ? whole : Heading.mentioned(String.join(" ", Heading.words(key)));
    }
}
