package dev.motquant.market;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The options on one underlying at one moment.
 *
 * @param expiries in order of maturity, with the standard root first where several share a date
 * @param notes what a user should know about how the chain was read
 * @param names what the files call the expiries
 */
public record Chain(
        @Nullable String underlying,
        @Nullable LocalDate quoteDate,
        @Nullable Double spot,
        List<Expiry> expiries,
        List<Skipped> skipped,
        List<Note> notes,
        ExpiryNames names) {

    /** Exchanges name weekly and PM-settled contracts by adding letters to the standard root: SPXW, NDXP, SPXPM. */
    private static final Comparator<Expiry> ORDER = Comparator.comparing(Expiry::maturity)
            .thenComparing(expiry -> !expiry.unadjustedRoot().equals(expiry.root()))
            .thenComparingInt(expiry -> expiry.root().length())
            .thenComparing(Expiry::root);

    private static final Pattern BORDER = Pattern.compile("[ :]+");
    private static final int LONGEST_NAME = 80;

    public Chain {
        if (expiries.stream().map(e -> e.maturity().date() == null).distinct().count() > 1) {
            throw Refusal.of(Code.INVALID_VALUE, "", "Some expiries are dates and some are times. Use one kind.");
        }
        expiries = expiries.stream().sorted(ORDER).toList();
        skipped = List.copyOf(skipped);
        notes = List.copyOf(notes);
    }

    /** A chain of these expiries and nothing else. */
    public static Chain of(List<Expiry> expiries) {
        return new Chain(null, null, null, expiries, List.of(), List.of(), ExpiryNames.NONE);
    }

    /** What a user should know about the whole chain, the most important first. */
    public List<String> warnings() {
        return Note.texts(notes);
    }

    /**
     * The expiries by what they deliver, the ordinary ones first. After a split or a merger, the options listed before
     * it get a digit on their root and deliver something else, so their prices say nothing of the others'.
     */
    public List<List<Expiry>> byDeliverable() {
        Set<String> roots = expiries.stream().map(Expiry::root).collect(Collectors.toSet());
        Map<String, List<Expiry>> groups = new TreeMap<>();
        for (Expiry expiry : expiries) {
            String base = expiry.unadjustedRoot();
            boolean adjusted = !base.equals(expiry.root()) && (roots.contains(base) || base.equals(underlying));
            groups.computeIfAbsent(adjusted ? expiry.root() : "", root -> new ArrayList<>())
                    .add(expiry);
        }
        return List.copyOf(groups.values());
    }

    /** This chain with only the quotes that {@link Expiry#outOfTheMoney} keeps, wherever the forward is known. */
    public Chain outOfTheMoney() {
        List<Expiry> kept = expiries.stream()
                .map(e -> e.carry() == null ? e : e.outOfTheMoney())
                .toList();
        return new Chain(underlying, quoteDate, spot, kept, skipped, notes, names);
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
     * The expiry that a user names: as {@link ExpiryNames} takes it, then optionally a root after a space or a colon.
     *
     * @param warn hears when the standard root was taken from among several
     */
    public Expiry select(String name, Consumer<String> warn) {
        List<Expiry> found = find(name, null, warn);
        // A spelling of the date and a root may both hold spaces, so each is tried as the border.
        Matcher border =
                BORDER.matcher(name.strip()).region(0, Math.min(name.strip().length(), LONGEST_NAME));
        while (found.isEmpty() && border.find()) {
            found = find(name.strip().substring(0, border.start()), name.strip().substring(border.end()), warn);
        }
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
                    .formatted(
                            found.get(0).maturity().label(),
                            found.get(0).root(),
                            found.get(1).name()));
        }
        return found.get(0);
    }

    private List<Expiry> find(String name, @Nullable String root, Consumer<String> warn) {
        List<Maturity> meant =
                names.find(name, expiries.stream().map(Expiry::maturity).toList(), warn);
        return expiries.stream()
                .filter(expiry -> meant.contains(expiry.maturity()))
                .filter(expiry -> root == null || expiry.root().equalsIgnoreCase(root))
                .toList();
    }
}
