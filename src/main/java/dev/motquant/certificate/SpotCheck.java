package dev.motquant.certificate;

import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.Evaluator;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.QuotedSteps;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * Settles a finished hedge trade by trade on some paths, as its buyer would, against the payoff as written.
 *
 * <p>The solver shapes its deltas with the same {@link StripMargin} that proves them, so a fault there could pass
 * unseen. This check shares nothing with it, nor with the split of the payoff into steps. Half of its paths are the
 * model's, where the hedge has the least to spare, and half lie anywhere in the domain.
 */
final class SpotCheck {

    private static final int DRAWS = 200;
    private static final int GRID = 64;

    private SpotCheck() {}

    static void require(QuotedSteps claim, ListedHedge hedge, Model model) {
        SplittableRandom random = new SplittableRandom(1);
        Evaluator payoff = claim.payoff.evaluator();
        List<double[]> grids =
                claim.slices.stream().map(slice -> slice.grid(GRID)).toList();
        for (int[] atoms : model.someWalks(DRAWS, random)) {
            double[] inModel = new double[claim.dates];
            double[] anywhere = new double[claim.dates];
            for (int t = 0; t < claim.dates; t++) {
                QuotedOptions slice = claim.slices.get(t);
                inModel[t] =
                        Math.max(slice.lower, Math.min(slice.upper, model.on(t).prices()[0][atoms[t]]));
                int cell = random.nextInt(GRID);
                anywhere[t] = grids.get(t)[cell] + random.nextDouble() * (grids.get(t)[cell + 1] - grids.get(t)[cell]);
            }
            settle(claim, hedge, payoff, inModel);
            settle(claim, hedge, payoff, anywhere);
        }
    }

    private static void settle(QuotedSteps claim, ListedHedge hedge, Evaluator payoff, double[] path) {
        double[] flows = flowsToday(claim, hedge, path);
        double owed = claim.discount()
                * payoff.value(Arrays.stream(path)
                        .mapToObj(price -> new double[] {price})
                        .toArray(double[][]::new));
        double paid = Arrays.stream(flows).sum();
        double allowed = Tolerances.REGROUPING * (Vectors.norm(flows) + Math.abs(owed) + claim.scale);
        if (!(hedge.side().sign() * (paid - owed) <= allowed)) {
            throw Refusal.of(
                    Code.NOT_CERTIFIED,
                    "/payoff",
                    "At the prices %s the hedge comes to %s and the payoff to %s, so no bound is given. This happens when"
                            + " huge terms of the payoff cancel. Write it without them.",
                    Numbers.show(path),
                    Numbers.show(paid),
                    Numbers.show(owed));
        }
    }

    /** What the cash, the forward, each option and each delta pay on a path, discounted to today. */
    private static double[] flowsToday(QuotedSteps claim, ListedHedge hedge, double[] path) {
        List<QuotedOptions> slices = claim.slices;
        DoubleStream.Builder flows = DoubleStream.builder().add(hedge.cash());
        flows.add(slices.get(0).discount * hedge.holdings().forward() * (path[0] - slices.get(0).forward));
        for (OptionHoldings.Position held : hedge.holdings().positions()) {
            double payment =
                    held.quote().type().payoff(path[held.date()], held.quote().strike());
            flows.add(slices.get(held.date()).discount * held.quantity() * payment);
        }
        for (int t = 1; t < path.length; t++) {
            double move = path[t] - path[t - 1] * (slices.get(t).forward / slices.get(t - 1).forward);
            flows.add(slices.get(t).discount * hedge.legs().get(t - 1).delta().at(path[t - 1]) * move);
        }
        return flows.build().toArray();
    }
}
