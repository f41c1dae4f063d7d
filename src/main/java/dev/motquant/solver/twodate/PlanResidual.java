package dev.motquant.solver.twodate;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How far a plan is from feasible, free of units: the total mass by which it misses the two marginals, plus its total
 * drift Σᵢ |Σⱼ pᵢⱼ(yⱼ − xᵢ)| on each axis as a share of the spread of the prices.
 */
public final class PlanResidual {

    private PlanResidual() {}

    /** The residual of a two-date plan. It is infinite if a mass is negative or not a number. */
    public static double of(TwoDates problem, Plan plan) {
        for (double mass : plan.mass()) {
            if (!(mass >= 0)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double missed = missedMass(problem.first(), plan.atoms()[0], plan.mass())
                + missedMass(problem.second(), plan.atoms()[1], plan.mass());
        if (!problem.martingale().applies()) {
            return missed;
        }
        double drift = 0;
        double relativeDrift = 0;
        double widest = 0;
        for (int k = 0; k < problem.first().dimension(); k++) {
            double spread = spread(problem.first(), problem.second(), k);
            double onAxis = drift(problem, plan, k);
            drift += onAxis;
            relativeDrift += onAxis / spread;
            widest = Math.max(widest, spread);
        }
        double allowed = problem.martingale().tolerance();
        return missed + (allowed == 0 ? relativeDrift : Math.max(0, drift - allowed) / widest);
    }

    /**
     * The unit of length on an axis: the larger mean absolute deviation of the two measures. It is kept above 1e-4 of
     * the mean, where rounding the prices themselves would count as drift.
     */
    public static double spread(DiscreteMeasure first, DiscreteMeasure second, int axis) {
        double mean = second.expectation(second.axes()[axis]);
        double deviation = Math.max(deviation(first, axis, mean), deviation(second, axis, mean));
        double spread = Math.max(deviation, 1e-4 * Math.abs(mean));
        return spread > 0 ? spread : 1;
    }

    /** No move on an axis is longer than this. */
    public static double reach(DiscreteMeasure first, DiscreteMeasure second, int axis) {
        var prices = DoubleStream.concat(Arrays.stream(first.axes()[axis]), Arrays.stream(second.axes()[axis]))
                .summaryStatistics();
        return prices.getMax() - prices.getMin();
    }

    private static double deviation(DiscreteMeasure measure, int axis, double mean) {
        double sum = 0;
        for (int i = 0; i < measure.size(); i++) {
            sum += measure.weights()[i] * Math.abs(measure.axes()[axis][i] - mean);
        }
        return sum;
    }

    private static double missedMass(DiscreteMeasure measure, int[] atoms, double[] mass) {
        double[] left = measure.weights().clone();
        for (int p = 0; p < mass.length; p++) {
            left[atoms[p]] -= mass[p];
        }
        return Vectors.norm(left);
    }

    private static double drift(TwoDates problem, Plan plan, int axis) {
        double[] x = problem.first().axes()[axis];
        double[] y = problem.second().axes()[axis];
        double[] drift = new double[x.length];
        for (int p = 0; p < plan.size(); p++) {
            int i = plan.atoms()[0][p];
            drift[i] += plan.mass()[p] * (y[plan.atoms()[1][p]] - x[i]);
        }
        return Vectors.norm(drift);
    }
}
