package dev.motquant.solver.repair;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.problem.Model;
import dev.motquant.solver.Ordering;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The law nearest to μ in W₂ among those below ν in convex order, in any dimension.
 *
 * <p>By Gozlan and Juillet it comes from the plan between μ and ν that minimises Σ μᵢ‖bᵢ − xᵢ‖², where bᵢ is the mean of
 * Y given xᵢ: each atom moves to its bᵢ. Any plan is a martingale from its own barycentres, so the order is exact
 * however near the optimum the search ends.
 *
 * @param measure the moved atoms, in their given order and with their given weights
 * @param plan a martingale plan from {@code measure} to ν
 * @param distance the root mean square of the moves, which bounds W₂ from above; zero if μ was in order
 * @param least a bound from below, by duality, on the W₂ distance from μ to every ordered law
 */
public record JointRepair(DiscreteMeasure measure, Plan plan, double distance, double least) {

    public static JointRepair project(DiscreteMeasure first, DiscreteMeasure second, Monitor monitor) {
        if (ConvexOrder.disprove(first, second).isEmpty()
                && Ordering.of(first, second, monitor) instanceof Ordering.Ordered ordered) {
            return new JointRepair(first, ordered.plan(), 0, 0);
        }
        monitor.phase("repairing");
        WeakTransport.Result result = WeakTransport.solve(first, second, monitor);
        Plan plan = withExactMarginals(result.plan(), first.weights(), second.weights());
        DiscreteMeasure moved = barycentres(plan, first, second);
        double[] squares = new double[first.size()];
        for (int k = 0; k < first.dimension(); k++) {
            for (int i = 0; i < squares.length; i++) {
                squares[i] += Math.pow(moved.axes()[k][i] - first.axes()[k][i], 2);
            }
        }
        double distance = Math.sqrt(first.expectation(squares));
        return new JointRepair(moved, plan, distance, Math.min(distance, result.least()));
    }

    /** Removes what the LP's tolerances left: it trims the atoms that got too much, and pairs off what is missing. */
    private static Plan withExactMarginals(Plan plan, double[] a, double[] b) {
        double[] mass = plan.mass().clone();
        trim(mass, plan.atoms()[0], a);
        trim(mass, plan.atoms()[1], b);
        Plan rest = WeakTransport.pairOff(missing(mass, plan.atoms()[0], a), missing(mass, plan.atoms()[1], b));
        int[][] atoms = new int[2][];
        Arrays.setAll(
                atoms,
                t -> IntStream.concat(Arrays.stream(plan.atoms()[t]), Arrays.stream(rest.atoms()[t]))
                        .toArray());
        double[] all = Arrays.copyOf(mass, mass.length + rest.size());
        System.arraycopy(rest.mass(), 0, all, mass.length, rest.size());
        return new Plan(atoms, all);
    }

    private static void trim(double[] mass, int[] atoms, double[] weights) {
        double[] totals = Model.totals(atoms, mass, weights.length);
        Arrays.setAll(mass, p -> mass[p] > 0 ? mass[p] * Math.min(1, weights[atoms[p]] / totals[atoms[p]]) : 0);
    }

    private static double[] missing(double[] mass, int[] atoms, double[] weights) {
        double[] missing = Model.totals(atoms, mass, weights.length);
        Arrays.setAll(missing, i -> weights[i] - missing[i] > 4 * Math.ulp(weights[i]) ? weights[i] - missing[i] : 0);
        return missing;
    }

    /**
     * The mean of Y given each first atom. One that the plan does not visit stays where it is. Each mean is measured from
     * the atom's likeliest destination, so that one which goes there whole lands on it exactly.
     */
    private static DiscreteMeasure barycentres(Plan plan, DiscreteMeasure first, DiscreteMeasure second) {
        int[] from = plan.atoms()[0];
        int[] to = plan.atoms()[1];
        double[] totals = Model.totals(from, plan.mass(), first.size());
        double[] most = new double[first.size()];
        int[] likeliest = new int[first.size()];
        for (int p = 0; p < plan.size(); p++) {
            if (plan.mass()[p] > most[from[p]]) {
                most[from[p]] = plan.mass()[p];
                likeliest[from[p]] = to[p];
            }
        }
        double[][] axes = new double[first.dimension()][];
        for (int k = 0; k < axes.length; k++) {
            double[] x = first.axes()[k];
            double[] y = second.axes()[k];
            double[] pull = new double[x.length];
            for (int p = 0; p < plan.size(); p++) {
                pull[from[p]] += plan.mass()[p] * (y[to[p]] - y[likeliest[from[p]]]);
            }
            axes[k] = IntStream.range(0, x.length)
                    .mapToDouble(i -> most[i] > 0 ? y[likeliest[i]] + pull[i] / totals[i] : x[i])
                    .toArray();
        }
        return new DiscreteMeasure(axes, first.weights());
    }
}
