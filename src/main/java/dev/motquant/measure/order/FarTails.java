package dev.motquant.measure.order;

import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Roundoff;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds an earlier tail that outlasts the later one where options are too cheap for {@link CallGap} to price, as any
 * normal law's does a bounded law's. It compares the logarithms of the prices, at ever more remote strikes. No price
 * moves for such a crossing, but no martingale exists either.
 */
public final class FarTails {

    /** Dearer options, as a share of the spread, have been compared directly. */
    private static final double CHEAP = 1e-100;

    /** The strikes go out to this many spreads, and in to this inverse share of the distance from a finite end. */
    private static final double FURTHEST = 1e200;

    private static final double STEP = 1.2;

    /** Parameters that differ by rounding change a logarithm by less than this share of itself. */
    private static final double LOG_ROUNDING = 1e-9;

    private record Crossing(int sign, double strike, double earlier, double later) {

        /** The logarithms are good to a few per cent of the price, so the earlier must be twice the later. */
        boolean isPlain() {
            return earlier - later > Math.log(2) + LOG_ROUNDING * Math.abs(earlier);
        }
    }

    private FarTails() {}

    /** A violation on any one asset, for laws whose means agree and whose dearer options are in order. */
    public static Optional<OrderViolation> disprove(Law first, Law second) {
        int assets = first.dimension();
        return IntStream.range(0, assets)
                .boxed()
                .flatMap(asset -> disprove(first.margin(asset), second.margin(asset), asset, assets).stream())
                .findFirst();
    }

    private static Optional<OrderViolation> disprove(LineLaw first, LineLaw given, int asset, int assets) {
        LineLaw second = first.mean() == given.mean() ? given : given.withMean(first.mean());
        double unit = ConvexOrder.unit(first, second);
        double cheap = Math.log(CHEAP) + Math.log(unit);
        return Stream.of(1, -1)
                .flatMap(sign -> strikes(first, second, sign, unit)
                        .mapToObj(k -> new Crossing(sign, k, first.logOption(sign, k), second.logOption(sign, k))))
                .filter(crossing -> crossing.earlier < cheap && crossing.isPlain())
                .max(Comparator.comparingDouble(Crossing::earlier))
                .map(crossing ->
                        OrderViolation.ofRemoteOption(asset, assets, crossing.sign, crossing.strike, first, second));
    }

    private static DoubleStream strikes(LineLaw first, LineLaw second, int sign, double unit) {
        double mean = first.mean();
        double end = sign > 0 ? first.upper() : first.lower();
        double laterEnd = sign > 0 ? second.upper() : second.lower();
        DoubleStream factors = DoubleStream.iterate(1, factor -> factor < FURTHEST, factor -> STEP * factor);
        DoubleStream outwards = Double.isFinite(end)
                ? factors.map(factor -> end + (mean - end) / factor)
                        .takeWhile(k -> Math.abs(k - end) > Roundoff.COMPUTED * Math.abs(end))
                : factors.map(factor -> mean + sign * first.spread() * factor);
        double beyond = laterEnd + sign * Roundoff.COMPUTED * (Math.abs(laterEnd) + unit);
        return DoubleStream.concat(outwards, DoubleStream.of(beyond)).filter(Double::isFinite);
    }
}
