package dev.motquant.measure.quoted;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.StandardNormal;
import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.numerics.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Keeps interpolation from making a calendar arbitrage that the quotes do not hold.
 *
 * <p>Slices that are interpolated one by one can cross between their strikes or in their wings. They are then redone
 * together, on one fine grid of strikes over the forward. Going backwards, each call curve is lowered to its convex
 * hull with the later quotes; going forwards, each is raised to the curve before it. Both steps keep convexity. The
 * hull can pass under a quote where the curve sags beside it, and the curves are then straightened towards their
 * chords, whose hull moves a quote only if the quotes themselves are in conflict (Davis and Hobson). A date that was not
 * quoted stays as it is, and bounds its neighbours.
 */
public final class JointInterpolation {

    /** About how many grid points the laws contribute, besides the quoted strikes. */
    private static final int POINTS = 600;

    /** The grid reaches this many normal scores into each tail. */
    private static final double REACH = 8;

    /** A crossing under this share of the forward is not worth giving up a density for. */
    private static final double NEGLIGIBLE_CROSSING = 1e-13;

    /** The shares of the way from each curve to the chords between its quotes, in the order in which they are tried. */
    private static final double[] STRAIGHTENING = {0, 0.25, 0.5, 0.75, 1};

    /** Grid points closer than this share are one strike, divided by different dates' forwards. */
    private static final double SAME_STRIKE = 1e-13;

    private final List<LineLaw> laws;
    private final List<Optional<CallSlice>> quotes;
    private final double[] grid;

    private JointInterpolation(List<LineLaw> laws, List<Optional<CallSlice>> quotes) {
        this.laws = laws;
        this.quotes = quotes;
        List<double[]> points = new ArrayList<>(List.of(new double[] {0, 1}));
        for (int t = 0; t < laws.size(); t++) {
            points.add(quantiles(laws.get(t), Math.max(8, POINTS / (2 * laws.size()))));
            points.add(quotes.get(t).map(CallSlice::strikes).orElse(laws.get(t).knots()));
        }
        grid = thinned(Sorted.union(points.toArray(double[][]::new)));
    }

    /**
     * One asset's laws by date, with those that came from quotes redone as discrete laws in convex order. The result
     * is empty if there is no need, or if the quotes allow no such laws.
     *
     * @param slices the quotes behind each law that has some
     */
    public static Optional<List<LineLaw>> align(List<LineLaw> laws, Map<LineLaw, CallSlice> slices) {
        if (laws.stream().noneMatch(slices::containsKey) || laws.stream().anyMatch(law -> !(law.mean() > 0))) {
            return Optional.empty();
        }
        List<LineLaw> normalised =
                laws.stream().map(law -> law.affine(1 / law.mean(), 0)).toList();
        List<Optional<CallSlice>> quotes = laws.stream()
                .map(law -> Optional.ofNullable(slices.get(law)).map(CallSlice::normalised))
                .toList();
        if (IntStream.range(1, laws.size()).noneMatch(t -> cross(normalised, quotes, t))) {
            return Optional.empty();
        }
        return Arrays.stream(STRAIGHTENING)
                .mapToObj(new JointInterpolation(normalised, quotes)::redo)
                .flatMap(Optional::stream)
                .findFirst()
                .map(redone -> IntStream.range(0, laws.size())
                        .mapToObj(t -> quotes.get(t).isPresent()
                                ? redone.get(t).affine(laws.get(t).mean(), 0)
                                : laws.get(t))
                        .toList());
    }

    private static boolean cross(List<LineLaw> laws, List<Optional<CallSlice>> quotes, int t) {
        boolean earlier = quotes.get(t - 1).isPresent();
        boolean later = quotes.get(t).isPresent();
        return (earlier || later)
                && ConvexOrder.disprove(laws.get(t - 1), laws.get(t))
                        .filter(violation -> earlier && later || violation.excess() > NEGLIGIBLE_CROSSING)
                        .isPresent();
    }

    private Optional<List<LineLaw>> redo(double straightening) {
        double[][] curves = lowered(straightening);
        List<LineLaw> redone = new ArrayList<>();
        for (int t = 0; t < curves.length; t++) {
            if (quotes.get(t).isEmpty()) {
                redone.add(laws.get(t));
                continue;
            }
            for (int i = 0; t > 0 && i < grid.length; i++) {
                curves[t][i] = Math.max(curves[t][i], curves[t - 1][i]);
            }
            redone.add(atoms(curves[t]));
            if (!quotes.get(t).orElseThrow().isRepricedBy(redone.get(t))) {
                return Optional.empty();
            }
        }
        return Optional.of(redone);
    }

    /** Each law's values on the grid; for a quoted law, lowered to their hull with what the later dates allow. */
    private double[][] lowered(double straightening) {
        double[][] curves = new double[laws.size()][];
        double[] ceiling = new double[grid.length];
        Arrays.fill(ceiling, Double.POSITIVE_INFINITY);
        for (int t = curves.length - 1; t >= 0; t--) {
            LineLaw law = laws.get(t);
            double[] curve =
                    Arrays.stream(grid).map(k -> CallSlice.value(law, 1, k)).toArray();
            curve[grid.length - 1] = 0;
            if (quotes.get(t).isEmpty()) {
                curves[t] = curve;
                Arrays.setAll(ceiling, i -> Math.min(ceiling[i], Math.max(0, curve[i] - sag(law, i))));
                continue;
            }
            double[] chords =
                    straightening == 0 ? curve : chords(curve, quotes.get(t).orElseThrow());
            Arrays.setAll(curve, i -> Math.min(curve[i] + straightening * (chords[i] - curve[i]), ceiling[i]));
            curves[t] = new ConvexMinorant(new CallSlice(1, grid, curve)).values();
            for (double strike : quotes.get(t).orElseThrow().strikes()) {
                ceiling[place(strike)] = curve[place(strike)];
            }
        }
        return curves;
    }

    /** The highest convex curve that agrees with this one at the quotes and at the ends of the grid. */
    private double[] chords(double[] curve, CallSlice quoted) {
        double[] values = Arrays.stream(grid).map(strike -> Math.min(strike, 1)).toArray();
        Arrays.stream(quoted.strikes()).mapToInt(this::place).forEach(i -> values[i] = curve[i]);
        values[grid.length - 1] = 0;
        return new ConvexMinorant(new CallSlice(1, grid, values)).values();
    }

    private int place(double strike) {
        return Math.max(0, Sorted.countAtMost(grid, strike) - 1);
    }

    /** At most how far a law's calls sink below their chords on either side of a grid point. */
    private double sag(LineLaw law, int i) {
        return IntStream.of(i, i + 1)
                .filter(j -> j > 0 && j < grid.length && !(law instanceof DiscreteLaw))
                .mapToDouble(j -> 0.25 * (grid[j] - grid[j - 1]) * law.mass(grid[j - 1], Math.nextDown(grid[j])))
                .max()
                .orElse(0);
    }

    /** The law whose calls join the values on the grid by straight lines. */
    private DiscreteLaw atoms(double[] curve) {
        ConvexMinorant hull = new ConvexMinorant(new CallSlice(1, grid, curve));
        return DiscreteLaw.of(
                IntStream.range(0, hull.size()).mapToDouble(hull::strike).toArray(),
                IntStream.range(0, hull.size()).mapToDouble(hull::weight).toArray());
    }

    /** Quantiles at normal scores that are closest in the middle. */
    private static double[] quantiles(LineLaw law, int steps) {
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> StandardNormal.survival(REACH * Math.sinh(2.0 * i / steps) / Math.sinh(2)))
                .flatMap(level -> DoubleStream.of(law.quantile(level), law.upperQuantile(level)))
                .toArray();
    }

    /** The points from zero up, less those that only rounding parts from the one before. */
    private static double[] thinned(double[] points) {
        return IntStream.range(0, points.length)
                .filter(i -> points[i] == 0 || points[i] > 0 && points[i] - points[i - 1] > SAME_STRIKE * points[i])
                .mapToDouble(i -> points[i])
                .toArray();
    }
}
