package dev.motquant.solver.quotes;

import dev.motquant.certificate.Bound;
import dev.motquant.certificate.ModelPrices;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.QuotedOptions;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.OptionHoldings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * What a claim with memory gains on its hedge, in today's money, when the model's mass at one end of the domain moves
 * {@link DomainSensitivity#WIDER} times further out. To first order, the bound moves as much on that wider domain.
 *
 * <p>The moved model is a martingale too, so the hedge's deltas earn nothing in either and need not be known.
 */
public record EndGains(double below, double above) {

    /** A price within this factor of an end is at it. The domain widens by about as much from one expiry to the next. */
    private static final double NEAR = 1.02;

    /** The memories to keep apart. Most of the error of merging them is the same in the two models. */
    private static final int PARTICLES = 20_000;

    public static EndGains of(MemoryClaim claim, Bound bound, Monitor monitor) {
        MemoryHedge hedge = bound.memoryHedge();
        double now = leftover(claim, hedge, bound.model(), monitor);
        double[] gains = new double[2];
        for (int end = 0; end < 2; end++) {
            try {
                Model moved = moved(claim, bound.model(), end == 1);
                gains[end] = Math.max(0, hedge.side().sign() * (now - leftover(claim, hedge, moved, monitor)));
            } catch (Refusal payoffBlowsUpOutThere) {
                gains[end] = Double.POSITIVE_INFINITY;
            }
        }
        return new EndGains(gains[0], gains[1]);
    }

    /** Today's price in a model of the payoff, less that of the options and claims in the hedge. */
    private static double leftover(MemoryClaim claim, MemoryHedge hedge, Model model, Monitor monitor) {
        double[] means = new ModelPrices(claim, model, PARTICLES, monitor).means;
        double leftover = claim.discount() * means[0];
        for (int c = 0; c < hedge.quantities().length; c++) {
            leftover -= claim.discount() * hedge.quantities()[c] * means[1 + c];
        }
        DiscreteMeasure[] laws = model.dates().stream().map(Model.Moves::law).toArray(DiscreteMeasure[]::new);
        for (OptionHoldings.Position held : hedge.holdings().positions()) {
            DiscreteMeasure law = laws[held.date()];
            double units = claim.timeline.get(held.date()).discount * held.quantity();
            for (int j = 0; j < law.size(); j++) {
                leftover -= units
                        * law.weights()[j]
                        * held.quote()
                                .type()
                                .payoff(law.axes()[0][j], held.quote().strike());
            }
        }
        return leftover;
    }

    /**
     * The chain with a second copy of each node and atom, whose prices are scaled. A move to the end leads into that copy,
     * where the path stays, and shares out its node's mass anew so that the node's mean is kept.
     */
    static Model moved(MemoryClaim claim, Model model, boolean up) {
        double factor = up ? DomainSensitivity.WIDER : 1 / DomainSensitivity.WIDER;
        List<Model.Moves> dates = new ArrayList<>();
        double[] present = {1, 0};
        for (int t = 0; t < claim.dates(); t++) {
            QuotedOptions slice = claim.timeline.get(t);
            DoublePredicate atEnd = price -> up ? price * NEAR >= slice.upper : price <= slice.lower * NEAR;
            int later = t + 1 < claim.dates() ? model.nodes(t + 1) : 0;
            Model.Moves moves = moved(model.on(t), present, later, atEnd, factor);
            dates.add(moves);
            present = Model.totals(moves.to(), moves.masses(), Math.max(1, 2 * later));
        }
        return new Model(dates);
    }

    /** @param present the mass at each node, and then at each copy */
    private static Model.Moves moved(
            Model.Moves moves, double[] present, int later, DoublePredicate atEnd, double factor) {
        int nodes = present.length / 2;
        int size = moves.size();
        double[] prices = Vectors.pick(moves.prices()[0], moves.atoms());
        double[] masses = new double[2 * size];
        boolean[] scaled = new boolean[2 * size];
        int[][] leaving = moves.byNode(nodes);
        for (int node = 0; node < nodes; node++) {
            // The mass and the first moment of the moves inside, and of those to the end.
            double[] mass = new double[2];
            double[] moment = new double[2];
            for (int move : leaving[node]) {
                int group = atEnd.test(prices[move]) ? 1 : 0;
                mass[group] += moves.masses()[move];
                moment[group] += moves.masses()[move] * prices[move];
            }
            double total = mass[0] + mass[1];
            boolean splits = mass[0] > 0 && mass[1] > 0;
            double inside = moment[0] / mass[0];
            double end = moment[1] / mass[1];
            double outward = mass[1] / total * (end - inside) / (factor * end - inside);
            for (int move : leaving[node]) {
                scaled[move] = splits && atEnd.test(prices[move]);
                scaled[size + move] = true;
                double weight = !splits ? 1 / total : scaled[move] ? outward / mass[1] : (1 - outward) / mass[0];
                masses[move] = present[node] * moves.masses()[move] * weight;
                masses[size + move] = present[nodes + node] * moves.masses()[move] / total;
            }
        }
        double[][] rows = new double[moves.prices().length][];
        Arrays.setAll(
                rows, r -> ArrayUtils.addAll(moves.prices()[r], Vectors.times(r == 0 ? factor : 1, moves.prices()[r])));
        int atoms = moves.prices()[0].length;
        int[] kept = IntStream.range(0, 2 * size).filter(p -> masses[p] > 0).toArray();
        return new Model.Moves(
                rows,
                Arrays.stream(kept)
                        .map(p -> moves.from()[p % size] + (p < size ? 0 : nodes))
                        .toArray(),
                Arrays.stream(kept)
                        .map(p -> moves.atoms()[p % size] + (scaled[p] ? atoms : 0))
                        .toArray(),
                Arrays.stream(kept)
                        .map(p -> moves.to()[p % size] + (scaled[p] ? later : 0))
                        .toArray(),
                Vectors.pick(masses, kept));
    }
}
