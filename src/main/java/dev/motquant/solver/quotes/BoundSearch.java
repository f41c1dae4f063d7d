package dev.motquant.solver.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.quotes.CentralPath.Estimate;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One bound on quotes: solve on a lattice of prices, complete the dual to a hedge, and give the lattice the paths on which
 * that hedge falls furthest short, until hedge and model agree. The first duals come from the {@link CentralPath}, and
 * the model and any later ones from HiGHS.
 */
final class BoundSearch {

    /**
     * The distance between hedge and model at which the work stops, relative to the bound. It is about what a tick
     * in one quote is worth, so that the positions are the bound's sensitivities.
     */
    private static final double GAP = 4e-5;

    /** The same on three or more expiries, where each step adds its own loss. */
    private static final double GAP_OF_STEPS = 1e-4;

    /** The same for a curved payoff, whose lattice and proof both grow as the gap narrows. */
    private static final double CURVED_GAP = 2e-3;

    /** The same for a curved payoff on one expiry or at most {@link #FEW_STRIKES}, where that growth costs little. */
    private static final double SMALL_CURVED_GAP = 4e-4;

    private static final int FEW_STRIKES = 100;

    /** The same for a curved payoff on three or more expiries, and for any once HiGHS's passes have grown long. */
    private static final double WIDE_GAP = 3e-3;

    /** The lattice and the deltas may each lose one part in so many of the gap. */
    private static final double PARTS = 3;

    /** The lattice is solved this many times closer than the gap. More is wasted, since the next pass changes it. */
    private static final double SHARPER = 5;

    /** The central path is left to the simplex method if it stalls further than this share of the scale from its end. */
    private static final double USEFUL = 1e-2;

    /** Heavy work ends after so many passes in a row that each close less than this share of the gap. */
    private static final int PATIENCE = 6;

    private static final double HEADWAY = 0.01;

    private static final int CENTRAL_PASSES = 4;
    private static final int MOST_PASSES = 30;
    private static final long LIGHT_WORK = 4_000_000;
    /** Past this much work, a curved payoff on a small chain is followed no closer than on a large one. */
    private static final long HEAVY_WORK = 20_000_000;

    private static final long MOST_WORK = 400_000_000;

    private final BoundsProblem problem;
    private final QuotedSteps claim;
    private final Side side;
    private final List<double[]> support;
    private final Monitor monitor;
    private final List<StepEnvelope> steps;
    private final double share;
    private @Nullable DraftHedge best;
    private long work;
    private double done;

    /** {@code support} holds, for each expiry, prices on which some martingale fits the quotes. */
    BoundSearch(BoundsProblem problem, QuotedSteps claim, Side side, List<double[]> support, Monitor monitor) {
        this.problem = problem;
        this.claim = claim;
        this.side = side;
        this.support = support;
        this.monitor = monitor;
        steps = StepEnvelope.of(claim, side);
        share = share(claim, steps);
    }

    private static double share(QuotedSteps claim, List<StepEnvelope> steps) {
        boolean curved = steps.stream().anyMatch(step -> step.curvedInX || step.curvedInY);
        if (steps.size() > 1) {
            return curved ? WIDE_GAP : GAP_OF_STEPS;
        }
        int strikes =
                claim.slices.stream().mapToInt(slice -> slice.knots.length - 2).sum();
        return !curved ? GAP : claim.dates == 1 || strikes <= FEW_STRIKES ? SMALL_CURVED_GAP : CURVED_GAP;
    }

    Proposal run() {
        CentralPath path = new CentralPath(claim, steps, support, monitor);
        follow(path);
        try (KernelSearch search = new KernelSearch(claim, steps, support, path.kernels(), path.statics(), monitor)) {
            Proposal proposal = finish(search);
            monitor.fraction(1);
            return proposal;
        }
    }

    private void follow(CentralPath path) {
        for (int pass = 1; ; pass++) {
            Estimate estimate = path.follow(price -> allowed(price) / PARTS, 1, next(pass == 1 ? 0.65 : 0.2));
            if (estimate == null || estimate.doubt() > USEFUL * claim.scale) {
                return;
            }
            double allowed = allowed(estimate.worth());
            double loss = Math.max(allowed / PARTS, estimate.doubt());
            // Away from its end, the path holds a little of every option.
            double dust = Math.min(allowed / 20, 100 * estimate.doubt()) / claim.dates;
            DraftHedge latest = draft(
                    estimate.statics().stream()
                            .map(paid -> paid.straightened(dust))
                            .toList(),
                    path::guide,
                    estimate.worth(),
                    loss);
            boolean stalled = estimate.doubt() > allowed / PARTS;
            if (estimate.worth() - latest.worth() <= allowed * (1 - 1 / PARTS) || stalled || pass == CENTRAL_PASSES) {
                return;
            }
            path.open(latest.shortfalls());
        }
    }

    private Proposal finish(KernelSearch search) {
        long light = work + LIGHT_WORK;
        KernelMixture model = search.solve(share * claim.scale / SHARPER, goal(), next(0.5));
        double loss = WIDE_GAP * claim.scale;
        for (int pass = 0, idle = 0; model.fits(problem); pass++) {
            double allowed = (work < light ? share : WIDE_GAP) * claim.size(model.price());
            double gap = gap(model);
            boolean spent = pass == MOST_PASSES || work >= MOST_WORK || (idle >= PATIENCE && work >= light);
            if (best != null && (gap <= allowed || spent)) {
                return new Proposal(model.model(claim.dates), best.hedge(side), Effort.NONE);
            }
            loss = Math.min(WIDE_GAP * claim.scale, Math.max(allowed, gap / 4));
            // The duals of a degenerate program wander. Halfway to the best so far, they are far steadier.
            List<Polyline> statics =
                    best == null || pass < 2 ? search.statics() : Polyline.mix(search.statics(), best.statics(), 0.5);
            DraftHedge latest = draft(statics, t -> Guide.NONE, model.price(), loss / 2);
            if (gap(model) > allowed) {
                latest.shortfalls().forEach(search::open);
                model = search.solve(gap(model) / SHARPER, goal(), next(0.1));
            }
            idle = gap(model) < (1 - HEADWAY) * gap ? 0 : idle + 1;
        }
        // The certificate will refuse this model, so no more work goes into a hedge.
        return new Proposal(model.model(claim.dates), ListedHedge.cashOnly(claim, side, loss), Effort.NONE);
    }

    /** Completes a static hedge with deltas that lose at most {@code loss} in all, and keeps it if it is the best. */
    private DraftHedge draft(List<Polyline> statics, IntFunction<Guide> guides, double price, double loss) {
        DraftHedge latest = new DraftHedge(claim, steps, statics, guides, price, loss / steps.size(), next(0.25));
        work += latest.work();
        if (best == null || latest.worth() > best.worth()) {
            best = latest;
        }
        return latest;
    }

    private double gap(KernelMixture model) {
        return best == null ? Double.POSITIVE_INFINITY : model.price() - best.worth();
    }

    /** The price of a model that is near enough to the best hedge. */
    private double goal() {
        return best == null ? Double.NEGATIVE_INFINITY : best.worth() + 0.95 * allowed(best.worth());
    }

    private double allowed(double price) {
        return (share == SMALL_CURVED_GAP && work > HEAVY_WORK ? CURVED_GAP : share) * claim.size(price);
    }

    /** The monitor of the next part of the work. How many will follow is unknown, so it takes a share of what is left. */
    private Monitor next(double part) {
        double from = done;
        done += part * (1 - done);
        return Stage.step(monitor, from, done);
    }
}
