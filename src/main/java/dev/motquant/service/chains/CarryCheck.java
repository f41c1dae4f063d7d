package dev.motquant.service.chains;

import static dev.motquant.core.Numbers.brief;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Expiry;
import dev.motquant.payoff.Payoff;
import dev.motquant.service.chains.Selection.Selected;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a carry joins the expiries: that the price on one fixes the forward to the next, as it does for anything
 * that can be bought and held. Every hedge across expiries rests on that. It fails where each expiry settles on its own
 * future, which shows in the contract's name or in forwards that no yield explains.
 */
final class CarryCheck {

    /** A range of yields: a yearly rate, and a lump for a dividend or for noise between close expiries. */
    private record Allowance(double yearly, double lump) {

        boolean covers(double logReturn, double years) {
            return logReturn <= yearly * years + lump;
        }
    }

    /** Storage, negative foreign rates and funding spreads cost a holder a few per cent a year at most. */
    private static final Allowance USUAL_COST = new Allowance(0.04, 0.005);

    private static final Allowance MOST_COST = new Allowance(0.08, 0.005);

    /** Dividends and lending fees can pay a holder much more. */
    private static final Allowance USUAL_INCOME = new Allowance(0.08, 0.03);

    private static final Allowance MOST_INCOME = new Allowance(0.15, 0.08);

    /** The yearly interest to allow for where the discount factors say nothing of it. */
    private static final double UNKNOWN_RATE = 0.1;

    /** Forwards this close, besides their errors, are taken for one future on which both expiries settle. */
    private static final double SAME_FUTURE = 2e-4;

    private static final double STANDARD_ERRORS = 3;

    private final Expiry first;
    private final Expiry second;
    private final List<String> names;
    private final double years;

    /** The log return that a holder must get besides the price, between the two expiries, to explain the forwards. */
    private final double income;

    private CarryCheck(Expiry first, Expiry second, List<String> names) {
        this.first = first;
        this.second = second;
        this.names = names;
        years = second.maturity().clock() - first.maturity().clock();
        income = Math.log(first.forward() * first.discount() / (second.forward() * second.discount()));
    }

    /**
     * Refuses expiries that no carry joins, unless the user overrules that.
     *
     * @return a warning where it was overruled or is in doubt
     */
    static List<String> require(Deal deal, boolean overruled) {
        Selected market = deal.market();
        List<Expiry> timeline = deal.timeline().dates();
        List<Expiry> expiries = market.expiries();
        List<String> names = names(market);
        List<CarryCheck> steps = IntStream.range(1, expiries.size())
                .mapToObj(t -> new CarryCheck(expiries.get(t - 1), expiries.get(t), names))
                .toList();
        // A fixing that is no expiry needs the carry too, even where one expiry hedges it.
        String fault = timeline.size() > 1 && Underlying.VOLATILITY_INDEX.isAmong(names)
                ? "By its name the underlying is a volatility index, which cannot be held: each expiry has its own future."
                : steps.stream()
                        .map(CarryCheck::fault)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
        if (fault != null && overruled) {
            return List.of(
                    fault + " As 'assumeCarry' asks, the bounds take each future to stay a fixed multiple of the"
                            + " one before. If it does not, the hedges can lose and the true price can lie outside the bounds.");
        }
        if (fault != null) {
            throw Refusal.of(
                    Code.NO_CARRY,
                    "/expiries",
                    "%s A hedge across expiries needs a carry: the price on one expiry must fix the forward to the"
                            + " next. So these quotes give no bound. %s If the underlying can be bought and held, set"
                            + " 'assumeCarry' to true.",
                    fault,
                    advice(timeline, deal.sheet().payoff()));
        }
        return steps.stream()
                .filter(step -> !overruled && !step.explainedBy(USUAL_COST, USUAL_INCOME))
                .limit(1)
                .map(step -> step.forwards() + " The bounds hold only if the underlying can be bought and held at that"
                        + " yield, and not if each expiry settles on its own future.")
                .toList();
    }

    /** A file's name counts only where its rows name nothing. */
    private static List<String> names(Selected market) {
        List<String> names = Stream.concat(
                        market.expiries().stream().map(Expiry::root), Stream.ofNullable(market.underlying()))
                .filter(name -> !name.isEmpty())
                .toList();
        return names.isEmpty() ? market.files() : names;
    }

    private static String advice(List<Expiry> expiries, Payoff payoff) {
        int[] read =
                IntStream.range(0, expiries.size()).filter(payoff::readsDate).toArray();
        return read.length == 1 && expiries.get(read[0]).isListed()
                ? "The payoff reads only %s: name that expiry alone, and call its price x."
                        .formatted(expiries.get(read[0]).maturity().label())
                : "A claim on one expiry can still be priced.";
    }

    private @Nullable String fault() {

        boolean oneFuture =
                Math.abs(Math.log(second.forward() / first.forward())) <= SAME_FUTURE + error(first) + error(second);
        if (Underlying.FUTURE.isAmong(names) && !oneFuture) {
            return "By their name these are options on futures, and %s and %s have different ones, at %s and %s."
                    .formatted(first.name(), second.name(), brief(first.forward()), brief(second.forward()));
        }
        boolean suspect = Underlying.FUTURE_OR_SHARE.isAmong(names);
        return oneFuture || (suspect ? explainedBy(USUAL_COST, USUAL_INCOME) : explainedBy(MOST_COST, MOST_INCOME))
                ? null
                : forwards() + " That is the mark of expiries that each have their own future, as those of a"
                        + " volatility index or a commodity do.";
    }

    private boolean explainedBy(Allowance cost, Allowance pay) {
        double noise = error(first) + error(second) + discountError(first) + discountError(second);
        boolean rateKnown = first.discount() != second.discount() && !assumed(first) && !assumed(second);
        double interest = rateKnown ? 0 : UNKNOWN_RATE * years;
        return Underlying.COIN.isAmong(names)
                || (cost.covers(-income - interest - noise, years) && pay.covers(income - noise, years));
    }

    private String forwards() {
        return "The forwards of %s and %s, %s and %s, imply a yield of %s%% a year after interest."
                .formatted(
                        first.name(),
                        second.name(),
                        brief(first.forward()),
                        brief(second.forward()),
                        brief(Math.rint(1000 * income / years) / 10));
    }

    private static boolean assumed(Expiry expiry) {
        return Objects.requireNonNull(expiry.carry()).discount().source() == Source.ASSUMED;
    }

    private static double error(Expiry expiry) {
        return relativeError(Objects.requireNonNull(expiry.carry()).forward());
    }

    private static double discountError(Expiry expiry) {
        return relativeError(Objects.requireNonNull(expiry.carry()).discount());
    }

    private static double relativeError(Estimate estimate) {
        return estimate.error() == null ? 0 : STANDARD_ERRORS * estimate.error() / estimate.value();
    }
}
