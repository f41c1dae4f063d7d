package dev.motquant.pricing.quotes;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.pricing.quotes.Proof.Leg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One bound: solve on a lattice, complete the dual to a hedge, prove it over the whole domain, and give the lattice the
 * paths on which it fell furthest short, until the hedge and the model agree.
 */
final class Bounder {

    /** A proved hedge of the signed payoff. Its cash and its worth are today's. */
    record Hedge(Holdings holdings, List<Leg> legs, double cash) {

        double worth() {
            return cash + holdings.premium();
        }
    }

    /**
     * Both halves of a bound's certificate.
     *
     * @param reach where the domain, and not the quotes, holds the bound back
     */
    record Result(Side side, Hedge hedge, Model model, double attained, Reach reach, int rounds) {

        double value() {
            return side.sign() * hedge.worth();
        }
    }

    /** The distance between hedge and model at which the work stops, relative to the bound. */
    private static final double GAP = 5e-4;

    private static final int MOST_PASSES = 10;
    private static final double MOST_RESIDUAL = 1e-8;

    private final Claim claim;
    private final Side side;
    private final List<Step> steps;
    private final Monitor monitor;

    Bounder(Claim claim, Side side, Monitor monitor) {
        this.claim = claim;
        this.side = side;
        this.monitor = monitor;
        steps = claim.steps(side);
    }

    /** {@code support} holds, for each expiry, prices on which some martingale fits the quotes. */
    Result solve(List<double[]> support) {
        try (Search search = new Search(claim, steps, support, monitor)) {
            Hedge best = null;
            double allowed = GAP * claim.scale;
            for (int pass = 1; ; pass++) {
                search.solve(allowed / 50);
                Model model = checked(Model.of(steps, search.master().masses()));
                allowed = GAP * Math.max(Math.min(Math.abs(model.price()), claim.scale), 1e-2 * claim.scale);
                List<Polyline> statics = search.master().statics();
                Holdings holdings = Holdings.replicating(claim, statics);
                double tolerance = allowed / (2 * steps.size());
                Polyline target = target(holdings, model);
                List<Deltas> deltas = deltas(holdings, target, tolerance);
                Hedge hedge = prove(holdings, deltas, target, tolerance);
                best = better(best, hedge);
                monitor.bound(side, side.sign() * best.worth());
                double gap = model.price() - best.worth() / claim.discount();
                if (gap <= allowed || pass == MOST_PASSES || !feedBack(search, deltas, target, tolerance / 4)) {
                    Reach reach = Reach.of(claim, steps, model, hedge);
                    return new Result(
                            side, best, model, side.sign() * claim.discount() * model.price(), reach, search.rounds());
                }
            }
        }
    }

    private static Hedge better(@Nullable Hedge best, Hedge hedge) {
        return best == null || hedge.worth() > best.worth() ? hedge : best;
    }

    private static Model checked(Model model) {
        if (model.residual() <= MOST_RESIDUAL) {
            return model;
        }
        throw Refusal.of(
                Code.NOT_CERTIFIED,
                "/payoff",
                "The best model found misses a quote by %s of its forward, so no bound is given. The payoff may span too"
                        + " many orders of magnitude over the domain: cap it, or narrow the domain.",
                show(model.residual()));
    }

    /** What the first expiry's holdings pay, with the cash that would make the hedge worth the model's price. */
    private Polyline target(Holdings holdings, Model model) {
        Polyline paid = holdings.paid(claim, 0);
        double cash = model.price() - holdings.premium() / claim.discount();
        return Polyline.of(paid.knots, x -> paid.at(x) + cash);
    }

    private List<Deltas> deltas(Holdings holdings, Polyline target, double tolerance) {
        Deltas[] deltas = new Deltas[steps.size()];
        Polyline arrival = holdings.paid(claim, steps.size()).times(-1);
        for (int t = steps.size() - 1; t >= 0; t--) {
            deltas[t] = new Deltas(steps.get(t), arrival, t == 0 ? target : null, tolerance, monitor);
            arrival = deltas[t].envelope().minus(holdings.paid(claim, t));
        }
        return Arrays.asList(deltas);
    }

    private Hedge prove(Holdings holdings, List<Deltas> deltas, Polyline target, double tolerance) {
        List<Leg> legs = new ArrayList<>();
        double hoped = target.values[0] - holdings.paid(claim, 0).values[0];
        for (Deltas delta : deltas) {
            legs.add(new Leg(delta.positions(), delta.envelope(), delta.floor() + (legs.isEmpty() ? hoped : 0)));
        }
        double cash = Proof.cash(claim, steps, holdings, legs, tolerance / 4, monitor);
        return new Hedge(holdings, legs, claim.discount() * cash);
    }

    /** Opens the trees on which no delta could save the hedge, and says whether there were any. */
    private boolean feedBack(Search search, List<Deltas> deltas, Polyline target, double tolerance) {
        Set<Double> reached = Search.worstPrices(deltas.get(0).envelope().minus(target), steps.get(0).from, -tolerance);
        for (int t = 0; t < steps.size(); t++) {
            Set<Double> next = new TreeSet<>();
            for (double x : reached) {
                Kernel kernel = deltas.get(t).kernel(x);
                search.open(t, kernel);
                next.add(kernel.down());
                next.add(kernel.up());
            }
            reached = next;
        }
        return !reached.isEmpty();
    }
}
