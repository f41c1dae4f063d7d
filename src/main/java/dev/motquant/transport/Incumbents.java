package dev.motquant.transport;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.Plan;

/** The best plan and the best dual that one side's search has seen. It is over when they agree. */
final class Incumbents {

    /** The search aims well inside the certificate's tolerances. */
    private static final double GAP = Certificate.GAP / 20;

    private static final double RESIDUAL = Certificate.RESIDUAL / 4;

    private final Sweep sweep;
    private final Side side;
    private final Monitor monitor;

    private Plan plan = new Plan(new int[2][0], new double[0]);
    private double price = Double.POSITIVE_INFINITY;
    private double residual = Double.POSITIVE_INFINITY;
    private double[] dual;
    private double value = Double.NEGATIVE_INFINITY;

    Incumbents(Sweep sweep, Side side, double[] start, Monitor monitor) {
        this.sweep = sweep;
        this.side = side;
        this.monitor = monitor;
        dual = start;
        offer(start, sweep.value(start));
    }

    /** Keeps the dual if it proves more than the best so far. */
    void offer(double[] offered, double proved) {
        // Of duals that differ by rounding the earlier is kept: it is the smaller, and the simpler hedge.
        double rounding = 0;
        for (int index = 0; index < offered.length; index++) {
            rounding += 1e-14 * sweep.table.a[index % sweep.table.n] * Math.abs(offered[index]);
        }
        if (Tune.LOG) System.out.printf("      dual %.12g best %.12g%n", proved, value);
        if (proved > value + rounding) {
            dual = offered;
            value = proved;
            monitor.bound(side, side.sign() * value);
        }
    }

    /** Keeps the plan if it is the cheapest feasible one or the nearest to feasible, and says if it is feasible. */
    boolean offer(Plan offered) {
        double missed = Residual.of(sweep.table.problem, offered);
        double cost = side.sign() * sweep.table.price(offered);
        if (Tune.LOG)
            System.out.printf(
                    "      plan %.12g residual %.1e gap %.1e%n",
                    cost, missed, (cost - value) / Certificate.scale(value, sweep.table.magnitude));
        boolean feasible = missed <= RESIDUAL;
        if (residual > RESIDUAL ? missed < residual : feasible && Math.abs(cost - value) <= Math.abs(price - value)) {
            plan = offered;
            price = cost;
            residual = missed;
        }
        return feasible;
    }

    /** The gap that counts as closed. */
    double tolerance() {
        return GAP * Certificate.scale(value, sweep.table.magnitude);
    }

    boolean agree() {
        return residual <= RESIDUAL && Math.abs(price - value) <= tolerance();
    }

    Candidate candidate(Effort effort) {
        return new Candidate(plan, sweep.table.payments(dual), sweep.table.positions(dual), effort);
    }
}
