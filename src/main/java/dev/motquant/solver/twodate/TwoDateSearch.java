package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Solves one side without ever building the whole linear program.
 *
 * <ol>
 *   <li>With ψⱼ = minᵢ rᵢⱼ eliminated, the dual has only (1 + d)n unknowns, and any value of them proves a bound.
 *   <li>{@link Continuation} smooths that minimum, and takes the dual close to its optimum by Newton's method.
 *   <li>{@link Shortlist} keeps the few columns that are still in doubt there.
 *   <li>{@link MoveRounds} has HiGHS settle them, and adds any that were missed.
 * </ol>
 */
final class TwoDateSearch {

    private final CostTable table;
    private final Monitor monitor;
    private @Nullable Regression regression;

    TwoDateSearch(CostTable table, Monitor monitor) {
        this.table = table;
        this.monitor = monitor;
    }

    Candidate solve(Side side) {
        Regression start = regression();
        Sweep sweep = new Sweep(table, side.sign(), monitor);
        Incumbents best = new Incumbents(sweep, side, monitor);
        double[] fit = Vectors.times(side.sign(), start.dual());
        best.offer(fit, sweep.value(fit));
        Plan known = table.problem.known();
        if (known != null) {
            best.offer(known);
        }
        return best.candidate(best.agree() ? Effort.NONE : search(sweep, fit, start.remainder(), best));
    }

    /** The two sides share it. */
    private synchronized Regression regression() {
        if (regression == null) {
            regression = Regression.of(table, monitor);
        }
        return regression;
    }

    private Effort search(Sweep sweep, double[] fit, double remainder, Incumbents best) {
        long start = System.nanoTime();
        double magnitude = table.magnitude;
        // With no remainder every plan is optimal, and any scale will do to find one.
        double scale = remainder > 1e-11 * magnitude ? remainder : magnitude > 0 ? magnitude : 1;
        Continuation.End end = Continuation.follow(sweep, fit, scale, monitor);
        Shortlist shortlist = Shortlist.of(end.sweep(), end.point());
        Effort newton = new Effort(end.steps(), 0, 0, 0, (System.nanoTime() - start) / 1e9, 0);

        try (MoveRounds rounds = new MoveRounds(sweep, shortlist, end.trueBox(), best, monitor)) {
            if (end.sweep().breaksTies()) {
                rounds.warmUp(end.sweep(), end.box());
            }
            return newton.plus(rounds.run());
        }
    }
}
