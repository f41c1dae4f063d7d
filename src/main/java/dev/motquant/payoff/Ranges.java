package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import dev.motquant.payoff.Expr.Price;
import java.util.List;

/** What can be said of an expression from its form alone, since prices are positive. It settles some comparisons. */
final class Ranges {

    static final Interval POSITIVE = new Interval(Double.MIN_NORMAL, Double.POSITIVE_INFINITY);
    private static final Interval EITHER = new Interval(0, 1);

    private Ranges() {}

    /** The range of an expression in which one price is known to lie in {@code range}. */
    static Interval of(Expr expression, Price price, Interval range) {
        if (expression instanceof Price read) {
            return read.equals(price) ? range : read.date() < 0 || read.asset() > 0 ? Interval.ALL : POSITIVE;
        }
        if (!(expression instanceof Call call)) {
            double value = ((Constant) expression).value();
            return Double.isFinite(value) ? Interval.of(value) : Interval.ALL;
        }
        if (call.op() == Op.IF) {
            return of(call.operand(1), price, range).hull(of(call.operand(2), price, range));
        }
        Interval result = of(call.operand(0), price, range);
        for (Expr operand : call.operands().subList(1, call.operands().size())) {
            result = combined(call.op(), result, of(operand, price, range));
        }
        return switch (call.op()) {
            case NEGATE -> result.negate();
            case ABS -> result.abs();
            case SQRT, EXP, LOG -> Interval.ALL;
            case NOT -> EITHER;
            default -> result;
        };
    }

    private static Interval combined(Op op, Interval a, Interval b) {
        return switch (op) {
            case ADD -> a.plus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.dividedBy(b);
            case MIN -> a.min(b);
            case MAX -> a.max(b);
            case LESS -> a.high() < b.low() ? Interval.ONE : a.low() >= b.high() ? Interval.ZERO : EITHER;
            case AT_MOST -> a.high() <= b.low() ? Interval.ONE : a.low() > b.high() ? Interval.ZERO : EITHER;
            case EQUAL, UNEQUAL ->
                a.high() < b.low() || a.low() > b.high()
                        ? Interval.of(op == Op.EQUAL ? 0 : 1)
                        : a.isPoint() && b.isPoint() ? Interval.of(op == Op.EQUAL ? 1 : 0) : EITHER;
            default -> op.logical() ? EITHER : Interval.ALL;
        };
    }

    /** The comparison that holds exactly where this one fails. */
    static Call opposite(Call comparison) {
        List<Expr> swapped = List.of(comparison.operand(1), comparison.operand(0));
        return switch (comparison.op()) {
            case LESS -> new Call(Op.AT_MOST, swapped);
            case AT_MOST -> new Call(Op.LESS, swapped);
            default -> new Call(comparison.op() == Op.EQUAL ? Op.UNEQUAL : Op.EQUAL, comparison.operands());
        };
    }

    /** What is left of a price's range once a comparison, which the range left open, has this outcome. */
    static Interval narrowed(Interval range, Price price, Call comparison, boolean outcome) {
        Call holds = outcome ? comparison : opposite(comparison);
        boolean strictly = holds.op() == Op.LESS;
        if (!strictly && holds.op() != Op.AT_MOST) {
            return range;
        }
        if (holds.operand(0).equals(price) && holds.operand(1) instanceof Constant level) {
            return new Interval(range.low(), strictly ? Math.nextDown(level.value()) : level.value());
        }
        if (holds.operand(1).equals(price) && holds.operand(0) instanceof Constant level) {
            return new Interval(strictly ? Math.nextUp(level.value()) : level.value(), range.high());
        }
        return range;
    }
}
