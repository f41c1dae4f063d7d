package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Constant;
import dev.motquant.payoff.Syntax.Indexed;
import dev.motquant.payoff.Syntax.Invocation;
import dev.motquant.payoff.Syntax.Name;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes out {@code sum}, {@code mean}, {@code maxOver} and {@code minOver}, and keeps their running indices. */
final class Aggregates {

    private static final Set<String> NAMES = Set.of("sum", "mean", "maxOver", "minOver");
    private static final String DATE = "t";

    /** Abandons one term of an aggregate with no stated range, because it reads a date that does not exist. */
    private static final class NoSuchDate extends RuntimeException {
        NoSuchDate() {
            super(null, null, false, false);
        }
    }

    private final int dates;
    private final ExpressionBuilder builder;
    private final Map<String, Integer> indices = new LinkedHashMap<>();
    private boolean rangeImplied;

    Aggregates(int dates, ExpressionBuilder builder) {
        this.dates = dates;
        this.builder = builder;
    }

    /** The running indices in scope, with their present values. */
    Map<String, Integer> indices() {
        return indices;
    }

    /** The date that a bare {@code s} stands for. */
    int currentDate(Name where) {
        Integer date = indices.get(DATE);
        if (date == null) {
            throw Syntax.error(
                    where.position(),
                    "s needs a date. Write s[1] or s[T], or go across dates with sum(s), mean(s), maxOver(s) or"
                            + " minOver(s).");
        }
        return date;
    }

    /** Drops the present term if t has no stated range and has led {@code index} outside the dates. */
    void noteDate(int date, Syntax index) {
        if ((date < 1 || date > dates) && rangeImplied && isFree(index, DATE)) {
            throw new NoSuchDate();
        }
    }

    List<Expr> expand(String name, Invocation call, Expander expander) {
        List<List<Expr>> terms;
        if (isRanged(call)) {
            terms = overRange(name, call, expander);
        } else if (runsOverDates(call)) {
            terms = overDates(call, expander);
        } else {
            terms = overEntries(call, expander);
        }
        return switch (name) {
            case "maxOver" -> builder.each(Op.MAX, terms);
            case "minOver" -> builder.each(Op.MIN, terms);
            case "sum" -> builder.each(Op.ADD, terms);
            default ->
                builder.each(Op.DIVIDE, List.of(builder.each(Op.ADD, terms), List.of(new Constant(terms.size()))));
        };
    }

    private List<List<Expr>> overRange(String name, Invocation call, Expander expander) {
        Name index = (Name) call.parts().get(0);
        if (indices.containsKey(index.name())) {
            throw Syntax.error(index.position(), "an outer aggregate already uses this index. Choose another letter.");
        }
        int first = expander.wholeNumber(call.parts().get(1));
        int last = expander.wholeNumber(call.parts().get(2));
        if (first > last) {
            // An inner sum such as sum(u, 1, t - 1, ...) is rightly empty on the first date.
            if (name.equals("sum") && !indices.isEmpty()) {
                return List.of(List.of(new Constant(0)));
            }
            throw Syntax.error(
                    call.position(), "the range from %d to %d is empty. Give the earlier end first.", first, last);
        }
        List<List<Expr>> terms = new ArrayList<>();
        for (long value = first; value <= last; value++) {
            terms.add(term(index.name(), (int) value, call.parts().get(3), expander));
        }
        return terms;
    }

    private List<List<Expr>> overDates(Invocation call, Expander expander) {
        Syntax body = call.parts().get(0);
        if (indices.containsKey(DATE) && isFree(body, DATE)) {
            throw Syntax.error(
                    call.position(),
                    "t could belong to this aggregate or to the outer one. Give this one its own index: %s(u, 1, T,"
                            + " s[u]) across dates, or %s(k, 1, 2, s[t][k]) across assets.",
                    call.name(),
                    call.name());
        }
        boolean outer = rangeImplied;
        rangeImplied = true;
        List<List<Expr>> terms = new ArrayList<>();
        for (int date = 1; date <= dates; date++) {
            List<Expr> term = termIfDatesExist(date, body, expander);
            if (term != null) {
                terms.add(term);
            }
        }
        rangeImplied = outer;
        if (terms.isEmpty()) {
            throw Syntax.error(
                    call.position(),
                    "no t keeps all these indices within the %d date(s). Add dates or shorten the lag.",
                    dates);
        }
        return terms;
    }

    private @Nullable List<Expr> termIfDatesExist(int date, Syntax body, Expander expander) {
        try {
            return term(DATE, date, body, expander);
        } catch (NoSuchDate missing) {
            return null;
        }
    }

    private List<Expr> term(String index, int value, Syntax body, Expander expander) {
        Integer outer = indices.put(index, value);
        try {
            return expander.expand(body);
        } finally {
            indices.compute(index, (name, inner) -> outer);
        }
    }

    private List<List<Expr>> overEntries(Invocation call, Expander expander) {
        if (call.parts().size() > 1
                && !indices.containsKey(DATE)
                && call.parts().stream().anyMatch(p -> isFree(p, DATE))) {
            throw Syntax.error(call.position(), "a range is written %s(t, first, last, term).", call.name());
        }
        List<Expr> entries = expander.entries(call);
        if (entries.size() == 1) {
            throw Syntax.error(
                    call.position(),
                    "%s has only one number to run over. Use s[t] inside it to go across dates, or give it a vector or"
                            + " several arguments.",
                    call.name());
        }
        Syntax first = call.parts().get(0);
        if (call.parts().size() == 1 && !nameOf(first).equals(nameOf(call)) && sumsOverDates(first)) {
            throw Syntax.error(
                    call.position(),
                    "it is unclear which of these aggregates goes across dates and which across assets. Name the"
                            + " assets, as in %s(mean(k, 1, 2, s[t][k])) or %s(k, 1, 2, mean(s[t][k])).",
                    call.name(),
                    call.name());
        }
        return entries.stream().map(List::of).toList();
    }

    /** Whether it holds a sum or mean, such as mean(s[t]), that goes across dates but could be meant across assets. */
    private boolean sumsOverDates(Syntax syntax) {
        builder.spend(1);
        for (Syntax part : syntax.parts()) {
            if (sumsOverDates(part)) {
                return true;
            }
        }
        return List.of("sum", "mean").contains(nameOf(syntax)) && runsOverDates(syntax);
    }

    private static String nameOf(Syntax syntax) {
        return syntax instanceof Invocation call ? Names.function(call.name()).orElse("") : "";
    }

    private static boolean isRanged(Syntax call) {
        return call.parts().size() == 4 && call.parts().get(0) instanceof Name index && !Names.isVariable(index.name());
    }

    private boolean runsOverDates(Syntax call) {
        return call.parts().size() == 1
                && (isFree(call.parts().get(0), DATE) || isFree(call.parts().get(0), "s"));
    }

    /** Whether {@code t}, or an {@code s} without a date, occurs outside any aggregate that would claim it. */
    private boolean isFree(Syntax syntax, String name) {
        builder.spend(1);
        if (syntax instanceof Indexed indexed && indexed.target().isName("s")) {
            return isFree(indexed.index(), name);
        }
        if (NAMES.contains(nameOf(syntax))
                && (syntax.parts().size() == 1
                        || isRanged(syntax) && syntax.parts().get(0).isName(DATE))) {
            return false;
        }
        for (Syntax part : syntax.parts()) {
            if (isFree(part, name)) {
                return true;
            }
        }
        return syntax.isName(name);
    }
}
