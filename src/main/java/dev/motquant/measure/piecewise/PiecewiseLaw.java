package dev.motquant.measure.piecewise;

import dev.motquant.measure.LineLaw;
import dev.motquant.measure.RangeSums;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/** A law without atoms, made of pieces of density. Every integral and quantile is a look-up and a formula. */
public final class PiecewiseLaw implements LineLaw {

    private final Piece[] pieces;
    private final double[] starts;
    private final double[] ends;
    private final RangeSums masses;
    private final RangeSums moments;

    /** The mass of the first i pieces, and of the rest. */
    private final double[] below;

    private final double[] above;

    /** The put struck at the start of each piece, and the call struck at its end. */
    private final double[] puts;

    private final double[] calls;

    /** The law of ascending pieces, with or without gaps between them, whose masses sum to 1. */
    public PiecewiseLaw(List<? extends Piece> given) {
        pieces = given.stream().filter(piece -> piece.mass() > 0).toArray(Piece[]::new);
        int n = pieces.length;
        starts = Arrays.stream(pieces).mapToDouble(Piece::from).toArray();
        ends = Arrays.stream(pieces).mapToDouble(Piece::to).toArray();
        masses = new RangeSums(Arrays.stream(pieces).mapToDouble(Piece::mass).toArray());
        moments = new RangeSums(IntStream.range(0, n)
                .mapToDouble(i -> moment(i, starts[i], ends[i]))
                .toArray());
        below = new double[n + 1];
        above = new double[n + 1];
        puts = new double[n];
        calls = new double[n];
        accumulate();
    }

    /** The density that is linear between ascending points, where a repeated point is a jump. Its area must be 1. */
    public static PiecewiseLaw linear(double[] points, double[] values) {
        return new PiecewiseLaw(IntStream.range(1, points.length)
                .filter(i -> points[i] > points[i - 1])
                .mapToObj(i -> new LinearPiece(points[i - 1], points[i], values[i - 1], values[i]))
                .toList());
    }

    private void accumulate() {
        int n = pieces.length;
        Sum left = Sum.create();
        Sum right = Sum.create();
        Sum put = Sum.create();
        Sum call = Sum.create();
        for (int i = 1, j = n - 1; i < n; i++, j--) {
            below[i] = Math.min(1, left.add(pieces[i - 1].mass()).getAsDouble());
            above[j] = Math.min(1, right.add(pieces[j].mass()).getAsDouble());
            puts[i] = put.add(putGrowth(i - 1, starts[i])).getAsDouble();
            calls[j - 1] = call.add(callGrowth(j, ends[j - 1])).getAsDouble();
        }
        below[n] = 1;
        above[0] = 1;
    }

    /** What the put gains from the start of piece i to a strike before the next piece. */
    private double putGrowth(int i, double strike) {
        double x = Math.min(strike, ends[i]);
        return below[i] * (x - starts[i]) + pieces[i].shortfall(starts[i], x) + below[i + 1] * (strike - x);
    }

    /** What the call gains from the end of piece i down to a strike after the piece before. */
    private double callGrowth(int i, double strike) {
        double x = Math.max(strike, starts[i]);
        double beyond = i + 1 < pieces.length ? above[i + 1] * (ends[i] - x) : 0;
        return beyond + pieces[i].excess(x, ends[i]) + above[i] * (x - strike);
    }

    @Override
    public double mean() {
        return moments.sum(0, pieces.length);
    }

    @Override
    public double variance() {
        double mean = mean();
        return Arrays.stream(pieces)
                .mapToDouble(piece -> {
                    double offset = piece.from() - mean + piece.excess(piece.from(), piece.to()) / piece.mass();
                    return piece.mass() * (piece.variance() + offset * offset);
                })
                .sum();
    }

    @Override
    public double lower() {
        return starts[0];
    }

    @Override
    public double upper() {
        return ends[ends.length - 1];
    }

    @Override
    public double mass(double a, double b) {
        if (a <= lower() && b >= upper()) {
            return 1;
        }
        return Math.min(1, integral(a, b, masses, (i, from, to) -> pieces[i].mass(from, to)));
    }

    @Override
    public double moment(double a, double b) {
        return integral(a, b, moments, this::moment);
    }

    @Override
    public double quantile(double p) {
        if (p > 0.5) {
            return upperQuantile(1 - p);
        }
        int i = Sorted.first(pieces.length - 1, j -> below[j + 1] >= p);
        return p <= 0 ? lower() : clamp(i, pieces[i].withMassBelow(p - below[i]));
    }

    @Override
    public double upperQuantile(double q) {
        if (q > 0.5) {
            return quantile(1 - q);
        }
        int i = Sorted.first(pieces.length - 1, j -> above[j + 1] <= q);
        return q <= 0 ? upper() : clamp(i, pieces[i].withMassAbove(q - above[i + 1]));
    }

    @Override
    public double call(double strike) {
        int i = Sorted.countAtMost(ends, strike);
        return i == pieces.length ? 0 : calls[i] + callGrowth(i, strike);
    }

    @Override
    public double put(double strike) {
        int i = Sorted.countBelow(starts, strike) - 1;
        if (i < 0 || strike == Double.POSITIVE_INFINITY) {
            return i < 0 ? 0 : strike;
        }
        return puts[i] + putGrowth(i, strike);
    }

    @Override
    public double logOption(int sign, double strike) {
        return sign > 0
                        && pieces[pieces.length - 1] instanceof ExponentialPiece tail
                        && Double.isInfinite(tail.to())
                        && strike >= tail.from()
                ? Math.log(call(tail.from())) - tail.rate() * (strike - tail.from())
                : LineLaw.super.logOption(sign, strike);
    }

    @Override
    public double density(double x) {
        int i = Sorted.countAtMost(starts, x) - 1;
        return i >= 0 && x <= ends[i] ? pieces[i].density(x) : 0;
    }

    @Override
    public double roughness(double a, double b) {
        double middle = 0.5 * (a + b);
        int i = Sorted.countAtMost(starts, middle) - 1;
        return i >= 0 && middle <= ends[i] && pieces[i] instanceof ExponentialPiece piece
                ? Math.pow(piece.rate() * (b - a), 4) * piece.density(clamp(i, piece.falling() ? a : b))
                : 0;
    }

    @Override
    public double[] knots() {
        return Sorted.union(starts, ends);
    }

    @Override
    public double atom(double x) {
        return 0;
    }

    private interface Part {
        double of(int piece, double from, double to);
    }

    /** The integral over (a, b]: whole pieces from their sums, and the two that are cut by formula. */
    private double integral(double a, double b, RangeSums whole, Part part) {
        int first = Sorted.countAtMost(ends, a);
        int last = Sorted.countBelow(starts, b) - 1;
        if (!(a < b) || first > last) {
            return 0;
        }
        double head = part.of(first, clamp(first, a), clamp(first, b));
        return first == last ? head : head + whole.sum(first + 1, last) + part.of(last, starts[last], clamp(last, b));
    }

    private double moment(int i, double a, double b) {
        return a * pieces[i].mass(a, b) + pieces[i].excess(a, b);
    }

    private double clamp(int i, double x) {
        return Math.max(starts[i], Math.min(ends[i], x));
    }
}
