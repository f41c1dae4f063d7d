package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import dev.motquant.payoff.Expr.Price;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Splits an expression into a sum of terms that each read one date and the next. */
final class Steps {

    private Steps() {}

    /** The terms by the step's first date, renumbered to dates 0 and 1; or null if some term spans more. */
    static @Nullable Map<Integer, Expr> split(Expr expression) {
        IntSummaryStatistics dates = new IntSummaryStatistics();
        collectDates(expression, dates);
        if (dates.getCount() == 0 || dates.getMax() - dates.getMin() <= 1) {
            int step = Math.max(dates.getMax(), 1) - 1;
            return Map.of(step, shift(expression, step));
        }
        Call call = (Call) expression;
        if (call.op() == Op.ADD) {
            return splitSum(call);
        }
        int scaled = scaledOperand(call);
        Map<Integer, Expr> inner = scaled < 0 ? null : split(call.operand(scaled));
        if (inner == null) {
            return null;
        }
        Map<Integer, Expr> steps = new TreeMap<>();
        inner.forEach((step, term) -> steps.put(step, call.with(scaled, term)));
        return steps;
    }

    private static @Nullable Map<Integer, Expr> splitSum(Call sum) {
        Map<Integer, List<Expr>> terms = new TreeMap<>();
        for (Expr operand : sum.operands()) {
            Map<Integer, Expr> parts = split(operand);
            if (parts == null) {
                return null;
            }
            parts.forEach((step, term) ->
                    terms.computeIfAbsent(step, key -> new ArrayList<>()).add(term));
        }
        Map<Integer, Expr> steps = new TreeMap<>();
        terms.forEach((step, list) -> steps.put(step, Call.chain(Op.ADD, list)));
        return steps;
    }

    /** The index of the operand of which the call is a constant multiple, or −1. */
    static int scaledOperand(Call call) {
        List<Expr> varying = call.operands().stream()
                .filter(operand -> !(operand instanceof Constant))
                .toList();
        boolean linear = call.op() == Op.NEGATE
                || call.op() == Op.MULTIPLY
                || call.op() == Op.DIVIDE && call.operand(1) instanceof Constant;
        return linear && varying.size() == 1 ? call.operands().indexOf(varying.get(0)) : -1;
    }

    private static void collectDates(Expr expression, IntSummaryStatistics dates) {
        if (expression instanceof Price price) {
            dates.accept(price.date());
        } else if (expression instanceof Call call) {
            call.operands().forEach(operand -> collectDates(operand, dates));
        }
    }

    private static Expr shift(Expr expression, int by) {
        if (expression instanceof Call call) {
            List<Expr> operands = new ArrayList<>();
            for (Expr operand : call.operands()) {
                operands.add(shift(operand, by));
            }
            return new Call(call.op(), operands);
        }
        return expression instanceof Price price ? new Price(price.date() - by, price.asset()) : expression;
    }
}
