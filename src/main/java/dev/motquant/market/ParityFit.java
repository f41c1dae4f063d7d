package dev.motquant.market;

import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fits put–call parity, call − put = D (F − K), to the mids of one expiry.
 *
 * <p>Deep in the money quotes are often stale, so only the strikes nearest the money count. Siegel's repeated median
 * gives a line that half of them cannot move. Least squares then refines it, each strike weighted by 1/spread² and by
 * Tukey's biweight of its residual, which is zero for an outlier.
 */
public final class ParityFit {

    private static final int FEWEST = 8;
    private static final int MOST = 200;
    /** Strikes count out to this many at-the-money straddles from the money: about 1.2 standard deviations. */
    private static final double REACH = 1.5;

    /** A strike whose spread is this many times the median, as where a bid is missing, has no say in the start. */
    private static final double WIDE = 10;

    private static final double TUKEY = 4.685;
    private static final double MAD_TO_DEVIATION = 1.4826;
    private static final int ROUNDS = 12;

    /** Prices with no spread count as having this share of the strike at the money, which keeps their weights finite. */
    private static final double LEAST_SPREAD = 1e-12;

    /** The synthetic forward at one strike: long a call and short a put. */
    private record Pair(double strike, double value, double halfSpread, double straddle) {}

    /** The line value = level − discount (K − centre), with the variances of its uncorrelated coefficients. */
    private record Line(double centre, double level, double discount, double levelVariance, double discountVariance) {

        double residual(Pair pair) {
            return pair.value - level + discount * (pair.strike - centre);
        }
    }

    private final List<Pair> pairs;
    private @Nullable Line free;

    private ParityFit(List<Pair> pairs) {
        this.pairs = pairs;
    }

    public static ParityFit of(List<Quote> quotes) {
        Map<Double, Quote> puts = new HashMap<>();
        quotes.stream().filter(q -> q.type() == OptionType.PUT).forEach(put -> puts.put(put.strike(), put));
        List<Pair> pairs = new ArrayList<>();
        for (Quote call : quotes) {
            Quote put = call.type() == OptionType.CALL ? puts.remove(call.strike()) : null;
            if (put != null) {
                double halfSpread = Math.hypot(call.spread(), put.spread()) / 2;
                pairs.add(new Pair(call.strike(), call.mid() - put.mid(), halfSpread, call.ask() + put.ask()));
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::strike));
        return new ParityFit(pairs.isEmpty() ? pairs : nearTheMoney(pairs));
    }

    private static List<Pair> nearTheMoney(List<Pair> pairs) {
        // The straddle is cheapest at the money. A median of the cheapest few passes over a stale one.
        List<Pair> cheapest = pairs.stream()
                .sorted(Comparator.comparingDouble(Pair::straddle))
                .limit(7)
                .toList();
        double money = median(cheapest.stream().mapToDouble(Pair::strike).toArray());
        double reach =
                REACH * median(cheapest.stream().mapToDouble(Pair::straddle).toArray());
        long within = pairs.stream()
                .filter(pair -> Math.abs(pair.strike - money) <= reach)
                .count();
        List<Pair> near = pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.strike - money)))
                .limit(Math.min(MOST, Math.max(FEWEST, within)))
                .toList();
        // One locked market must not take all the weight, and prices with no spread weigh the same.
        double floor =
                Math.max(median(near.stream().mapToDouble(Pair::halfSpread).toArray()) / 4, LEAST_SPREAD * money);
        return near.stream()
                .map(p -> new Pair(p.strike, p.value, Math.max(p.halfSpread, floor), p.straddle))
                .toList();
    }

    /** Whether no strike has both a call and a put. */
    boolean isEmpty() {
        return pairs.isEmpty();
    }

    /** How fast calls less puts fall with the strike, which should be the discount factor. */
    public record Slope(double value, double error, int strikes) {

        /** A factor of ten or more in the units takes a discount factor beyond these. */
        private static final double FLATTEST = 0.2;

        private static final double STEEPEST = 2;

        /** Whether no rate could give it, even allowing for its error. */
        public boolean absurd(Maturity maturity) {
            double years = maturity.years() == null ? 0 : maturity.years();
            return value + 3 * error < Math.min(FLATTEST, Math.exp(-Forwards.HIGHEST_RATE * years))
                    || value - 3 * error > STEEPEST;
        }

        /** Whether they rise about as steeply as they should fall, and by more than the spreads can explain. */
        public boolean swapped() {
            return value < -0.5 && value + 3 * error < 1;
        }
    }

    /** The slope, or null where fewer than two strikes have a call and a put. */
    public @Nullable Slope slope() {
        if (pairs.size() < 2) {
            return null;
        }
        Line line = free();
        return new Slope(line.discount, Math.sqrt(line.discountVariance), pairs.size());
    }

    /** The most by which a call's mid and its put's differ near the money. */
    public double largestGap() {
        return pairs.stream().mapToDouble(pair -> Math.abs(pair.value)).max().orElse(0);
    }

    /** The strikes of the fit, in order. */
    double[] strikes() {
        return pairs.stream().mapToDouble(Pair::strike).sorted().toArray();
    }

    /** The discount factor, or null where the strikes give no positive one. */
    @Nullable
    Estimate discount() {
        if (pairs.size() < 2) {
            return null;
        }
        Line line = free();
        return estimate(line.discount, line.discountVariance);
    }

    /** The forward that goes with a discount factor, or null where the strikes give no positive one. */
    public @Nullable Estimate forward(double discount) {
        return forward(Estimate.exact(discount, Source.GIVEN));
    }

    /** The same, with the discount factor's own error carried into the forward's. */
    @Nullable
    Estimate forward(Estimate discount) {
        if (pairs.isEmpty()) {
            return null;
        }
        double d = discount.value();
        Line line = fit(d);
        double lever = line.level / d * (discount.error() == null ? 0 : discount.error());
        return estimate(line.centre + line.level / d, (line.levelVariance + lever * lever) / (d * d));
    }

    private static @Nullable Estimate estimate(double value, double variance) {
        boolean usable = value >= Quote.SMALLEST && value <= Quote.LARGEST && Double.isFinite(variance);
        return usable ? new Estimate(value, Math.sqrt(variance), Source.PARITY) : null;
    }

    private Line free() {
        if (free == null) {
            free = fit(null);
        }
        return free;
    }

    private Line fit(@Nullable Double discount) {
        double usual = median(pairs.stream().mapToDouble(Pair::halfSpread).toArray());
        List<Pair> tight =
                pairs.stream().filter(pair -> pair.halfSpread <= WIDE * usual).toList();
        double slope = discount != null ? discount : repeatedMedian(tight);
        double centre = pairs.get(0).strike;
        double level = median(tight.stream()
                .mapToDouble(p -> p.value + slope * (p.strike - centre))
                .toArray());
        Line line = new Line(centre, level, slope, 0, 0);
        for (int round = 0; round < ROUNDS; round++) {
            line = refit(line, discount == null);
        }
        return line;
    }

    private static double repeatedMedian(List<Pair> pairs) {
        return median(pairs.stream()
                .mapToDouble(a -> median(pairs.stream()
                        .filter(b -> b.strike != a.strike)
                        .mapToDouble(b -> (a.value - b.value) / (b.strike - a.strike))
                        .toArray()))
                .toArray());
    }

    private Line refit(Line line, boolean freeSlope) {
        double[] misses = pairs.stream()
                .mapToDouble(p -> Math.abs(line.residual(p)) / p.halfSpread)
                .toArray();
        // A residual inside the spread is never an outlier.
        double cutoff = Math.max(TUKEY * MAD_TO_DEVIATION * median(misses), 2);
        double[] weights = new double[misses.length];
        double total = 0;
        double centre = 0;
        double level = 0;
        // Two imagined residuals, uniform over the spread, keep the error honest where there are few strikes.
        double squares = 2.0 / 3;
        double freedom = freeSlope ? 0 : 1;
        for (int i = 0; i < weights.length; i++) {
            Pair pair = pairs.get(i);
            double trust = Math.pow(Math.max(1 - Math.pow(misses[i] / cutoff, 2), 0), 2);
            weights[i] = trust / (pair.halfSpread * pair.halfSpread);
            total += weights[i];
            centre += weights[i] * pair.strike;
            level += weights[i] * pair.value;
            squares += trust * misses[i] * misses[i];
            freedom += trust;
        }
        centre /= total;
        level /= total;
        double spread = 0;
        double covariance = 0;
        for (int i = 0; i < weights.length; i++) {
            double offset = pairs.get(i).strike - centre;
            spread += weights[i] * offset * offset;
            covariance += weights[i] * offset * (pairs.get(i).value - level);
        }
        double variance = squares / freedom;
        double discount = freeSlope && spread > 0 ? -covariance / spread : line.discount;
        return new Line(centre, level, discount, variance / total, variance / spread);
    }

    static double median(double[] unsorted) {
        double[] values = unsorted.clone();
        Arrays.sort(values);
        return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }
}
