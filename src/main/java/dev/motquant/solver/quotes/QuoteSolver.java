package dev.motquant.solver.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.search.Solver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One bound on quotes: solve on a lattice of prices, complete the dual to a hedge, and give the lattice the paths on which
 * that hedge falls furthest short, until hedge and model agree.
 */
public record QuoteSolver(BoundsProblem problem, WarmStart start) implements Solver {

    /** The distance between hedge and model at which the work stops, relative to the bound. */
    private static final double GAP = 4e-4;

    /** The same, once the work has passed {@link #LIGHT_WORK}. */
    private static final double WIDE_GAP = 3e-3;

    /** The lattice is solved this many times closer than the gap. More is wasted, since the next pass changes it. */
    private static final double SHARPER = 5;

    private static final long LIGHT_WORK = 4_000_000;
    private static final int MOST_PASSES = 30;
    private static final long MOST_WORK = 400_000_000;

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        QuotedSteps claim = QuotedSteps.of(problem);
        return Solver.sideBySide(sides, monitor, (side, part) -> Optional.of(solve(claim, side, part)));
    }

    private Proposal solve(QuotedSteps claim, Side side, Monitor monitor) {
        List<StepEnvelope> steps = StepEnvelope.of(claim, side);
        try (KernelSearch search = new KernelSearch(claim, steps, start.support(), monitor)) {
            KernelMixture model = search.solve(GAP * claim.scale / SHARPER);
            double loss = WIDE_GAP * claim.scale;
            DraftHedge best = null;
            long work = 0;
            for (int pass = 0; model.fits(problem); pass++) {
                // The duals of a degenerate program wander. Halfway to the best so far, they are far steadier.
                List<Polyline> statics = best == null || pass < 2
                        ? search.statics()
                        : Polyline.mix(search.statics(), best.statics(), 0.5);
                DraftHedge latest =
                        new DraftHedge(claim, steps, statics, model.price(), loss / (2 * steps.size()), monitor);
                work += latest.work();
                best = best == null || latest.worth() > best.worth() ? latest : best;
                double gap = model.price() - best.worth();
                double share = work < LIGHT_WORK ? GAP : WIDE_GAP;
                if (gap <= share * claim.size(model.price()) || pass + 1 == MOST_PASSES || work >= MOST_WORK) {
                    return new Proposal(model.model(claim.dates), best.hedge(side), Effort.NONE);
                }
                latest.feed(search);
                model = search.solve(gap / SHARPER);
                loss = Math.max(share * claim.size(model.price()), gap / 4);
            }
            // The certificate will refuse this model, so no more work goes into a hedge.
            return new Proposal(model.model(claim.dates), ListedHedge.cashOnly(claim, side, loss), Effort.NONE);
        }
    }
}
