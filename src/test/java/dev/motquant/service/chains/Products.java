package dev.motquant.service.chains;

import dev.motquant.service.chains.SheetReplay.Terms;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The usual claims, in plain Java. */
final class Products {

    private Products() {}

    static Terms downAndInPut(double barrier, double strike) {
        return atTheEnd(s -> fixings(s).anyMatch(price -> price <= barrier) ? Math.max(strike - last(s), 0) : 0);
    }

    static Terms oneTouch(double barrier) {
        return atTheEnd(s -> fixings(s).anyMatch(price -> price >= barrier) ? 100 : 0);
    }

    static Terms asianCall(double strike) {
        return atTheEnd(s -> Math.max(fixings(s).average().orElseThrow() - strike, 0));
    }

    /** The highest price, today's too, less the last. */
    static Terms lookback() {
        return atTheEnd(s -> Arrays.stream(s).max().orElseThrow() - last(s));
    }

    /** On a notional of 100, with each return from today on kept within ±{@code cap}, and their sum floored at 0. */
    static Terms cliquet(double cap) {
        return atTheEnd(s -> 100
                * Math.max(
                        0,
                        IntStream.range(1, s.length)
                                .mapToDouble(t -> Math.min(Math.max(s[t] / s[t - 1] - 1, -cap), cap))
                                .sum()));
    }

    /** It redeems on the first date at the level that has a redemption, or else at par with a loss below the barrier. */
    static Terms autocallable(double level, double barrier, double... redemptions) {
        return (s, d, exercised) -> {
            for (int t = 1; t <= redemptions.length; t++) {
                if (s[t] >= level) {
                    return d[t] * redemptions[t - 1];
                }
            }
            return last(d) * (last(s) < barrier ? 100 * last(s) / level : 100);
        };
    }

    static Terms bermudanPut(double strike) {
        return (s, d, exercised) -> exercised == 0 ? 0 : d[exercised] * Math.max(strike - s[exercised], 0);
    }

    static Terms atTheEnd(ToDoubleFunction<double[]> amount) {
        return (s, d, exercised) -> last(d) * amount.applyAsDouble(s);
    }

    private static DoubleStream fixings(double[] s) {
        return Arrays.stream(s, 1, s.length);
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }
}
