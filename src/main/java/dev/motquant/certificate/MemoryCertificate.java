package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.Proposal;
import java.util.Collection;
import java.util.List;

/** The half of the {@link QuotedCertificate} for claims with memory. */
final class MemoryCertificate {

    private MemoryCertificate() {}

    /** Whether the tables of all these proofs take no more memory than the largest single one may. */
    static boolean fitTogether(BoundsProblem problem, Collection<Proposal> proposals, Monitor monitor) {
        List<MemoryHedge> hedges = proposals.stream()
                .map(Proposal::hedge)
                .filter(MemoryHedge.class::isInstance)
                .map(MemoryHedge.class::cast)
                .toList();
        if (hedges.size() < 2) {
            return true;
        }
        MemoryClaim claim = new MemoryClaim(problem, monitor);
        return hedges.stream()
                        .mapToDouble(hedge -> new ProofGrid(claim, hedge.holdings(), hedge.resolution()).entries())
                        .sum()
                <= ProofGrid.USUAL_ENTRIES;
    }

    static Bound examine(BoundsProblem problem, Side side, Proposal proposal, Monitor monitor) {
        MemoryClaim claim = new MemoryClaim(problem, monitor);
        Model model = proposal.model();
        MemoryHedge proposed = (MemoryHedge) proposal.hedge();
        ListedHedgeCheck.requireListed(claim.timeline, proposed.holdings());
        SpotCheck spots = new SpotCheck(problem, model);
        Histories histories = new Histories(claim, spots.paths, spots.exercised);
        MemoryHedge hedge = BackwardInduction.completed(
                claim,
                new MemoryHedge(side, 0, proposed.holdings(), proposed.quantities(), proposed.resolution()),
                histories,
                monitor);
        if (side.sign() * (BackwardInduction.cashAlone(claim, side) - hedge.cost(problem)) >= 0) {
            MemoryHedge idle = MemoryHedge.idle(side, 0, proposed.quantities().length, ProofGrid.COARSEST);
            histories = new Histories(claim, spots.paths, spots.exercised);
            hedge = BackwardInduction.completed(claim, idle, histories, monitor.aside());
        }
        spots.settle(side, hedge.cash(), hedge.holdings(), hedge.quantities(), histories.positions, claim.scales[0]);

        ModelPrices prices = new ModelPrices(claim, model, monitor);
        double residual = model.knowsItsPrices() ? new ModelCheck(problem, model).worst() : Double.POSITIVE_INFINITY;
        double[] known = new double[problem.knownPrices().size()];
        for (int c = 0; c < known.length; c++) {
            known[c] = prices.means[1 + c];
            double miss = problem.knownPrices().get(c).range().miss(known[c]) / claim.scales[1 + c];
            residual = Math.max(residual, miss * Tolerances.QUOTE_RESIDUAL / Tolerances.knownPrice(claim));
        }
        double attained = claim.discount() * prices.means[0] + 0.0;
        double value = hedge.cost(problem) + 0.0;
        Check check = QuotedCertificate.check(
                side, value, attained, claim.discount() * claim.size(prices.means[0]), residual);
        return new Bound(
                side, value, attained, claim.discount() * prices.size, known, model, hedge, check, proposal.effort());
    }
}
