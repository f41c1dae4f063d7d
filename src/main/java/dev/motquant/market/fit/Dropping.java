package dev.motquant.market.fit;

import dev.motquant.core.Monitor;
import dev.motquant.market.QuotedOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Chooses few quotes to drop so that a martingale fits the rest: a small set that meets all the {@link Conflicts}.
 *
 * <p>A conflict has at most three quotes, so a search of 3ⁿ branches finds the smallest set if it has n quotes, and
 * that is done for small n. Past it there are two starts: a rounded {@link FractionalDrop}, and the bids in conflict.
 * Each is improved by putting quotes back, and by dropping one more quote where that lets two come back. The smaller
 * result is taken.
 */
public final class Dropping {

    /**
     * What to drop, and how near that is to the fewest.
     *
     * @param dropped the quotes to drop, numbered through the expiries in order
     * @param least no smaller number of quotes would do
     */
    public record Choice(BitSet dropped, int least) {

        /** The number dropped and how near it is to the fewest, for a warning. */
        public String tally() {
            return least == dropped.cardinality()
                    ? "%s of them, the fewest possible".formatted(least)
                    : "%s of them, where at least %s must go".formatted(dropped.cardinality(), least);
        }
    }

    /** The choice is the smallest if this many are enough, besides those that fit no martingale even alone. */
    public static final int EXACT = 6;

    private final Conflicts conflicts;
    private final Monitor monitor;
    private final BitSet hopeless;
    private final BitSet dropped;

    private Dropping(Conflicts conflicts, Monitor monitor) {
        this.conflicts = conflicts;
        this.monitor = monitor;
        hopeless = conflicts.hopeless();
        dropped = (BitSet) hopeless.clone();
    }

    public static Choice of(List<QuotedOptions> slices, Monitor monitor) {
        return new Dropping(new Conflicts(slices), monitor).choose();
    }

    private Choice choose() {
        if (IntStream.rangeClosed(0, EXACT).anyMatch(this::search)) {
            return new Choice(dropped, dropped.cardinality());
        }
        FractionalDrop fractional = FractionalDrop.of(conflicts, hopeless, monitor);
        int least = hopeless.cardinality() + Math.max(EXACT + 1, fractional.least());
        BitSet best = improved(fractional.rounded(hopeless), fractional.shares(), least);
        if (best.cardinality() > least) {
            BitSet other = improved(hopeless, fractional.shares(), least);
            best = other.cardinality() < best.cardinality() ? other : best;
        }
        return new Choice(best, least);
    }

    /** Drops at most this many more so that the rest fit, or else changes nothing. */
    private boolean search(int most) {
        int[] conflict = conflict();
        if (conflict.length == 0 || most == 0) {
            return conflict.length == 0;
        }
        for (int quote : conflict) {
            dropped.set(quote);
            if (search(most - 1)) {
                return true;
            }
            dropped.clear(quote);
        }
        return false;
    }

    /** Drops these and the bids still in conflict, which makes no new conflict. The least shares come back first. */
    private BitSet improved(BitSet start, double[] shares, int least) {
        dropped.clear();
        dropped.or(start);
        conflicts.without(start, Integer.MAX_VALUE).forEach(conflict -> dropped.set(conflict[0]));
        candidates().stream()
                .sorted(Comparator.<Integer>comparingDouble(quote -> shares[quote])
                        .thenComparingDouble(conflicts::spread))
                .forEach(this::putBack);
        for (int before = Integer.MAX_VALUE; dropped.cardinality() < before && dropped.cardinality() > least; ) {
            before = dropped.cardinality();
            blockers().forEach(this::exchange);
            candidates().forEach(this::putBack);
        }
        return (BitSet) dropped.clone();
    }

    /** For each kept quote, the dropped ones that it alone keeps out. */
    private Map<Integer, List<Integer>> blockers() {
        Map<Integer, List<Integer>> blockers = new TreeMap<>();
        for (int quote : candidates()) {
            dropped.clear(quote);
            for (int other : conflict()) {
                dropped.set(other);
                if (other != quote && conflict().length == 0) {
                    blockers.computeIfAbsent(other, key -> new ArrayList<>()).add(quote);
                }
                dropped.clear(other);
            }
            dropped.set(quote);
        }
        return blockers;
    }

    /** Drops the blocker if two or more of those that it keeps out can then come back. */
    private void exchange(int blocker, List<Integer> blocked) {
        dropped.set(blocker);
        for (int i = 0; i + 1 < blocked.size(); i++) {
            if (putBack(blocked.get(i))) {
                boolean gained = false;
                for (int other : blocked.subList(i + 1, blocked.size())) {
                    gained |= putBack(other);
                }
                if (gained) {
                    return;
                }
                dropped.set(blocked.get(i));
            }
        }
        dropped.clear(blocker);
    }

    /** Whether this quote was dropped and is now kept. */
    private boolean putBack(int quote) {
        if (!dropped.get(quote)) {
            return false;
        }
        dropped.clear(quote);
        dropped.set(quote, conflict().length > 0);
        return !dropped.get(quote);
    }

    private List<Integer> candidates() {
        return dropped.stream().filter(quote -> !hopeless.get(quote)).boxed().toList();
    }

    /** Quotes that cannot all stay, or none if the kept ones fit. */
    private int[] conflict() {
        monitor.checkpoint();
        List<int[]> found = conflicts.without(dropped, 1);
        return found.isEmpty() ? new int[0] : found.get(0);
    }
}
