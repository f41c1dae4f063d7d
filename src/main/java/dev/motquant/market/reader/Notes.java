package dev.motquant.market.reader;

import com.google.errorprone.annotations.FormatMethod;
import dev.motquant.market.Skipped;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** What one reading has to tell the user: each row that gave no quote, and each choice made for them. */
final class Notes {

    private static final int MOST_WARNINGS = 100;
    private static final int MOST_LISTED = 40;

    private final List<Skipped> skipped = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    void skip(String file, int line, String reason) {
        skipped.add(new Skipped(file, line, reason));
    }

    void skip(Entry entry, String reason) {
        skip(entry.origin().file(), entry.origin().line(), reason);
    }

    @FormatMethod
    void warn(String format, Object... arguments) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(String.format(Locale.ROOT, format, arguments));
        }
    }

    List<Skipped> skipped() {
        return skipped.stream()
                .sorted(Comparator.comparing(Skipped::file).thenComparingInt(Skipped::line))
                .toList();
    }

    List<String> warnings() {
        return List.copyOf(warnings);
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
