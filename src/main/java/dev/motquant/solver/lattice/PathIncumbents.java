package dev.motquant.solver.lattice;

import dev.motquant.certificate.Certificate;
import dev.motquant.certificate.ModelCheck;
import dev.motquant.core.Monitor;
import dev.motquant.problem.Effort;
import java.util.List;

/** The best plan and the best dual that one side's search has seen. It is over when they agree. */
final class PathIncumbents {

    /** The search aims well inside the certificate's tolerances. */
    private static final double GAP = Certificate.GAP / 20;

    private static final double RESIDUAL = Certificate.RESIDUAL / 4;

    private record Priced(Flow flow, double price, double residual) {}

    /** @param error the share of the certificate's tolerances that the two would use */
    private record Pair(Priced plan, Induction induction, double error) {}

    private final ScaledProblem program;
    private final Monitor monitor;
    private Induction induction;
    private Priced plan;
    private Priced latest;

    /**
     * Where rounding leaves no exact plan, duals climb without end and the best one overshoots. An earlier pair may
     * then be all that can be certified.
     */
    private Pair closest;

    PathIncumbents(ScaledProblem program, Induction start, Monitor monitor) {
        this.program = program;
        this.monitor = monitor;
        induction = start;
        plan = new Priced(Flow.of(program.lattice, List.of()), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        latest = plan;
        closest = new Pair(plan, start, Double.POSITIVE_INFINITY);
        NoPlan.check(program, start);
        monitor.bound(program.side, program.bound(start.value));
    }

    Induction induction() {
        return induction;
    }

    /** Keeps the dual if it proves more than the best so far, by more than rounding could, and says if it does. */
    boolean offer(Induction offered) {
        NoPlan.check(program, offered);
        consider(plan, offered);
        consider(latest, offered);
        if (!(offered.value > induction.value + 1e-15 * size(offered))) {
            return false;
        }
        induction = offered;
        monitor.bound(program.side, program.bound(offered.value));
        return true;
    }

    /** Keeps the plan if it is the cheapest feasible one or the nearest to feasible, and says if it is feasible. */
    boolean offer(Flow flow) {
        double cost = program.cost(flow);
        double missed = ModelCheck.of(program.lattice, flow);
        for (int c = 0, i = program.firstConstraint; c < program.constraints(); c++, i++) {
            double price = program.price(c, flow);
            missed += Math.max(0, Math.max(program.least[i] - price, price - program.most[i]));
        }
        latest = new Priced(flow, cost, missed);
        consider(latest, induction);
        consider(latest, closest.induction);
        boolean feasible = missed <= RESIDUAL;
        // A plan that is cheaper than the dual allows owes that to its residual, and gives way to any feasible one.
        boolean cheaper = cost < plan.price || plan.price < induction.value - tolerance();
        if (plan.residual > RESIDUAL ? missed < plan.residual : feasible && cheaper) {
            plan = latest;
        }
        return feasible;
    }

    /** The gap that counts as closed. */
    double tolerance() {
        return GAP * program.scale(induction.value);
    }

    boolean agree() {
        return plan.residual <= RESIDUAL && Math.abs(plan.price - induction.value) <= tolerance();
    }

    PathCandidate candidate(Effort effort) {
        return program.candidate(closest.plan.flow, closest.induction.dual, closest.induction.holdings, effort);
    }

    private void consider(Priced priced, Induction dual) {
        double gap = (Math.abs(priced.price - dual.value) + Math.ulp(1.0) * size(dual)) / program.scale(dual.value);
        double error = Math.max(gap / Certificate.GAP, priced.residual / Certificate.RESIDUAL);
        if (error < closest.error) {
            closest = new Pair(priced, dual, error);
        }
    }

    /** The sum of the sizes of the terms in a dual's value. */
    private double size(Induction dual) {
        double size = 0;
        for (int i = 0; i < program.size; i++) {
            size += (i < program.firstConstraint ? program.most[i] : 1) * Math.abs(dual.dual[i]);
        }
        return size;
    }
}
