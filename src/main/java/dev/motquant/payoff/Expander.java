package dev.motquant.payoff;

import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.payoff.Expr.Constant;
import dev.motquant.payoff.Expr.Price;
import dev.motquant.payoff.Syntax.Indexed;
import dev.motquant.payoff.Syntax.Invocation;
import dev.motquant.payoff.Syntax.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/** Gives syntax its meaning for so many dates and assets. A value is a list: one number, or one for each asset. */
final class Expander {

    private final Schedule schedule;
    private final int dates;
    private final int assets;
    private final ExpressionBuilder builder = new ExpressionBuilder();
    private final Aggregates aggregates;
    private final Timing timing = new Timing();
    private boolean readSpot;

    Expander(Schedule schedule, int assets) {
        this.schedule = schedule;
        this.dates = schedule.dates();
        this.assets = assets;
        this.aggregates = new Aggregates(dates, builder);
    }

    /** The whole payoff, in money of the timeline's last date. */
    Expr payoff(Syntax syntax) {
        return times(schedule.worth(dates), number(syntax));
    }

    /** What exercise on a date pays at once. */
    Expr exercised(Syntax syntax, int date) {
        aggregates.indices().put("t", date);
        Expr amount = number(syntax);
        timing.exercise(date, syntax);
        return amount;
    }

    /** Whether anything written out so far has read {@code s[0]}. */
    boolean readSpot() {
        return readSpot;
    }

    private Expr times(double factor, Expr amount) {
        return factor == 1 ? amount : builder.call(Op.MULTIPLY, new Constant(factor), amount);
    }

    Expr number(Syntax syntax) {
        List<Expr> value = expand(syntax);
        if (value.size() > 1) {
            throw Syntax.error(
                    syntax.position(),
                    "this is a vector of %d assets, but one number is needed. Pick an asset, as in y1 or s[2][1], or"
                            + " combine them with norm, min, max, sum or mean.",
                    assets);
        }
        return value.get(0);
    }

    int wholeNumber(Syntax syntax) {
        if (number(syntax) instanceof Constant constant && constant.value() == (int) constant.value()) {
            return (int) constant.value();
        }
        throw Syntax.error(
                syntax.position(), "an index must be a whole number that no price affects, such as 2, T or t - 1.");
    }

    List<Expr> expand(Syntax syntax) {
        builder.spend(1);
        return timing.of(syntax, () -> meaning(syntax));
    }

    private List<Expr> meaning(Syntax syntax) {
        if (syntax instanceof Syntax.Literal literal) {
            return List.of(new Constant(literal.value()));
        }
        if (syntax instanceof Syntax.Operation operation) {
            return each(operation.op(), operation);
        }
        if (syntax instanceof Name name) {
            return variable(name);
        }
        return syntax instanceof Indexed indexed ? entry(indexed) : function((Invocation) syntax);
    }

    private List<Expr> each(Op op, Syntax syntax) {
        List<List<Expr>> operands = new ArrayList<>();
        for (Syntax part : syntax.parts()) {
            operands.add(expand(part));
        }
        return builder.each(op, operands);
    }

    /** The entries of all the arguments, in one list. */
    List<Expr> entries(Invocation call) {
        List<Expr> entries = new ArrayList<>();
        for (Syntax argument : call.parts()) {
            entries.addAll(expand(argument));
        }
        return entries;
    }

    private List<Expr> variable(Name name) {
        Integer index = aggregates.indices().get(name.name());
        if (index != null || name.isName("T")) {
            return List.of(new Constant(index == null ? dates : index));
        }
        if (name.isName("s")) {
            return prices(aggregates.currentDate(name), name);
        }
        Matcher shorthand = Names.SHORTHAND.matcher(name.name());
        if (!shorthand.matches()) {
            throw Names.unknownVariable(name, aggregates.indices().keySet());
        }
        List<Expr> prices = prices(shorthand.group(1).equals("x") ? 1 : 2, name);
        return shorthand.group(2) == null ? prices : asset(prices, Integer.parseInt(shorthand.group(2)), name);
    }

    private List<Expr> entry(Indexed indexed) {
        int index = wholeNumber(indexed.index());
        if (indexed.target().isName("s")) {
            aggregates.noteDate(index, indexed.index());
            return prices(index, indexed.index());
        }
        List<Expr> vector = expand(indexed.target());
        if (vector.size() != assets) {
            throw Syntax.error(indexed.index().position(), "this indexes a single number. Remove the index.");
        }
        return asset(vector, index, indexed.index());
    }

    private List<Expr> prices(int date, Syntax where) {
        if (date == 0 && !Double.isNaN(schedule.spot())) {
            readSpot = true;
            return List.of(new Constant(schedule.spot()));
        }
        if (date == 0) {
            throw Syntax.error(
                    where.position(),
                    "there is no date 0: s[0] is today's spot, which only a chain has. Write it as a number.");
        }
        if (date < 1 || date > dates) {
            throw outOfRange(where, "date", date, dates);
        }
        timing.read(date);
        if (schedule.isPast(date)) {
            return List.of(new Constant(schedule.past()[date - 1]));
        }
        builder.spend(assets);
        return IntStream.range(0, assets)
                .<Expr>mapToObj(asset -> new Price(schedule.place(date), asset))
                .toList();
    }

    private List<Expr> asset(List<Expr> vector, int asset, Syntax where) {
        if (asset < 1 || asset > assets) {
            throw outOfRange(where, "asset", asset, assets);
        }
        return List.of(vector.get(asset - 1));
    }

    private static Refusal outOfRange(Syntax where, String noun, int index, int count) {
        return Syntax.error(
                where.position(),
                "there is no %s %d: the request has %d, counted from 1. In s[t][k], t is the date and k the asset; x is"
                        + " s[1], y is s[2] and y1 is s[2][1].",
                noun,
                index,
                count);
    }

    private List<Expr> function(Invocation call) {
        String name = Names.function(call.name()).orElseThrow(() -> Names.unknownFunction(call));
        return switch (name) {
            case "abs", "sqrt", "exp", "log" -> fixed(Op.valueOf(name.toUpperCase(Locale.ROOT)), call, 1, "a");
            case "pow" -> fixed(Op.POWER, call, 2, "a, p");
            case "if" -> fixed(Op.IF, call, 3, "condition, a, b");
            case "min" -> List.of(builder.call(Op.MIN, candidates(call)));
            case "max" -> List.of(builder.call(Op.MAX, candidates(call)));
            case "norm" -> List.of(norm(call));
            case "pay" -> List.of(payment(call));
            default -> aggregates.expand(name, call, this);
        };
    }

    /** Rates are known, so an earlier payment is a larger one on the term sheet's last date. */
    private Expr payment(Invocation call) {
        requireArguments(call, 2, "date, amount");
        Syntax when = call.parts().get(0);
        int date = wholeNumber(when);
        aggregates.noteDate(date, when);
        if (date == 0) {
            throw Syntax.error(when.position(), "a payment today is no part of the claim. Pay on date 1 or later.");
        }
        if (date < 1 || date > dates) {
            throw outOfRange(when, "date", date, dates);
        }
        Expr amount = number(call.parts().get(1));
        timing.pay(date, call);
        return schedule.isPast(date) ? new Constant(0) : times(schedule.worth(date) / schedule.worth(dates), amount);
    }

    private List<Expr> fixed(Op op, Invocation call, int count, String arguments) {
        requireArguments(call, count, arguments);
        return op == Op.IF ? choice(call.parts()) : each(op, call);
    }

    private static void requireArguments(Invocation call, int count, String arguments) {
        if (call.parts().size() != count) {
            throw Syntax.error(
                    call.position(),
                    "%s is given %d argument(s) but takes %d. Write %s(%s).",
                    call.name(),
                    call.parts().size(),
                    count,
                    call.name(),
                    arguments);
        }
    }

    /** A branch that no price can lead to is not read, so if(t == 1, 100, s[t-1]) has a value on the first date. */
    private List<Expr> choice(List<Syntax> parts) {
        List<Expr> condition = expand(parts.get(0));
        if (condition.size() == 1 && condition.get(0) instanceof Constant known) {
            return expand(parts.get(known.value() == 0 ? 2 : 1));
        }
        return builder.each(Op.IF, List.of(condition, expand(parts.get(1)), expand(parts.get(2))));
    }

    /** What min or max chooses from. A single number leaves no choice, and is an option without its floor. */
    private List<Expr> candidates(Invocation call) {
        List<Expr> entries = several(call);
        if (entries.size() == 1) {
            throw Syntax.error(
                    call.position(),
                    "%s is given a single number, so it has nothing to choose from. For an option, write max(y - x, 0).",
                    call.name());
        }
        return entries;
    }

    /** With several assets, min(max(y - x, 0)) is a mistake: the inner max has already made one number. */
    private List<Expr> several(Invocation call) {
        List<Expr> entries = entries(call);
        if (entries.size() == 1 && assets > 1) {
            throw Syntax.error(
                    call.position(),
                    "%s is given a single number. Give it a vector or more arguments, as in max(y - x, 0); min and max"
                            + " already combine all assets.",
                    call.name());
        }
        return entries;
    }

    private Expr norm(Invocation call) {
        List<Syntax> arguments = call.parts();
        if (arguments.size() == 1) {
            return norm(several(call), 2);
        }
        List<Expr> first = expand(arguments.get(0));
        boolean mayBeOrder = arguments.size() == 2 && first.size() == assets;
        if (mayBeOrder && arguments.get(1).isName("inf")) {
            return norm(first, Double.POSITIVE_INFINITY);
        }
        List<Expr> entries = new ArrayList<>(first);
        arguments.subList(1, arguments.size()).forEach(argument -> entries.addAll(expand(argument)));
        if (arguments.size() == 2 && entries.get(entries.size() - 1) instanceof Constant order) {
            if (mayBeOrder && order.value() >= 1) {
                return norm(first, order.value());
            }
            throw Syntax.error(
                    call.position(),
                    "norm(v, p) needs a vector v and p of at least 1, or inf. For a length, write sqrt(a^2 + %s^2).",
                    Numbers.show(Math.abs(order.value())));
        }
        if (entries.size() > arguments.size()) {
            throw Syntax.error(
                    call.position(), "norm takes one vector, or several numbers. Write a distance as norm(y - x).");
        }
        return norm(entries, 2);
    }

    private Expr norm(List<Expr> entries, double p) {
        List<Expr> sizes = builder.each(Op.ABS, List.of(entries));
        if (entries.size() == 1 || p == 1 || Double.isInfinite(p)) {
            return builder.call(p == 1 ? Op.ADD : Op.MAX, sizes);
        }
        List<Expr> powers = builder.each(Op.POWER, List.of(p == 2 ? entries : sizes, List.of(new Constant(p))));
        return builder.call(Op.POWER, builder.call(Op.ADD, powers), new Constant(1 / p));
    }
}
