package dev.motquant.transport;

import dev.motquant.core.Monitor;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.transport.Shortlist.Move;
import java.util.List;

/**
 * Column generation in a trust region. Each round solves the {@link Master}, prices every column against its dual and
 * adds what is missing. The box follows the dual when that improves, and widens while it keeps the plan infeasible.
 */
final class Rounds implements AutoCloseable {

    private static final int MOST_ROUNDS = 200;

    private final Sweep sweep;
    private final Incumbents best;
    private final Monitor monitor;
    private Master master;
    private double[] centre;
    private double centreValue;
    private double box;
    private Method method = Tune.FIRST;
    private int rounds;
    private int earlierIterations;
    private int stalls;

    private Rounds(Sweep sweep, Shortlist shortlist, double[] centre, double box, Incumbents best, Monitor monitor) {
        this.sweep = sweep;
        this.best = best;
        this.monitor = monitor;
        this.centre = centre;
        this.box = box;
        centreValue = sweep.value(centre);
        master = new Master(sweep.table, sweep.sign, shortlist, centre, box, monitor);
    }

    /** Improves the incumbents until they agree, or no more can be done. */
    static Effort run(Sweep sweep, Shortlist shortlist, double[] centre, double box, Incumbents best, Monitor monitor) {
        long start = System.nanoTime();
        try (Rounds search = new Rounds(sweep, shortlist, centre, box, best, monitor)) {
            while (!best.agree() && search.rounds < MOST_ROUNDS && search.stalls < 4) {
                search.round();
            }
            int iterations = search.earlierIterations + search.master.iterations();
            return new Effort(
                    0, search.rounds, iterations, search.master.columns(), 0, (System.nanoTime() - start) / 1e9);
        }
    }

    private void round() {
        rounds++;
        if (!master.solve(centre, box, method)) {
            stalls++;
            rebuild(stalls % 2 == 1 ? Method.INTERIOR_POINT : Method.DUAL_SIMPLEX);
            return;
        }
        method = Tune.NEXT;
        boolean feasible = best.offer(master.plan());
        double[] dual = master.dual();
        double value = sweep.value(dual);
        best.offer(dual, value);
        if (best.agree()) {
            return;
        }
        int most = 100 + 2 * sweep.table.unknowns();
        List<Move> missing = Pricing.missing(sweep, master, dual, best.tolerance() / 10, most);
        if (Tune.LOG) System.out.printf("      box %.1e missing %d%n", box / master.unit(), missing.size());
        master.add(missing);
        boolean better = value > centreValue;
        if (better || missing.isEmpty()) {
            centre = dual;
            centreValue = value;
        }
        if (!feasible && (better || missing.isEmpty())) {
            Disorder.check(sweep.table, dual, monitor);
            box *= 4;
            if (box > 1e4 * master.unit()) {
                rebuild(Method.DUAL_SIMPLEX);
            }
        } else if (missing.isEmpty()) { // HiGHS's tolerances hide what is left, so look closer.
            stalls++;
            box = master.unit() / 100;
            rebuild(Method.DUAL_SIMPLEX);
        }
    }

    /** Starts a program whose origin and unit are the current centre and box. */
    private void rebuild(Method first) {
        Shortlist shortlist = master.rehomed(centre);
        earlierIterations += master.iterations();
        master.close();
        master = new Master(sweep.table, sweep.sign, shortlist, centre, box, monitor);
        method = first;
    }

    @Override
    public void close() {
        master.close();
    }
}
