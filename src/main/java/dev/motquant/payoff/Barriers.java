package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import dev.motquant.payoff.Expr.Price;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes each condition of a payoff as comparisons on single dates, where it can: minOver(s) ≤ B holds if any s[t] ≤ B.
 * A barrier then leaves a flag in the memory, and no running extreme. No value changes, since rounding is monotone.
 */
final class Barriers {

    private final Remainder dates = new Remainder(-1);

    private Barriers() {}

    static Expr byDate(Expr expression) {
        return new Barriers().rewritten(expression);
    }

    private Expr rewritten(Expr expression) {
        if (!(expression instanceof Call call)) {
            return expression;
        }
        List<Expr> operands = new ArrayList<>();
        for (Expr operand : call.operands()) {
            boolean condition = call.op() == Op.IF
                    ? operands.isEmpty()
                    : call.op().logical() && !call.op().compares();
            boolean logical = operand instanceof Call inner && inner.op().logical();
            Expr own = rewritten(operand);
            operands.add(condition && !logical ? new Call(Op.UNEQUAL, List.of(own, Remainder.ZERO)) : own);
        }
        Call whole = new Call(call.op(), operands);
        return call.op() == Op.LESS || call.op() == Op.AT_MOST ? distributed(whole) : whole;
    }

    private Expr distributed(Call comparison) {
        Call extreme = lifted(comparison);
        return extreme == null
                ? comparison
                : new Call(
                        extreme.op() == Op.MAX ? Op.OR : Op.AND,
                        extreme.operands().stream()
                                .map(each -> distributed((Call) each))
                                .toList());
    }

    /**
     * The expression as a minimum or maximum over dates, if it is a monotone function of one. The function must be known
     * from the first of those dates on, or every price would have to be remembered for it.
     */
    private @Nullable Call lifted(Expr expression) {
        if (!(expression instanceof Call call)) {
            return null;
        }
        if (call.op() == Op.MIN || call.op() == Op.MAX) {
            return firstDate(call) < dates.last(call) ? call : null;
        }
        for (int i = 0; i < call.operands().size(); i++) {
            int direction = direction(call, i);
            Call inner = direction == 0 ? null : lifted(call.operand(i));
            if (inner != null && dates.last(call.with(i, Remainder.ZERO)) <= firstDate(inner)) {
                int place = i;
                return new Call(
                        (inner.op() == Op.MAX) == (direction > 0) ? Op.MAX : Op.MIN,
                        inner.operands().stream()
                                .<Expr>map(each -> call.with(place, each))
                                .toList());
            }
        }
        return null;
    }

    private int firstDate(Call extreme) {
        return extreme.operands().stream()
                .filter(dates::readsPrices)
                .mapToInt(dates::last)
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    /** 1 if the result rises with this operand, −1 if it falls, and 0 if that is not known. */
    private static int direction(Call call, int operand) {
        return switch (call.op()) {
            case ADD -> call.operands().size() == 2 ? 1 : 0;
            case NEGATE -> -1;
            case LESS, AT_MOST -> operand == 0 ? -1 : 1;
            case MULTIPLY -> call.operands().size() == 2 ? sign(call.operand(1 - operand)) : 0;
            case DIVIDE -> operand == 0 ? sign(call.operand(1)) : 0;
            default -> 0;
        };
    }

    private static int sign(Expr factor) {
        return factor instanceof Constant constant
                ? (int) Math.signum(constant.value())
                : factor instanceof Price ? 1 : 0;
    }
}
