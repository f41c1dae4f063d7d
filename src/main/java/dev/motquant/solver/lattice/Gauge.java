package dev.motquant.solver.lattice;

/**
 * Takes out of a dual what cancels on every path, and would only add to its rounding error: cash on one date against
 * cash on another and, under an exact martingale, forwards against trading.
 */
final class Gauge {

    /** Keeps the regression finite on a date with a single price. */
    private static final double RIDGE = 1e-9;

    private Gauge() {}

    /** A dual that proves the same bound, whose payments have mean 0, and no slope after the first date. */
    static double[] fixed(ScaledProblem program, double[] given) {
        double[] dual = given.clone();
        for (int t = program.dates() - 1; t >= 0; t--) {
            centre(program, t, dual);
            for (int k = 0; k < program.steps[t].d && program.steps[t].budget == 0; k++) {
                moveSlope(program, t, k, dual);
            }
        }
        return dual;
    }

    private static void centre(ScaledProblem program, int date, double[] dual) {
        int first = program.first[date];
        for (var law : program.law(date).laws()) {
            double mean = 0;
            for (int i = 0; i < law.size(); i++) {
                mean += law.weights()[i] * dual[first + i];
            }
            for (int i = 0; i < law.size(); i++) {
                dual[first + i] -= mean;
            }
            first += law.size();
        }
    }

    /** Moves the regression of a date's payments on one asset's price to the date before. */
    private static void moveSlope(ScaledProblem program, int date, int axis, double[] dual) {
        double[] later = program.law(date).byPayment(axis, program.steps[date].y[axis]);
        double[] earlier = program.law(date - 1).byPayment(axis, program.steps[date].x[axis]);
        double[] prices = program.law(date).prices;
        double covariance = 0;
        double variance = RIDGE;
        for (int i = 0; i < later.length; i++) {
            covariance += prices[i] * later[i] * dual[program.first[date] + i];
            variance += prices[i] * later[i] * later[i];
        }
        for (int i = 0; i < later.length; i++) {
            dual[program.first[date] + i] -= covariance / variance * later[i];
        }
        for (int i = 0; i < earlier.length; i++) {
            dual[program.first[date - 1] + i] += covariance / variance * earlier[i];
        }
    }
}
