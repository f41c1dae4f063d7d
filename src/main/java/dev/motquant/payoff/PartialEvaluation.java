package dev.motquant.payoff;

import dev.motquant.payoff.Term.Future;
import dev.motquant.payoff.Term.Known;
import dev.motquant.payoff.Term.Pending;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Partial evaluation: puts one date's prices into a term, and simplifies it so that histories with the same future
 * tend to leave the same term. A chain keeps all that is known in one leading operand.
 *
 * <p>Regrouping a sum or a product changes its rounding, which could flip a comparison or leave a root's domain. Below
 * such operations the rewriting is {@code strict}: it keeps the order, and so every bit.
 */
final class PartialEvaluation {

    private PartialEvaluation() {}

    static Term of(Expr expression, boolean strict) {
        if (expression instanceof Expr.Call call) {
            Term[] operands = new Term[call.operands().size()];
            for (int i = 0; i < operands.length; i++) {
                operands[i] = of(call.operand(i), strict || isSensitive(call.op(), i));
            }
            return simplify(call.op(), operands, strict);
        }
        return expression instanceof Expr.Price price
                ? new Future(price.date(), price.asset())
                : new Known(((Expr.Constant) expression).value());
    }

    /** For a term that reads no date before {@code date}. */
    static Term given(Term term, int date, double[] point, boolean strict) {
        if (term.firstDate > date) {
            return term;
        }
        if (term instanceof Future future) {
            return new Known(point[future.asset]);
        }
        Pending pending = (Pending) term;
        Term[] operands = new Term[pending.operands.length];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = given(pending.operands[i], date, point, strict || isSensitive(pending.op, i));
        }
        return simplify(pending.op, operands, strict);
    }

    static boolean isSensitive(Op op, int operand) {
        return switch (op) {
            case NEGATE, ABS, EXP, ADD, MULTIPLY, MIN, MAX -> false;
            case DIVIDE -> operand == 1;
            case IF -> operand == 0;
            default -> true;
        };
    }

    private static Term simplify(Op op, Term[] operands, boolean strict) {
        if (op.chains()) {
            return strict && (op == Op.ADD || op == Op.MULTIPLY) ? inOrder(op, operands) : regrouped(op, operands);
        }
        if (op == Op.IF) {
            return choice(operands);
        }
        if (operands[0] instanceof Known a && operands[operands.length - 1] instanceof Known b) {
            return new Known(op.apply(a.value, b.value, 0));
        }
        Pending pending = new Pending(op, operands);
        return op == Op.LESS || op == Op.AT_MOST ? Extremes.compared(pending) : pending;
    }

    private static Term choice(Term[] operands) {
        if (operands[0] instanceof Known condition) {
            return Double.isNaN(condition.value) ? condition : operands[condition.value == 0 ? 2 : 1];
        }
        return operands[0].total && operands[1].equals(operands[2]) ? operands[1] : new Pending(Op.IF, operands);
    }

    private static Term inOrder(Op op, Term[] operands) {
        int first = 0;
        while (first + 1 < operands.length
                && operands[first] instanceof Known a
                && operands[first + 1] instanceof Known b) {
            operands[++first] = new Known(op.apply(a.value, b.value, 0));
        }
        return chain(op, Arrays.copyOfRange(operands, first, operands.length));
    }

    private static Term regrouped(Op op, Term[] operands) {
        double neutral = neutral(op);
        List<Term> unknown = new ArrayList<>(operands.length + 1);
        double known = gather(op, operands, neutral, unknown);
        if (unknown.isEmpty() || op.logical() && known == 1 - neutral) {
            return new Known(known);
        }
        // A lone operand of a junction still has to be turned into 1 or 0.
        if (known != neutral || op.logical() && unknown.size() == 1) {
            unknown.add(0, new Known(known));
        }
        Term chain = chain(op, unknown.toArray(new Term[0]));
        if (op == Op.MULTIPLY && known == 0 && chain.total) {
            return Known.ZERO;
        }
        return (op == Op.MAX || op == Op.MIN) && unknown.size() == 2 ? Extremes.floored((Pending) chain) : chain;
    }

    /** Flattens nested chains: returns the known operands combined, and lists the others. */
    private static double gather(Op op, Term[] operands, double start, List<Term> unknown) {
        double result = start;
        for (Term operand : operands) {
            if (operand instanceof Known known) {
                result = op.apply(result, known.value, 0);
            } else if (operand instanceof Pending inner && inner.op == op) {
                result = gather(op, inner.operands, result, unknown);
            } else {
                unknown.add(operand);
            }
        }
        return result;
    }

    static double neutral(Op op) {
        return switch (op) {
            case MULTIPLY, AND -> 1;
            case MIN -> Double.POSITIVE_INFINITY;
            case MAX -> Double.NEGATIVE_INFINITY;
            default -> 0;
        };
    }

    static Term chain(Op op, Term[] operands) {
        return operands.length == 1 ? operands[0] : new Pending(op, operands);
    }
}
