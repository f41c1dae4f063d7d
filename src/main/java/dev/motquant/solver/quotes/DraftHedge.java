package dev.motquant.solver.quotes;

import dev.motquant.certificate.ListedHedgeCheck;
import dev.motquant.certificate.ListedHedgeCheck.Leg;
import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.quotes.Seams.Seam;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A static hedge with the best deltas for it, found back from the last expiry. It is not yet proved. */
final class DraftHedge {

    private final QuotedSteps claim;
    private final List<StepEnvelope> steps;
    private final List<Polyline> statics;
    private final double price;
    private final double tolerance;
    private final Monitor monitor;
    private final OptionHoldings holdings;
    private final Deltas[] deltas;

    /** The cash that would make the hedge worth the model's price. */
    private final double hopedCash;

    /** What the holdings pay on the first expiry, with that cash. */
    private final Polyline target;

    /** {@code price} is that of the best model so far, and {@code tolerance} what each step's delta may lose. */
    DraftHedge(
            QuotedSteps claim,
            List<StepEnvelope> steps,
            List<Polyline> statics,
            double price,
            double tolerance,
            Monitor monitor) {
        this.claim = claim;
        this.steps = steps;
        this.statics = statics;
        this.price = price;
        this.tolerance = tolerance;
        this.monitor = monitor;
        holdings = OptionHoldings.replicating(claim, statics);
        hopedCash = price - holdings.premium() / claim.discount();
        Polyline first = holdings.paid(claim, 0);
        target = Polyline.of(first.knots, x -> first.at(x) + hopedCash);
        deltas = new Deltas[steps.size()];
        Polyline arrival = holdings.paid(claim, steps.size()).times(-1);
        for (int t = steps.size() - 1; t >= 0; t--) {
            deltas[t] = new Deltas(steps.get(t), arrival, t == 0 ? target : null, tolerance, monitor);
            arrival = deltas[t].envelope().minus(holdings.paid(claim, t));
        }
    }

    List<Polyline> statics() {
        return statics;
    }

    /** What a proof should find the hedge to be worth, in money of the last expiry. */
    double worth() {
        return price + Arrays.stream(deltas).mapToDouble(Deltas::leastMargin).sum();
    }

    long work() {
        return Arrays.stream(deltas).mapToLong(Deltas::work).sum();
    }

    private List<Leg> legs() {
        List<Leg> legs = new ArrayList<>();
        for (Deltas step : deltas) {
            legs.add(new Leg(step.positions(), step.envelope(), step.leastMargin() + (legs.isEmpty() ? hopedCash : 0)));
        }
        return legs;
    }

    ListedHedge prove() {
        List<Leg> legs = legs();
        return new ListedHedge(
                holdings,
                legs,
                claim.discount() * ListedHedgeCheck.cash(claim, steps, holdings, legs, tolerance / 8, monitor));
    }

    /** Opens to the search the trees on which no delta could save this hedge. */
    void feed(KernelSearch search) {
        Set<Double> reached = KernelSearch.worstPrices(deltas[0].envelope().minus(target), steps.get(0).from, 0);
        for (int t = 0; t < steps.size(); t++) {
            Set<Double> next = new TreeSet<>();
            for (double x : reached) {
                Kernel kernel = deltas[t].kernel(x);
                search.open(t, kernel);
                Seam seam = steps.get(t).seams.near(x);
                if (seam != null) {
                    search.open(t, seam.low());
                    search.open(t, seam.high());
                }
                next.add(kernel.down());
                next.add(kernel.up());
            }
            reached = next;
        }
    }
}
