package dev.motquant.transport.paths;

import dev.motquant.core.Monitor;
import dev.motquant.transport.Certificate;
import dev.motquant.transport.Effort;
import java.util.List;

/** The best plan and the best dual that one side's search has seen. It is over when they agree. */
final class Incumbents {

    /** The search aims well inside the certificate's tolerances. */
    private static final double GAP = Certificate.GAP / 20;

    private static final double RESIDUAL = Certificate.RESIDUAL / 4;

    private final Program program;
    private final Monitor monitor;
    private Induction induction;
    private Flow plan;
    private double price = Double.POSITIVE_INFINITY;
    private double residual = Double.POSITIVE_INFINITY;

    Incumbents(Program program, Induction start, Monitor monitor) {
        this.program = program;
        this.monitor = monitor;
        induction = start;
        plan = Flow.of(program.lattice, List.of());
        NoPlan.check(program, start);
        monitor.bound(program.side, program.bound(start.value));
    }

    Induction induction() {
        return induction;
    }

    /** Keeps the dual if it proves more than the best so far, by more than rounding could, and says if it does. */
    boolean offer(Induction offered) {
        NoPlan.check(program, offered);
        double rounding = 0;
        for (int i = 0; i < program.size; i++) {
            rounding += 1e-15 * (i < program.firstConstraint ? program.most[i] : 1) * Math.abs(offered.dual[i]);
        }
        if (!(offered.value > induction.value + rounding)) {
            return false;
        }
        induction = offered;
        monitor.bound(program.side, program.bound(offered.value));
        return true;
    }

    /** Keeps the plan if it is the cheapest feasible one or the nearest to feasible, and says if it is feasible. */
    boolean offer(Flow flow) {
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
        // A plan that is cheaper than the dual allows owes that to its residual, and gives way to any feasible one.
        boolean cheaper = cost < price || price < induction.value - tolerance();
        if (residual > RESIDUAL ? missed < residual : feasible && cheaper) {
            plan = flow;
            price = cost;
            residual = missed;
        }
        return feasible;
    }

    /** The gap that counts as closed. */
    double tolerance() {
        return GAP * program.scale(induction.value);
    }

    boolean agree() {
        return residual <= RESIDUAL && Math.abs(price - induction.value) <= tolerance();
    }

    Candidate candidate(Effort effort) {
        return program.candidate(plan, induction.dual, induction.holdings, effort);
    }
}
