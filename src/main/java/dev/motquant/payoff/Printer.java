package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import dev.motquant.payoff.Expr.Price;
import java.util.stream.Collectors;

/** Writes an expression in the payoff language, with only the brackets that keep its order of operations. */
record Printer(int assets) {

    private static final int SIGN = 7;
    private static final int ATOM = 9;

    String print(Expr expression) {
        if (expression instanceof Constant constant) {
            String digits = Double.toString(constant.value());
            return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
        }
        if (expression instanceof Price price) {
            return "s[" + (price.date() + 1) + "]" + (assets == 1 ? "" : "[" + (price.asset() + 1) + "]");
        }
        Call call = (Call) expression;
        int level = precedence(call);
        if (level == ATOM) {
            return call.operands().stream()
                    .map(this::print)
                    .collect(Collectors.joining(", ", call.op().symbol() + "(", ")"));
        }
        if (call.operands().size() == 1) {
            return (call.op() == Op.NOT ? "not " : "-") + above(level, call.operand(0));
        }
        return infix(call, level);
    }

    private String infix(Call call, int level) {
        StringBuilder text = new StringBuilder(above(level, call.operand(0)));
        for (Expr operand : call.operands().subList(1, call.operands().size())) {
            if (call.op() == Op.ADD && operand instanceof Call negated && negated.op() == Op.NEGATE) {
                text.append(" - ").append(above(level, negated.operand(0)));
            } else {
                text.append(call.op() == Op.POWER ? "^" : " " + call.op().symbol() + " ");
                text.append(above(level, operand));
            }
        }
        return text.toString();
    }

    private String above(int level, Expr operand) {
        return precedence(operand) > level ? print(operand) : "(" + print(operand) + ")";
    }

    private static int precedence(Expr expression) {
        if (!(expression instanceof Call call)) {
            return expression instanceof Constant constant && Double.compare(constant.value(), 0) < 0 ? SIGN : ATOM;
        }
        return switch (call.op()) {
            case OR -> 1;
            case AND -> 2;
            case NOT -> 3;
            case LESS, AT_MOST, EQUAL, UNEQUAL -> 4;
            case ADD, SUBTRACT -> 5;
            case MULTIPLY, DIVIDE -> 6;
            case NEGATE -> SIGN;
            case POWER -> 8;
            case ABS, SQRT, EXP, LOG, MIN, MAX, IF -> ATOM;
        };
    }
}
