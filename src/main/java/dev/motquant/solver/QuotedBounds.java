package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.core.Workload;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.payoff.MemoryMachine;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.quotes.DomainSensitivity;
import dev.motquant.solver.quotes.EndGains;
import dev.motquant.solver.search.PlanForm;
import dev.motquant.solver.search.Solver;
import dev.motquant.solver.walk.WalkSolver;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The certified bounds of a problem with quoted dates, with what else their reader must know.
 *
 * @param rule where the claim can be exercised, the rule that its lower bound is for
 * @param reach for each bound that the domain sets, how
 * @param size what a bound near zero is measured against, in today's money
 */
public record QuotedBounds(
        Map<Side, Bound> bounds, @Nullable ExerciseRule rule, Map<Side, DomainSensitivity> reach, double size) {

    /** The progress once the bounds are proved. Trying a wider domain takes the rest. */
    private static final double PROVED = 0.9;

    private static final int FEW_DATES = 16;

    /** What {@link #of} will take for a claim with memory. One that remembers too much is refused. */
    public static Workload workload(BoundsProblem problem) {
        MemoryMachine machine = MemoryClaim.machine(problem, Monitor.NONE);
        WalkSolver.requireRoom(machine);
        if (isLight(machine)) {
            return new Workload(250_000, 64L << 20);
        }
        // The proof's tables set the peak, unless many dates or a second number fill the mesh.
        long megabytes =
                machine.numbers() == 0 ? 200 : machine.numbers() > 1 ? 750 : machine.dates() <= FEW_DATES ? 240 : 475;
        return new Workload(50_000_000, megabytes << 20);
    }

    /** {@code start} has a support for each listed date. */
    public static QuotedBounds of(BoundsProblem problem, Set<Side> sides, WarmStart start, Monitor monitor) {
        return QuotedSteps.describes(problem)
                ? ofSteps(problem, sides, start, monitor)
                : withMemory(problem, sides, monitor);
    }

    private static QuotedBounds ofSteps(BoundsProblem problem, Set<Side> sides, WarmStart start, Monitor monitor) {
        Solution solution = solve(problem, sides, start, Stage.step(monitor, 0, PROVED));
        QuotedSteps claim = QuotedSteps.of(problem);
        Map<Side, DomainSensitivity> reach = Solver.sideBySide(
                sides,
                Stage.step(monitor, PROVED, 1),
                (side, part) -> Optional.ofNullable(DomainSensitivity.of(problem, solution.bound(side), start, part)));
        return new QuotedBounds(solution.bounds(), null, reach, claim.discount() * claim.size(0));
    }

    private static QuotedBounds withMemory(BoundsProblem problem, Set<Side> sides, Monitor monitor) {
        MemoryClaim claim = new MemoryClaim(problem, monitor);
        Monitor proving = Stage.step(monitor, 0, PROVED);
        RuleSearch rules = problem.claims().get(0).payoff().right().isPresent() && sides.contains(Side.LOWER)
                ? new RuleSearch(claim)
                : null;
        Map<Side, Bound> bounds = rules == null
                ? solve(problem, sides, WarmStart.NONE, proving).bounds()
                : Solver.sideBySide(
                        sides,
                        proving,
                        (side, part) ->
                                Optional.of(side == Side.LOWER ? rules.run(part) : byWalks(problem, side, part)));
        Map<Side, DomainSensitivity> reach = Solver.sideBySide(
                sides,
                Stage.step(monitor, PROVED, 1),
                (side, part) -> Optional.ofNullable(reach(
                        rules != null && side == Side.LOWER ? rules.best().claim() : claim,
                        Objects.requireNonNull(bounds.get(side)),
                        part)));
        return new QuotedBounds(
                bounds, rules == null ? null : rules.best().rule(), reach, claim.discount() * claim.size(0));
    }

    /** Null where the quotes set the bound. Only a light claim is solved again to make sure. */
    private static @Nullable DomainSensitivity reach(MemoryClaim claim, Bound bound, Monitor monitor) {
        double matters = DomainSensitivity.MATTERS * claim.discount() * claim.size(bound.attained() / claim.discount());
        boolean light = isLight(claim.machine);
        EndGains gains = EndGains.of(claim, bound, monitor.aside());
        double enough = light ? matters / 2 : matters;
        if (gains.below() + gains.above() <= enough) {
            return null;
        }
        boolean lower = gains.below() > enough / 2;
        boolean upper = gains.above() > enough / 2;
        if (!light) {
            return new DomainSensitivity(lower, upper, Double.NaN, false);
        }
        BoundsProblem wider =
                claim.problem.widened(lower ? DomainSensitivity.WIDER : 1, upper ? DomainSensitivity.WIDER : 1);
        try {
            double beyond = byWalks(wider, bound.side(), Stage.apart(monitor, 0, 1, "on a wider domain"))
                    .attained();
            return bound.side().sign() * (bound.value() - beyond) > matters
                    ? new DomainSensitivity(lower, upper, beyond, true)
                    : null;
        } catch (Refusal unsolved) {
            return new DomainSensitivity(lower, upper, Double.NaN, unsolved.code() == Code.PAYOFF_NOT_FINITE);
        }
    }

    private static boolean isLight(MemoryMachine machine) {
        return machine.numbers() == 0 && machine.dates() <= 13;
    }

    /** One bound with a {@link MemoryHedge}, whatever the form of the claim. */
    static Bound byWalks(BoundsProblem problem, Side side, Monitor monitor) {
        return solve(problem, Set.of(side), WarmStart.NONE, monitor).bound(side);
    }

    private static Solution solve(BoundsProblem problem, Set<Side> sides, WarmStart start, Monitor monitor) {
        return BoundsSolver.solve(problem, sides, SolverChoice.AUTO, PlanForm.VERTEX, start, monitor);
    }
}
