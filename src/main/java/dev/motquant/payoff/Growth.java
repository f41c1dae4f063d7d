package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import dev.motquant.payoff.Expr.Price;
import java.util.List;

/**
 * Bounds on a function that hold out to infinity and down to zero, found from its form:
 *
 * <pre>
 * −below ≤ f ≤ above,   1/|f| ≤ inverse
 * </pre>
 *
 * Each bound is a multiple of U^p·V^q. For a unit price s, U is the largest of 1 and the |S|/s of both dates, and V the
 * largest of 1 and the s/S of those dates whose price comes near zero. The bounds are crude, and serve where the mass
 * is negligible. A function that may be undefined has none.
 */
public record Growth(Bound below, Bound above, Bound inverse) {

    /** factor·U^large·V^small, with exponents that are not negative. An infinite factor stands for no bound. */
    public record Bound(double factor, double large, double small) {

        static final Bound ZERO = constant(0);
        static final Bound NONE = constant(Double.POSITIVE_INFINITY);

        static Bound constant(double value) {
            return new Bound(value, 0, 0);
        }

        public boolean exists() {
            return factor < Double.POSITIVE_INFINITY;
        }

        boolean isZero() {
            return factor == 0;
        }

        boolean isConstant() {
            return exists() && large == 0 && small == 0;
        }

        Bound plus(Bound b) {
            return new Bound(factor + b.factor, Math.max(large, b.large), Math.max(small, b.small));
        }

        Bound max(Bound b) {
            return new Bound(Math.max(factor, b.factor), Math.max(large, b.large), Math.max(small, b.small));
        }

        /** Of two bounds on one thing, the one that grows more slowly. */
        Bound either(Bound b) {
            if (!exists() || !b.exists()) {
                return exists() ? this : b;
            }
            double faster = large + small - b.large - b.small;
            return faster < 0 || faster == 0 && factor <= b.factor ? this : b;
        }

        Bound times(Bound b) {
            return isZero() || b.isZero() ? ZERO : new Bound(factor * b.factor, large + b.large, small + b.small);
        }

        Bound pow(double p) {
            return isZero() ? ZERO : new Bound(Math.pow(factor, p), large * p, small * p);
        }
    }

    private static final Growth UNDEFINED = new Growth(Bound.NONE, Bound.NONE, Bound.NONE);
    private static final Growth FLAG = new Growth(Bound.ZERO, Bound.constant(1), Bound.NONE);

    /** The ε in log u ≤ u^ε/(e·ε). A small one asks little of the law's moments. */
    private static final double LOG_POWER = 0.125;

    static Growth of(Expr expression, Interval[] ranges, double unit, boolean[] positive) {
        if (expression instanceof Constant constant) {
            return within(Interval.of(constant.value()));
        }
        if (expression instanceof Price price) {
            return price(ranges[price.date()], unit, positive[price.date()]);
        }
        Call call = (Call) expression;
        List<Growth> of = call.operands().stream()
                .map(operand -> of(operand, ranges, unit, positive))
                .toList();
        if (of.stream().anyMatch(Growth::isUndefined)) {
            return UNDEFINED;
        }
        Growth a = of.get(0);
        return switch (call.op()) {
            case NEGATE -> a.negate();
            case ABS -> a.abs();
            case SQRT -> a.power(0.5);
            case EXP -> a.exp();
            case LOG -> a.log();
            case ADD -> of.stream().reduce(Growth::plus).orElseThrow();
            case SUBTRACT -> a.plus(of.get(1).negate());
            case MULTIPLY -> of.stream().reduce(Growth::times).orElseThrow();
            case DIVIDE -> a.times(of.get(1).reciprocal());
            case MAX -> of.stream().reduce(Growth::max).orElseThrow();
            case MIN ->
                of.stream()
                        .map(Growth::negate)
                        .reduce(Growth::max)
                        .orElseThrow()
                        .negate();
            case POWER ->
                call.operand(1) instanceof Constant p
                        ? a.power(p.value())
                        : a.log().times(of.get(1)).exp();
            case NOT, AND, OR, LESS, AT_MOST, EQUAL, UNEQUAL -> FLAG;
            case IF -> of.get(1).hull(of.get(2));
        };
    }

    /** A function that is defined but has no bound on either side is given up as well. */
    private boolean isUndefined() {
        return !below.exists() && !above.exists();
    }

    private static Growth within(Interval range) {
        return new Growth(
                Bound.constant(Math.max(0, -range.low())),
                Bound.constant(Math.max(0, range.high())),
                Bound.constant(1 / Math.abs(range.abs().low())));
    }

    private static Growth price(Interval range, double unit, boolean positive) {
        Growth bounded = within(range);
        Bound linear = new Bound(unit, 1, 0);
        return new Growth(
                bounded.below.either(linear),
                bounded.above.either(linear),
                positive ? bounded.inverse.either(new Bound(1 / unit, 0, 1)) : bounded.inverse);
    }

    public Growth negate() {
        return new Growth(/* below= */ above, /* above= */ below, inverse);
    }

    private Growth abs() {
        return new Growth(Bound.ZERO, below.max(above), inverse);
    }

    private Growth hull(Growth b) {
        return new Growth(below.max(b.below), above.max(b.above), inverse.max(b.inverse));
    }

    private Growth plus(Growth b) {
        boolean sameSign = below.isZero() && b.below.isZero() || above.isZero() && b.above.isZero();
        return new Growth(below.plus(b.below), above.plus(b.above), sameSign ? inverse.either(b.inverse) : Bound.NONE);
    }

    private Growth max(Growth b) {
        Bound away = inverse.max(b.inverse)
                .either(below.isZero() ? inverse : Bound.NONE)
                .either(b.below.isZero() ? b.inverse : Bound.NONE);
        return new Growth(below.either(b.below), above.max(b.above), away);
    }

    private Growth times(Growth b) {
        if (isUndefined() || b.isUndefined()) {
            return UNDEFINED;
        }
        return new Growth(
                below.times(b.above).max(above.times(b.below)),
                above.times(b.above).max(below.times(b.below)),
                inverse.times(b.inverse));
    }

    private Growth reciprocal() {
        return inverse.exists()
                ? new Growth(
                        below.isZero() ? Bound.ZERO : inverse, above.isZero() ? Bound.ZERO : inverse, below.max(above))
                : UNDEFINED;
    }

    private Growth power(double p) {
        if (p <= 0) {
            return p == 0 ? within(Interval.ONE) : power(-p).reciprocal();
        }
        if (p != Math.rint(p) && !below.isZero()) {
            return UNDEFINED;
        }
        Growth base = p % 2 == 0 ? abs() : this;
        return new Growth(base.below.pow(p), base.above.pow(p), inverse.pow(p));
    }

    private Growth exp() {
        return isUndefined() ? UNDEFINED : new Growth(Bound.ZERO, exp(above), exp(below));
    }

    private static Bound exp(Bound exponent) {
        return exponent.isConstant() ? Bound.constant(Math.exp(exponent.factor)) : Bound.NONE;
    }

    private Growth log() {
        return below.isZero() && inverse.exists() ? new Growth(log(inverse), log(above), Bound.NONE) : UNDEFINED;
    }

    private static Bound log(Bound argument) {
        Bound level = Bound.constant(Math.max(0, Math.log(argument.factor)));
        return argument.isConstant()
                ? level
                : level.plus(
                        new Bound(1 / (Math.E * LOG_POWER), argument.large * LOG_POWER, argument.small * LOG_POWER));
    }
}
