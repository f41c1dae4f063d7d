package dev.motquant.market;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The options on one underlying at one moment.
 *
 * @param expiries in order of maturity, with the standard root first where several share a date
 * @param warnings what a user should know about how the chain was read
 */
public record Chain(
        @Nullable String underlying,
        @Nullable LocalDate quoteDate,
        @Nullable Double spot,
        List<Expiry> expiries,
        List<Skipped> skipped,
        List<String> warnings) {

    /** Exchanges name weekly and PM-settled contracts by adding letters to the standard root: SPXW, NDXP, SPXPM. */
    private static final Comparator<Expiry> ORDER = Comparator.comparing(Expiry::maturity)
            .thenComparingInt(expiry -> expiry.root().length())
            .thenComparing(Expiry::root);

    public Chain {
        if (expiries.stream().map(e -> e.maturity().date() == null).distinct().count() > 1) {
            throw Refusal.of(Code.INVALID_VALUE, "", "Some expiries are dates and some are times. Use one kind.");
        }
        expiries = expiries.stream().sorted(ORDER).toList();
        skipped = List.copyOf(skipped);
        warnings = List.copyOf(warnings);
    }

    /** A chain of these expiries and nothing else. */
    public static Chain of(List<Expiry> expiries) {
        return new Chain(null, null, null, expiries, List.of(), List.of());
    }

    /** This chain with only the quotes that {@link Expiry#outOfTheMoney} keeps, wherever the forward is known. */
    public Chain outOfTheMoney() {
        List<Expiry> kept = expiries.stream()
                .map(e -> e.carry() == null ? e : e.outOfTheMoney())
                .toList();
        return new Chain(underlying, quoteDate, spot, kept, skipped, warnings);
    }

    /** One expiry per maturity: that of the standard root where several share it. */
    public List<Expiry> standard() {
        List<Expiry> standard = new ArrayList<>();
        for (Expiry expiry : expiries) {
            if (standard.isEmpty()
                    || standard.get(standard.size() - 1).maturity().compareTo(expiry.maturity()) != 0) {
                standard.add(expiry);
            }
        }
        return standard;
    }

    /**
     * The expiry that a user names: a date, a tenor or years, then optionally a root after a space or a colon.
     *
     * @param warn hears when the standard root was taken from among several
     */
    public Expiry select(String name, Consumer<String> warn) {
        String[] parts = name.strip().split("[ :]+", 2);
        Maturity wanted = Maturity.parse(parts[0]);
        List<Expiry> found = expiries.stream()
                .filter(expiry -> expiry.maturity().matches(wanted))
                .filter(expiry -> parts.length == 1 || expiry.root().equalsIgnoreCase(parts[1]))
                .toList();
        if (found.isEmpty()) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "",
                    "The chain has no expiry '%.40s'. It has %s.",
                    name,
                    expiries.stream().limit(100).map(Expiry::name).collect(Collectors.joining(", ")));
        }
        if (found.size() > 1) {
            warn.accept("Several roots expire on %s. The standard one, %s, is used; ask for '%s' to get another."
                    .formatted(wanted.label(), found.get(0).root(), found.get(1).name()));
        }
        return found.get(0);
    }
}
