package dev.motquant.certificate.bracket;

import dev.motquant.certificate.bracket.OptionHedge.Delta;
import dev.motquant.certificate.bracket.OptionHedge.Option;
import dev.motquant.certificate.bracket.OptionHedge.TailClaim;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Side;
import dev.motquant.market.OptionType;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Interval;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.ContinuousProblem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Proves that a hedge's cost bounds the payoff's price under every martingale with the two laws. The package's
 * description says what this trusts.
 *
 * <p>An upper bound is the lower bound of the negated payoff, so both payoff and hedge are taken with the side's sign,
 * and the hedge must end at or below that cost. The strikes of its tail claims mark off a bounded core. There {@link
 * BoxSlack} proves the inequality, and beyond it {@link TailBound}.
 */
public final class OptionHedgeCheck {

    /** The laws' option prices are good to this share, so the hedge must hold with that much of its premiums to spare. */
    public static final double PRICE_ROUNDING = 1e-12;

    /** A tail's bound is found in plain floating point, so this many times its quantity must be sold. */
    private static final double TAIL_MARGIN = 1.01;

    private final ContinuousProblem problem;
    private final OptionHedge hedge;
    private final double sign;
    private final Payoff cost;

    private OptionHedgeCheck(ContinuousProblem problem, Side side, OptionHedge hedge) {
        this.problem = problem;
        this.hedge = hedge;
        sign = side.sign();
        cost = problem.payoff().asCost(side);
    }

    /**
     * Returns only if the hedge passes.
     *
     * @param cuts prices of the second date at which to cut the boxes, besides the strikes; smaller boxes prove more
     * @throws Unproved unless the hedge is shown to hold
     */
    public static void require(
            ContinuousProblem problem, Side side, OptionHedge hedge, double[] cuts, Monitor monitor) {
        OptionHedgeCheck check = new OptionHedgeCheck(problem, side, hedge);
        check.checkDelta();
        check.checkPrices();
        if (!check.holdsAsCash()) {
            List<Interval> core = List.of(check.core(0), check.core(1));
            InterpolatedHedge table = check.tabulate(core, cuts);
            check.checkTails(core, table);
            check.checkCore(table, monitor);
        }
    }

    /** The position costs nothing only if it trades the martingale's own increment. */
    private void checkDelta() {
        Delta delta = hedge.delta();
        ensure(delta.carry() == problem.carry(), "its carry is not that of the forwards");
        ensure(
                delta.spots().length > 0
                        && Arrays.stream(delta.spots()).allMatch(Double::isFinite)
                        && IntStream.range(1, delta.spots().length)
                                .allMatch(k -> delta.spots()[k - 1] < delta.spots()[k])
                        && delta.positions().length == delta.spots().length
                        && Arrays.stream(delta.positions()).allMatch(Double::isFinite),
                "its delta is not one position at each of some ascending spots");
    }

    private void checkPrices() {
        ensure(Double.isFinite(hedge.cost()), "its cost is not finite");
        for (Option option : hedge.options()) {
            ensure(option.date() == 0 || option.date() == 1, "an option is on neither date");
            LineLaw law = problem.law(option.date());
            double price = option.type() == OptionType.CALL ? law.call(option.strike()) : law.put(option.strike());
            ensure(option.price() == price, "an option's price is not the law's");
        }
    }

    /** Cash alone needs no core, where the cost never falls below it. */
    private boolean holdsAsCash() {
        return hedge.options().isEmpty()
                && hedge.tails().isEmpty()
                && hedge.delta().inverse() == null
                && Arrays.stream(hedge.delta().positions()).allMatch(position -> position == 0)
                && sign * hedge.cash()
                        <= cost.encloser().value(support(0), support(1)).low();
    }

    private Interval support(int date) {
        return new Interval(problem.law(date).lower(), problem.law(date).upper());
    }

    private Interval core(int date) {
        double low = support(date).low();
        double high = support(date).high();
        for (TailClaim tail : hedge.tails()) {
            if (tail.date() == date) {
                low = tail.above() ? low : Math.max(low, tail.strike());
                high = tail.above() ? Math.min(high, tail.strike()) : high;
            }
        }
        ensure(low <= high && Double.isFinite(high - low), "its tail claims do not mark off a bounded core");
        return new Interval(low, high);
    }

    /** The cash, options and delta at every price of the core at which one of them has a kink. */
    private InterpolatedHedge tabulate(List<Interval> core, double[] cuts) {
        PriceAxis first = axis(0, core.get(0), hedge.delta().spots());
        PriceAxis second = axis(1, core.get(1), cuts);
        double cash = sign * hedge.cash() + PRICE_ROUNDING * OptionHedge.premiums(hedge.options());
        return new InterpolatedHedge(
                first,
                second,
                payments(0, first.knots(), cash),
                payments(1, second.knots(), 0),
                Arrays.stream(first.knots()).map(x -> sign * position(x)).toArray(),
                problem.carry());
    }

    private PriceAxis axis(int date, Interval core, double[] cuts) {
        double[] strikes = options(date).stream().mapToDouble(Option::strike).toArray();
        ensure(Arrays.stream(strikes).allMatch(core::contains), "an option is struck outside its core");
        double[] inside = Arrays.stream(cuts).filter(core::contains).toArray();
        return PriceAxis.of(problem.law(date), Sorted.union(strikes, inside, new double[] {core.low(), core.high()}));
    }

    private List<Option> options(int date) {
        return hedge.options().stream().filter(option -> option.date() == date).toList();
    }

    /** What the cash and one date's options pay at each knot. Large quantities can cancel, so the sums are exact. */
    private double[] payments(int date, double[] knots, double cash) {
        BigDecimal[] bends = new BigDecimal[knots.length];
        Arrays.fill(bends, BigDecimal.ZERO);
        BigDecimal value = exact(cash);
        BigDecimal slope = BigDecimal.ZERO;
        for (Option option : options(date)) {
            BigDecimal quantity = exact(sign * option.quantity());
            int k = Sorted.countBelow(knots, option.strike());
            bends[k] = bends[k].add(quantity);
            if (option.type() == OptionType.PUT) {
                value = value.add(quantity.multiply(exact(option.strike()).subtract(exact(knots[0]))));
                slope = slope.subtract(quantity);
            }
        }
        ensure(knots[0] == support(date).low() || slope.signum() >= 0, "its puts rise below the core");
        double[] payments = new double[knots.length];
        for (int k = 0; k < knots.length; k++) {
            value = k == 0 ? value : value.add(slope.multiply(exact(knots[k]).subtract(exact(knots[k - 1]))));
            payments[k] = value.doubleValue();
            slope = slope.add(bends[k]);
        }
        ensure(knots[knots.length - 1] == support(date).high() || slope.signum() <= 0, "its calls rise above the core");
        return payments;
    }

    private double position(double x) {
        double[] spots = hedge.delta().spots();
        double[] positions = hedge.delta().positions();
        int k = Math.max(0, Sorted.countAtMost(spots, x) - 1);
        if (x <= spots[k] || k + 1 == spots.length) {
            return positions[k];
        }
        return exact(positions[k])
                .multiply(exact(spots[k + 1]).subtract(exact(x)))
                .add(exact(positions[k + 1]).multiply(exact(x).subtract(exact(spots[k]))))
                .divide(exact(spots[k + 1]).subtract(exact(spots[k])), MathContext.DECIMAL128)
                .doubleValue();
    }

    private void checkTails(List<Interval> core, InterpolatedHedge table) {
        TailBound bound = new TailBound(problem, cost, core);
        bound.requireFinite();
        Delta delta = hedge.delta();
        Double inverse = bound.inverseDelta();
        ensure(Arrays.stream(delta.spots()).allMatch(core.get(0)::contains), "its delta is not flat beyond the core");
        ensure(
                inverse == null
                        ? delta.inverse() == null
                        : delta.inverse() != null
                                && sign * delta.inverse() == inverse
                                && delta.spots()[0] == core.get(0).low(),
                "its delta below the first spot is not the one that bounds the payoff there");
        List<TailClaim> needed = bound.toSell(table.mostPaid(), table.largestPosition());
        ensure(
                needed.size() == hedge.tails().size()
                        && IntStream.range(0, needed.size())
                                .allMatch(k -> covers(hedge.tails().get(k), needed.get(k))),
                "its tail claims do not bound the payoff beyond the core");
    }

    private boolean covers(TailClaim held, TailClaim needed) {
        return held.date() == needed.date()
                && held.above() == needed.above()
                && held.strike() == needed.strike()
                && held.centre() == needed.centre()
                && held.power() == needed.power()
                && held.price() >= needed.price()
                && -sign * held.quantity() >= TAIL_MARGIN * needed.quantity();
    }

    private void checkCore(InterpolatedHedge table, Monitor monitor) {
        BoxSlack slack = new BoxSlack(table, cost, BoxSlack.ROUNDING);
        BoxRange.all(table.first(), table.second()).visit(boxes -> {
            monitor.checkpoint();
            if (!boxes.isBox()) {
                return slack.isPlainlyPositive(boxes);
            }
            double least = slack.least(boxes, 0);
            if (!(least >= 0)) {
                throw failure("it may miss the payoff by " + Numbers.show(-least) + " near x = "
                        + Numbers.show(boxes.x().middle()) + ", y = "
                        + Numbers.show(boxes.y().middle()));
            }
            return true;
        });
    }

    private static BigDecimal exact(double value) {
        return new BigDecimal(value);
    }

    private static void ensure(boolean holds, String fault) {
        if (!holds) {
            throw failure(fault);
        }
    }

    private static Unproved failure(String fault) {
        return new Unproved("The hedge that was found failed its check: " + fault + ".");
    }
}
