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
        long start = System.nanoTime();
        Sweep sweep = new Sweep(table, side.sign(), monitor);
        double[] fit = Vectors.times(side.sign(), regression.dual());
        Incumbents best = new Incumbents(sweep, side, fit, monitor);
        Plan known = table.problem.known();
        if (known != null && best.offer(known) && best.agree()) {
            return best.candidate(Effort.NONE);
        }

        // With no remainder every plan is optimal, and any scale will do to find one.
        double scale = regression.remainder() > 1e-11 * table.magnitude
                ? regression.remainder()
                : table.magnitude > 0 ? table.magnitude : 1;
        Continuation.End end = Continuation.follow(sweep, fit, scale, monitor);
        Shortlist shortlist = Shortlist.of(sweep, end.point(), Tune.LIST * table.unknowns());
        double[] smoothed = end.point().dual();
        double[] centre = sweep.value(end.limit()) > sweep.value(smoothed) ? end.limit() : smoothed;
        best.offer(centre, sweep.value(centre));
        Effort newton = new Effort(end.steps(), 0, 0, 0, (System.nanoTime() - start) / 1e9, 0);

        Effort rounds =
                Rounds.run(sweep, shortlist, centre, Tune.BOX * end.point().epsilon(), best, monitor);
        return best.candidate(newton.plus(rounds));
    }
}
