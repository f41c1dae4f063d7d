package dev.motquant.payoff;

import java.util.ArrayList;
import java.util.List;

/** An immutable expression in single prices. Vectors and aggregates are written out by the time it is built. */
public sealed interface Expr {

    record Constant(double value) implements Expr {}

    /** The price of one asset on one date, both counted from 0. */
    record Price(int date, int asset) implements Expr {}

    /** An operation. An associative one has two or more operands, combined from the left, so long sums stay flat. */
    record Call(Op op, List<Expr> operands) implements Expr {

        public Call {
            operands = List.copyOf(operands);
        }

        /** The operands joined by an associative operation, or the operand itself if there is just one. */
        static Expr chain(Op op, List<Expr> operands) {
            return operands.size() == 1 ? operands.get(0) : new Call(op, operands);
        }

        Expr operand(int index) {
            return operands.get(index);
        }

        Call with(int index, Expr operand) {
            List<Expr> changed = new ArrayList<>(operands);
            changed.set(index, operand);
            return new Call(op, changed);
        }

        /** The result, given a value for each operand. */
        double apply(double[] values) {
            if (!op.chains()) {
                return op.apply(values[0], values[Math.min(1, values.length - 1)], values[values.length - 1]);
            }
            double result = values[0];
            for (int i = 1; i < values.length; i++) {
                result = op.apply(result, values[i], 0);
            }
            return result;
        }
    }
}
