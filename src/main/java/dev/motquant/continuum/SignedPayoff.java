package dev.motquant.continuum;

import dev.motquant.core.Numbers;
import dev.motquant.core.Side;
import dev.motquant.payoff.Encloser;
import dev.motquant.payoff.Enclosure;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Growth;
import dev.motquant.payoff.Interval;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.PayoffBranch;
import dev.motquant.payoff.PayoffBranch.Expansion;
import java.util.List;
import java.util.OptionalDouble;

/** The cost c(x, y) to be minimised: the payoff with its side's sign, in carried prices. For one thread. */
final class SignedPayoff {

    private final Payoff payoff;
    private final Evaluator evaluator;
    private final Encloser encloser;
    private final double sign;
    private final double carry;
    private final Interval discount;

    /** The carried first price is {@code carry} times the actual one. */
    SignedPayoff(Payoff payoff, Side side, double carry) {
        this.payoff = payoff;
        this.carry = carry;
        evaluator = payoff.evaluator();
        encloser = payoff.encloser();
        sign = side.sign();
        discount = Interval.ONE.dividedBy(Interval.of(carry));
    }

    /** The cost at a point, which may not be finite. */
    double value(double x, double y) {
        return sign * evaluator.value(x / carry, y);
    }

    /** The cost from x to each of {@code ys}. */
    double[] row(double x, double[] ys) {
        double[] row = new double[ys.length];
        evaluator.lastDate(new double[][] {{x / carry}}, new double[][] {ys}, 0, ys.length, row, 0);
        for (int j = 0; j < row.length; j++) {
            if (!Double.isFinite(row[j])) {
                throw unbounded(x, ys[j]);
            }
            row[j] *= sign;
        }
        return row;
    }

    /** The range on a box: everything, unless the payoff is defined on all of it. */
    Interval range(Interval x, Interval y) {
        Interval range = encloser.value(actual(x), y);
        return sign > 0 ? range : range.negate();
    }

    Enclosure over(Interval x, Interval y) {
        return carried(encloser.over(actual(x), y), sign);
    }

    /** The cost of paths that stay put, as a function of y. */
    Enclosure staying(Interval y) {
        return carried(encloser.along(actual(y), discount, y), sign);
    }

    List<PayoffBranch> branches(Interval x, Interval y, double centreX, double centreY) {
        return encloser.branches(actual(x), y, actual(Interval.of(centreX)), Interval.of(centreY)).stream()
                .map(branch -> new PayoffBranch(
                        carried(branch.payoff(), sign),
                        branch.guards().stream().map(guard -> carried(guard, 1)).toList()))
                .toList();
    }

    /** A bound on −c over both supports, in gauges of carried prices. */
    Growth.Bound deficit(CoreRanges core) {
        MarginalPair laws = core.laws();
        Interval x = laws.support(0);
        Interval y = laws.support(1);
        Interval range = range(x, y);
        if (Double.isFinite(range.low())) {
            return new Growth.Bound(Math.max(0, -range.low()), 0, 0);
        }
        boolean[] positive = {core.isCutAtZero(0), core.isCutAtZero(1)};
        Growth growth = payoff.growth(actual(x), y, laws.level(), positive);
        Growth.Bound bound = (sign > 0 ? growth : growth.negate()).below();
        double stretch = Math.pow(Math.max(carry, 1 / carry), bound.large() + bound.small());
        return new Growth.Bound(bound.factor() * stretch, bound.large(), bound.small());
    }

    /** An A with −c ≤ A·(1 + y/x) for positive prices, if the cost is a function of y/x that grows no faster. */
    OptionalDouble ratioDeficit() {
        Growth growth = payoff.growth(Interval.ONE, new Interval(0, Double.POSITIVE_INFINITY), 1, new boolean[2]);
        Growth.Bound bound = (sign > 0 ? growth : growth.negate()).below();
        return payoff.homogeneity().orElse(1) == 0 && bound.exists() && bound.large() <= 1
                ? OptionalDouble.of(bound.factor() * Math.max(1, carry))
                : OptionalDouble.empty();
    }

    Unproved unbounded(double x, double y) {
        return new Unproved("The payoff could not be bounded near x = " + Numbers.show(x / carry) + ", y = "
                + Numbers.show(y) + ", where it may be infinite or undefined. Guard or cap it with max and min.");
    }

    /** Carrying rounds, so the actual prices are taken an ulp wider. */
    private Interval actual(Interval x) {
        return carry == 1 ? x : x.times(discount).times(new Interval(Math.nextDown(1.0), Math.nextUp(1.0)));
    }

    private Expansion carried(Expansion f, double factor) {
        return new Expansion(carried(f.box(), factor), carried(f.centre(), factor));
    }

    private Enclosure carried(Enclosure f, double factor) {
        Enclosure signed = factor > 0 ? f : f.negate();
        return carry == 1
                ? signed
                : new Enclosure(
                        signed.value(),
                        signed.dx().times(discount),
                        signed.dy(),
                        signed.dxx().times(discount.square()),
                        signed.dxy().times(discount),
                        signed.dyy(),
                        signed.defined());
    }
}
