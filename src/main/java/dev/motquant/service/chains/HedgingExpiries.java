package dev.motquant.service.chains;

import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The expiries that hedge a term sheet whose user names none: those on either side of each fixing. */
final class HedgingExpiries {

    /** The most to take from a file: a year of monthly expiries. */
    static final int FROM_FILE = 13;

    private HedgingExpiries() {}

    /** The expiries with a forward, one for each date, that deliver what the named ones do or else what is ordinary. */
    static List<Expiry> usable(Chain chain, List<Expiry> named) {
        return chain.byDeliverable().stream()
                .filter(group -> group.containsAll(named))
                .map(group ->
                        group.stream().filter(expiry -> expiry.carry() != null).toList())
                .filter(group -> !group.isEmpty())
                .findFirst()
                .map(group -> Chain.of(group).standard())
                .orElseThrow();
    }

    /** {@code usable} is not empty. Where the last fixing lies beyond all of them, the result ends before it. */
    static List<Expiry> choose(List<Expiry> usable, List<Maturity> fixings, int most, Consumer<String> warn) {
        NavigableMap<Maturity, Expiry> pool = pool(usable, fixings.get(fixings.size() - 1));
        List<Expiry> chosen = new ArrayList<>(fixings.stream()
                .flatMap(fixing -> Stream.concat(
                        Stream.ofNullable(pool.floorKey(fixing)), Stream.ofNullable(pool.ceilingKey(fixing))))
                .distinct()
                .sorted()
                .map(pool::get)
                .toList());
        List<Expiry> left = new ArrayList<>();
        while (chosen.size() > 1 && (chosen.size() > most || quotes(chosen) > ChainSizing.MOST_QUOTES)) {
            left.add(chosen.remove(mostCrowded(chosen, fixings)));
        }
        if (!left.isEmpty()) {
            left.sort(Comparator.comparing(Expiry::maturity));
            warn.accept(("To keep the problem small, the hedges do not use the options of %s. The bounds hold all the"
                            + " same, and other 'expiries' may narrow them.")
                    .formatted(Note.list(left.stream().map(Expiry::name).toList())));
        }
        return chosen;
    }

    /** The standard root's expiries. Other roots serve beyond its last, and for a claim that ends before its first. */
    private static NavigableMap<Maturity, Expiry> pool(List<Expiry> usable, Maturity end) {
        String root = standardRoot(usable);
        NavigableMap<Maturity, Expiry> all = new TreeMap<>();
        NavigableMap<Maturity, Expiry> standard = new TreeMap<>();
        for (Expiry expiry : usable) {
            all.put(expiry.maturity(), expiry);
            if (expiry.root().equals(root)) {
                standard.put(expiry.maturity(), expiry);
            }
        }
        if (standard.floorKey(end) == null) {
            return all;
        }
        standard.putAll(all.tailMap(standard.lastKey(), false));
        return standard;
    }

    /** Exchanges name other roots by adding letters to the standard one. */
    private static String standardRoot(List<Expiry> usable) {
        return usable.stream()
                .map(Expiry::root)
                .distinct()
                .min(Comparator.comparingInt(String::length)
                        .thenComparingLong(root -> -usable.stream()
                                .filter(e -> e.root().equals(root))
                                .count()))
                .orElseThrow();
    }

    /** The expiry with the closest neighbours, and if possible with no fixing on it. The last one always stays. */
    private static int mostCrowded(List<Expiry> chosen, List<Maturity> fixings) {
        return IntStream.range(0, chosen.size() - 1)
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(
                                t -> fixings.contains(chosen.get(t).maturity()))
                        .thenComparingDouble(t -> t == 0
                                ? 2 * (clock(chosen, 1) - clock(chosen, 0))
                                : clock(chosen, t + 1) - clock(chosen, t - 1)))
                .orElseThrow();
    }

    private static double clock(List<Expiry> expiries, int index) {
        return expiries.get(index).maturity().clock();
    }

    private static int quotes(List<Expiry> expiries) {
        return expiries.stream().mapToInt(expiry -> expiry.quotes().size()).sum();
    }
}
