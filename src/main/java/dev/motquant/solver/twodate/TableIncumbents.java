package dev.motquant.solver.twodate;

import dev.motquant.certificate.ModelCheck;
import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Monitor;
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

    private final Sweep sweep;
    private final CostTable table;
    private final Side side;
    private final Monitor monitor;

    TableIncumbents(Sweep sweep, Side side, Monitor monitor) {
        super(2);
        this.sweep = sweep;
        this.side = side;
        this.monitor = monitor;
        table = sweep.table;
    }

    /** Returns the bound that the dual proves. */
    double offer(double[] dual) {
        double value = sweep.value(dual);
        double size = 0;
        for (int index = 0; index < dual.length; index++) {
            size += table.a[index % table.n] * Math.abs(dual[index]);
        }
        if (offer(dual, value, size)) {
            monitor.bound(side, side.sign() * value);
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
}
