package dev.motquant.payoff;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Makes the nodes of one expression: folds constants, and stops as soon as the tree or the work grows too large. */
final class ExpressionBuilder {

    static final int MAX_SIZE = 100_000;

    /** Work also covers what is built and then dropped, such as indices and constants that fold. */
    private static final int MAX_WORK = 10 * MAX_SIZE;

    /** A shared node counts each time that it is used, since later passes walk it each time. */
    private final IdentityHashMap<Expr, Integer> sizes = new IdentityHashMap<>();

    private long work;

    Expr call(Op op, Expr... operands) {
        return call(op, List.of(operands));
    }

    Expr call(Op op, List<Expr> operands) {
        spend(operands.size());
        if (op.chains() && operands.size() == 1) {
            return operands.get(0);
        }
        Call call = new Call(op, operands);
        if (operands.stream().allMatch(Constant.class::isInstance)) {
            double value = call.apply(operands.stream()
                    .mapToDouble(operand -> ((Constant) operand).value())
                    .toArray());
            // A constant such as log(-1) stays as typed, so that a refusal can quote it.
            if (Double.isFinite(value)) {
                return new Constant(value);
            }
        }
        long size = 1;
        for (Expr operand : operands) {
            size += sizes.getOrDefault(operand, 1);
        }
        if (size > MAX_SIZE) {
            throw tooLarge();
        }
        sizes.put(call, (int) size);
        return call;
    }

    /** Applies an operation asset by asset. A single number stands for itself on every asset. */
    List<Expr> each(Op op, List<List<Expr>> operands) {
        int length = operands.stream().mapToInt(List::size).max().orElseThrow();
        List<Expr> result = new ArrayList<>();
        for (int asset = 0; asset < length; asset++) {
            List<Expr> entries = new ArrayList<>();
            for (List<Expr> operand : operands) {
                entries.add(operand.get(operand.size() == 1 ? 0 : asset));
            }
            result.add(call(op, entries));
        }
        return result;
    }

    void spend(long steps) {
        work += steps;
        if (work > MAX_WORK) {
            throw tooLarge();
        }
    }

    private static Refusal tooLarge() {
        return Refusal.of(
                Code.LIMIT_EXCEEDED,
                "",
                "The payoff is too large once its vectors and aggregates are written out: the limit is %d terms. Use"
                        + " fewer dates, or fewer aggregates inside one another.",
                MAX_SIZE);
    }
}
