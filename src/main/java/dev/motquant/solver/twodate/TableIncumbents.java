package dev.motquant.solver.twodate;

import dev.motquant.certificate.ModelCheck;
import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Side;
import dev.motquant.measure.Plan;
import dev.motquant.problem.Hedge;
import dev.motquant.problem.Model;
import dev.motquant.solver.search.Incumbents;

/** The incumbents of a search on a {@link CostTable}. */
final class TableIncumbents extends Incumbents {

    /** The share of an atom's payments that is held back for their rounding. */
    private static final double SHADE = 1e-13;

    /** All that is held back takes no more than this share of the search's tolerance from the bound. */
    private static final double SHADE_BUDGET = 1e-7;

    /** A gap under this share of the costs is rounding. It is all that a payoff of 0 can ask for. */
    private static final double LEAST_GAP = 1e-15;

    private final SignedCosts costs;
    private final CostTable table;
    private final Side side;
    private double reported = Double.NEGATIVE_INFINITY;

    TableIncumbents(SignedCosts costs, Side side) {
        super(2);
        this.costs = costs;
        this.side = side;
        table = costs.table();
    }

    /** Returns the bound that the dual proves. */
    double offer(double[] dual) {
        double value = costs.value(dual);
        double size = 0;
        for (int index = 0; index < dual.length; index++) {
            size += table.a[index % table.n] * Math.abs(dual[index]);
        }
        if (offer(dual, value, size)) {
            report(value);
        }
        return value;
    }

    void offer(Plan plan) {
        Model model = Model.of(table.lattice.problem, plan);
        offer(model, side.sign() * table.price(plan), new ModelCheck(table.lattice.problem, model).total());
    }

    @Override
    protected double scale(double value) {
        return Tolerances.scale(value, table.magnitude);
    }

    /**
     * A remote atom can have large payments at no cost, and their rounding errors would then lower ψ on heavy atoms.
     * Paying a little less there prevents it, and takes next to nothing from the bound.
     */
    @Override
    protected Hedge hedge(double[] dual) {
        double[] shaded = dual.clone();
        for (int i = 0; i < table.n; i++) {
            double size = Math.abs(dual[i]);
            for (int k = 0; k < table.d; k++) {
                size += Math.abs(dual[(1 + k) * table.n + i]) * (1 + Math.abs(table.x[k][i]));
            }
            shaded[i] -= Math.min(SHADE * size, SHADE_BUDGET * tolerance() / (table.n * table.a[i]));
        }
        return table.hedge(shaded).times(side.sign());
    }

    /** The goal of a search whose costs are in this unit. */
    InteriorPoint.Goal goal(double unit) {
        return new InteriorPoint.Goal() {

            @Override
            public double gap(double bound) {
                return Math.max(LEAST_GAP, tolerance(unit * bound) / unit);
            }

            @Override
            public void reached(double bound, double done) {
                costs.monitor().fraction(done);
                report(unit * bound);
            }
        };
    }

    private void report(double value) {
        if (value > reported) {
            reported = value;
            costs.monitor().bound(side, side.sign() * value);
        }
    }
}
