package dev.motquant.accuracy;

import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Switches;
import dev.motquant.payoff.Switches.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The strikes that move with an earlier price, as in max(y − 1.05x, 0), and the evenly spaced knots that follow them.
 *
 * <p>An extreme model sends much of its mass exactly to such a kink. If no knot is there the error is of first order,
 * and a kink nearer to the diagonal than the knots are to each other leaves an error that refining does not show. So
 * the knots lie on a lattice that the kinks map to itself. A jump falls halfway between two knots, which treats both
 * bounds alike.
 *
 * @param logarithmic whether the strikes are multiples of the earlier price, or else at fixed distances from it
 * @param strikes for each date, the one nearest to staying put first
 * @param carries for each date, the move of staying put in the same terms
 */
public record MovingStrikes(boolean logarithmic, List<List<Strike>> strikes, double[] carries) {

    /** A kink or a jump at this move from the earlier price, or of its logarithm. */
    record Strike(double move, boolean jump) {}

    /** Moves that differ by less than this share of the price are the same. */
    private static final double SAME_MOVE = 1e-10;

    /** A lattice of logarithms serves a normal price too, if its chance of being negative is under this. */
    private static final double RARELY_NEGATIVE = 0.02;

    /** Strikes are sought from two prices, this many spreads from the mean. No simple relation joins them. */
    private static final double BELOW = 0.137;

    private static final double ABOVE = 0.291;

    /** Lattices whose origins differ by less than this share of their spacing are made one. */
    private static final double SAME_ORIGIN = 1e-6;

    static MovingStrikes of(
            int asset, List<Payoff> claims, List<Law> laws, double[] growth, FixedStrikes fixedStrikes) {
        boolean positive = laws.stream()
                .map(law -> law.margin(asset))
                .allMatch(law -> law.lower() >= 0 || law.cdf(0) < RARELY_NEGATIVE);
        if (positive) {
            MovingStrikes ratios = of(true, asset, claims, laws, growth, fixedStrikes);
            if (ratios.leaveTheDiagonal()) {
                return ratios;
            }
        }
        return of(false, asset, claims, laws, growth, fixedStrikes);
    }

    private static MovingStrikes of(
            boolean logarithmic,
            int asset,
            List<Payoff> claims,
            List<Law> laws,
            double[] growth,
            FixedStrikes fixedStrikes) {
        double[] carries = new double[laws.size()];
        List<List<Strike>> strikes = new ArrayList<>(List.of(List.of()));
        for (int t = 1; t < laws.size(); t++) {
            LineLaw earlier = laws.get(t - 1).margin(asset);
            double carry = logarithmic
                    ? Math.log(growth[t] / growth[t - 1])
                    : earlier.mean() * (growth[t] / growth[t - 1] - 1);
            double same = SAME_MOVE * (logarithmic ? 1 : Math.abs(earlier.mean()) + earlier.spread());
            List<Strike> one = strikesAt(
                    earlier.mean() - BELOW * earlier.spread(), logarithmic, t, asset, claims, laws, fixedStrikes);
            List<Strike> other = strikesAt(
                    earlier.mean() + ABOVE * earlier.spread(), logarithmic, t, asset, claims, laws, fixedStrikes);
            carries[t] = carry;
            strikes.add(one.stream()
                    .filter(strike -> other.stream().anyMatch(twin -> Math.abs(twin.move - strike.move) <= same))
                    .map(strike -> Math.abs(strike.move - carry) <= same ? new Strike(carry, false) : strike)
                    .distinct()
                    .sorted(Comparator.comparingDouble(strike -> Math.abs(strike.move - carry)))
                    .toList());
        }
        return new MovingStrikes(logarithmic, strikes, carries);
    }

    /** The switches of one date's price, with the asset at {@code from} on all earlier dates. */
    private static List<Strike> strikesAt(
            double from,
            boolean logarithmic,
            int date,
            int asset,
            List<Payoff> claims,
            List<Law> laws,
            FixedStrikes fixedStrikes) {
        double[][] path = laws.stream().map(law -> law.means().clone()).toArray(double[][]::new);
        IntStream.range(0, date).forEach(t -> path[t][asset] = from);
        List<Strike> strikes = new ArrayList<>();
        for (Payoff claim : claims) {
            if (claim.reads(date, asset)) {
                for (Switch found : new Switches(claim).along(path, date, asset, fixedStrikes.probes(date, asset))) {
                    double price = found.below() == from ? from : found.above();
                    strikes.add(new Strike(logarithmic ? Math.log(price / from) : price - from, found.jump()));
                }
            }
        }
        return strikes;
    }

    /** Whether some strike is not on the diagonal, which shared knots follow anyway. */
    boolean leaveTheDiagonal() {
        return IntStream.range(0, carries.length)
                .anyMatch(t -> strikes.get(t).stream().anyMatch(strike -> strike.move != carries[t]));
    }

    /** Whether the payoff jumps at a level of one price that moves with an earlier price. */
    public static boolean hasMovingJump(Payoff payoff, List<Law> laws, FixedStrikes fixedStrikes, int date, int asset) {
        LineLaw earlier = laws.get(date - 1).margin(asset);
        double from = earlier.mean() - BELOW * earlier.spread();
        double[] fixed = Switches.sides(fixedStrikes.of(date, asset));
        return strikesAt(from, false, date, asset, List.of(payoff), laws, fixedStrikes).stream()
                .anyMatch(
                        strike -> strike.jump && Arrays.stream(fixed).noneMatch(level -> level - from == strike.move));
    }

    /** A lattice with about this spacing, in the price or its logarithm. */
    KnotLattice lattice(double spacing) {
        double unit = unit(spacing);
        double[] origins = new double[carries.length];
        for (int t = 1; t < origins.length; t++) {
            Strike first = strikes.get(t).isEmpty()
                    ? new Strike(carries[t], false)
                    : strikes.get(t).get(0);
            double origin = Math.IEEEremainder(origins[t - 1] + first.move + (first.jump ? unit / 2 : 0), unit);
            // Equal origins give equal knots, to the last digit.
            origins[t] = Math.abs(origin - origins[t - 1]) < SAME_ORIGIN * unit ? origins[t - 1] : origin;
        }
        return new KnotLattice(logarithmic, unit, origins);
    }

    /** The spacing near the one wanted that best divides the distances between one date's strikes. */
    private double unit(double spacing) {
        List<Strike> several =
                strikes.stream().max(Comparator.comparingInt(List::size)).orElseThrow();
        Strike last = several.get(several.size() - 1);
        double span = Math.abs(last.move - several.get(0).move);
        double half = last.jump == several.get(0).jump ? 0 : 0.5;
        double nearest = Math.rint(span / spacing - half) + half;
        if (nearest < 1) {
            return spacing;
        }
        double best = span / nearest;
        for (double parts = nearest + 1; parts <= 1.3 * nearest; parts++) {
            if (miss(several, span / parts) < miss(several, best) - 0.01) {
                best = span / parts;
            }
        }
        return best;
    }

    /** How far the strikes lie from their places on the lattice, in units. */
    private static double miss(List<Strike> strikes, double unit) {
        Strike first = strikes.get(0);
        return strikes.stream()
                .mapToDouble(strike -> (strike.move - first.move) / unit + (strike.jump == first.jump ? 0 : 0.5))
                .map(units -> Math.abs(units - Math.rint(units)))
                .sum();
    }
}
