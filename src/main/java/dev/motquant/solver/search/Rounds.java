package dev.motquant.solver.search;

import dev.motquant.highs.LinearProgram;
import dev.motquant.problem.Effort;
import java.util.Arrays;

/**
 * Column generation in a trust region. Each round solves the {@link Master}, prices every column against its dual and
 * adds what is missing. The box follows the dual when that improves, and widens while it binds.
 */
public final class Rounds {

    private static final int MOST_ROUNDS = 400;
    private static final int MOST_STALLS = 6;

    /** Less mass than this on an elastic column is HiGHS's noise, and less than the second is noise after refinement. */
    private static final double NOISE = 1e-12;

    private static final double REFINED_NOISE = 1e-15;

    /** Elastic costs more than this many units would swamp the rest. */
    private static final double WIDEST = 1e5;

    /** The factor by which costs are magnified at a stall, and the most that radii differ by in a new program. */
    private static final double ZOOM = 100;

    private final Master master;
    private final Incumbents best;
    private Box box;
    private double centreValue;
    private LinearProgram.Method method;
    private int stalls;

    private Rounds(Master master, Incumbents best, Box box, double centreValue) {
        this.master = master;
        this.best = best;
        this.box = box;
        this.centreValue = centreValue;
        method = master.resumption();
    }

    /** Improves the incumbents until they agree, or no more can be done. */
    public static Effort run(Master master, Incumbents best, Box box, double centreValue) {
        Rounds search = new Rounds(master, best, box, centreValue);
        int rounds = 0;
        for (; !best.agree() && rounds < MOST_ROUNDS && search.stalls < MOST_STALLS; rounds++) {
            master.solve(search.box, search.method, search.stalls > 0).ifPresentOrElse(search::learn, search::recover);
        }
        return master.effort().plus(new Effort(0, rounds, 0, 0));
    }

    private void learn(Master.Trial trial) {
        if (best.agree()) {
            return;
        }
        boolean grew = master.extend(trial, box);
        method = master.resumption();
        if (trial.value() <= centreValue && grew) {
            return;
        }
        centreValue = trial.value();
        box = box.movedTo(trial.dual());
        double noise = stalls == 0 ? NOISE : REFINED_NOISE;
        if (Arrays.stream(trial.stretch()).anyMatch(stretch -> stretch > noise) && master.mayWiden(trial, box)) {
            box = box.widened(trial.stretch(), noise);
            if (box.widest() > WIDEST * master.unit()) {
                rebuild(box.evened(ZOOM), LinearProgram.Method.DUAL_SIMPLEX);
            }
        } else if (!grew && ++stalls > 1) {
            // HiGHS's tolerances hide the rest. From the first stall on the masses are refined; now magnify the costs.
            rebuild(
                    Box.around(trial.dual(), box.radii().length, master.unit() / ZOOM),
                    LinearProgram.Method.DUAL_SIMPLEX);
        }
    }

    /** HiGHS failed, which a cold start by another method usually mends. */
    private void recover() {
        rebuild(box, ++stalls % 2 == 1 ? LinearProgram.Method.INTERIOR_POINT : LinearProgram.Method.PRIMAL_SIMPLEX);
    }

    private void rebuild(Box next, LinearProgram.Method first) {
        box = next;
        method = first;
        master.rebuild(box);
    }
}
