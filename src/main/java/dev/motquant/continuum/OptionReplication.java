package dev.motquant.continuum;

import dev.motquant.contract.ContinuousHedgeJson;
import dev.motquant.contract.ContinuousHedgeJson.Delta;
import dev.motquant.contract.ContinuousHedgeJson.Option;
import dev.motquant.contract.ContinuousHedgeJson.TailClaim;
import dev.motquant.core.Side;
import dev.motquant.market.OptionType;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.numbers.core.Sum;

/** A proved portfolio as what a desk would trade: cash, options out of the money and a delta, in actual prices. */
final class OptionReplication {

    /** The share of the options' premiums that is set aside in cash, for the rounding of their quantities and prices. */
    private static final double PRICE_ROUNDING = 1e-12;

    private final MarginalPair laws;
    private final double sign;
    private final double carry;
    private final List<Option> options = new ArrayList<>();

    private OptionReplication(MarginalPair laws, Side side, double carry) {
        this.laws = laws;
        this.carry = carry;
        sign = side.sign();
    }

    static ContinuousHedgeJson of(InterpolatedHedge portfolio, TailHedge guards, Side side, double carry) {
        return new OptionReplication(guards.core().laws(), side, carry).write(portfolio, guards);
    }

    /** The hedge of a cost that never falls below {@code floor}. */
    static ContinuousHedgeJson cash(double floor, MarginalPair laws, Side side, double carry) {
        double cash = side.sign() * floor + 0.0;
        Delta none = new Delta(new double[] {laws.mean() / carry}, new double[1], null, carry);
        return new ContinuousHedgeJson(cash, cash, List.of(), List.of(), none);
    }

    private ContinuousHedgeJson write(InterpolatedHedge portfolio, TailHedge guards) {
        double cash = replicate(0, portfolio.first().strikes(), portfolio.phi())
                + replicate(1, portfolio.second().strikes(), portfolio.psi());
        double premiums = options.stream()
                .mapToDouble(option -> Math.abs(option.quantity() * option.price()))
                .sum();
        cash = sign * (cash - PRICE_ROUNDING * premiums);

        List<TailClaim> tails = guards.claims().stream()
                .map(guard -> new TailClaim(
                        guard.date() + 1,
                        guard.upper() ? "above" : "below",
                        guard.edge() / scale(guard.date()),
                        guard.centre() / scale(guard.date()),
                        guard.power(),
                        -sign * guards.quantity(guard, portfolio.mostPaid(), portfolio.largestPosition()),
                        guard.price()))
                .toList();
        Sum cost = Sum.of(cash);
        options.forEach(option -> cost.addProduct(option.quantity(), option.price()));
        tails.forEach(tail -> cost.addProduct(tail.quantity(), tail.price()));
        if (!Double.isFinite(cost.getAsDouble())) {
            throw new Unproved("The hedge's cost overflows. Cap the payoff with min and max.");
        }
        OptionalDouble inverse = guards.inverseDelta();
        Delta delta = new Delta(
                Arrays.stream(portfolio.first().strikes()).map(x -> x / carry).toArray(),
                Arrays.stream(portfolio.delta()).map(h -> sign * h).toArray(),
                inverse.isPresent() ? sign * inverse.getAsDouble() / carry + 0.0 : null,
                carry);
        return new ContinuousHedgeJson(cost.getAsDouble(), cash, options, tails, delta);
    }

    /** Buys the changes of slope, outwards from the strike at the forward, and returns the value there. */
    private double replicate(int date, double[] strikes, double[] values) {
        int pivot = Math.min(strikes.length - 1, Sorted.countBelow(strikes, laws.mean()));
        for (int k = 0; k <= pivot; k++) {
            double inner = k == pivot ? 0 : slope(strikes, values, k);
            buy(date, OptionType.PUT, strikes[k], inner - slope(strikes, values, k - 1));
        }
        for (int k = pivot; k < strikes.length; k++) {
            double inner = k == pivot ? 0 : slope(strikes, values, k - 1);
            buy(date, OptionType.CALL, strikes[k], slope(strikes, values, k) - inner);
        }
        return values[pivot];
    }

    /** The slope after strike k, which is 0 beyond the ends. */
    private static double slope(double[] strikes, double[] values, int k) {
        return k < 0 || k + 1 == strikes.length ? 0 : (values[k + 1] - values[k]) / (strikes[k + 1] - strikes[k]);
    }

    private void buy(int date, OptionType type, double strike, double quantity) {
        LineLaw law = laws.law(date);
        boolean worthless = type == OptionType.CALL ? strike >= law.upper() : strike <= law.lower();
        if (quantity != 0 && !worthless) {
            double price = type == OptionType.CALL ? law.call(strike) : law.put(strike);
            double scale = scale(date);
            options.add(new Option(date + 1, type.slug(), strike / scale, sign * quantity * scale, price / scale));
        }
    }

    private double scale(int date) {
        return date == 0 ? carry : 1;
    }
}
