package dev.motquant.transport;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.Plan;

/**
 * Solves one side without ever building the whole linear program.
 *
 * <ol>
 *   <li>With ψⱼ = minᵢ rᵢⱼ eliminated, the dual has only (1 + d)n unknowns, and any value of them proves a bound.
 *   <li>{@link Continuation} smooths that minimum, and takes the dual close to its optimum by Newton's method.
 *   <li>{@link Shortlist} keeps the few columns that are still in doubt there.
 *   <li>{@link Rounds} has HiGHS settle them, and adds any that were missed.
 * </ol>
 */
final class StructuredSolver {

    private StructuredSolver() {}

    static Candidate solve(Table table, Side side, Regression regression, Monitor monitor) {
        Sweep sweep = new Sweep(table, side.sign(), monitor);
        Incumbents best = new Incumbents(sweep, side, monitor);
        double[] fit = Vectors.times(side.sign(), regression.dual());
        best.offer(fit, sweep.value(fit));
        Plan known = table.problem.known();
        if (known != null) {
            best.offer(known);
        }
        return best.candidate(best.agree() ? Effort.NONE : search(sweep, fit, regression.remainder(), best, monitor));
    }

    private static Effort search(Sweep sweep, double[] fit, double remainder, Incumbents best, Monitor monitor) {
        long start = System.nanoTime();
        double magnitude = sweep.table.magnitude;
        // With no remainder every plan is optimal, and any scale will do to find one.
        double scale = remainder > 1e-11 * magnitude ? remainder : magnitude > 0 ? magnitude : 1;
        Continuation.End end = Continuation.follow(sweep, fit, scale, monitor);
        Shortlist shortlist = Shortlist.of(end.sweep(), end.point());
        Effort newton = new Effort(end.steps(), 0, 0, 0, (System.nanoTime() - start) / 1e9, 0);

        try (Rounds rounds = new Rounds(sweep, shortlist, end.trueBox(), best, monitor)) {
            if (end.sweep().breaksTies()) {
                rounds.warmUp(end.sweep(), end.box());
            }
            return newton.plus(rounds.run());
        }
    }
}
