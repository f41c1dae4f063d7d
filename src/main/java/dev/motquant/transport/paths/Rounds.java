package dev.motquant.transport.paths;

import dev.motquant.core.Monitor;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.transport.Certificate;
import dev.motquant.transport.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Column generation in a trust region. Each round solves the {@link Master}, runs the {@link Induction} at its dual and
 * adds the arcs that are missing. The box follows the dual when that improves, and widens while it keeps the plan
 * infeasible.
 */
final class Rounds implements AutoCloseable {

    /** A dual, with arcs that are worth trying beside it. */
    record Proposal(double[] dual, List<Arc> arcs) {}

    /** The search aims well inside the certificate's tolerances. */
    private static final double GAP = Certificate.GAP / 20;

    private static final double RESIDUAL = Certificate.RESIDUAL / 4;
    private static final int MOST_ROUNDS = 400;

    private final Program program;
    private final Function<double[], Proposal> improver;
    private final Monitor monitor;
    private final int[][] bases;
    private final double[] box;
    private Master master;
    private Method method = Method.DUAL_SIMPLEX;
    private Induction best;
    private double[] centre;
    private Flow plan;
    private double price = Double.POSITIVE_INFINITY;
    private double residual = Double.POSITIVE_INFINITY;
    private int rounds;
    private int iterations;
    private int stalls;

    private Rounds(
            Program program, double[] start, double[] box, Function<double[], Proposal> improver, Monitor monitor) {
        this.program = program;
        this.improver = improver;
        this.monitor = monitor;
        this.box = box.clone();
        bases = Induction.noBases(program);
        best = new Induction(program, start, bases, monitor);
        centre = best.dual;
        plan = Flow.of(program.lattice, List.of());
        master = new Master(program, best, narrowest(), monitor);
    }

    /**
     * Improves a plan and a dual until they agree, or no more can be done.
     *
     * @param box how far each entry of the dual is expected to move
     * @param improver may replace a master's dual by a better one
     */
    static Candidate run(
            Program program, Proposal start, double[] box, Function<double[], Proposal> improver, Monitor monitor) {
        long began = System.nanoTime();
        try (Rounds search = new Rounds(program, start.dual(), box, improver, monitor)) {
            search.master.add(start.arcs());
            search.master.add(Pricing.strategy(program, search.best));
            while (!search.agree() && search.rounds < MOST_ROUNDS && search.stalls < 6) {
                search.round();
            }
            double seconds = (System.nanoTime() - began) / 1e9;
            Effort effort = new Effort(
                    0, search.rounds, search.iterations, search.master.arcs().size(), 0, seconds);
            return program.candidate(search.plan, search.best.dual, search.best.holdings, effort);
        }
    }

    private void round() {
        rounds++;
        boolean solved = master.solve(centre, box, method);
        iterations += master.iterations();
        if (!solved) {
            stalls++;
            rebuild(master.unit, stalls % 2 == 1 ? Method.INTERIOR_POINT : Method.DUAL_SIMPLEX);
            return;
        }
        method = Method.PRIMAL_SIMPLEX;
        Flow flow = master.flow();
        boolean feasible = offer(flow);
        if (agree()) {
            return;
        }
        Induction induction = new Induction(program, master.dual(), bases, monitor);
        boolean better = offer(induction);
        List<Arc> missing = Pricing.missing(program, induction, master, flow, tolerance() / 10);
        if (!agree()) {
            Proposal proposal = improver.apply(induction.dual);
            if (!proposal.arcs().isEmpty()) {
                better |= offer(new Induction(program, proposal.dual(), bases, monitor));
                missing.addAll(proposal.arcs());
            }
        }
        boolean complete = master.add(missing) == 0;
        if (Tune.LOG)
            System.out.printf(
                    "      box %.1e feasible %s res %.1e gap %.1e this %.1e better %s%n",
                    narrowest(),
                    feasible,
                    residual,
                    (price - best.value) / program.scale(best.value),
                    (induction.value - best.value),
                    better);
        if (better || complete) {
            centre = better ? best.dual : induction.dual;
        }
        if (!feasible && (better || complete)) {
            Arrays.setAll(box, i -> Tune.get("grow", 4) * box[i]);
            if (narrowest() > 1e4 * master.unit) {
                stalls += complete && !better ? 1 : 0;
                rebuild(narrowest(), Method.DUAL_SIMPLEX);
            }
        } else if (complete && !agree()) { // HiGHS's tolerances hide what is left, so look closer.
            stalls++;
            double shrink = master.unit / 100 / narrowest();
            Arrays.setAll(box, i -> shrink * box[i]);
            centre = best.dual;
            rebuild(narrowest(), Method.DUAL_SIMPLEX);
        }
    }

    /** Starts a program on the same arcs, whose origin is the best dual. */
    private void rebuild(double unit, Method first) {
        List<Arc> arcs = new ArrayList<>(master.arcs());
        master.close();
        master = new Master(program, best, unit, monitor);
        master.add(arcs);
        method = first;
    }

    /** Keeps the dual if it proves more than the best so far, by more than rounding could. */
    private boolean offer(Induction induction) {
        NoPlan.check(program, induction);
        double rounding = 0;
        for (int i = 0; i < program.firstConstraint; i++) {
            rounding += 1e-15 * program.most[i] * Math.abs(induction.dual[i]);
        }
        if (!(induction.value > best.value + rounding)) {
            return false;
        }
        best = induction;
        monitor.bound(program.side, program.bound(best.value));
        return true;
    }

    /** Keeps the plan if it is the cheapest feasible one or the nearest to feasible, and says if it is feasible. */
    private boolean offer(Flow flow) {
        double cost = 0;
        double[] prices = new double[program.constraints()];
        for (Flow.Share share : flow.shares()) {
            Arc arc = share.arc();
            cost += share.mass() * program.cost(arc.layer(), arc.node(), arc.atom());
            for (int c = 0; c < prices.length; c++) {
                prices[c] += share.mass() * program.claim(c, arc.layer(), arc.node(), arc.atom());
            }
        }
        double missed = PathResidual.of(program.lattice, flow);
        for (int c = 0, i = program.firstConstraint; c < prices.length; c++, i++) {
            missed += Math.max(0, Math.max(program.least[i] - prices[c], prices[c] - program.most[i]));
        }
        boolean feasible = missed <= RESIDUAL;
        boolean closer = Math.abs(cost - best.value) <= Math.abs(price - best.value);
        if (residual > RESIDUAL ? missed < residual : feasible && closer) {
            plan = flow;
            price = cost;
            residual = missed;
        }
        return feasible;
    }

    private double narrowest() {
        return Arrays.stream(box).min().orElseThrow();
    }

    private double tolerance() {
        return GAP * program.scale(best.value);
    }

    private boolean agree() {
        return residual <= RESIDUAL && Math.abs(price - best.value) <= tolerance();
    }

    @Override
    public void close() {
        master.close();
    }
}
