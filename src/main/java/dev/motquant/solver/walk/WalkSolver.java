package dev.motquant.solver.walk;

import dev.motquant.certificate.ModelCheck;
import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.search.Solver;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Bounds on quotes for claims with memory. */
public record WalkSolver(BoundsProblem problem) implements Solver {

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        MemoryClaim claim = new MemoryClaim(problem, monitor);
        CentralLaws laws = new CentralLaws(claim.timeline, monitor.aside());
        QuotedMesh mesh = new QuotedMesh(
                claim, laws, claim.machine.numbers() == 0 ? Fineness.EXACT : new Fineness(20, 0.7, 10), monitor);
        return Solver.sideBySide(
                sides,
                Stage.step(monitor, 0, QuotedSteps.SEARCH_SHARE),
                (side, part) -> Optional.of(propose(claim, mesh, side, part)));
    }

    private Proposal propose(MemoryClaim claim, QuotedMesh mesh, Side side, Monitor monitor) {
        double[] scales = claim.scales.clone();
        scales[0] *= side.sign();
        WalkProgram program = new WalkProgram(
                mesh.layers,
                scales,
                problem.knownPrices().stream().map(KnownPrice::range).toList(),
                monitor);
        InteriorPath path = program.path();
        double gap = claim.machine.numbers() == 0 ? 1e-5 : 1e-3;
        path.follow(gap, 1e-3, monitor);
        MemoryHedge hedge = StaticHedge.of(claim, mesh, program, path.point.duals, side, 1e-6 * claim.scales[0], 400);
        Model model = WalkModel.of(program, path.point.masses, monitor);
        for (int more = 0; more < 10 && new ModelCheck(problem, model).worst() > Tolerances.QUOTE_RESIDUAL; more++) {
            path.point.advance(monitor);
            model = WalkModel.of(program, path.point.masses, monitor);
        }
        return new Proposal(model, hedge, new Effort(path.steps, 0, 0, 0));
    }
}
