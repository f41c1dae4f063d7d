package dev.motquant.solver.walk;

import dev.motquant.core.Limit;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.MemoryMachine;
import dev.motquant.payoff.Mode;
import dev.motquant.problem.Axis;
import dev.motquant.problem.MemoryClaim;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The prices and the nodes of a {@link MemoryMesh}, which are quick to count before its tables are filled. */
final class MeshPlan {

    private static final int COARSEST = 25;
    private static final int FINEST = 500;

    /** Where prices are remembered, the error falls only as fast as the steps. */
    private static final int FINEST_FOR_PRICES = 1500;

    /** The exits of all rows. Each takes up to 16 bytes, and a few nanoseconds in every round of the search. */
    private static final double MOST_EXITS = 2e7;

    /** On more dates than this, a model spreads over most of the mesh, and has some moves for each exit. */
    private static final int MANY_DATES = 30;

    private static final double MOST_EXITS_ON_MANY = 3e6;

    /** Of one date. Each takes 32 bytes in each search. */
    private static final double MOST_ENTRIES = 6e6;

    /** About the fewest prices that can fit a chain, and the fewest nodes that say anything of a number. */
    private static final int LEAST_PRICES = 200;

    private static final int LEAST_NODES = 12;

    /** Each of two numbers has this many times fewer nodes than a lone one. */
    private static final int OF_TWO = 6;

    /** The share of the room under each ask that spreading a law on the shared prices may use up. */
    private static final double SPREADING = 0.7;

    final MemoryClaim claim;

    /** By date. */
    final double[][] prices;

    /** By date, mode and number. */
    final double[][][][] nodes;

    /**
     * Every date has the same prices over its forward, so that a model can stay put, and its own strikes and switches.
     *
     * @param strikes for each listed date and over its forward, enough of them for a model to fit the quotes
     */
    private MeshPlan(MemoryClaim claim, List<double[]> strikes, int fineness) {
        this.claim = claim;
        int dates = claim.dates();
        int intervals = claim.remembersPrices() ? fineness : fineness / 2;
        double[] even = Vectors.times(1 / claim.timeline.get(dates - 1).forward, claim.prices(intervals));
        double[] switches = IntStream.range(0, dates)
                .mapToObj(t -> Vectors.times(1 / claim.timeline.get(t).forward, DateGrid.sides(claim.switches(t))))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] shared = Sorted.union(
                even,
                switches,
                Sorted.union(strikes.stream().map(some -> finerThan(even, some)).toArray(double[][]::new)));
        prices = new double[dates][];
        nodes = new double[dates][][][];
        for (int t = 0; t < dates; t++) {
            QuotedOptions slice = claim.timeline.get(t);
            double[] own = Sorted.union(slice.knots, slice.within(DateGrid.sides(claim.switches(t))));
            prices[t] = DateGrid.of(own, Vectors.times(slice.forward, shared), slice.forward)
                    .prices();
            nodes[t] = new double[claim.machine.modes(t).size()][][];
            for (int m = 0; m < nodes[t].length; m++) {
                nodes[t][m] = nodes(t, m, fineness);
            }
        }
    }

    /** Those of some strikes where a grid is too coarse to stand in for them. */
    private static double[] finerThan(double[] grid, double[] strikes) {
        return IntStream.range(1, strikes.length - 1)
                .filter(k -> {
                    int cell = Polyline.segment(grid, strikes[k]);
                    return 2 * (grid[cell + 1] - grid[cell])
                            > Math.min(strikes[k] - strikes[k - 1], strikes[k + 1] - strikes[k]);
                })
                .mapToDouble(k -> strikes[k])
                .toArray();
    }

    /** The finest that is affordable. */
    static MeshPlan of(MemoryClaim claim, CentralLaws laws) {
        List<double[]> strikes = IntStream.range(0, claim.dates())
                .filter(t -> claim.timeline.get(t).expiry.isListed())
                .mapToObj(t -> Vectors.pick(laws.fit(t).knots(), laws.strikes(t, SPREADING)))
                .toList();
        int fineness = claim.remembersPrices() ? FINEST_FOR_PRICES : FINEST;
        MeshPlan plan = new MeshPlan(claim, strikes, fineness);
        double most = claim.dates() > MANY_DATES && claim.machine.numbers() == 1 ? MOST_EXITS_ON_MANY : MOST_EXITS;
        while ((plan.exits() > most || plan.entries() > MOST_ENTRIES) && fineness > COARSEST) {
            fineness = Math.max(COARSEST, fineness * 9 / 10);
            plan = new MeshPlan(claim, strikes, fineness);
        }
        Limit.require(
                "/payoff",
                "pairs of a memory and a price on its coarsest grid",
                (long) plan.exits(),
                (long) (1.5 * MOST_EXITS),
                "Take fewer fixings, expiries or strikes.");
        return plan;
    }

    /** The same limit, judged roughly before any quote is read. */
    static void requireRoom(MemoryMachine machine) {
        double[] memories = IntStream.range(0, machine.dates())
                .mapToDouble(t -> machine.modes(t).stream()
                        .mapToDouble(MeshPlan::leastNodes)
                        .sum())
                .toArray();
        Arrays.parallelPrefix(memories, Double::sum);
        double most = MOST_EXITS / LEAST_PRICES;
        Limit.require(
                "/payoff",
                "memories over all its dates, on the coarsest grid",
                (long) memories[memories.length - 1],
                (long) most,
                "As written, it would fit on the first %d dates of its timeline."
                        .formatted(Sorted.countAtMost(memories, most)));
    }

    private static double leastNodes(Mode mode) {
        return IntStream.range(0, mode.numbers())
                .mapToDouble(k -> mode.keepsWhole(k) ? LEAST_PRICES : LEAST_NODES)
                .reduce(1, (a, b) -> a * b);
    }

    /** The most pairs of a row and a price that leads to it, on any date. */
    private double entries() {
        return IntStream.range(1, nodes.length)
                .mapToDouble(
                        t -> Arrays.stream(nodes[t]).mapToDouble(Axis::count).sum() * prices[t - 1].length)
                .max()
                .orElse(0);
    }

    double exits() {
        double exits = 0;
        for (int t = 0; t < nodes.length; t++) {
            for (int m = 0; m < nodes[t].length; m++) {
                exits += (claim.machine.modes(t).get(m).decides() ? 2.0 : 1)
                        * Axis.count(nodes[t][m])
                        * prices[t].length;
            }
        }
        return exits;
    }

    private double[][] nodes(int date, int index, int fineness) {
        Mode mode = claim.machine.modes(date).get(index);
        Axis[] axes = claim.axes(date, index);
        int count = Math.max(4, axes.length == 1 ? fineness : fineness / OF_TWO);
        double[][] own = new double[axes.length][];
        Arrays.setAll(own, k -> mode.keepsWhole(k) ? prices[mode.held(k)] : axes[k].nodes(count));
        return own;
    }
}
