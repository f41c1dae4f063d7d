package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Mode;
import dev.motquant.payoff.ModeReader;
import dev.motquant.problem.MemoryClaim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The walks of a claim on quoted dates whose memory has no numbers: one for each mode that some path reaches.
 *
 * <p>Each date has its own strikes and switches, and the next date's knots, where what follows bends. If the payments are
 * piecewise linear, nothing is lost.
 */
final class QuotedWalks {

    /** The last date has so many more prices, for payments that are curved where strikes are few. */
    private static final int FILL = 96;

    private final MemoryClaim claim;
    private final DateGrid[] grids;

    QuotedWalks(MemoryClaim claim) {
        this.claim = claim;
        grids = new DateGrid[claim.dates()];
        for (int t = claim.dates() - 1; t >= 0; t--) {
            QuotedOptions slice = claim.timeline.get(t);
            double[] carried = t + 1 < claim.dates()
                    ? grids[t + 1].carried(slice.forward)
                    : Sorted.union(new double[] {slice.forward}, slice.grid(FILL));
            grids[t] = DateGrid.of(
                    Sorted.union(slice.knots, slice.within(DateGrid.sides(claim.switches(t)))), carried, slice.forward);
        }
    }

    /** About how many exits the program would have. */
    long exits() {
        return IntStream.range(0, claim.dates())
                .mapToLong(t -> grids[t].prices().length
                        * claim.machine.modes(t).stream()
                                .filter(mode -> !passes(t, mode))
                                .count())
                .sum();
    }

    List<WalkLayer> layers(CentralLaws laws, Monitor monitor) {
        List<WalkLayer> layers = new ArrayList<>();
        List<Integer> modes = List.of(0);
        for (int t = 0; t < claim.dates(); t++) {
            Map<Integer, Integer> reached = new LinkedHashMap<>();
            IntUnaryOperator number = mode -> reached.computeIfAbsent(mode, first -> reached.size());
            List<Walk> walks = new ArrayList<>();
            for (int mode : modes) {
                monitor.checkpoint();
                walks.add(walk(t, claim.machine.modes(t).get(mode), number));
            }
            QuotedOptions slice = claim.timeline.get(t);
            layers.add(new WalkLayer(
                    slice.forward,
                    claim.widths[t] / Math.sqrt(t + 1),
                    walks,
                    slice.expiry.isListed() ? laws.fit(t) : null));
            modes = List.copyOf(reached.keySet());
        }
        return layers;
    }

    private boolean passes(int t, Mode mode) {
        return mode.passes() && !claim.timeline.get(t).expiry.isListed() && t > 0;
    }

    private Walk walk(int t, Mode mode, IntUnaryOperator number) {
        if (passes(t, mode)) {
            return Walk.passing(number.applyAsInt(mode.next(0)));
        }
        DateGrid grid = grids[t];
        ModeReader reader = new ModeReader(mode);
        List<Walk.Exit> exits = new ArrayList<>();
        for (int j = 0; j < grid.prices().length; j++) {
            for (int decision = 0; decision < (mode.decides() ? 2 : 1); decision++) {
                double price = grid.prices()[j];
                int branch = reader.read(new double[0], price, decision == 1);
                double[] paid = new double[claim.scales.length];
                Arrays.setAll(paid, c -> branch < 0 ? Double.NaN : reader.paid(branch, c));
                if (!Double.isFinite(Arrays.stream(paid).sum())) {
                    throw claim.notFinite(t, price);
                }
                exits.add(new Walk.Exit(
                        grid.knotOf()[j], price, decision == 1, paid, number.applyAsInt(mode.next(branch))));
            }
        }
        return new Walk(grid.knots(), t == 0 ? 1 : Double.NaN, exits, 0);
    }
}
