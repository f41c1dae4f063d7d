package dev.motquant.continuum;

import dev.motquant.certificate.bracket.Unproved;
import dev.motquant.payoff.Encloser;
import dev.motquant.payoff.Enclosure;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Interval;
import dev.motquant.payoff.Payoff;

/** The cost c(x, y) to be minimised, as a function of the carried first price and the second. For one thread. */
final class CarriedPayoff {

    private final Payoff cost;
    private final Evaluator evaluator;
    private final Encloser encloser;
    private final double carry;
    private final Interval discount;

    /** The carried first price is {@code carry} times the actual one. */
    CarriedPayoff(Payoff cost, double carry) {
        this.cost = cost;
        this.carry = carry;
        evaluator = cost.evaluator();
        encloser = cost.encloser();
        discount = Interval.ONE.dividedBy(Interval.of(carry));
    }

    /** The cost in actual prices. */
    Payoff actual() {
        return cost;
    }

    /** The cost at a point, which may not be finite. */
    double value(double x, double y) {
        return evaluator.value(x / carry, y);
    }

    /** The cost from x to each of {@code ys}. */
    double[] row(double x, double[] ys) {
        return rowFromActual(x / carry, ys);
    }

    double[] rowFromActual(double x, double[] ys) {
        double[] row = new double[ys.length];
        evaluator.lastDate(new double[][] {{x}}, new double[][] {ys}, 0, ys.length, row, 0);
        for (int j = 0; j < row.length; j++) {
            if (!Double.isFinite(row[j])) {
                throw Unproved.unboundedNear(x, ys[j]);
            }
        }
        return row;
    }

    /** The range on a box: everything, unless the payoff is defined on all of it. */
    Interval range(Interval x, Interval y) {
        return encloser.value(actual(x), y);
    }

    Enclosure over(Interval x, Interval y) {
        return carried(encloser.over(actual(x), y));
    }

    /** The cost of paths that stay put, as a function of y. */
    Enclosure staying(Interval y) {
        return carried(encloser.along(actual(y), discount, y));
    }

    Unproved unbounded(double x, double y) {
        return Unproved.unboundedNear(x / carry, y);
    }

    /** Carrying rounds, so the actual prices are taken an ulp wider. */
    private Interval actual(Interval x) {
        return carry == 1 ? x : x.times(discount).times(new Interval(Math.nextDown(1.0), Math.nextUp(1.0)));
    }

    private Enclosure carried(Enclosure f) {
        return carry == 1
                ? f
                : new Enclosure(
                        f.value(),
                        f.dx().times(discount),
                        f.dy(),
                        f.dxx().times(discount.square()),
                        f.dxy().times(discount),
                        f.dyy(),
                        f.defined());
    }
}
