package dev.motquant.market;

import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Forwards.Draft;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One expiry of American quotes. The call and the put of a strike have one volatility, that of the one out of the
 * money. It gives both their premiums, and what is left of their prices must meet parity.
 */
final class AmericanExpiry {

    private static final int MOST_STRIKES = 12;

    /** Each round cuts the error of the forward and of the volatilities to a fifth or less. */
    private static final int ROUNDS = 4;

    /** No price is taken to be more exact than this share of its strike, which is about the tree's own error. */
    private static final double FINEST = 5e-5;

    /** A forward with the {@link #misfit} that it leaves. */
    record Fit(double forward, double misfit) {}

    private record Pair(Quote call, Quote put) {

        double strike() {
            return call.strike();
        }

        double noise() {
            return Math.max(Math.hypot(call.spread(), put.spread()) / 2, FINEST * strike());
        }
    }

    final Draft draft;
    final double years;
    final ParityFit parity;
    private final List<Pair> pairs = new ArrayList<>();

    AmericanExpiry(Draft draft) {
        this.draft = draft;
        this.years = Objects.requireNonNull(draft.expiry().maturity().years());
        this.parity = ParityFit.of(draft.expiry().quotes());
        Map<List<Object>, Quote> quotes = new HashMap<>();
        draft.expiry().quotes().forEach(quote -> quotes.put(List.of(quote.type(), quote.strike()), quote));
        double[] strikes = parity.strikes();
        int count = Math.min(strikes.length, MOST_STRIKES);
        for (int i = 0; i < count; i++) {
            double strike = strikes[count == 1 ? 0 : i * (strikes.length - 1) / (count - 1)];
            pairs.add(new Pair(
                    Objects.requireNonNull(quotes.get(List.of(OptionType.CALL, strike))),
                    Objects.requireNonNull(quotes.get(List.of(OptionType.PUT, strike)))));
        }
    }

    /** The strikes that the fit uses. */
    int strikes() {
        return pairs.size();
    }

    /** The known discount factor, or else that of the rate. */
    double discount(double rate) {
        Estimate known = draft.discount();
        return known != null ? known.value() : Math.exp(-rate * years);
    }

    /**
     * The forward at which the prices less their premiums best meet parity, or null if nothing gives one.
     *
     * @param yield the dividend yield that goes with a forward
     */
    @Nullable
    Fit fit(double discount, DoubleUnaryOperator yield) {
        Estimate stated = draft.forward();
        Estimate fitted = parity.forward(discount);
        boolean fixed = stated != null && (stated.source() == Source.GIVEN || fitted == null);
        Estimate start = fixed ? stated : fitted;
        if (start == null) {
            return null;
        }
        double forward = start.value();
        double[] values = new double[pairs.size()];
        double[] calls = new double[values.length];
        double[] puts = new double[values.length];
        for (int round = 0; round < ROUNDS && !pairs.isEmpty(); round++) {
            ExercisePremium model = model(forward, discount, yield);
            for (int i = 0; i < values.length; i++) {
                Pair pair = pairs.get(i);
                double deviation = pair.call.outOfTheMoney(forward)
                        ? deviation(pair.call, calls[i], forward, discount)
                        : deviation(pair.put, puts[i], forward, discount);
                calls[i] = Double.isNaN(deviation) ? 0 : model.of(OptionType.CALL, pair.strike(), deviation);
                puts[i] = Double.isNaN(deviation) ? 0 : model.of(OptionType.PUT, pair.strike(), deviation);
                values[i] = pair.call.mid() - calls[i] - (pair.put.mid() - puts[i]);
            }
            double next = fixed ? forward : level(values, discount);
            forward = next >= Quote.SMALLEST ? next : forward;
        }
        return new Fit(forward, misfit(values, forward, discount));
    }

    /** The misfit of the prices as they are to the best straight line, which European options would lie on. */
    double europeanMisfit() {
        Estimate discount = parity.discount();
        Estimate forward = discount == null ? null : parity.forward(discount);
        double[] values = pairs.stream()
                .mapToDouble(pair -> pair.call.mid() - pair.put.mid())
                .toArray();
        return discount == null || forward == null
                ? Double.POSITIVE_INFINITY
                : misfit(values, forward.value(), discount.value());
    }

    /** The sum of log(1 + z²) over the residuals z in half spreads: squares for small ones, with little say for a stale one. */
    private double misfit(double[] values, double forward, double discount) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> Math.log1p(Math.pow(residual(values, i, forward, discount), 2)))
                .sum();
    }

    private double residual(double[] values, int i, double forward, double discount) {
        return (values[i] - discount * (forward - pairs.get(i).strike()))
                / pairs.get(i).noise();
    }

    /** The forward of least misfit, by reweighted means from the median. */
    private double level(double[] values, double discount) {
        double[] forwards = IntStream.range(0, values.length)
                .mapToDouble(i -> pairs.get(i).strike() + values[i] / discount)
                .toArray();
        double level = ParityFit.median(forwards);
        for (int round = 0; round < ROUNDS; round++) {
            double sum = 0;
            double total = 0;
            for (int i = 0; i < values.length; i++) {
                double weight = 1
                        / (Math.pow(pairs.get(i).noise(), 2) * (1 + Math.pow(residual(values, i, level, discount), 2)));
                sum += weight * forwards[i];
                total += weight;
            }
            level = sum / total;
        }
        return level;
    }

    private ExercisePremium model(double forward, double discount, DoubleUnaryOperator yield) {
        return new ExercisePremium(forward, -Math.log(discount), yield.applyAsDouble(forward) * years);
    }

    private static double deviation(Quote quote, double premium, double forward, double discount) {
        double timeValue = (quote.mid() - premium) / discount - quote.type().payoff(forward, quote.strike());
        return Black.impliedDeviation(quote.strike() / forward, timeValue / forward);
    }

    /** The quotes less their premiums, in the same order. */
    List<Quote> european(double forward, double discount, DoubleUnaryOperator yield) {
        ExercisePremium model = model(forward, discount, yield);
        NavigableMap<Double, Double> smile = new TreeMap<>();
        for (Quote quote : draft.expiry()
                .withCarry(Carry.given(forward, discount))
                .outOfTheMoney()
                .quotes()) {
            double deviation = deviation(quote, 0, forward, discount);
            for (int round = 0; round < ROUNDS && !Double.isNaN(deviation); round++) {
                deviation = deviation(quote, model.of(quote.type(), quote.strike(), deviation), forward, discount);
            }
            if (!Double.isNaN(deviation)) {
                smile.put(quote.strike(), deviation);
            }
        }
        return draft.expiry().quotes().stream()
                .map(quote -> less(
                        quote,
                        smile.isEmpty() ? 0 : model.of(quote.type(), quote.strike(), nearest(smile, quote.strike()))))
                .toList();
    }

    private static double nearest(NavigableMap<Double, Double> smile, double strike) {
        Map.Entry<Double, Double> below = smile.floorEntry(strike);
        Map.Entry<Double, Double> above = smile.ceilingEntry(strike);
        boolean lower = above == null || (below != null && strike - below.getKey() < above.getKey() - strike);
        return Objects.requireNonNull(lower ? below : above).getValue();
    }

    /** An ask below its own premium is stale. It stays, since no European option is worth more than its American. */
    private static Quote less(Quote quote, double premium) {
        double ask = quote.ask() > premium ? quote.ask() - premium : quote.ask();
        return new Quote(quote.type(), quote.strike(), Math.max(quote.bid() - premium, 0), ask);
    }
}
