package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Price;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The numbers that some claims must remember after a date, and what remains of the claims in terms of them.
 *
 * @param numbers each as an expression in the memory before and the date's price. The computed ones come first, and
 *     then the plain prices by date.
 * @param remainders in them, computed number i is the price of date −1 − i, and a plain price is itself
 */
record Recollection(List<Expr> numbers, List<Expr> remainders) {

    static Recollection of(List<Expr> rests, Remainder known) {
        Set<Expr> parts = new LinkedHashSet<>();
        rests.forEach(rest -> collect(rest, known, parts));
        // Of 0.8 × s[1] and 1.2 × s[1], only s[1] is kept.
        Set<Expr> chosen = new LinkedHashSet<>();
        for (Expr part : parts) {
            Expr core = core(part, known);
            boolean shared = parts.stream()
                            .filter(other -> core(other, known).equals(core))
                            .count()
                    > 1;
            chosen.add(shared || core instanceof Price ? core : part);
        }
        Set<Expr> leaves = new LinkedHashSet<>();
        parts.forEach(part -> collectPrices(part, leaves));
        List<Expr> numbers = (leaves.size() < chosen.size() ? leaves : chosen)
                .stream().sorted(Comparator.comparingInt(Recollection::dateOf)).toList();
        return new Recollection(
                numbers,
                rests.stream().map(rest -> renamed(rest, numbers, known)).toList());
    }

    /** The date of a number that is a plain price, or else −1. */
    static int dateOf(Expr number) {
        return number instanceof Price price && price.date() >= 0 ? price.date() : -1;
    }

    private static void collect(Expr expression, Remainder known, Set<Expr> parts) {
        if (known.isKnown(expression)) {
            if (known.readsPrices(expression)) {
                parts.add(expression);
            }
        } else if (expression instanceof Call call) {
            call.operands().forEach(operand -> collect(operand, known, parts));
        }
    }

    private static void collectPrices(Expr expression, Set<Expr> prices) {
        if (expression instanceof Call call) {
            call.operands().forEach(operand -> collectPrices(operand, prices));
        } else if (expression instanceof Price) {
            prices.add(expression);
        }
    }

    /** What is left of an expression without the operations whose other operands are all constant. */
    private static Expr core(Expr expression, Remainder known) {
        List<Expr> varying = expression instanceof Call call
                ? call.operands().stream().filter(known::readsPrices).toList()
                : List.of();
        return varying.size() == 1 ? core(varying.get(0), known) : expression;
    }

    private static Expr renamed(Expr expression, List<Expr> numbers, Remainder known) {
        int index = known.isKnown(expression) ? numbers.indexOf(expression) : -1;
        if (index >= 0) {
            return dateOf(expression) >= 0 ? expression : new Price(-1 - index, 0);
        }
        if (!(expression instanceof Call call) || numbers.isEmpty()) {
            return expression;
        }
        List<Expr> operands = new ArrayList<>();
        call.operands().forEach(operand -> operands.add(renamed(operand, numbers, known)));
        return new Call(call.op(), operands);
    }
}
