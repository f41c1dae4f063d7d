package dev.motquant.measure.quoted;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.MixtureLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.measure.piecewise.ExponentialPiece;
import dev.motquant.measure.piecewise.Piece;
import dev.motquant.measure.piecewise.PiecewiseLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The law of Buchen and Kelly: of all laws on (0, ∞) that reprice some calls, the one of greatest entropy. Its density
 * is continuous, and exponential between strikes and beyond them.
 *
 * <p>Joining the calls by straight lines puts an atom on each strike. Each atom is split into a share for the interval
 * below and one for the interval above, and each interval spreads its two shares with their mean kept. Every such split
 * reprices every call, so exactness does not wait on convergence; sweeps over the strikes then choose the splits that
 * make the density continuous. An atom stays whole only where the calls on both its sides are in a straight line.
 */
final class MaximumEntropy {

    private static final int MAX_SWEEPS = 40;

    /** The largest log-odds of a split, and the change in them at which the sweeps stop. */
    private static final double MAX_ODDS = 40;

    private static final double SETTLED = 1e-6;

    /** A density that dies away within this share of its strike is an atom in all but name. */
    private static final double SPIKE = 1e-9;

    private final ConvexMinorant hull;
    private final int n;
    private final double[] weights;

    /** Whether the interval above each strike may hold mass. */
    private final boolean[] open;

    /** The log-odds of each atom's share above against its share below. */
    private final double[] odds;

    private MaximumEntropy(ConvexMinorant hull) {
        this.hull = hull;
        n = hull.size();
        weights = IntStream.range(0, n).mapToDouble(hull::weight).toArray();
        open = new boolean[n];
        for (int i = 0; i < n; i++) {
            open[i] = weights[i] > 0 && (i + 1 < n ? weights[i + 1] > 0 && !hull.isPinned(i) : hull.lastCall() > 0);
        }
        odds = new double[n];
        Arrays.setAll(
                odds, i -> isFree(i) ? 0 : open[i] || i == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }

    static LineLaw law(CallSlice slice) {
        double[] floored = Arrays.stream(slice.values())
                .map(v -> v > Roundoff.NEGLIGIBLE * slice.forward() ? v : 0)
                .toArray();
        MaximumEntropy fit =
                new MaximumEntropy(new ConvexMinorant(new CallSlice(slice.forward(), slice.strikes(), floored)));
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && change > SETTLED; sweep++) {
            change = fit.sweep();
        }
        return fit.assemble();
    }

    private boolean isFree(int i) {
        return i > 0 && open[i - 1] && open[i];
    }

    /** Closes the jump of the density at each strike in turn, and returns the largest change made. */
    private double sweep() {
        double change = 0;
        for (int i = 1; i < n; i++) {
            if (isFree(i)) {
                double before = odds[i];
                odds[i] = balance(i, before);
                change = Math.max(change, Math.abs(odds[i] - before));
            }
        }
        return change;
    }

    private double balance(int i, double start) {
        UnivariateFunction jump = trial -> {
            odds[i] = trial;
            double above = piece(i).density(hull.strike(i));
            double below = piece(i - 1).density(hull.strike(i));
            return above == below ? 0 : Math.max(-MAX_ODDS, Math.min(MAX_ODDS, Math.log(above / below)));
        };
        boolean bracketed = jump.value(-MAX_ODDS) < 0 && jump.value(MAX_ODDS) > 0 && Math.abs(start) < MAX_ODDS;
        return bracketed ? new BrentSolver(0.01 * SETTLED).solve(1000, jump, -MAX_ODDS, MAX_ODDS, start) : start;
    }

    private double shareAbove(int i) {
        return weights[i] / (1 + Math.exp(-odds[i]));
    }

    private double shareBelow(int i) {
        return weights[i] / (1 + Math.exp(odds[i]));
    }

    private ExponentialPiece piece(int i) {
        return i + 1 == n
                ? ExponentialPiece.tail(hull.strike(i), shareAbove(i), hull.lastCall())
                : ExponentialPiece.between(hull.strike(i), hull.strike(i + 1), shareAbove(i), shareBelow(i + 1));
    }

    /** The pieces of density, mixed with the shares that could not be spread. */
    private LineLaw assemble() {
        List<ExponentialPiece> pieces = new ArrayList<>();
        double[] points = IntStream.rangeClosed(0, n)
                .mapToDouble(i -> hull.strike(Math.min(i, n - 1)))
                .toArray();
        double[] whole = new double[n + 1];
        for (int i = 0; i < n; i++) {
            if (open[i] && piece(i).rate() * points[i + 1] * SPIKE < 1) {
                pieces.add(piece(i));
            } else if (i + 1 < n) {
                whole[i] += shareAbove(i);
                whole[i + 1] += shareBelow(i + 1);
            } else if (open[i]) {
                whole[n] = shareAbove(i);
                points[n] += hull.lastCall() / whole[n];
            } else {
                whole[i] += shareAbove(i);
            }
        }
        double inAtoms = Arrays.stream(whole).sum();
        if (inAtoms == 0) {
            return new PiecewiseLaw(pieces);
        }
        int[] used = IntStream.rangeClosed(0, n).filter(i -> whole[i] > 0).toArray();
        DiscreteLaw atoms = DiscreteLaw.of(
                Arrays.stream(used).mapToDouble(i -> points[i]).toArray(),
                Arrays.stream(used).mapToDouble(i -> whole[i] / inAtoms).toArray());
        if (pieces.isEmpty()) {
            return atoms;
        }
        double spread = pieces.stream().mapToDouble(Piece::mass).sum();
        LineLaw smooth = new PiecewiseLaw(
                pieces.stream().map(piece -> piece.over(spread)).toList());
        return MixtureLaw.of(List.of(atoms, smooth), new double[] {inAtoms, spread});
    }
}
