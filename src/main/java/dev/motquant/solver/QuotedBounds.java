package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.core.Workload;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.quotes.DomainSensitivity;
import dev.motquant.solver.search.PlanForm;
import dev.motquant.solver.search.Solver;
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

    /** What {@link #of} will take. A claim that remembers too much is refused. */
    public static Workload workload(BoundsProblem problem) {
        return new Workload(5_000_000, 256L << 20);
    }

    /** {@code start} has a support for each listed date. */
    public static QuotedBounds of(BoundsProblem problem, Set<Side> sides, WarmStart start, Monitor monitor) {
        Solution solution = BoundsSolver.solve(
                problem, sides, SolverChoice.AUTO, PlanForm.VERTEX, start, Stage.step(monitor, 0, 0.9));
        QuotedSteps claim = QuotedSteps.of(problem);
        Map<Side, DomainSensitivity> reach = Solver.sideBySide(
                sides,
                Stage.step(monitor, 0.9, 1),
                (side, part) -> Optional.ofNullable(DomainSensitivity.of(claim, solution.bound(side), start, part)));
        return new QuotedBounds(solution.bounds(), null, reach, claim.discount() * claim.size(0));
    }
}
