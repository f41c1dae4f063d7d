package dev.motquant.service.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.ChainBoundsResponse.Range;
import dev.motquant.contract.ExpiryQuotes;
import dev.motquant.contract.OptionQuote;
import dev.motquant.contract.Portfolio;
import dev.motquant.contract.Portfolio.Delta;
import dev.motquant.contract.Portfolio.Trade;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Rebuilds the portfolios of a response from the response alone, and runs them along random paths. */
public final class Replay {

    private final ChainBoundsResponse response;
    private final List<ExpiryQuotes> expiries;
    private final QuotedBound bound;
    private final double sign;
    private final List<Delta> deltas = new ArrayList<>();

    /** By expiry, the strike, the direction and the quantity of each trade. */
    private final double[][][] options;

    /** The sign is 1 for the upper portfolio and −1 for the lower. */
    Replay(ChainBoundsResponse response, int sign) {
        this.response = response;
        this.sign = sign;
        expiries = response.expiries();
        bound = sign > 0 ? response.upper() : response.lower();
        Portfolio hedge = bound.hedge();
        if (hedge.delta() != null) {
            deltas.add(hedge.delta());
        }
        if (hedge.laterDeltas() != null) {
            deltas.addAll(hedge.laterDeltas());
        }
        options = expiries.stream()
                .map(expiry -> hedge.trades().stream()
                        .filter(trade -> trade.expiry().equals(expiry.expiry()))
                        .map(t -> new double[] {t.strike(), t.type().equals("call") ? 1 : -1, t.quantity()})
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /** Asserts that both portfolios cost their values at listed prices, and never fall short. */
    public static ChainBoundsResponse verified(ChainBoundsResponse response) {
        return verified(response, 100_000);
    }

    public static ChainBoundsResponse verified(ChainBoundsResponse response, int paths) {
        for (int sign : new int[] {-1, 1}) {
            Replay replay = new Replay(response, sign);
            replay.checkPrices();
            assertThat(replay.shortfall(paths))
                    .as("shortfall of %s on side %d", response.payoff(), sign)
                    .isLessThanOrEqualTo(1e-10 * (1 + Math.abs(replay.bound.value())));
        }
        return response;
    }

    private void checkPrices() {
        double cost = bound.hedge().cash();
        for (Trade trade : bound.hedge().trades()) {
            OptionQuote quote = expiries.stream()
                    .filter(expiry -> expiry.expiry().equals(trade.expiry()))
                    .flatMap(expiry -> expiry.quotes().stream())
                    .filter(q -> q.strike() == trade.strike() && q.type().equals(trade.type()))
                    .findFirst()
                    .orElseThrow();
            assertThat(trade.price()).isEqualTo(sign * trade.quantity() > 0 ? quote.ask() : quote.bid());
            cost += trade.quantity() * trade.price();
        }
        assertThat(cost).isCloseTo(bound.value(), within(1e-9 * (1 + Math.abs(cost))));
        assertThat(deltas).hasSize(expiries.size() - 1);
    }

    /** The most by which the portfolio ends on the wrong side of the payoff. */
    private double shortfall(int paths) {
        Evaluator payoff = Payoff.parse(response.payoff(), expiries.size(), 1).evaluator();
        SplittableRandom random = new SplittableRandom(1);
        double[][] path = new double[expiries.size()][1];
        double worst = Double.NEGATIVE_INFINITY;
        for (int count = 0; count < paths; count++) {
            for (int t = 0; t < path.length; t++) {
                path[t][0] = draw(t, t == 0 ? expiries.get(0).forward() : path[t - 1][0], random);
            }
            worst = Math.max(worst, sign * (payoff.value(path) - worth(path)));
        }
        return worst;
    }

    /** Likely prices, remote ones, and those where hedges are tight: strikes, ends and no move at all. */
    private double draw(int t, double before, SplittableRandom random) {
        Range range = response.domain().get(t);
        List<OptionQuote> quotes = expiries.get(t).quotes();
        double price = switch (random.nextInt(8)) {
            case 0 -> random.nextDouble(range.lower(), range.upper());
            case 1 -> Math.exp(random.nextDouble(Math.log(range.lower()), Math.log(range.upper())));
            case 2 ->
                quotes.isEmpty()
                        ? before
                        : quotes.get(random.nextInt(quotes.size())).strike();
            case 3 -> random.nextInt(4) > 0 ? before : random.nextBoolean() ? range.lower() : range.upper();
            case 4 -> before * Math.exp(0.005 * random.nextGaussian());
            default -> before * Math.exp(0.15 * random.nextGaussian());
        };
        return Math.max(range.lower(), Math.min(range.upper(), price));
    }

    double worth(double[][] path) {
        double today = bound.hedge().cash();
        for (int t = 0; t < path.length; t++) {
            double spot = path[t][0];
            double forward = expiries.get(t).forward();
            double paid = t == 0
                    ? bound.hedge().forward() * (spot - forward)
                    : position(deltas.get(t - 1), path[t - 1][0])
                            * (spot
                                    - path[t - 1][0]
                                            * forward
                                            / expiries.get(t - 1).forward());
            for (double[] option : options[t]) {
                paid += option[2] * Math.max(option[1] * (spot - option[0]), 0);
            }
            today += expiries.get(t).discount() * paid;
        }
        return today / expiries.get(path.length - 1).discount();
    }

    private static double position(Delta delta, double spot) {
        int found = Collections.binarySearch(delta.spots(), spot);
        if (found >= 0) {
            return delta.positions().get(found);
        }
        int i = -found - 2;
        double share = (spot - delta.spots().get(i))
                / (delta.spots().get(i + 1) - delta.spots().get(i));
        return (1 - share) * delta.positions().get(i)
                + share * delta.positions().get(i + 1);
    }
}
