package dev.motquant.certificate;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.problem.Arc;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.Lattice;
import dev.motquant.solver.lattice.Flow;
import dev.motquant.solver.twodate.PlanResidual;
import java.util.Arrays;
import java.util.List;

/**
 * How far a flow is from a martingale with the right marginals, free of units: the mass by which it misses each fixed
 * law, plus its drift at each node as a share of the spread of the prices. It reads the problem's own atoms.
 */
public final class ModelCheck {

    private ModelCheck() {}

    public static double of(Lattice lattice, Flow flow) {
        double residual = 0;
        for (int t = 0; t < lattice.dates(); t++) {
            residual += missedMass(lattice.problem.grid(t), flow.layers().get(t));
            if (t > 0 && lattice.problem.martingale().applies()) {
                residual += excessDrift(lattice, t, flow.layers().get(t));
            }
        }
        return residual;
    }

    private static double missedMass(FixedLaw grid, List<Flow.Share> shares) {
        double[] left = grid.prices.clone();
        for (Flow.Share share : shares) {
            for (int[] triggered : grid.payment) {
                left[triggered[share.arc().atom()]] -= share.mass();
            }
        }
        return norm(left);
    }

    private static double excessDrift(Lattice lattice, int t, List<Flow.Share> shares) {
        DiscreteMeasure from = lattice.problem.carriedTo(t);
        DiscreteMeasure to = lattice.problem.grid(t).atoms();
        double total = 0;
        double relative = 0;
        double widest = 0;
        for (int k = 0; k < to.dimension(); k++) {
            double[] drift = new double[lattice.nodes(t)];
            for (Flow.Share share : shares) {
                Arc arc = share.arc();
                double move = to.axes()[k][arc.atom()] - from.axes()[k][lattice.atom(t, arc.node())];
                drift[arc.node()] += share.mass() * move;
            }
            double spread = PlanResidual.spread(from, to, k);
            double onAxis = norm(drift);
            total += onAxis;
            relative += onAxis / spread;
            widest = Math.max(widest, spread);
        }
        double allowed = lattice.problem.martingale().tolerance();
        return allowed == 0 ? relative : Math.max(0, total - allowed) / widest;
    }

    private static double norm(double[] values) {
        return Arrays.stream(values).map(Math::abs).sum();
    }
}
