package dev.motquant.market.reader;

import dev.motquant.market.OptionType;
import dev.motquant.market.reader.Dates.Found;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the name of a file, and of the sheet or archive member in brackets after it, says of the quotes. */
final class TableName {

    private static final Pattern EXPIRY = Vocabulary.pattern("says expiry");
    private static final Pattern QUOTE_DATE = Vocabulary.pattern("says quote date");

    /** A word is a date's label if it starts this close before it. */
    private static final int LABEL_LENGTH = 16;

    private final String name;
    private final Dates dates;
    private final List<Found> found;

    TableName(String name, Dates dates) {
        this.name = name;
        this.dates = dates;
        this.found = dates.all(name);
    }

    /**
     * The date that is labelled as the expiry. Else it is the sheet's, the later of two, or the only one.
     *
     * @param quoted the quote date where the table gives one, which an expiry with no label must come after
     */
    @Nullable
    LocalDate expiry(@Nullable LocalDate quoted) {
        List<LocalDate> labelled =
                dates(found.stream().filter(date -> says(EXPIRY, date)).toList());
        if (labelled.size() == 1) {
            return labelled.get(0);
        }
        int sheet = name.length() - sheet().length();
        List<Found> open = found.stream()
                .filter(date -> !says(QUOTE_DATE, date)
                        && (quoted == null || date.date().isAfter(quoted)))
                .toList();
        List<LocalDate> inSheet =
                dates(open.stream().filter(date -> date.start() >= sheet).toList());
        List<LocalDate> candidates = inSheet.isEmpty() ? dates(open) : inSheet;
        // A date that can be read in two ways may be the expiry.
        dates.refuseDoubt(inSheet.isEmpty() ? name : "");
        return candidates.isEmpty() || candidates.size() > 2 ? null : candidates.get(candidates.size() - 1);
    }

    /** The earliest date that is not labelled as an expiry. It may still turn out to be one. */
    @Nullable
    LocalDate quoteDate() {
        List<LocalDate> open =
                dates(found.stream().filter(date -> !says(EXPIRY, date)).toList());
        return open.isEmpty() ? null : open.get(0);
    }

    @Nullable
    OptionType type() {
        OptionType sheet = Heading.mentioned(sheet());
        return sheet != null ? sheet : Heading.mentioned(name);
    }

    /** The side of the quotes that a sheet or a file is named after, as where bids and asks have a grid each. */
    Entry.Part part() {
        List<Entry.Part> parts = Heading.words(sheet().isEmpty() ? name : sheet()).stream()
                .flatMap(word -> Stream.ofNullable(Entry.Part.of(word)))
                .toList();
        return parts.size() == 1 ? parts.get(0) : Entry.Part.WHOLE;
    }

    private boolean says(Pattern label, Found date) {
        String before = name.substring(Math.max(0, date.start() - LABEL_LENGTH), date.start());
        return label.matcher(before.replaceFirst("(?s).*\\d", "")).find();
    }

    private static List<LocalDate> dates(List<Found> found) {
        return found.stream().map(Found::date).distinct().sorted().toList();
    }

    private String sheet() {
        return name.endsWith("]") ? name.substring(name.lastIndexOf('[') + 1) : "";
    }
}
