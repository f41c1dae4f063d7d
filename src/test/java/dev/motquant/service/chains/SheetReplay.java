package dev.motquant.service.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.ChainBoundsResponse.Range;
import dev.motquant.contract.ChainBoundsResponse.TimelineDate;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.HoldingsRequest;
import dev.motquant.contract.HoldingsRequest.End;
import dev.motquant.contract.HoldingsResponse;
import dev.motquant.contract.OptionQuote;
import dev.motquant.contract.Portfolio.Trade;
import dev.motquant.core.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Runs the hedges of a term sheet along random paths, from the responses of the two routes alone. The claim is written
 * again in Java, so that nothing here rests on the payoff language.
 */
final class SheetReplay {

    /** A claim's payments on one path, discounted to today. */
    interface Terms {
        /**
         * The sum of those payments.
         *
         * @param s the prices as the term sheet counts them, with the spot first
         * @param d the discount factors likewise, which are 0 for the past
         * @param exercised the number of the date of exercise, or 0
         */
        double paid(double[] s, double[] d, int exercised);
    }

    static final int PATHS = 20_000;

    /** The shortfall allowed, as a share of the forward. */
    private static final double SHORTFALL = 1e-5;

    private final ChainBoundsResponse result;
    private final List<TimelineDate> timeline;
    private final List<Double> past;
    private final int[] places;
    private final double[] levels;
    private final double[] strikes;

    /** @param levels the claim's barriers and strikes, which many paths hug */
    SheetReplay(ChainBoundsResponse result, double... levels) {
        this.result = result;
        this.levels = levels;
        timeline = result.timeline();
        past = Objects.requireNonNullElse(result.fixings(), List.of());
        places = IntStream.range(0, timeline.size())
                .filter(t -> timeline.get(t).fixing())
                .toArray();
        strikes = result.expiries().stream()
                .flatMap(e -> e.quotes().stream())
                .mapToDouble(OptionQuote::strike)
                .toArray();
    }

    /** Asserts that each hedge costs its bound at quoted prices, and never ends on the wrong side of the claim. */
    ChainBoundsResponse verify(Terms claim, Terms... constraints) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] paths = IntStream.range(0, PATHS).mapToObj(p -> draw(random)).toArray(double[][]::new);
        for (End end : End.values()) {
            QuotedBound bound = end == End.LOWER ? result.lower() : result.upper();
            int sign = end == End.LOWER ? -1 : 1;
            checkCost(bound, sign);
            int[] chosen = end == End.UPPER && result.exercise() != null
                    ? IntStream.range(0, PATHS).map(p -> anyExercise(random)).toArray()
                    : null;
            HoldingsResponse holdings = new HoldingsService()
                    .prepare(new HoldingsRequest(result, end, paths, chosen), any -> {})
                    .work()
                    .apply(Monitor.NONE);
            int[] tradeDates =
                    bound.hedge().trades().stream().mapToInt(this::date).toArray();
            double worst = Double.NEGATIVE_INFINITY;
            for (int p = 0; p < PATHS; p++) {
                double excess = paid(claim, paths[p], holdings.exercised() == null ? -1 : holdings.exercised()[p])
                        - proceeds(bound, tradeDates, paths[p], holdings.positions()[p]);
                for (int c = 0; c < constraints.length; c++) {
                    excess -= bound.hedge().constraints().get(c).quantity() * paid(constraints[c], paths[p], -1);
                }
                worst = Math.max(worst, sign * excess);
            }
            // For a claim on a notional of 1 or 100, a share of the forward would allow nearly anything.
            double unit = Math.min(
                    timeline.get(0).forward(), 1 + Math.abs(result.upper().value()));
            assertThat(worst).as("shortfall of %s for %s", end, result.payoff()).isLessThanOrEqualTo(SHORTFALL * unit);
        }
        return result;
    }

    private void checkCost(QuotedBound bound, int sign) {
        double cost = bound.hedge().cash();
        for (Trade trade : bound.hedge().trades()) {
            OptionQuote quote = result.expiries().stream()
                    .filter(expiry -> expiry.expiry().equals(trade.expiry()))
                    .flatMap(expiry -> expiry.quotes().stream())
                    .filter(q -> q.strike() == trade.strike() && q.type().equals(trade.type()))
                    .findFirst()
                    .orElseThrow();
            cost += trade.quantity() * (sign * trade.quantity() > 0 ? quote.ask() : quote.bid());
        }
        List<HedgeJson.Claim> claims = Objects.requireNonNullElse(bound.hedge().constraints(), List.of());
        for (int c = 0; c < claims.size(); c++) {
            double quantity = claims.get(c).quantity();
            if (quantity != 0) {
                cost += quantity
                        * (sign * quantity > 0
                                ? result.constraints().get(c).upper()
                                : result.constraints().get(c).lower());
            }
        }
        assertThat(cost).isCloseTo(bound.value(), within(1e-9 * (1 + Math.abs(cost))));
    }

    private int date(Trade trade) {
        return timeline.stream().map(TimelineDate::date).toList().indexOf(trade.expiry());
    }

    private int anyExercise(SplittableRandom random) {
        List<Integer> open = result.exercise().stream()
                .filter(number -> number > past.size())
                .toList();
        int choice = random.nextInt(open.size() + 1);
        return choice == open.size() ? -1 : places[open.get(choice) - past.size() - 1];
    }

    /** What a claim pays on a path of the timeline, exercised at this index of it or at −1. */
    double paid(Terms terms, double[] path, int exercised) {
        double[] s = new double[1 + past.size() + places.length];
        double[] d = new double[s.length];
        s[0] = Objects.requireNonNullElse(result.spot(), Double.NaN);
        for (int t = 1; t < s.length; t++) {
            int ahead = t - past.size() - 1;
            s[t] = ahead < 0 ? past.get(t - 1) : path[places[ahead]];
            d[t] = ahead < 0 ? 0 : timeline.get(places[ahead]).discount();
        }
        return terms.paid(s, d, exercised < 0 ? 0 : 1 + past.size() + Arrays.binarySearch(places, exercised));
    }

    private double proceeds(QuotedBound bound, int[] tradeDates, double[] path, double[] positions) {
        double today = bound.hedge().cash();
        for (int t = 0; t < path.length; t++) {
            double forward = timeline.get(t).forward();
            double struck = t == 0
                    ? forward
                    : path[t - 1] * forward / timeline.get(t - 1).forward();
            today += timeline.get(t).discount() * positions[t] * (path[t] - struck);
        }
        for (int i = 0; i < tradeDates.length; i++) {
            Trade trade = bound.hedge().trades().get(i);
            double move = path[tradeDates[i]] - trade.strike();
            today += timeline.get(tradeDates[i]).discount()
                    * trade.quantity()
                    * Math.max(trade.type().equals("call") ? move : -move, 0);
        }
        return today;
    }

    /** A path that diffuses, one that keeps to one side of a level, or one that leaps among the prices where hedges are tight. */
    private double[] draw(SplittableRandom random) {
        int kind = random.nextInt(4);
        double level = levels.length == 0 ? timeline.get(0).forward() : levels[random.nextInt(levels.length)];
        double hug = beside(level, random);
        double step = (kind == 0 ? 0.2 : 0.4) / Math.sqrt(timeline.size());
        double[] path = new double[timeline.size()];
        for (int t = 0; t < path.length; t++) {
            double before = t == 0 ? timeline.get(0).forward() : path[t - 1];
            double price = before * Math.exp(step * random.nextGaussian());
            if (kind == 1) {
                price = level > timeline.get(0).forward() ? Math.min(price, hug) : Math.max(price, hug);
            } else if (kind > 1 && random.nextInt(kind == 2 ? 1 : path.length) < 2) {
                price = leap(t, before, level, random);
            }
            Range range = result.domain().get(t);
            path[t] = Math.max(range.lower(), Math.min(range.upper(), price));
        }
        return path;
    }

    private double leap(int t, double before, double level, SplittableRandom random) {
        Range range = result.domain().get(t);
        return switch (random.nextInt(10)) {
            case 0 -> Math.exp(random.nextDouble(Math.log(range.lower()), Math.log(range.upper())));
            case 1 -> random.nextBoolean() ? range.lower() : range.upper();
            case 2, 3 -> strikes[random.nextInt(strikes.length)];
            case 4 -> before;
            case 5 ->
                t == 0
                        ? before
                        : before
                                * timeline.get(t).forward()
                                / timeline.get(t - 1).forward();
            case 6 -> before * Math.exp(0.05 * random.nextGaussian());
            default -> beside(level, random);
        };
    }

    private static double beside(double level, SplittableRandom random) {
        return switch (random.nextInt(4)) {
            case 0 -> level;
            case 1 -> Math.nextUp(level);
            case 2 -> Math.nextDown(level);
            default -> level * (1 + Math.pow(10, -random.nextInt(3, 12)) * random.nextGaussian());
        };
    }
}
