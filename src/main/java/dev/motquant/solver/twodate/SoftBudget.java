package dev.motquant.solver.twodate;

import dev.motquant.numerics.Vectors;

/**
 * The smoothed charge for a relaxed martingale's drift. The budget acts as one more atom, whose mass is its amount and
 * which is shared between drift up and drift down in each martingale row, and staying unspent. The arrays are indexed
 * like a dual, and are zero for an exact martingale.
 *
 * @param mean the mean of ±ω under those shares
 * @param square the mean of ω²
 * @param tilt the covariance of ±ω with the reduced cost over ε
 */
record SoftBudget(double value, double[] mean, double[] square, double[] tilt) {

    static SoftBudget at(DriftBudget budget, double[] dual, double epsilon) {
        double[] mean = new double[dual.length];
        if (budget.amount() == 0) {
            return new SoftBudget(0, mean, mean, mean);
        }
        double[] square = new double[dual.length];
        double steepest = budget.steepest(dual);
        double total = Math.exp(-steepest / epsilon);
        for (int index = budget.n(); index < dual.length; index++) {
            double rate = budget.rate(index);
            double up = Math.exp((rate * dual[index] - steepest) / epsilon);
            double down = Math.exp((-rate * dual[index] - steepest) / epsilon);
            mean[index] = rate * (up - down);
            square[index] = rate * rate * (up + down);
            total += up + down;
        }
        mean = Vectors.times(1 / total, mean);
        square = Vectors.times(1 / total, square);
        double payout = Vectors.dot(mean, dual);
        double[] tilt = new double[dual.length];
        for (int index = budget.n(); index < dual.length; index++) {
            tilt[index] = (mean[index] * payout - square[index] * dual[index]) / epsilon;
        }
        return new SoftBudget(-budget.amount() * (steepest + epsilon * Math.log(total)), mean, square, tilt);
    }
}
