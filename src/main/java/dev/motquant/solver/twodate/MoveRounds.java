package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.problem.Effort;
import dev.motquant.solver.twodate.MoveProgram.Optimum;
import dev.motquant.solver.twodate.Shortlist.Move;
import java.util.Arrays;
import java.util.List;

/**
 * Column generation in a trust region. Each round solves the {@link MoveProgram}, prices every column against its dual and
 * adds what is missing. The box follows the dual when that improves, and widens while it binds.
 */
final class MoveRounds implements AutoCloseable {

    private static final int MOST_ROUNDS = 300;
    private static final int MOST_STALLS = 6;

    private final long start = System.nanoTime();
    private final Sweep sweep;
    private final Incumbents best;
    private final Monitor monitor;
    private MoveProgram master;
    private Box box;
    private double centreValue;
    private Method method = Method.DUAL_SIMPLEX;
    private Effort earlier = Effort.NONE;
    private int rounds;
    private int stalls;

    MoveRounds(Sweep sweep, Shortlist shortlist, Box box, Incumbents best, Monitor monitor) {
        this.sweep = sweep;
        this.best = best;
        this.monitor = monitor;
        this.box = box;
        centreValue = sweep.value(box.centre());
        best.offer(box.centre(), centreValue);
        master = new MoveProgram(sweep, shortlist, box, monitor);
    }

    /** Starts from the optimum under a tie-break, which is optimal for the true costs or a few pivots from it. */
    void warmUp(Sweep untied, Box untiedBox) {
        master.warmUp(untied, untiedBox);
        method = Method.PRIMAL_SIMPLEX;
    }

    /** Improves the incumbents until they agree, or no more can be done. */
    Effort run() {
        while (!best.agree() && rounds < MOST_ROUNDS && stalls < MOST_STALLS) {
            rounds++;
            master.solve(box, method, stalls > 0).ifPresentOrElse(this::learn, this::recover);
        }
        return earlier.plus(master.effort()).plus(new Effort(0, rounds, 0, 0, 0, (System.nanoTime() - start) / 1e9));
    }

    private void learn(Optimum optimum) {
        method = Method.DUAL_SIMPLEX;
        double[] dual = optimum.dual();
        double value = sweep.value(dual);
        best.offer(dual, value);
        best.offer(optimum.plan());
        if (best.agree()) {
            return;
        }
        int most = 100 + 2 * sweep.table.unknowns();
        List<Move> missing = MovePricing.missing(sweep, master, dual, 2 * box.widest(), best.tolerance() / 10, most);
        master.add(missing);

        if (value <= centreValue && !missing.isEmpty()) {
            return;
        }
        centreValue = value;
        box = box.movedTo(dual);
        double negligible = stalls == 0 ? 1e-12 : 1e-15;
        if (Arrays.stream(optimum.stretch()).anyMatch(stretch -> stretch > negligible)) {
            Disorder.check(sweep.table, dual, monitor);
            box = box.widened(optimum.stretch(), negligible);
            if (box.widest() > 1e5 * master.unit()) { // Costs that far from 1 would swamp the rest.
                box = box.evened(100);
                rebuild();
            }
        } else if (missing.isEmpty() && ++stalls > 1) {
            // HiGHS's tolerances hide the rest. From the first stall on the masses are refined; now magnify the costs.
            box = Box.around(sweep.table, dual, master.unit() / 100);
            rebuild();
        }
    }

    /** HiGHS failed, which a cold start by another method usually mends. */
    private void recover() {

        stalls++;
        rebuild();
        method = stalls % 2 == 1 ? Method.INTERIOR_POINT : Method.PRIMAL_SIMPLEX;
    }

    /** Starts a program with the same columns, scaled to the current box. */
    private void rebuild() {
        Shortlist shortlist = master.shortlist().rehomed(sweep, box.centre());
        earlier = earlier.plus(master.effort());
        master.close();
        master = new MoveProgram(sweep, shortlist, box, monitor);
    }

    @Override
    public void close() {
        master.close();
    }
}
