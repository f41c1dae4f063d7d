package dev.motquant.continuum;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Interval;
import dev.motquant.problem.ContinuousProblem;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The laws μ ≤cx ν of the carried first price and of the second. Dates count from 0. */
final class MarginalPair {

    private final ContinuousProblem problem;
    private final LineLaw[] laws;
    private final double[][] atoms;
    private final double[] knots;
    private final double mean;
    private final double spread;

    MarginalPair(ContinuousProblem problem) {
        this.problem = problem;
        LineLaw first = problem.carry() == 1 ? problem.first() : problem.first().affine(problem.carry(), 0);
        LineLaw second = problem.second();
        laws = new LineLaw[] {first, second};
        atoms = new double[][] {first.atoms(), second.atoms()};
        knots = Sorted.union(first.knots(), second.knots());
        mean = second.mean();
        spread = second.spread();
    }

    /** The problem in actual prices. */
    ContinuousProblem problem() {
        return problem;
    }

    /** The actual price of a carried one. Carrying rounds, so the law's own ends and atoms are looked for. */
    double actual(int date, double price) {
        if (date == 1 || problem.carry() == 1) {
            return price;
        }
        LineLaw law = problem.first();
        if (price == laws[0].lower() || price == laws[0].upper()) {
            return price == laws[0].lower() ? law.lower() : law.upper();
        }
        double near = Math.max(law.lower(), Math.min(law.upper(), price / problem.carry()));
        return DoubleStream.of(near, Math.nextDown(near), Math.nextUp(near))
                .filter(x -> law.atom(x) > 0)
                .findFirst()
                .orElse(near);
    }

    LineLaw law(int date) {
        return laws[date];
    }

    boolean isDiscrete(int date) {
        return laws[date] instanceof DiscreteLaw;
    }

    double[] atoms(int date) {
        return atoms[date];
    }

    /** The points at which either law has an atom, or a density that is not smooth. */
    double[] knots() {
        return knots;
    }

    Interval support(int date) {
        return new Interval(laws[date].lower(), laws[date].upper());
    }

    /** Whether the price is positive, but comes as near to zero as one likes. */
    boolean nearsZero(int date) {
        return laws[date].lower() == 0 && laws[date].atom(0) == 0;
    }

    double mean() {
        return mean;
    }

    /** The unit of distances between prices. */
    double spread() {
        return spread;
    }

    /** The positive size of a typical price. */
    double level() {
        return Math.max(Math.abs(mean) + spread, Double.MIN_NORMAL);
    }

    /** The mass strictly between a and b. */
    double inside(int date, double a, double b) {
        double end = openEnd(date, b);
        return a < end ? laws[date].mass(a, end) : 0;
    }

    /** The integral of the price strictly between a and b. */
    double moment(int date, double a, double b) {
        return laws[date].moment(a, openEnd(date, b));
    }

    private double openEnd(int date, double b) {
        return laws[date].atom(b) > 0 ? Math.nextDown(b) : b;
    }

    /** How much dearer the later option at this strike is: D ≥ 0, from the options that are out of the money. */
    double gap(double strike) {
        return strike < mean ? laws[1].put(strike) - laws[0].put(strike) : laws[1].call(strike) - laws[0].call(strike);
    }

    /** The slope of the gap just above this strike. */
    double gapSlope(double strike) {
        return strike < mean
                ? laws[1].cdf(strike) - laws[0].cdf(strike)
                : laws[0].survival(strike) - laws[1].survival(strike);
    }

    /** Those of the ascending points that lie strictly between a and b. */
    static double[] between(double[] points, double a, double b) {
        int from = Sorted.countAtMost(points, a);
        return Arrays.copyOfRange(points, from, Math.max(from, Sorted.countBelow(points, b)));
    }
}
