package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.problem.Arc;
import dev.motquant.problem.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Column generation in a trust region. Each round solves the {@link ArcProgram}, runs the {@link Induction} at its dual and
 * adds the arcs that are missing. The box follows the dual when that improves, and widens while it holds the dual back.
 */
public final class ArcRounds implements AutoCloseable {

    /** A dual, with arcs that are worth trying beside it. */
    public record Proposal(double[] dual, List<Arc> arcs) {}

    private static final int MOST_ROUNDS = 400;
    private static final int MOST_STALLS = 6;

    /** The oracle's plans that a master is given. Older ones are far from the optimum, and only slow it down. */
    private static final int RECENT = 4;

    private final ScaledProblem program;
    private final @Nullable Function<double[], Proposal> oracle;
    private final Monitor monitor;
    private final int[][] bases;
    private final double[] box;
    private final PathIncumbents best;
    private final List<Proposal> proposals = new ArrayList<>();
    private ArcProgram master;
    private Method method = Method.DUAL_SIMPLEX;
    private double[] centre;
    private boolean refining;
    private int rounds;
    private int iterations;
    private int columns;
    private int stalls;

    private ArcRounds(
            ScaledProblem program,
            Proposal start,
            double[] box,
            @Nullable Function<double[], Proposal> oracle,
            Monitor monitor) {
        this.program = program;
        this.oracle = oracle;
        this.monitor = monitor;
        this.box = box.clone();
        bases = Induction.noBases(program);
        best = new PathIncumbents(program, new Induction(program, start.dual(), bases, monitor), monitor);
        centre = best.induction().dual;
        proposals.add(start);
        master = new ArcProgram(program, best.induction(), narrowest(), monitor);
    }

    /**
     * Improves a plan and a dual until they agree, or no more can be done.
     *
     * @param box how far each entry of the dual is expected to move
     * @param oracle gives the best dual with the same multipliers of the constraints, and its plan
     */
    public static PathCandidate run(
            ScaledProblem program,
            Proposal start,
            double[] box,
            @Nullable Function<double[], Proposal> oracle,
            Monitor monitor) {
        long began = System.nanoTime();
        try (ArcRounds search = new ArcRounds(program, start, box, oracle, monitor)) {
            search.master.add(start.arcs());
            search.master.add(ArcPricing.strategy(program, search.best.induction()));
            while (!search.best.agree() && search.rounds < MOST_ROUNDS && search.stalls < MOST_STALLS) {
                search.round();
            }
            double seconds = (System.nanoTime() - began) / 1e9;
            return search.best.candidate(new Effort(0, search.rounds, search.iterations, search.columns, 0, seconds));
        }
    }

    private void round() {
        rounds++;
        boolean solved = master.solve(centre, box, method, refining);
        iterations += master.iterations();
        columns = Math.max(columns, master.arcs().size());
        if (!solved) {
            stalls++;
            if (method != Method.INTERIOR_POINT) {
                rebuild(master.arcs(), master.unit, Method.INTERIOR_POINT);
                return;
            }
            // Both methods miss HiGHS's own tolerances. The last point still serves, since all of it is checked.
        }
        method = Method.PRIMAL_SIMPLEX;
        Flow flow = master.flow();
        boolean feasible = best.offer(flow);
        if (best.agree()) {
            return;
        }
        Induction induction = new Induction(program, master.dual(), bases, monitor);
        boolean better = best.offer(induction);
        if (best.agree()) {
            return;
        }
        boolean[] pressed = master.pressed();
        boolean settled = induction.value > master.value() - best.tolerance() / 2;
        boolean complete;
        if (oracle != null && rounds <= 20 + 5 * program.constraints() && !refining) {
            Proposal proposal = oracle.apply(induction.dual);
            Induction improved = new Induction(program, proposal.dual(), bases, monitor);
            better |= best.offer(improved);
            complete = master.arcs().containsAll(proposal.arcs());
            settled = improved.value > master.value() - best.tolerance() / 2;
            renew(flow, proposal);
        } else {
            complete = master.add(ArcPricing.missing(program, induction, master, flow, best.tolerance() / 10)) == 0;
        }
        refining |= complete && !better;
        if (complete && !settled && feasible) {
            lookCloser();
        } else if (better || complete) {
            centre = better ? best.induction().dual : induction.dual;
            // With no arc missing and no plan in sight, a better dual is only climbing a ray.
            widen(feasible, pressed, better && (feasible || !complete));
        }
    }

    /** While the plan is infeasible the whole box is too tight; after that, only where the dual leans on it. */
    private void widen(boolean feasible, boolean[] pressed, boolean progress) {
        boolean widened = false;
        for (int i = 0; i < box.length; i++) {
            if ((!feasible || pressed[i]) && box[i] < program.steepest()) {
                box[i] *= feasible ? 8 : 4;
                widened = true;
            }
        }
        stalls += widened || progress ? 0 : 1;
        if (narrowest() > 1e4 * master.unit) {
            rebuild(master.arcs(), narrowest(), Method.DUAL_SIMPLEX);
        }
    }

    /** HiGHS's tolerances hide what is left, so the costs are magnified around the best dual. */
    private void lookCloser() {
        stalls++;
        double shrink = master.unit / 100 / narrowest();
        Arrays.setAll(box, i -> shrink * box[i]);
        centre = best.induction().dual;
        rebuild(master.arcs(), narrowest(), Method.DUAL_SIMPLEX);
    }

    /** Starts a master on the arcs of the last plan and of the oracle's latest. */
    private void renew(Flow flow, Proposal proposal) {
        proposals.add(proposal);
        if (proposals.size() > RECENT + program.constraints()) {
            proposals.remove(0);
        }
        List<Arc> arcs = new ArrayList<>();
        flow.shares().forEach(share -> arcs.add(share.arc()));
        proposals.forEach(recent -> arcs.addAll(recent.arcs()));
        rebuild(arcs, master.unit, Method.INTERIOR_POINT);
    }

    private void rebuild(Collection<Arc> arcs, double unit, Method first) {
        master.close();
        master = new ArcProgram(program, best.induction(), unit, monitor);
        master.add(arcs);
        method = first;
    }

    private double narrowest() {
        return Arrays.stream(box).min().orElseThrow();
    }

    @Override
    public void close() {
        master.close();
    }
}
