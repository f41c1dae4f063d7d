package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.PriceRange;
import dev.motquant.solver.search.PrimalDual;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The {@link Blend}s of one search, and the best mixture of them. Amounts are as in a {@link MeshTrial}. */
final class BlendPool {

    /** What missing a row by 1 costs where there is no box. */
    private static final double PENALTY = 1e3;

    /** The pool has room for so many blends, or for so many times the rows. */
    private static final int LEAST_ROOM = 1200;

    private static final int FOR_EACH_ROW = 3;

    /** The multiplications so far. */
    double work;

    int steps;

    /** The ranges that the claims of known price are held to. */
    List<PriceRange> ranges;

    private final MemoryClaim claim;
    private final Side side;
    private final QuoteRows quotes;
    private final Blend central;
    private final Monitor monitor;
    private List<Blend> blends = new ArrayList<>();

    /** The ranges of the latest program. */
    private List<PriceRange> reachable = List.of();

    /** The latest that was found with no box. It meets the rows that there were then. */
    private Blend mixture;

    BlendPool(MemoryClaim claim, Side side, QuoteRows quotes, Blend central, Monitor monitor) {
        this.claim = claim;
        this.side = side;
        this.quotes = quotes;
        this.central = central;
        this.monitor = monitor;
        ranges = claim.scaledRanges();
        mixture = central;
        blends.add(central);
    }

    void add(List<Blend> more) {
        blends.addAll(more);
    }

    /**
     * A point whose duals are a promising hedge in a box around another. The program is solved only roughly, since duals
     * from its interior find better policies than those of a vertex.
     *
     * @param precision for what the duals gain on the centre, how near to the best they must be
     */
    PrimalDual<?> within(MeshTrial centre, double box, DoubleUnaryOperator precision) {
        PrimalDual<?> point = solve(centre, box, precision, Double.POSITIVE_INFINITY).point;
        prune(Arrays.copyOf(point.masses, blends.size()));
        return point;
    }

    /** The claims of known price in the hedge of the latest duals. None is held at an end that its range does not have. */
    double[] units(double[] duals) {
        return IntStream.range(0, ranges.size())
                .mapToDouble(c -> {
                    double units = duals[BlendProgram.FIRST_KNOWN + c];
                    return reachable.get(c).worth(units) == ranges.get(c).worth(units) ? units : 0;
                })
                .toArray();
    }

    /** Finds the mixture again, with no more mass out of place than {@code miss}. */
    void mix(MeshTrial centre, DoubleUnaryOperator precision, double miss) {
        InteriorPath path = solve(centre, PENALTY, precision, miss);
        // Where rounding has stopped the path far from the rows, the old mixture is the better.
        if (path.point.miss(path.point.duals.length) < Math.sqrt(miss)) {
            mixture = Blend.fairMix(blends, Arrays.copyOf(path.point.masses, blends.size()));
            blends.add(mixture);
        }
    }

    /** That of the mixture, which may miss quotes that have no rows. */
    double price() {
        return price(mixture);
    }

    double price(Blend blend) {
        double missed = IntStream.range(0, ranges.size())
                .mapToDouble(c -> ranges.get(c).miss(blend.paid[1 + c]))
                .sum();
        return side.sign() * blend.paid[0] + PENALTY * missed;
    }

    /** The mixture with as much of the central model as it takes to meet every quote. */
    Blend diluted() {
        double share = quotes.dilution(mixture.laws, central.laws);
        return Blend.mix(List.of(mixture, central), new double[] {1 - share, share});
    }

    /** Adds rows for the quotes that would cost more than this to meet by dilution, and says if there were any. */
    boolean addRows(double cost) {
        return quotes.addMissed(mixture.laws, central.laws, cost / Math.max(price(central) - price(), cost));
    }

    private InteriorPath solve(MeshTrial centre, double box, DoubleUnaryOperator precision, double miss) {
        reachable = IntStream.range(0, ranges.size()).mapToObj(this::reachable).toList();
        double[] limits = DoubleStream.concat(
                        DoubleStream.generate(() -> box).limit(BlendProgram.FIRST_KNOWN + (long) ranges.size()),
                        Arrays.stream(quotes.atRows(claim, (knot, width) -> box * (1 + Math.abs(knot - 1) / width))))
                .toArray();
        BlendProgram program = new BlendProgram(blends, side.sign(), quotes, reachable, centre.duals(quotes), limits);
        InteriorPath path = new InteriorPath(program.start());
        path.follow(worth -> precision.applyAsDouble(worth - centre.value()), miss, monitor);
        steps += path.steps;
        work += path.steps * program.work();
        return path;
    }

    /** An end far beyond all the blends cannot bind, and would only make the program hard to start. */
    private PriceRange reachable(int known) {
        DoubleSummaryStatistics paid =
                blends.stream().mapToDouble(blend -> blend.paid[1 + known]).summaryStatistics();
        PriceRange range = ranges.get(known);
        double lower = Math.min(range.upper(), Math.max(range.lower(), paid.getMin() - 1));
        return new PriceRange(lower, Math.max(lower, Math.min(range.upper(), paid.getMax() + 1)));
    }

    /** The lightest blends become one, so the latest solution stays within reach. */
    private void prune(double[] masses) {
        int room = Math.max(LEAST_ROOM, FOR_EACH_ROW * quotes.count());
        if (blends.size() <= room) {
            return;
        }
        double least = Arrays.stream(masses).sorted().toArray()[blends.size() - room];
        List<Blend> kept = new ArrayList<>();
        for (int b = 0; b < masses.length; b++) {
            if (masses[b] >= least
                    || blends.get(b).equals(central)
                    || blends.get(b).equals(mixture)) {
                kept.add(blends.get(b));
                masses[b] = 0;
            }
        }
        if (Vectors.norm(masses) > 0) {
            kept.add(Blend.mix(blends, Vectors.times(1 / Vectors.norm(masses), masses)));
        }
        blends = kept;
    }
}
