package dev.motquant.certificate;

import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.Evaluator;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Model;
import dev.motquant.problem.OptionHoldings;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * Settles a finished hedge trade by trade on some paths, as its buyer would, against the payoff as written.
 *
 * <p>A hedge's deltas are shaped by the same code that proves them, so a fault there could pass unseen. This check shares
 * nothing with that code, nor with the analysis of the payoff. Half of its paths are the model's, where the hedge has the
 * least to spare, and half lie anywhere in the domain.
 */
final class SpotCheck {

    private static final int DRAWS = 200;
    private static final int GRID = 64;

    final double[][] paths;

    /** For each path, the first date on which the holder would exercise, or −1. */
    final int[] exercised = new int[2 * DRAWS];

    private final List<QuotedOptions> timeline;
    private final List<Evaluator> claims;

    SpotCheck(BoundsProblem problem, Model model) {
        timeline = problem.timeline();
        claims = problem.claims().stream()
                .map(claim -> claim.payoff().evaluator())
                .toList();
        paths = new double[2 * DRAWS][timeline.size()];
        SplittableRandom random = new SplittableRandom(1);
        List<int[]> walks = model.someWalks(DRAWS, random);
        Arrays.setAll(exercised, p -> p < DRAWS ? -1 : random.nextInt(timeline.size() + 1) - 1);
        for (int t = timeline.size() - 1; t >= 0; t--) {
            QuotedOptions slice = timeline.get(t);
            double[] grid = slice.grid(GRID);
            double[][] atoms = model.on(t).prices();
            for (int p = 0; p < DRAWS; p++) {
                int atom = walks.get(p)[t];
                paths[p][t] = Math.max(slice.lower, Math.min(slice.upper, atoms[0][atom]));
                exercised[p] = atoms.length > 1 && atoms[1][atom] == 1 ? t : exercised[p];
                int cell = random.nextInt(GRID);
                paths[DRAWS + p][t] = grid[cell] + random.nextDouble() * (grid[cell + 1] - grid[cell]);
            }
        }
    }

    /**
     * Refuses a hedge that falls short on one of the paths.
     *
     * @param quantities the units of each claim of known price
     * @param deltas by path, the units held on the way to each date. The first is the holdings' forward.
     * @param scale the size of the payoff
     */
    void settle(Side side, double cash, OptionHoldings holdings, double[] quantities, double[][] deltas, double scale) {
        double discount = timeline.get(timeline.size() - 1).discount;
        for (int p = 0; p < paths.length; p++) {
            double[][] path = new double[timeline.size()][];
            for (int t = 0; t < path.length; t++) {
                path[t] = new double[] {paths[p][t], exercised[p] == t ? 1 : 0};
            }
            DoubleStream.Builder all = flowsToday(holdings, paths[p], deltas[p]).add(cash);
            for (int c = 0; c < quantities.length; c++) {
                all.add(
                        quantities[c] == 0
                                ? 0
                                : quantities[c] * discount * claims.get(1 + c).value(path));
            }
            double[] flows = all.build().toArray();
            double owed = discount * claims.get(0).value(path);
            double paid = Arrays.stream(flows).sum();
            double allowed = Tolerances.REGROUPING * (Vectors.norm(flows) + Math.abs(owed) + scale);
            if (!(side.sign() * (paid - owed) <= allowed)) {
                throw Refusal.of(
                        Code.NOT_CERTIFIED,
                        "/payoff",
                        "At the prices %s the hedge comes to %s and the payoff to %s, so no bound is given. This happens"
                                + " when huge terms of the payoff cancel. Write it without them.",
                        Numbers.show(paths[p]),
                        Numbers.show(paid),
                        Numbers.show(owed));
            }
        }
    }

    /** What the forward, each option and each delta pay on a path, discounted to today. */
    private DoubleStream.Builder flowsToday(OptionHoldings holdings, double[] path, double[] deltas) {
        DoubleStream.Builder flows = DoubleStream.builder();
        flows.add(timeline.get(0).discount * holdings.forward() * (path[0] - timeline.get(0).forward));
        for (OptionHoldings.Position held : holdings.positions()) {
            double payment =
                    held.quote().type().payoff(path[held.date()], held.quote().strike());
            flows.add(timeline.get(held.date()).discount * held.quantity() * payment);
        }
        for (int t = 1; t < path.length; t++) {
            double move = path[t] - path[t - 1] * (timeline.get(t).forward / timeline.get(t - 1).forward);
            flows.add(timeline.get(t).discount * deltas[t] * move);
        }
        return flows;
    }
}
