package dev.motquant.market;

import dev.motquant.core.Refusal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Finds the maturity that a user means: by its date, tenor or years, or by what the files call it.
 *
 * @param written the maturity of each spelling in the files, under its {@link #key}
 */
public record ExpiryNames(Map<String, Maturity> written) {

    public static final ExpiryNames NONE = new ExpiryNames(Map.of());

    private static final Pattern IGNORED = Pattern.compile("[\\s,]|(?<=^\\d{1,19})\\.0+$");

    public ExpiryNames {
        written = Map.copyOf(written);
    }

    /** A spelling without case, spaces, commas or the zeros after a whole number. */
    public static String key(String spelling) {
        return IGNORED.matcher(spelling.strip()).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /**
     * Those of {@code maturities} that {@code name} means. A number is years before it is anything else, as in results.
     *
     * @param warn hears when the files use the name for another expiry
     */
    public List<Maturity> find(String name, List<Maturity> maturities, Consumer<String> warn) {
        String key = key(name);
        Maturity spelt = written.get(key);
        List<Maturity> own = spelt == null ? List.of() : matching(spelt, maturities);
        List<Maturity> standard = parsed(name, maturities);
        if (standard.isEmpty()) {
            return own.isEmpty() && key.matches("\\d{1,5}") ? parsed(key + "d", maturities) : own;
        }
        if (!own.isEmpty() && !own.equals(standard)) {
            warn.accept("The expiry '%.40s' is read as years. For the one that the files call so, give %s."
                    .formatted(name, own.get(0).label()));
        }
        return standard;
    }

    private static List<Maturity> parsed(String name, List<Maturity> maturities) {
        try {
            return matching(Maturity.parse(name), maturities);
        } catch (Refusal noStandardName) {
            return List.of();
        }
    }

    private static List<Maturity> matching(Maturity wanted, List<Maturity> maturities) {
        return maturities.stream().filter(wanted::matches).toList();
    }
}
