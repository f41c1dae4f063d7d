package dev.motquant.service.marginals;

import static dev.motquant.core.Numbers.show;

import dev.motquant.contract.Fields;
import dev.motquant.contract.Marginal;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.measure.quoted.CallSlice;
import dev.motquant.measure.quoted.JointInterpolation;
import dev.motquant.measure.quoted.Svi;
import dev.motquant.measure.quoted.SviLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Reads calls, smiles and SVI slices, and remembers the quotes behind each law that it makes. */
final class QuotedMarginals {

    /** The strikes of one slice, and of all the slices in a request. */
    private static final int MAX_STRIKES = 5_000;

    private static final int MAX_STRIKES_IN_ALL = 50_000;

    /** The largest magnitude of an SVI parameter; fitted ones are far smaller. */
    private static final double MAX_SVI = 100;

    private static final String ADVICE = "Correct it, or set repair to true.";

    /** A strike more powers of ten than this from the forward is taken to be in other units. */
    private static final double MAX_DECADES = 12;

    private final boolean repair;
    private final List<String> warnings;
    private final IdentityHashMap<LineLaw, CallSlice> slices = new IdentityHashMap<>();
    private int strikesRead;

    QuotedMarginals(boolean repair, List<String> warnings) {
        this.repair = repair;
        this.warnings = warnings;
    }

    LineLaw calls(Marginal.Calls calls) {
        double forward = Fields.positive(calls.forward(), "/forward");
        double discount = calls.discount() == null ? 1 : Fields.positive(calls.discount(), "/discount");
        int[] order = ascending(calls.strikes(), forward);
        double[] prices = Fields.nonNegatives(calls.prices(), order.length, "strikes", "/prices");
        double[] strikes =
                Arrays.stream(order).mapToDouble(i -> calls.strikes()[i]).toArray();
        double[] values = new double[order.length];
        Arrays.setAll(values, i -> prices[order[i]] / discount - Math.max(0, forward - strikes[i]));
        return fit(new CallSlice(forward, strikes, values), discount, order, "/prices/", ADVICE);
    }

    LineLaw smile(Marginal.Smile smile) {
        double forward = Fields.positive(smile.forward(), "/forward");
        double expiry = Fields.nonNegative(smile.expiry(), "/expiry");
        int[] order = ascending(smile.strikes(), forward);
        double[] volatilities = Fields.nonNegatives(smile.volatilities(), order.length, "strikes", "/volatilities");
        double[] strikes =
                Arrays.stream(order).mapToDouble(i -> smile.strikes()[i]).toArray();
        List<LineLaw> black = Arrays.stream(order)
                .mapToDouble(i -> ParametricMarginals.logDeviation(volatilities[i], expiry, "/volatilities/" + i))
                .mapToObj(deviation -> LognormalLaw.of(forward, deviation))
                .toList();
        double[] values = new double[order.length];
        Arrays.setAll(values, i -> CallSlice.value(black.get(i), forward, strikes[i]));
        CallSlice slice = new CallSlice(forward, strikes, values);
        if (Arrays.stream(volatilities).allMatch(volatility -> volatility == volatilities[0])) {
            slices.put(black.get(0), slice);
            return black.get(0);
        }
        boolean high = Arrays.stream(volatilities).anyMatch(volatility -> volatility > InputWarnings.HIGH_VOLATILITY);
        String advice = high
                ? InputWarnings.FRACTIONS + " If these are fractions already, correct the quote, or set repair to true."
                : ADVICE;
        return fit(slice, 1, order, "/volatilities/", advice);
    }

    LineLaw svi(Marginal.Svi given) {
        double forward = Fields.positive(given.forward(), "/forward");
        Svi smile = new Svi(
                within(Fields.number(given.a(), "/a"), MAX_SVI, "/a"),
                within(Fields.nonNegative(given.b(), "/b"), MAX_SVI, "/b"),
                within(Fields.number(given.rho(), "/rho"), 1, "/rho"),
                within(Fields.number(given.m(), "/m"), MAX_SVI, "/m"),
                within(Fields.nonNegative(given.sigma(), "/sigma"), MAX_SVI, "/sigma"));
        if (smile.leastVariance() < 0 || smile.leastVariance() == 0 && smile.b() > 0 && Math.abs(smile.rho()) < 1) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/a",
                    "The total variance falls to %s. Raise a until a + b·sigma·√(1 − rho²) is positive.",
                    show(smile.leastVariance()));
        }
        if (smile.b() == 0) {
            return LognormalLaw.of(forward, ParametricMarginals.logDeviation(Math.sqrt(smile.a()), 1, "/a"));
        }
        Fields.spread(Fields.positive(smile.sigma(), "/sigma"), 1, "/sigma");
        ParametricMarginals.logDeviation(Math.sqrt(Fields.positive(smile.variance(0), "/a")), 1, "/a");
        OptionalDouble fault = smile.butterflyArbitrage();
        if (fault.isEmpty() && smile.steepestWing() < 2) {
            return new SviLaw(smile, forward);
        }
        if (!repair) {
            throw arbitrage(smile, forward, fault);
        }
        CallSlice slice = smile.slice(forward);
        count(slice.strikes().length, "");
        return mended(slice, slice.law(), 1);
    }

    /** The laws by date, with quoted slices that cross only through their interpolation redone in order. */
    List<Law> align(List<Law> given) {
        List<Law> laws = new ArrayList<>(given);
        if (slices.isEmpty()) {
            return laws;
        }
        for (int asset = 0; asset < laws.get(0).dimension(); asset++) {
            int k = asset;
            JointInterpolation.align(laws.stream().map(law -> law.margin(k)).toList(), slices)
                    .ifPresent(aligned -> {
                        IntStream.range(0, laws.size())
                                .forEach(t -> laws.set(t, Laws.withMargin(laws.get(t), k, aligned.get(t))));
                        warnings.add("Interpolated one by one, the quotes"
                                + (given.get(0).dimension() > 1 ? " on asset " + (k + 1) : "")
                                + " would be out of convex order between strikes or in the wings. They were interpolated"
                                + " together instead, as discrete laws on a fine grid that reprice every quote.");
                    });
        }
        return laws;
    }

    private LineLaw fit(CallSlice slice, double discount, int[] order, String field, String advice) {
        LineLaw law = slice.law();
        if (slice.isRepricedBy(law)) {
            slices.put(law, slice);
            return law;
        }
        if (!repair) {
            CallSlice.Arbitrage arbitrage = slice.arbitrage(discount);
            throw Refusal.of(
                            Code.BUTTERFLY_ARBITRAGE,
                            field + order[arbitrage.index()],
                            "%s %s",
                            arbitrage.reason(),
                            advice)
                    .with("strike", slice.strikes()[arbitrage.index()]);
        }
        slices.put(law, slice.pricedBy(law));
        return mended(slice, law, discount);
    }

    private LineLaw mended(CallSlice slice, LineLaw law, double discount) {
        int worst = slice.worstMissed(law);
        warnings.add("The prices held a butterfly arbitrage. The repair moved them by at most "
                + show(discount * slice.miss(law, worst)) + ", at strike " + show(slice.strikes()[worst]) + ".");
        return law;
    }

    private static Refusal arbitrage(Svi smile, double forward, OptionalDouble fault) {
        if (fault.isEmpty()) {
            return Refusal.of(
                    Code.BUTTERFLY_ARBITRAGE,
                    "/b",
                    "A wing has slope b·(1 + |rho|) = %s, and from 2 on no law has such far strikes. %s",
                    show(smile.steepestWing()),
                    ADVICE);
        }
        double strike = forward * Math.exp(fault.getAsDouble());
        return Refusal.of(
                        Code.BUTTERFLY_ARBITRAGE,
                        "",
                        "This slice has a negative density at strike %s, so a butterfly there has a negative price. %s",
                        show(strike),
                        ADVICE)
                .with("strike", strike);
    }

    /** The indices of the strikes from the lowest up. */
    private int[] ascending(double[] strikes, double forward) {
        int n = Fields.count(Fields.required(strikes, "/strikes").length, 1, MAX_STRIKES, "/strikes");
        count(n, "/strikes");
        Fields.nonNegatives(strikes, n, "strikes", "/strikes");
        int[] order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> strikes[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int i = 0; i < n; i++) {
            double strike = strikes[order[i]];
            String pointer = "/strikes/" + order[i];
            if (i > 0 && strike - strikes[order[i - 1]] <= Roundoff.COMPUTED * strike) {
                throw Refusal.of(
                        Code.INVALID_VALUE, pointer, "Strike %s is given twice. Keep one quote.", show(strike));
            }
            if (strike != 0 && Math.abs(Math.log10(strike / forward)) > MAX_DECADES) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        pointer,
                        "Strike %s is too far from the forward of %s. Give both in the same units.",
                        show(strike),
                        show(forward));
            }
        }
        return order;
    }

    private void count(int strikes, String pointer) {
        strikesRead += strikes;
        if (strikesRead > MAX_STRIKES_IN_ALL) {
            throw Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    pointer,
                    "The request has more than %d strikes in all. Thin them out.",
                    MAX_STRIKES_IN_ALL);
        }
    }

    private static double within(double value, double most, String pointer) {
        if (Math.abs(value) > most) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer,
                    "%s is out of range. Keep this parameter within ±%s.",
                    show(value),
                    show(most));
        }
        return value;
    }
}
