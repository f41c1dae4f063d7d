package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.WarmStart;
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
 *   <li>{@link Continuation} smooths that minimum, and takes the dual close to its optimum by Newton's method.
 *   <li>{@link Shortlist} keeps the few columns that are still in doubt there.
 *   <li>{@link Rounds} has HiGHS settle them, and adds any that were missed.
 * </ol>
 */
public record TwoDateSolver(Lattice lattice, WarmStart start) implements Solver {

    /** A fit that leaves less than this share of the payoff replicates it, and what is left is rounding. */
    private static final double REPLICATED = 1e-11;

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        monitor.phase("evaluating the payoff");
        CostTable table = new CostTable(lattice, monitor);
        monitor.phase("solving");
        Regression regression = Regression.of(table, monitor);
        return Solver.sideBySide(sides, monitor, (side, part) -> solve(table, regression, side, part));
    }

    private Optional<Proposal> solve(CostTable table, Regression regression, Side side, Monitor monitor) {
        Sweep sweep = new Sweep(table, side.sign(), monitor);
        TableIncumbents best = new TableIncumbents(sweep, side, monitor);
        best.offer(new double[table.unknowns()]); // Trading nothing is exact where a payoff can be made to vanish.
        double[] fit = Vectors.times(side.sign(), regression.dual());
        best.offer(fit);
        start.steps().forEach(best::offer);
        return best.proposal(best.agree() ? Effort.NONE : search(sweep, fit, regression.remainder(), best, monitor));
    }

    private static Effort search(Sweep sweep, double[] fit, double remainder, TableIncumbents best, Monitor monitor) {
        double magnitude = sweep.table.magnitude;
        // With no remainder every plan is optimal, and any scale will do to find one.
        double scale = remainder > REPLICATED * magnitude ? remainder : magnitude > 0 ? magnitude : 1;
        Continuation.End end = Continuation.follow(sweep, fit, scale, monitor);
        Shortlist shortlist = Shortlist.of(end.sweep(), end.point());
        double centreValue = best.offer(end.trueBox().centre());
        try (MoveMaster master = new MoveMaster(sweep, shortlist, end.trueBox(), best, monitor)) {
            if (end.sweep().breaksTies()) {
                master.warmUp(end.sweep(), end.box());
            }
            return Rounds.run(master, best, end.trueBox(), centreValue).plus(new Effort(end.steps(), 0, 0, 0));
        }
    }
}
