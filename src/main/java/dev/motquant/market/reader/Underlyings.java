package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.reader.Entry.Trait;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells which roots belong to one underlying, and keeps the entries of one. */
final class Underlyings {

    private static final Set<String> INDICES = Vocabulary.set("european index");

    /** What exchanges add to a root for weekly, quarterly, PM-settled and adjusted contracts. */
    private static final Pattern VARIANT = Pattern.compile("(.{3,}?|.+(?=\\d))(?:-?PM|AM|W|P|Q|\\d)");

    /** Until the OCC's symbols came in, a root had too few letters for all the strikes of one underlying. */
    private static final LocalDate ONE_ROOT_SINCE = LocalDate.of(2010, 5, 15);

    private Underlyings() {}

    /** The entries of the one underlying that the files hold or the user names, each with its name filled in. */
    static List<Entry> select(List<Entry> entries, ReadOptions options, Notes notes) {
        Set<String> roots = entries.stream().map(e -> e.contract().root()).collect(Collectors.toSet());
        Map<String, String> families =
                roots.stream().collect(Collectors.toMap(root -> root, root -> family(root, roots)));
        List<Entry> named = entries.stream()
                .map(entry -> entry.named(
                        underlying(entry, families), entry.contract().root()))
                .toList();
        Set<String> names =
                named.stream().map(e -> e.contract().underlying()).collect(Collectors.toCollection(TreeSet::new));
        names.remove("");
        String wanted = wanted(options, names, families);
        // An adjusted root is a deliverable of its own, so the user who names one wants no other.
        String asked = RowReader.name(Objects.requireNonNullElse(options.text("underlying"), ""));
        String only = asked.matches(".+\\d") && !asked.equals(wanted) && roots.contains(asked) ? asked : null;
        List<Entry> kept = new ArrayList<>();
        for (Entry entry : named) {
            String underlying = entry.contract().underlying();
            if (only != null && !entry.contract().root().equals(only)) {
                notes.skip(entry, "The root is " + entry.contract().root() + ".");
            } else if (underlying.equals(wanted) || (underlying.isEmpty() && names.size() <= 1)) {
                String root = entry.contract().root();
                kept.add(entry.named(wanted, root.isEmpty() && !names.isEmpty() ? wanted : root));
            } else {
                notes.skip(
                        entry,
                        underlying.isEmpty() ? "There is no underlying." : "The underlying is " + underlying + ".");
            }
        }
        return kept;
    }

    private static String underlying(Entry entry, Map<String, String> families) {
        String root = entry.contract().root();
        String column = entry.contract().underlying();
        // BTC and BTC_USDC are priced in different units, so they never share a chain.
        if (entry.is(Trait.COIN) || (column.equals(root) && !root.isEmpty())) {
            return families.getOrDefault(root, root);
        }
        return !column.isEmpty() || early(entry) ? column : families.getOrDefault(root, root);
    }

    private static String family(String root, Set<String> roots) {
        Matcher variant = VARIANT.matcher(root);
        boolean known = variant.matches() && (roots.contains(variant.group(1)) || europeanIndex(variant.group(1)));
        return known ? variant.group(1) : root.equals("PM") ? "" : root;
    }

    private static String wanted(ReadOptions options, Set<String> names, Map<String, String> families) {
        String text = options.text("underlying");
        if (text == null) {
            if (names.size() > 1) {
                throw Refusal.of(
                        Code.AMBIGUOUS_FILE,
                        "/underlying",
                        "There are several underlyings: %s. Choose one with 'underlying'.",
                        Notes.list(names));
            }
            return names.stream().findFirst().orElse("");
        }
        String name = RowReader.name(text);
        name = names.contains(name) ? name : families.getOrDefault(name, name);
        if (names.contains(name) || (names.isEmpty() && !Numerals.numeric(text))) {
            return name;
        }
        throw Refusal.of(
                Code.INVALID_VALUE,
                "/underlying",
                "There is no underlying '%.40s'; the files name %s. 'underlying' takes a name, and 'spot' a price.",
                text,
                names.isEmpty() ? "none" : Notes.list(names));
    }

    private static boolean early(Entry entry) {
        LocalDateTime quoted = entry.context().quoted();
        LocalDate date = quoted != null
                ? quoted.toLocalDate()
                : entry.contract().maturity().date();
        Entry.Contract contract = entry.contract();
        boolean coded = contract.root().length() == 3 && !contract.underlying().isEmpty();
        return entry.is(Trait.OPRA) || (coded && date != null && date.isBefore(ONE_ROOT_SINCE));
    }

    /** Joins the early roots of each expiry, largest first. A root that repeats a strike is another contract. */
    static List<Entry> joinEarlyRoots(List<Entry> entries, Notes notes) {
        Map<Maturity, Map<String, List<Entry>>> early = new HashMap<>();
        List<Entry> joined = new ArrayList<>();
        for (Entry entry : entries) {
            if (early(entry)) {
                early.computeIfAbsent(entry.contract().maturity(), maturity -> new TreeMap<>())
                        .computeIfAbsent(entry.contract().root(), root -> new ArrayList<>())
                        .add(entry);
            } else {
                joined.add(entry);
            }
        }
        for (Map<String, List<Entry>> roots : early.values()) {
            Set<Double> strikes = new HashSet<>();
            List<List<Entry>> groups = new ArrayList<>(roots.values());
            groups.sort(Comparator.comparingInt(group -> -group.size()));
            for (List<Entry> group : groups) {
                boolean fresh = group.stream()
                        .noneMatch(entry -> strikes.contains(entry.contract().strike()));
                for (Entry entry : group) {
                    String underlying = entry.contract().underlying();
                    joined.add(entry.named(
                            underlying,
                            fresh ? underlying : underlying + entry.contract().root()));
                    if (fresh) {
                        strikes.add(entry.contract().strike());
                    }
                }
            }
            if (groups.size() > 1) {
                notes.warn(
                        Weight.REMARK,
                        "Before 2010 one underlying had many roots. Those of one expiry are joined unless they repeat a strike.");
            }
        }
        return joined;
    }

    static boolean europeanRoot(String root) {
        return europeanIndex(family(root, Set.of()));
    }

    static boolean europeanIndex(String name) {
        return INDICES.contains(name.toLowerCase(Locale.ROOT));
    }
}
