package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;

/** The value of an expression on a path and, if that is not finite, the innermost part that made it so. */
record NonFinitePart(double value, Expr part, double partValue) {

    static NonFinitePart in(Expr expression, double[][] path) {
        if (!(expression instanceof Call call)) {
            double value = expression instanceof Expr.Price price
                    ? path[price.date()][price.asset()]
                    : ((Expr.Constant) expression).value();
            return new NonFinitePart(value, expression, value);
        }
        NonFinitePart[] operands = new NonFinitePart[call.operands().size()];
        double[] values = new double[operands.length];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = in(call.operand(i), path);
            values[i] = operands[i].value;
        }
        double value = call.apply(values);
        if (call.op() == Op.IF && !Double.isNaN(values[0])) {
            return operands[values[0] == 0 ? 2 : 1];
        }
        NonFinitePart worst = new NonFinitePart(0, call, value);
        for (NonFinitePart operand : operands) {
            if (severity(operand.value) > severity(worst.value)) {
                worst = operand;
            }
        }
        return new NonFinitePart(value, worst.part, worst.partValue);
    }

    private static int severity(double value) {
        return Double.isNaN(value) ? 2 : Double.isInfinite(value) ? 1 : 0;
    }
}
