package dev.motquant.accuracy;

import dev.motquant.measure.Law;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Switches;
import dev.motquant.payoff.Switches.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The strikes and barriers of some claims: the levels of one price at which a claim has a kink or a jump, whatever the
 * other prices are nearby.
 *
 * <p>A level inside a maximum over dates or assets shows only while the other prices are low, and one inside a minimum
 * only while they are high. So both are tried, each twice, and a switch that moves with the others is dropped.
 */
public final class FixedStrikes {

    /** The other prices move by this share of their range, to tell a fixed strike from one that moves with them. */
    private static final double NUDGE = 1e-6;

    private final List<Payoff> claims;
    private final double[][][] probes;

    public FixedStrikes(List<Payoff> claims, List<Law> laws) {
        this.claims = claims;
        probes = laws.stream()
                .map(law -> IntStream.range(0, law.dimension())
                        .mapToObj(k -> QuantileGrid.near(law.margin(k)))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /** The law's {@linkplain QuantileGrid#near quantiles}, at which the claims are probed. */
    double[] probes(int date, int asset) {
        return probes[date][asset];
    }

    /** The switches in one price, ascending. */
    public List<Switch> of(int date, int asset) {
        double[] own = probes[date][asset];
        double[] range = Sorted.union(own, new double[] {Math.nextDown(own[0]), Math.nextUp(own[own.length - 1])});
        List<Switch> fixed = new ArrayList<>();
        for (Payoff claim : claims) {
            if (claim.reads(date, asset)) {
                Switches switches = new Switches(claim);
                for (int end : new int[] {-1, 1}) {
                    List<Switch> again = switches.along(extreme(end, 1), date, asset, range);
                    switches.along(extreme(end, 0), date, asset, range).stream()
                            .filter(again::contains)
                            .forEach(fixed::add);
                }
            }
        }
        return fixed.stream()
                .distinct()
                .sorted(Comparator.comparingDouble(Switch::below))
                .toList();
    }

    /** The last price before each switch, as [date][asset]. */
    public double[][][] edges() {
        return IntStream.range(0, probes.length)
                .mapToObj(t -> IntStream.range(0, probes[t].length)
                        .mapToObj(k ->
                                of(t, k).stream().mapToDouble(Switch::below).toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /** A path with each price at or just inside the lowest or the highest that its asset takes on any date. */
    private double[][] extreme(int end, int inside) {
        double[] prices = new double[probes[0].length];
        Arrays.setAll(prices, k -> {
            double lowest =
                    Arrays.stream(probes).mapToDouble(date -> date[k][0]).min().orElseThrow();
            double highest = Arrays.stream(probes)
                    .mapToDouble(date -> date[k][date[k].length - 1])
                    .max()
                    .orElseThrow();
            double nudge = NUDGE * (highest - lowest + Math.abs(highest));
            // Neither sits on the end itself, where a ratio of prices may be undefined.
            return end < 0 ? lowest + (1 + inside) * nudge : highest - (1 + inside) * nudge;
        });
        return IntStream.range(0, probes.length).mapToObj(t -> prices).toArray(double[][]::new);
    }
}
