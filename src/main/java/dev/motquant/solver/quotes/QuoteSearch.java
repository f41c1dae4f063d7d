package dev.motquant.solver.quotes;

import static dev.motquant.core.Numbers.show;

import dev.motquant.certificate.CashHedge;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.QuotedSteps;
import java.util.List;

/**
 * One bound: solve on a lattice, complete the dual to a hedge, and give the lattice the paths on which that hedge falls
 * furthest short, until hedge and model agree. Only then is the hedge proved.
 */
public final class QuoteSearch {

    /**
     * Both halves of a bound's certificate.
     *
     * @param attained the model's price of the payoff today
     */
    public record Result(Side side, ListedHedge hedge, KernelMixture model, double attained) {

        public double value() {
            return side.sign() * hedge.worth();
        }
    }

    /** The distance between hedge and model at which the work stops, relative to the bound. */
    private static final double GAP = 4e-4;

    /** The same, once the work has passed {@link #LIGHT_WORK}. */
    private static final double WIDE_GAP = 3e-3;

    /** The lattice is solved this many times closer than the gap. More is wasted, since the next pass changes it. */
    private static final double SHARPER = 5;

    private static final long LIGHT_WORK = 4_000_000;
    private static final int MOST_PASSES = 30;
    private static final long MOST_WORK = 400_000_000;

    private final QuotedSteps claim;
    private final Side side;
    private final List<StepEnvelope> steps;
    private final Monitor monitor;
    private long work;

    public QuoteSearch(QuotedSteps claim, Side side, Monitor monitor) {
        this.claim = claim;
        this.side = side;
        this.monitor = monitor;
        steps = claim.steps(side);
    }

    /** {@code support} holds, for each expiry, prices on which some martingale fits the quotes. */
    public Result solve(List<double[]> support) {
        try (KernelSearch search = new KernelSearch(claim, steps, support, monitor)) {
            search.solve(GAP * claim.scale / SHARPER);
            KernelMixture model = model(search);
            DraftHedge latest = draft(search.statics(), model, WIDE_GAP * claim.scale);
            DraftHedge best = latest;

            for (int pass = 1; pass < MOST_PASSES && work < MOST_WORK; pass++) {
                double gap = model.price() - best.worth();
                if (gap <= allowed(model)) {
                    break;
                }
                latest.feed(search);
                search.solve(Math.max(allowed(model), gap) / SHARPER);
                model = model(search);
                // The duals of a degenerate program wander. Halfway to the best so far, they are far steadier.
                List<Polyline> statics =
                        pass < 2 ? search.statics() : Polyline.mix(search.statics(), best.statics(), 0.5);
                latest = draft(statics, model, Math.max(allowed(model), gap / 4));

                best = latest.worth() > best.worth() ? latest : best;
            }
            return result(CashHedge.orBetter(best.prove(), claim, steps, allowed(model) / SHARPER, monitor), model);
        }
    }

    private double allowed(KernelMixture model) {
        return (work < LIGHT_WORK ? GAP : WIDE_GAP) * claim.size(model.price());
    }

    private DraftHedge draft(List<Polyline> statics, KernelMixture model, double allowed) {
        DraftHedge draft = new DraftHedge(claim, steps, statics, model.price(), allowed / (2 * steps.size()), monitor);
        work += draft.work();
        return draft;
    }

    private KernelMixture model(KernelSearch search) {
        KernelMixture model = search.model();
        if (!model.fits()) {
            throw notCertified("The best model found misses a quote by " + show(model.residual()) + " of its forward");
        }
        return model;
    }

    /** No model that fits the quotes can price the payoff under a true hedge, save by its residual on the trades. */
    private Result result(ListedHedge hedge, KernelMixture model) {
        Result result = new Result(side, hedge, model, side.sign() * claim.discount() * model.price());
        if (!(hedge.worth() / claim.discount() - model.price() <= allowed(model) / 10)) {
            throw notCertified("The hedge, at %s, contradicts the model, at %s"
                    .formatted(show(result.value()), show(result.attained())));
        }
        monitor.bound(side, result.value());
        return result;
    }

    private static Refusal notCertified(String cause) {
        return Refusal.of(
                Code.NOT_CERTIFIED,
                "/payoff",
                "%s, so no bound is given. The payoff may span too many orders of magnitude over the domain: cap it, or"
                        + " narrow the domain.",
                cause);
    }
}
