package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.search.Box;
import dev.motquant.solver.search.PlanForm;
import dev.motquant.solver.search.Rounds;
import dev.motquant.solver.search.Solver;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Solves the paper's problem without ever building the whole linear program.
 *
 * <ol>
 *   <li>With ψⱼ = minᵢ rᵢⱼ eliminated, the dual has only (1 + d)n unknowns, and any value of them proves a bound.
 *   <li>{@link InteriorPoint} finds the optimum, on a working set of the pairs that it extends as it goes.
 *   <li>{@link Rounds} has HiGHS go on from there to a vertex, if one is wanted or rounding has left a gap.
 * </ol>
 */
public record TwoDateSolver(Lattice lattice, WarmStart start, PlanForm form) implements Solver {
    /** A fit that leaves less than this share of the payoff replicates it, and what is left is rounding. */
    private static final double REPLICATED = 1e-11;
    /** Up to this many conditions a vertex costs next to nothing, and its value is exact in every digit. */
    private static final int SMALL = 200;
    /** The radius of the box that HiGHS starts with, in the slacks of pairs in use. */
    private static final double RADIUS = 30;
    /** A narrower box, as a share of the costs' size, would take many rounds to widen. */
    private static final double LEAST_RADIUS = 1e-5;
    /** The shares of the progress at which the search starts and ends. The table comes before, and the certificate after. */
    private static final double BEGUN = 0.15;

    private static final double ENDED = 0.95;

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        monitor.phase("evaluating the payoff");
        CostTable table = new CostTable(lattice, Stage.step(monitor, 0, BEGUN));
        monitor.phase("solving");
        Regression regression = Regression.of(table, monitor);
        return Solver.sideBySide(
                sides, Stage.step(monitor, BEGUN, ENDED), (side, part) -> solve(table, regression, side, part));
    }

    private Optional<Proposal> solve(CostTable table, Regression regression, Side side, Monitor monitor) {
        SignedCosts costs = new SignedCosts(table, side.sign(), monitor);
        TableIncumbents best = new TableIncumbents(costs, side);
        best.offer(new double[table.unknowns()]); // Trading nothing is exact where a payoff can be made to vanish.
        double[] fit = Vectors.times(side.sign(), regression.dual());
        best.offer(fit);
        start.steps().forEach(best::offer);
        Effort effort = best.agree() ? Effort.NONE : search(costs, fit, regression.remainder(), best);
        monitor.fraction(1);
        return best.proposal(effort);
    }

    private Effort search(SignedCosts costs, double[] fit, double remainder, TableIncumbents best) {
        CostTable table = costs.table();
        // With no remainder every plan is optimal, and any scale will do to find one.
        double unit = remainder > REPLICATED * table.magnitude ? remainder : table.magnitude > 0 ? table.magnitude : 1;
        InteriorPoint method = new InteriorPoint(best.goal(unit));
        Iterate end = method.solve(costs.over(unit), Vectors.times(1 / unit, fit));
        int steps = method.steps();
        double[] found = table.centred(Vectors.times(unit, end.dual()));
        double[] dual = Double.isFinite(Vectors.norm(found)) ? found : fit;
        double value = best.offer(dual);
        double radius = RADIUS * end.mu > LEAST_RADIUS ? Math.min(1, RADIUS * end.mu) : LEAST_RADIUS;

        boolean small = end.set.conditions() <= SMALL;
        boolean tied = !small && form == PlanForm.VERTEX && TieBreak.isNeeded(end);
        steps += tied ? TieBreak.run(end) : 0;
        if (tied || !small && form == PlanForm.ANY) {
            best.offer(end.plan());
            if (best.suffice()) {
                return new Effort(steps, 0, 0, 0);
            }
        }
        Box box = Box.around(dual, table.n, unit * radius);
        try (MoveMaster master = new MoveMaster(costs, Shortlist.of(end), box, best)) {
            return Rounds.run(master, best, box, value).plus(new Effort(steps, 0, 0, 0));
        }
    }
}
