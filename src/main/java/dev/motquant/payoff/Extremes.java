package dev.motquant.payoff;

import dev.motquant.payoff.Term.Known;
import dev.motquant.payoff.Term.Pending;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Forgets a running maximum or minimum whose exact value can no longer matter.
 *
 * <p>Let g be monotone, as adding, multiplying or dividing by a number and comparing with one all are, even after
 * rounding. Let m be the maximum so far and r that of the future. If g(m) = g(−∞) then g(max(m, r)) = g(r), so m can
 * go. If g(m) = g(+∞) then so is g(max(m, r)), and the outcome is decided. A barrier thus leaves only a flag.
 */
final class Extremes {

    private Extremes() {}

    /** Simplifies a comparison of a running extreme with a known level. */
    static Term compared(Pending comparison) {
        Pending extreme = extremeBelow(comparison);
        if (extreme == null) {
            return comparison;
        }
        double neutral = PartialEvaluation.neutral(extreme.op);
        double outcome = at(comparison, extreme, soFar(extreme));
        if (outcome != at(comparison, extreme, -neutral)) {
            return compared(replace(comparison, extreme, future(extreme)));
        }
        return Term.allTotal(extreme.operands, 1)
                ? new Known(outcome)
                : replace(comparison, extreme, extreme.with(0, new Known(-neutral)));
    }

    /** Simplifies an option on a running extreme, such as max(max(m, r) − K, 0) while m is below K. */
    static Term floored(Pending option) {
        Pending extreme = extremeBelow(option);
        if (extreme == null) {
            return option;
        }
        boolean idle =
                at(option, extreme, soFar(extreme)) == at(option, extreme, PartialEvaluation.neutral(extreme.op));
        return idle ? replace(option, extreme, future(extreme)) : option;
    }

    /** The running extreme, with a known part, on which {@code outer} depends monotonically and alone. */
    private static @Nullable Pending extremeBelow(Pending outer) {
        int index = outer.soleUnknown();
        if (index < 0 || !(outer.operands[index] instanceof Pending inner)) {
            return null;
        }
        return switch (inner.op) {
            case MAX, MIN -> inner.operands[0] instanceof Known known && known.total ? inner : null;
            default -> inner.op == Op.ADD || inner.isMultiple() ? extremeBelow(inner) : null;
        };
    }

    private static double soFar(Pending extreme) {
        return ((Known) extreme.operands[0]).value;
    }

    private static Term future(Pending extreme) {
        return PartialEvaluation.chain(extreme.op, Arrays.copyOfRange(extreme.operands, 1, extreme.operands.length));
    }

    private static double at(Pending outer, Pending extreme, double value) {
        Pending inner = (Pending) outer.operands[outer.soleUnknown()];
        return outer.at(inner.equals(extreme) ? value : at(inner, extreme, value));
    }

    private static Pending replace(Pending outer, Pending extreme, Term replacement) {
        int index = outer.soleUnknown();
        Pending inner = (Pending) outer.operands[index];
        return outer.with(index, inner.equals(extreme) ? replacement : replace(inner, extreme, replacement));
    }
}
