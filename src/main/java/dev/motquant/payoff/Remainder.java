package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import dev.motquant.payoff.Expr.Price;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites what remains of a payoff on one date, so that all that is known by then stands in a few subexpressions.
 *
 * <p>This is {@link PartialEvaluation} for prices that are known but not given: the result serves every price at once.
 * It keeps the order of operations wherever that does. A price with a negative date is a number in the memory.
 */
final class Remainder {

    static final Constant ZERO = new Constant(0);

    /** What is known is paid now, and the rest later. */
    record Split(List<Expr> known, Expr rest) {}

    private record Reach(int first, int last) {}

    private static final Reach NO_PRICE = new Reach(Integer.MAX_VALUE, Integer.MIN_VALUE);

    private final int date;
    private final Map<Expr, Reach> reaches;
    private final Interval price;
    private final @Nullable Call test;
    private final boolean holds;

    /** Before the first date, {@code date} is −1. */
    Remainder(int date) {
        this(date, new IdentityHashMap<>(), Ranges.POSITIVE, null, false);
    }

    private Remainder(int date, Map<Expr, Reach> reaches, Interval price, @Nullable Call test, boolean holds) {
        this.date = date;
        this.reaches = reaches;
        this.price = price;
        this.test = test;
        this.holds = holds;
    }

    /** The rewriting once an open comparison has gone one way. */
    Remainder given(Call comparison, boolean outcome) {
        return new Remainder(
                date, reaches, Ranges.narrowed(price, new Price(date, 0), comparison, outcome), comparison, outcome);
    }

    boolean isKnown(Expr expression) {
        return reach(expression).last <= date;
    }

    boolean readsPrices(Expr expression) {
        return !reach(expression).equals(NO_PRICE);
    }

    /** The latest date that an expression reads. */
    int last(Expr expression) {
        return reach(expression).last;
    }

    /** An innermost comparison that is known on this date, if there is one. */
    @Nullable
    Call openTest(Expr expression) {
        if (!(expression instanceof Call call) || reach(call).first > date) {
            return null;
        }
        for (Expr operand : call.operands()) {
            Call inner = openTest(operand);
            if (inner != null) {
                return inner;
            }
        }
        return call.op().compares() && isKnown(call) ? call : null;
    }

    Expr fold(Expr expression) {
        return fold(expression, false);
    }

    private Expr fold(Expr expression, boolean strict) {
        if (!(expression instanceof Call call) || (date >= 0 && reach(call).first > date)) {
            return expression;
        }
        List<Expr> operands = new ArrayList<>();
        for (Expr operand : call.operands()) {
            operands.add(fold(operand, strict || PartialEvaluation.isSensitive(call.op(), operands.size())));
            if (call.op() == Op.IF && operands.get(0) instanceof Constant condition) {
                return fold(call.operand(condition.value() == 0 ? 2 : 1), strict);
            }
        }
        return call.op().chains() ? chain(call.op(), operands, strict) : single(new Call(call.op(), operands));
    }

    private Expr single(Call call) {
        if (call.op() == Op.IF && call.operand(1).equals(call.operand(2))) {
            return call.operand(1);
        }
        if (call.op().compares()) {
            boolean opposite = test != null && call.equals(Ranges.opposite(test));
            if (opposite || call.equals(test)) {
                return new Constant(holds != opposite ? 1 : 0);
            }
            Interval outcome = Ranges.of(call, new Price(date, 0), price);
            return outcome.isPoint() ? new Constant(outcome.low()) : call;
        }
        return constantIfItIs(call);
    }

    private static Expr constantIfItIs(Expr expression) {
        if (expression instanceof Call call && call.operands().stream().allMatch(Constant.class::isInstance)) {
            double value = call.apply(call.operands().stream()
                    .mapToDouble(operand -> ((Constant) operand).value())
                    .toArray());
            return Double.isFinite(value) ? new Constant(value + 0.0) : call;
        }
        return expression;
    }

    private Expr chain(Op op, List<Expr> operands, boolean strict) {
        boolean ordered = strict && (op == Op.ADD || op == Op.MULTIPLY);
        List<Expr> known = new ArrayList<>();
        List<Expr> open = new ArrayList<>();
        double constant = gather(op, operands, ordered, PartialEvaluation.neutral(op), known, open);
        if (op.logical() ? constant == 1 - PartialEvaluation.neutral(op) : op == Op.MULTIPLY && constant == 0) {
            return new Constant(constant + 0.0);
        }
        if (!known.isEmpty()) {
            open.add(0, constantIfItIs(Call.chain(op, known)));
        }
        if (constant != PartialEvaluation.neutral(op) || open.isEmpty()) {
            open.add(0, new Constant(constant));
        }
        Expr whole = Call.chain(op, open);
        if (op != Op.ADD || strict || isKnown(whole)) {
            return whole;
        }
        // In mean(s) − s[1], the two known terms become one.
        Split split = split(whole);
        return split.known.stream().filter(this::readsPrices).count() < 2
                ? whole
                : new Call(Op.ADD, List.of(Call.chain(Op.ADD, split.known), split.rest));
    }

    /** Sorts the operands into the known and the open, and returns the constants combined. */
    private double gather(
            Op op, List<Expr> operands, boolean ordered, double start, List<Expr> known, List<Expr> open) {
        double constant = start;
        for (Expr operand : operands) {
            if (ordered) {
                (open.isEmpty() && isKnown(operand) ? known : open).add(operand);
            } else if (operand instanceof Constant given) {
                constant = op.apply(constant, given.value(), 0);
            } else if (isKnown(operand)) {
                known.add(operand);
            } else if (operand instanceof Call inner && inner.op() == op) {
                constant = gather(op, inner.operands(), false, constant, known, open);
            } else {
                open.add(operand);
            }
        }
        return constant;
    }

    /** Takes the known terms out of the outermost sum, looking through signs and constant factors. */
    Split split(Expr expression) {
        if (isKnown(expression)) {
            return new Split(expression.equals(ZERO) ? List.of() : List.of(expression), ZERO);
        }
        List<Expr> known = new ArrayList<>();
        if (!(expression instanceof Call call)) {
            return new Split(known, expression);
        }
        if (call.op() == Op.ADD) {
            List<Expr> rest = new ArrayList<>();
            for (Expr operand : call.operands()) {
                Split part = split(operand);
                known.addAll(part.known);
                if (!isKnown(operand)) {
                    rest.add(part.rest);
                }
            }
            return new Split(known, known.isEmpty() ? call : Call.chain(Op.ADD, rest));
        }
        int scaled = Steps.scaledOperand(call);
        Split part = scaled < 0 ? null : split(call.operand(scaled));
        if (part == null || part.known.isEmpty()) {
            return new Split(known, call);
        }
        part.known.forEach(term -> known.add(call.with(scaled, term)));
        return new Split(known, call.with(scaled, part.rest));
    }

    private Reach reach(Expr expression) {
        if (!(expression instanceof Call call)) {
            return expression instanceof Price read ? new Reach(read.date(), read.date()) : NO_PRICE;
        }
        Reach reach = reaches.get(call);
        if (reach == null) {
            reach = NO_PRICE;
            for (Expr operand : call.operands()) {
                Reach part = reach(operand);
                if (!part.equals(NO_PRICE)) {
                    reach = new Reach(Math.min(reach.first, part.first), Math.max(reach.last, part.last));
                }
            }
            reaches.put(call, reach);
        }
        return reach;
    }
}
