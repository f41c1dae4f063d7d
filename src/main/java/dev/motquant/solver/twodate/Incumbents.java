package dev.motquant.solver.twodate;

import dev.motquant.certificate.Certificate;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.Plan;
import dev.motquant.problem.Effort;
import java.util.ArrayList;
import java.util.List;

/** The plan and the dual that agree best, of all that one side's search has seen. */
final class Incumbents {

    /** The search goes on until it uses no more than this share of the certificate's tolerances. */
    private static final double AIM = 0.05;

    private record Dual(double[] entries, double value, double rounding) {}

    private record Primal(Plan plan, double price, double residual) {}

    private final CostTable table;
    private final Side side;
    private final Monitor monitor;
    private final List<Dual> duals = new ArrayList<>();
    private Dual highest;
    private Dual dual;
    private Primal primal = new Primal(new Plan(new int[2][0], new double[0]), 0, Double.POSITIVE_INFINITY);

    /** Starts with the dual that trades nothing, which is the exact answer where a payoff can be made to vanish. */
    Incumbents(Sweep sweep, Side side, Monitor monitor) {
        this.side = side;
        this.monitor = monitor;
        table = sweep.table;
        double[] zero = new double[table.unknowns()];
        dual = new Dual(zero, sweep.value(zero), 0);
        highest = dual;
        duals.add(dual);
    }

    void offer(double[] entries, double value) {
        double size = 0;
        for (int index = 0; index < entries.length; index++) {
            size += table.a[index % table.n] * Math.abs(entries[index]);
        }
        Dual offered = new Dual(entries, value, 4 * Math.ulp(1.0) * size);
        if (value - offered.rounding() > highest.value()) {
            highest = offered;
            monitor.bound(side, side.sign() * value);
        }
        duals.add(offered);
        consider(primal, offered);
    }

    void offer(Plan plan) {
        Primal offered = new Primal(plan, side.sign() * table.price(plan), PlanResidual.of(table.problem, plan));
        duals.forEach(each -> consider(offered, each));
    }

    /** The gap that counts as closed. */
    double tolerance() {
        return AIM * Certificate.GAP * Certificate.scale(highest.value(), table.magnitude);
    }

    boolean agree() {
        return error(primal, dual) <= AIM;
    }

    Candidate candidate(Effort effort) {
        double[] entries = shaded(dual.entries());
        return new Candidate(primal.plan(), table.payments(entries), table.positions(entries), effort);
    }

    /**
     * A remote atom can have large payments at no cost, and their rounding errors would then lower ψ on heavy atoms.
     * Paying a little less there prevents it, and takes next to nothing from the bound.
     */
    private double[] shaded(double[] entries) {
        double[] shaded = entries.clone();
        for (int i = 0; i < table.n; i++) {
            double size = Math.abs(entries[i]);
            for (int k = 0; k < table.d; k++) {
                size += Math.abs(entries[(1 + k) * table.n + i]) * (1 + Math.abs(table.x[k][i]));
            }
            shaded[i] -= Math.min(1e-13 * size, 1e-7 * tolerance() / (table.n * table.a[i]));
        }
        return shaded;
    }

    private void consider(Primal plan, Dual hedge) {
        if (error(plan, hedge) < error(primal, dual)) {
            primal = plan;
            dual = hedge;
        }
    }

    /** The share of the certificate's tolerances that a pair would use. */
    private double error(Primal plan, Dual hedge) {
        double gap = (Math.abs(plan.price() - hedge.value()) + hedge.rounding())
                / Certificate.scale(hedge.value(), table.magnitude);
        return Math.max(gap / Certificate.GAP, plan.residual() / Certificate.RESIDUAL);
    }
}
