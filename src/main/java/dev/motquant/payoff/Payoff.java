package dev.motquant.payoff;

import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A function of the prices of some assets on some dates. Immutable and thread-safe.
 *
 * <p>In this API dates and assets count from 0, and a path is an array [date][asset].
 */
public final class Payoff {

    static final int MAX_LENGTH = 20_000;
    private static final int MAX_QUOTED = 200;

    private final String text;
    private final Expr expression;
    private final int dates;
    private final int assets;
    private final Program program;
    private final @Nullable ExerciseRight right;
    private final boolean readsSpot;

    private Payoff(String text, Expr expression, int dates, int assets) {
        this(text, expression, dates, assets, null, false);
    }

    private Payoff(
            String text, Expr expression, int dates, int assets, @Nullable ExerciseRight right, boolean readsSpot) {
        this.readsSpot = readsSpot;
        this.right = right;
        this.text = text;
        this.expression = expression;
        this.dates = dates;
        this.assets = assets;
        this.program = Program.of(expression);
    }

    /** Reads a payoff. A refusal points at "", and a syntax error has its {@code position}, from 1, as evidence. */
    public static Payoff parse(String text, int dates, int assets) {
        return parse(text, Schedule.plain(Math.max(dates, 0)), assets);
    }

    /** Reads the payoff of a term sheet. Its {@link #dates} are those of the timeline. */
    public static Payoff parse(String text, Schedule schedule, int assets) {
        Syntax syntax = syntax(text, schedule, assets);
        Expander expander = new Expander(schedule, assets);
        Expr expression = expander.payoff(syntax);
        return new Payoff(text, expression, schedule.discounts().length, assets, null, expander.readSpot());
    }

    /**
     * Reads what exercise on date t pays. A path of the result has one more entry on each date, after the assets: 1 if
     * the holder exercises then, and 0 if not.
     *
     * @param exercise the dates of exercise, increasing and counted from 1. The past ones were let pass; the last is not past.
     */
    public static Payoff parse(String text, Schedule schedule, int assets, List<Integer> exercise) {
        if (exercise.isEmpty()) {
            return parse(text, schedule, assets);
        }
        Syntax syntax = syntax(text, schedule, assets);
        Expander expander = new Expander(schedule, assets);
        int dates = schedule.discounts().length;
        ExerciseRight right = new ExerciseRight(exercise.stream()
                .filter(date -> !schedule.isPast(date))
                .map(date -> new ExerciseRight.Chance(
                        date,
                        schedule.place(date),
                        new Payoff(text, expander.exercised(syntax, date), dates, assets),
                        schedule.worth(date)))
                .toList());
        return new Payoff(text, right.decided(assets), dates, assets, right, expander.readSpot());
    }

    private static Syntax syntax(String text, Schedule schedule, int assets) {
        if (schedule.places().length < 1 || assets < 1) {
            throw Refusal.of(Code.INVALID_VALUE, "", "A payoff needs at least one date and one asset. Add a marginal.");
        }
        if (text.length() > MAX_LENGTH) {
            throw Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    "",
                    "The payoff has %d characters and the limit is %d. Shorten it with sum, mean, maxOver or minOver.",
                    text.length(),
                    MAX_LENGTH);
        }
        return Parser.parse(text);
    }

    /** The holder's right to exercise, if the claim has one. */
    public Optional<ExerciseRight> right() {
        return Optional.ofNullable(right);
    }

    /** What it can pay at any positive prices, as far as its form shows. */
    public Interval range() {
        return Ranges.of(expression(), new Expr.Price(0, 0), Ranges.POSITIVE);
    }

    /** This payoff or, if the holder has a choice, one that shows where it lives without reading the decisions. */
    public Payoff inPricesAlone() {
        return right == null ? this : right.averaged();
    }

    public Expr expression() {
        return expression;
    }

    Program program() {
        return program;
    }

    public int dates() {
        return dates;
    }

    public int assets() {
        return assets;
    }

    /** The payoff on one path, which may not be finite. In a loop, use an {@link #evaluator()}. */
    public double value(double[]... path) {
        return program.value(path, program.newSlots());
    }

    /** A new evaluator, for the use of one thread. */
    public Evaluator evaluator() {
        return new Evaluator(program, dates);
    }

    /** What to minimise for this side's bound: the payoff, or for an upper bound its negative. */
    public Payoff asCost(Side side) {
        return side == Side.LOWER
                ? this
                : new Payoff("-(" + this + ")", new Expr.Call(Op.NEGATE, List.of(expression)), dates, assets);
    }

    /** A new encloser, for the use of one thread. The payoff must have one asset, and one or two dates. */
    public Encloser encloser() {
        if (dates > 2 || assets > 1) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    "",
                    "A payoff can be bounded between grid points only for one asset and up to two dates, but this one"
                            + " has %d asset(s) and %d dates. Ask for the bounds on the grid alone.",
                    assets,
                    dates);
        }
        return new Encloser(expression);
    }

    /**
     * How fast a payoff of two dates on the line can grow on the box x × y, whose sides are usually unbounded.
     *
     * @param unit the positive price s in the gauges of {@link Growth}
     * @param positive for each date, whether its price is never 0 even though its range starts there
     */
    public Growth growth(Interval x, Interval y, double unit, boolean[] positive) {
        return Growth.of(expression, new Interval[] {x, y}, unit, positive);
    }

    /**
     * The two-date payoffs whose sum this is, if it is a sum of terms in neighbouring dates. Entry t is a function of
     * dates t and t + 1. A term in one date goes to the step that ends there, or else to the first.
     */
    public Optional<List<Payoff>> steps() {
        Map<Integer, Expr> terms = dates < 2 || right != null ? null : Steps.split(expression);
        if (terms == null) {
            return Optional.empty();
        }
        return Optional.of(IntStream.range(0, dates - 1)
                .mapToObj(step -> terms.getOrDefault(step, new Expr.Constant(0)))
                .map(term -> new Payoff(new Printer(assets).print(term), term, 2, assets))
                .toList());
    }

    /** The state before the first date. See also {@link StateGraph}. */
    PayoffState initialState() {
        return new PayoffState(0, PartialEvaluation.of(expression, false));
    }

    /** The k for which scaling all prices by any λ &gt; 0 scales the payoff by λ^k, if its form shows one. */
    public OptionalDouble homogeneity() {
        return Degree.of(expression);
    }

    /** The most prices that one sum adds up as they are, as an average does. */
    public int longestSum() {
        return longestSum(expression, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static int longestSum(Expr expression, Set<Expr> seen) {
        if (!(expression instanceof Expr.Call call) || !seen.add(call)) {
            return 0;
        }
        int longest = call.op() == Op.ADD
                ? (int) call.operands().stream()
                        .filter(Expr.Price.class::isInstance)
                        .count()
                : 0;
        for (Expr operand : call.operands()) {
            longest = Math.max(longest, longestSum(operand, seen));
        }
        return longest;
    }

    /** Whether the text that this was read from uses {@code s[0]}. */
    public boolean readsSpot() {
        return readsSpot;
    }

    public boolean readsDate(int date) {
        return Arrays.stream(program.inputs).anyMatch(input -> input.date() == date);
    }

    public boolean reads(int date, int asset) {
        return Arrays.stream(program.inputs).anyMatch(input -> input.date() == date && input.asset() == asset);
    }

    /** Another expression in the same dates and assets. */
    Payoff with(Expr other) {
        return named(new Printer(assets).print(other), other);
    }

    /** The same for an expression that may be too deep to print. */
    Payoff named(String name, Expr other) {
        return new Payoff(name, other, dates, assets);
    }

    /** The refusal for a path on which the payoff is not finite. It points at "" and names the part at fault. */
    public Refusal notFinite(double[]... path) {
        Optional<ExerciseRight.Chance> taken = right().flatMap(held -> held.taken(path, assets));
        if (taken.isPresent()) {
            return taken.get()
                    .amount()
                    .notFinite(Arrays.stream(path)
                            .map(point -> Arrays.copyOf(point, assets))
                            .toArray(double[][]::new));
        }
        NonFinitePart culprit = NonFinitePart.in(expression, path);
        String part = StringUtils.abbreviate(new Printer(assets).print(culprit.part()), MAX_QUOTED);
        String prices = IntStream.range(0, dates)
                .mapToObj(date -> "s[" + (date + 1) + "] = " + Numbers.show(path[date]))
                .collect(Collectors.joining(", "));
        Refusal refusal = Refusal.of(
                        Code.PAYOFF_NOT_FINITE,
                        "",
                        "The payoff is not finite at %s, where %s is %s. Guard that part with if or max, or use"
                                + " marginals that avoid these prices.",
                        prices,
                        part,
                        Double.isNaN(culprit.partValue()) ? "undefined" : "infinite")
                .with("subexpression", part);
        boolean finite = Arrays.stream(path).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
        return finite
                ? refusal.with("path", Arrays.stream(path).map(double[]::clone).toList())
                : refusal;
    }

    @Override
    public String toString() {
        return text;
    }
}
