package dev.motquant.pricing.quotes;

import dev.motquant.payoff.Evaluator;
import dev.motquant.pricing.quotes.Bounder.Hedge;
import java.util.List;
import java.util.Map;

/**
 * The ends of the domain that hold a bound back.
 *
 * <p>Nearly every extreme model has mass at an end, so that alone says nothing. The test is to move that mass much
 * further out, and to see whether the payoff then gains on the hedge by a share of the bound that matters.
 */
record Reach(boolean lower, boolean upper) {

    private static final double FURTHER = 1e3;
    private static final double MATTERS = 2e-3;

    static Reach of(Claim claim, List<Step> steps, Model model, Hedge hedge) {
        double[] gains = new double[2];
        Polyline arrival = hedge.holdings().paid(claim, steps.size()).times(-1);
        for (int t = steps.size() - 1; t >= 0; t--) {
            Polyline paid = hedge.holdings().paid(claim, t);
            Polyline level = t == 0 ? paid : hedge.legs().get(t).level();
            Leftover leftover = new Leftover(steps.get(t), steps.get(t).term.evaluator(), level, arrival);
            for (Map.Entry<Kernel, Double> flow : model.flows().get(t).entrySet()) {
                gains[0] += flow.getValue() * leftover.gainBelow(flow.getKey());
                gains[1] += flow.getValue() * leftover.gainAbove(flow.getKey());
            }
            arrival = level.minus(paid);
        }
        double matters = MATTERS * Math.max(Math.min(Math.abs(model.price()), claim.scale), 0.1 * claim.scale);
        return new Reach(gains[0] > matters, gains[1] > matters);
    }

    /** The mean of payoff less hedge over a kernel, with the hedge carried on in straight lines. */
    private record Leftover(Step step, Evaluator term, Polyline level, Polyline arrival) {

        double gainBelow(Kernel k) {
            double now = over(k.x(), k.down(), k.up());
            double gain = k.down() == step.to.lower ? now - over(k.x(), k.down() / FURTHER, k.up()) : 0;
            if (k.x() == step.from.lower) {
                gain = Math.max(gain, now - over(k.x() / FURTHER, k.down() / FURTHER, k.up() / FURTHER));
            }
            return gain > 0 ? gain : 0;
        }

        /** Mass that moves up must thin out, since the last call caps its share of the mean. */
        double gainAbove(Kernel k) {
            double now = over(k.x(), k.down(), k.up());
            double gain = k.up() == step.to.upper ? now - over(k.x(), k.down(), k.up() * FURTHER) : 0;
            if (k.x() == step.from.upper) {
                double further = over(k.x() * FURTHER, k.down() * FURTHER, k.up() * FURTHER);
                gain = Math.max(gain, (now - further) / FURTHER);
            }
            return gain > 0 ? gain : 0;
        }

        private double over(double x, double down, double up) {
            double rise = up > down ? (step.growth * x - down) / (up - down) : 0;
            return (1 - rise) * at(x, down) + rise * at(x, up) - level.at(x);
        }

        private double at(double x, double y) {
            return step.sign * term.value(x, y) + arrival.at(y);
        }
    }
}
