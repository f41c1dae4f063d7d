package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.core.Workload;
import dev.motquant.payoff.ExerciseRight;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.payoff.MemoryMachine;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.quotes.DomainSensitivity;
import dev.motquant.solver.search.PlanForm;
import dev.motquant.solver.search.Solver;
import dev.motquant.solver.walk.ExerciseRules;
import java.util.Map;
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

    /** What {@link #of} will take for a claim with memory. One that remembers too much is refused. */
    public static Workload workload(BoundsProblem problem) {
        MemoryMachine machine = MemoryClaim.machine(problem, Monitor.NONE);
        boolean light = machine.numbers() == 0 && problem.dates() <= 13;
        return light ? new Workload(250_000, 64L << 20) : new Workload(50_000_000, 400L << 20);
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
                (side, part) -> Optional.ofNullable(DomainSensitivity.of(claim, solution.bound(side), start, part)));
        return new QuotedBounds(solution.bounds(), null, reach, claim.discount() * claim.size(0));
    }

    private static QuotedBounds withMemory(BoundsProblem problem, Set<Side> sides, Monitor monitor) {
        MemoryClaim claim = new MemoryClaim(problem, monitor);
        double size = claim.discount() * claim.size(0);
        ExerciseRight right = problem.claims().get(0).payoff().right().orElse(null);
        if (right == null || !sides.contains(Side.LOWER)) {
            return new QuotedBounds(
                    solve(problem, sides, WarmStart.NONE, monitor).bounds(), null, Map.of(), size);
        }
        ExerciseRule rule = ExerciseRules.best(
                right,
                claim.scales[0],
                (each, part) -> solve(following(problem, right, each), Set.of(Side.LOWER), WarmStart.NONE, part)
                        .bound(Side.LOWER)
                        .value(),
                Stage.step(monitor, 0, 0.5));
        Map<Side, Bound> bounds = Solver.sideBySide(
                sides,
                Stage.step(monitor, 0.5, 1),
                (side, part) -> Optional.of(solve(
                                side == Side.LOWER ? following(problem, right, rule) : problem,
                                Set.of(side),
                                WarmStart.NONE,
                                part)
                        .bound(side)));
        return new QuotedBounds(bounds, rule, Map.of(), size);
    }

    private static BoundsProblem following(BoundsProblem problem, ExerciseRight right, ExerciseRule rule) {
        return problem.asking(new PayoffClaim(right.following(rule), "/payoff", true), problem.knownPrices());
    }

    private static Solution solve(BoundsProblem problem, Set<Side> sides, WarmStart start, Monitor monitor) {
        return BoundsSolver.solve(problem, sides, SolverChoice.AUTO, PlanForm.VERTEX, start, monitor);
    }
}
