package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.payoff.MemoryMachine;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.search.Solver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Bounds on quotes for claims with memory. Where the memory has no numbers, one program of walks is exact. With numbers, or on many
 * dates, that program is too large, and it is decomposed into {@link Policy}s.
 */
public record WalkSolver(BoundsProblem problem) implements Solver {

    /** With more exits than this, the decomposition is the quicker. */
    private static final long MOST_EXITS = 60_000;

    /** The distance between the program's model and hedge, as a share of the claim's size. */
    private static final double GAP = 1e-5;

    private static final int RESOLUTION = 400;

    /** Refuses a memory that even the coarsest mesh could not hold on all its dates. */
    public static void requireRoom(MemoryMachine machine) {
        MeshPlan.requireRoom(machine);
    }

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        MemoryClaim claim = new MemoryClaim(problem, monitor);
        CentralLaws laws = new CentralLaws(problem, monitor.aside());
        Monitor search = Stage.step(monitor, 0, QuotedSteps.SEARCH_SHARE);
        QuotedWalks walks = claim.machine.numbers() == 0 ? new QuotedWalks(claim) : null;
        if (walks == null || walks.exits() > MOST_EXITS) {
            MemoryMesh mesh = new MemoryMesh(MeshPlan.of(claim, laws), monitor);
            return Solver.sideBySide(
                    sides, search, (side, part) -> Optional.of(new BlendSearch(mesh, laws, side, part).proposal()));
        }
        List<WalkLayer> layers = walks.layers(laws, monitor);

        return Solver.sideBySide(sides, search, (side, part) -> Optional.of(propose(claim, layers, side, part)));
    }

    private Proposal propose(MemoryClaim claim, List<WalkLayer> layers, Side side, Monitor monitor) {
        double[] scales = claim.scales.clone();
        scales[0] *= side.sign();
        List<PriceRange> scaled = claim.scaledRanges();
        List<PriceRange> ranges = IntStream.range(0, scaled.size())
                .mapToObj(c -> scaled.get(c).over(1 / scales[1 + c]))
                .toList();
        WalkProgram program = new WalkProgram(layers, scales, ranges, monitor);
        InteriorPath path = program.path();
        path.follow(worth -> GAP * claim.size(worth * claim.scales[0]) / claim.scales[0], 1e-3, monitor);
        double[] duals = path.point.duals;
        MemoryHedge hedge =
                StaticHedge.of(claim, side, t -> program.statics(duals, t), program.quantities(duals), RESOLUTION);
        Model model = WalkModel.fitting(problem, program, path, monitor);
        return new Proposal(model, hedge, new Effort(path.steps, 0, 0, 0));
    }
}
